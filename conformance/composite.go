package conformance

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// The laws of this file judge intervals, complex numbers and polynomials by exact
// arithmetic on their coordinates, and other enclosures by what they contain.

func (s *subject[E]) judgedByCoordinates() bool {
	return s.composite != nil && s.ring != nil && (s.declared.Accuracy != domain.Rounded || s.rounder != nil)
}

func (s *subject[E]) compositeLaws() []law[E] {
	judged := s.judgedByCoordinates()
	return []law[E]{
		{"coordinates of a number", judged && s.embedding != nil, fewTrials, (*trial[E]).coordinatesOfNumber},
		{"coordinates of sums", judged, fewTrials, (*trial[E]).coordinatesOfSums},
		{"coordinates of products", judged, fewTrials, (*trial[E]).coordinatesOfProducts},
		{"coordinates of quotients", judged && s.field != nil, fewTrials, (*trial[E]).coordinatesOfQuotients},
		{"enclosures contain", s.encloser != nil && s.embedding != nil && s.ring != nil, fewTrials, (*trial[E]).enclosuresContain},
		{"enclosures exclude", s.encloser != nil, once, (*trial[E]).enclosuresExclude},
	}
}

// pointOf returns what a stands for: for an enclosure, a corner or the middle.
func (t *trial[E]) pointOf(a E) point {
	p := point{}
	for _, c := range t.composite.Coordinates(a) {
		members := []*big.Rat{c.Lo, c.Hi}
		switch far := big.NewRat(1<<40, 1); {
		case c.Lo == nil && c.Hi == nil:
			members = []*big.Rat{anyNumber(t.random)}
		case c.Lo == nil:
			members[0] = far.Sub(c.Hi, far)
		case c.Hi == nil:
			members[1] = far.Add(c.Lo, far)
		default:
			middle := new(big.Rat).Add(c.Lo, c.Hi)
			members = append(members, middle.Quo(middle, big.NewRat(2, 1)))
		}
		p.add(term{c.Imaginary, c.Powers, pick(t.random, members...)})
	}
	return p
}

// standsFor claims that a is exact, contains it, or in a rounding domain misses it
// by no more than so many roundings of values up to size.
func (t *trial[E]) standsFor(a E, exact point, roundings int, size *big.Rat, operation string) {
	if !t.proper(a) {
		return
	}
	slack := new(big.Rat)
	if t.declared.Accuracy == domain.Rounded {
		slack.Mul(t.rounder.ErrorBound(size), big.NewRat(int64(roundings), 1))
	}
	t.expect(exact.within(t.composite.Coordinates(a), slack), operation+" to match exact arithmetic on the coordinates, got "+t.show(a))
}

func (t *trial[E]) coordinatesOfNumber() {
	x := t.number()
	if a, ok := t.convert(x); ok {
		t.standsFor(a, constant(x), 1, x, "FromRat(x)")
	}
}

func (t *trial[E]) coordinatesOfSums() {
	a, b := t.draw(), t.draw()
	p, q := t.pointOf(a), t.pointOf(b)
	sum, difference := p.plus(q), p.plus(q.times(constant(big.NewRat(-1, 1))))
	t.standsFor(t.Add(a, b), sum, 1, sum.size(), "a + b")
	t.standsFor(t.ring.Sub(a, b), difference, 1, difference.size(), "a − b")
}

func (t *trial[E]) coordinatesOfProducts() {
	a, b := t.draw(), t.draw()
	p, q := t.pointOf(a), t.pointOf(b)
	size := p.size()
	t.standsFor(t.Mul(a, b), p.times(q), 4*min(len(p), len(q)), size.Mul(size, q.size()), "ab")
}

// coordinatesOfQuotients also claims that a division does not overflow needlessly.
func (t *trial[E]) coordinatesOfQuotients() {
	const roundings = 16
	a, b := t.draw(), t.draw()
	inverse := t.pointOf(b).inverse()
	if inverse == nil {
		return
	}
	exact := t.pointOf(a).times(inverse)
	quotient, err := t.field.Div(a, b)
	switch {
	case err == nil && t.proper(quotient) || errors.Is(err, domain.ErrPartial):
		t.standsFor(quotient, exact, roundings, exact.size(), "a/b")
	case t.decisive() && t.embedding != nil:
		t.expect(t.nearOverflow(exact.size()), "a/b to exist")
	}
}

// enclosuresContain follows a chain of operations, in which widths build up.
func (t *trial[E]) enclosuresContain() {
	const steps = 6
	x := t.number()
	a, ok := t.convert(x)
	for step := 0; ok && step < steps && t.proper(a) && t.expect(t.encloser.Contains(a, x), "every result to contain the exact one"); step++ {
		y := pick(t.random, anyNumber(t.random), moderateNumber(t.random), x)
		b, fits := t.convert(y)
		if !fits {
			continue
		}
		operator := pick(t.random, "+", "−", "×", "/")
		switch exact := new(big.Rat); operator {
		case "+":
			a, x = t.Add(a, b), exact.Add(x, y)
		case "−":
			a, x = t.ring.Sub(a, b), exact.Sub(x, y)
		case "×":
			a, x = t.Mul(a, b), exact.Mul(x, y)
		default:
			if t.divider == nil || y.Sign() == 0 {
				continue
			}
			var err error
			a, err = t.divider.Div(a, b)
			ok, x = err == nil, exact.Quo(x, y)
		}
		t.setup += ", then " + operator + " " + shorten(y.RatString())
	}
}

func (t *trial[E]) enclosuresExclude() {
	t.expect(!t.encloser.Contains(t.Zero(), big.NewRat(1, 1)) && !t.encloser.Contains(t.One(), new(big.Rat)), "0 not to contain 1, nor 1 to contain 0")
}

// judgeCoordinates judges a few entries of a kernel's C + AB, since each is costly.
func (t *trial[E]) judgeCoordinates(got, c, a, b matrix.Dense[E]) {
	const samples = 4
	for range min(samples, c.Rows()*c.Cols()) {
		i, j := t.random.IntN(c.Rows()), t.random.IntN(c.Cols())
		exact := t.pointOf(c.At(i, j))
		size, roundings := exact.size(), 0
		for k, x := range a.Row(i) {
			p, q := t.pointOf(x), t.pointOf(b.At(k, j))
			exact, roundings = exact.plus(p.times(q)), roundings+4*min(len(p), len(q))
			size.Add(size, new(big.Rat).Mul(p.size(), q.size()))
		}
		t.standsFor(got.At(i, j), exact, roundings, size, fmt.Sprintf("C[%d][%d]", i, j))
	}
}
