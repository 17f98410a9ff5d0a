package interp

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// ContinuedFraction is the rational function a₀ + (x − x₀)/(a₁ + (x − x₁)/(a₂ + …)).
type ContinuedFraction[E any] struct {
	gauge[E]
	nodes, terms []E
}

// UnattainableError says that no rational function of the degrees goes through all points.
// It matches [domain.ErrNoSolution].
type UnattainableError struct {
	// Points are those that the only candidate misses. They count from 0. The message counts from 1.
	Points []int
	// Numerator and Denominator are the degrees.
	Numerator, Denominator int
}

// Error names the degrees and the points.
func (e *UnattainableError) Error() string {
	names := make([]string, len(e.Points))
	for i, point := range e.Points {
		names[i] = strconv.Itoa(point + 1)
	}
	subject := "point " + names[0] + " is"
	if len(names) > 1 {
		subject = "points " + strings.Join(names, ", ") + " are"
	}
	return fmt.Sprintf("%v: %s unattainable by a rational function of degrees %d over %d", domain.ErrNoSolution, subject, e.Numerator, e.Denominator)
}

// Unwrap returns [domain.ErrNoSolution].
func (*UnattainableError) Unwrap() error { return domain.ErrNoSolution }

// Thiele returns the rational function through n points whose degrees are at most ⌊n/2⌋
// over ⌊(n−1)/2⌋, or an [UnattainableError].
//
// Each step takes a point that the fraction so far misses, so that its inverse difference
// exists. Where the domain rounds, that is the point missed by most, and the fraction ends
// once it meets all within a few roundings.
func Thiele[E any](ctx context.Context, d domain.Field[E], x, y []E) (*ContinuedFraction[E], error) {
	c, err := beginDistinct(ctx, d, x, y)
	if err != nil {
		return nil, err
	}
	t := thiele[E]{Calc: c, sized: d.Properties().Accuracy != domain.Exact && domain.CoordinatesIn(d) != nil}
	t.start(x, y)
	f, taken := &ContinuedFraction[E]{gauge: newGauge(d)}, []int{}
	for next := t.next(); next >= 0 && c.Err() == nil; next = t.next() {
		p := t.left[next]
		term := d.Neg(c.Quo(p.missed[0], p.missed[1]))
		f.nodes, f.terms, taken = append(f.nodes, p.x), append(f.terms, term), append(taken, p.index)
		t.left = slices.Delete(t.left, next, next+1)
		t.advance(p.x, term)
	}
	var missed []int
	for k := 0; k < len(taken)-1 && c.Err() == nil; k++ {
		if t.tailVanishes(f, k) {
			missed = append(missed, taken[k])
		}
	}
	if err := c.Err(); err != nil {
		return nil, fmt.Errorf("inverse differences: %w", err)
	}
	if slices.Sort(missed); missed != nil {
		return nil, &UnattainableError{missed, len(x) / 2, (len(x) - 1) / 2}
	}
	return f, nil
}

type thiele[E any] struct {
	*calc.Calc[E]
	// sized means that points are chosen by the size of their errors.
	sized bool
	left  []waiting[E]
}

// A waiting point has P − yQ and Q for the last two convergents P/Q, up to a common factor.
// The earlier one is multiplied by x − xₖ. So its inverse difference, which may be
// infinite, is −missed[0]/missed[1].
type waiting[E any] struct {
	index         int
	x             E
	missed, below [2]E
	// slack is the size of an error that counts as none.
	slack float64
}

func (t *thiele[E]) rounds() bool { return t.sized && t.Properties().Accuracy == domain.Rounded }

func (t *thiele[E]) start(x, y []E) {
	goal, greatest := t.Goal(), calc.GreatestSize(t.Calc, y)
	for i := range x {
		p := waiting[E]{i, x[i], [2]E{t.Neg(y[i]), t.One()}, [2]E{t.One(), t.Zero()}, math.Inf(-1)}
		if t.rounds() {
			if p.slack = t.Size(y[i]) - goal; t.IsZero(y[i]) {
				p.slack = greatest - goal
			}
		}
		t.left = append(t.left, p)
	}
}

// next returns the place of the point to take, or −1 if the fraction meets all.
func (t *thiele[E]) next() int {
	best, most := -1, math.Inf(-1)
	for i, p := range t.left {
		if t.IsZero(p.missed[1]) {
			continue
		}
		// A point that may have been met is the last resort, and ends in an error.
		size := math.Inf(-1)
		if _, err := t.Inv(p.missed[1]); err == nil && !t.sized {
			return i
		} else if err == nil {
			size = t.Size(p.missed[1]) - t.Size(p.below[1])
		}
		if (!t.rounds() || size > p.slack) && (best < 0 || size > most) {
			best, most = i, size
		}
	}
	return best
}

func (t *thiele[E]) advance(node, term E) {
	for i := range t.left {
		p := &t.left[i]
		step := func(pair [2]E) [2]E {
			return [2]E{t.Mul(t.Sub(p.x, node), pair[1]), t.Keep(t.Add(t.Mul(term, pair[1]), pair[0]), nil)}
		}
		if p.missed = step(p.missed); t.sized {
			p.below = step(p.below)
		}
		if difference, err := t.Div(p.missed[0], p.missed[1]); err == nil {
			if t.sized {
				p.below = [2]E{t.Quo(p.below[0], p.missed[1]), t.Quo(p.below[1], p.missed[1])}
			}
			p.missed = [2]E{difference, t.One()}
		}
	}
}

// tailVanishes reports whether the fraction has 0/0 at node k, whose limit is not its y.
func (t *thiele[E]) tailVanishes(f *ContinuedFraction[E], k int) bool {
	above, below := f.tail(k+1, f.nodes[k])
	if t.IsZero(above) {
		return true
	}
	if t.rounds() {
		return t.Size(above) < t.Size(below)+t.Size(f.terms[k+1])-t.Goal()
	}
	t.Quo(below, above) // fails if that cannot be told
	return false
}

// tail returns the fraction from term k on as a quotient, which spares it a division by
// zero where only a later tail vanishes.
func (f *ContinuedFraction[E]) tail(k int, x E) (above, below E) {
	d, last := f.d, len(f.terms)-1
	above, below = f.terms[last], d.One()
	for j := last - 1; j >= k; j-- {
		above, below, _ = f.normalize(d.Add(d.Mul(f.terms[j], above), d.Mul(d.Sub(x, f.nodes[j]), below)), above)
	}
	return above, below
}

// At returns the value at x. At a pole the error matches [domain.ErrDivisionByZero].
func (f *ContinuedFraction[E]) At(x E) (E, error) {
	value, err := f.d.Div(f.tail(0, x))
	if err != nil {
		return value, fmt.Errorf("a pole of the rational function: %w", err)
	}
	return checked(f.d, value)
}
