package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// ErrDegree is part of the overflow of a degree. In text, that is past a limit.
var ErrDegree = errors.New("the degree is above the maximum")

// The work that one text may ask for, counted in characters of products of terms.
// Multiplying out (x+1)^1000 takes about a third of the base.
const (
	baseBudget    = 1 << 28
	budgetPerByte = 256
	// slotCost is for a place in a list of coefficients, though it hold zero.
	slotCost = 16
)

// Term is Value ⊙ x^Shift.
type Term[T any] struct {
	Value T
	Shift int
}

// Collect returns the coefficients of a sum of terms, given those of each value.
func Collect[T, E any](d domain.Semiring[E], terms []Term[T], coefficients func(T) []E) []E {
	var sum []E
	for _, t := range terms {
		coef := coefficients(t.Value)
		if missing := t.Shift + len(coef) - len(sum); missing > 0 && len(coef) > 0 {
			sum = append(sum, slices.Repeat([]E{d.Zero()}, missing)...)
		}
		for k, c := range coef {
			if old := sum[t.Shift+k]; !d.IsZero(old) {
				c = d.Add(old, c)
			}
			sum[t.Shift+k] = c
		}
	}
	return sum
}

// term keeps the power of the variable apart, so that c*x^k takes neither k steps
// nor a rounded product.
type term[T any] struct {
	Term[T]
	// bare is set if Value is a one that was not written.
	bare bool
}

func constantTerm[T any](value T) term[T] { return term[T]{Term: Term[T]{Value: value}} }

func (p *parser[T]) monomial(shift int) term[T] {
	return term[T]{Term[T]{p.Domain.One(), shift}, true}
}

func (p *parser[T]) checked(value T, shift int) (term[T], error) {
	return term[T]{Term: Term[T]{value, shift}}, domain.Check(p.Domain, value)
}

func (p *parser[T]) degree(a T) int {
	num, den := p.Degrees(a)
	return max(num, den, 0)
}

func (p *parser[T]) isFraction(a T) bool {
	_, den := p.Degrees(a)
	return den >= 0
}

func (p *parser[T]) spend(cost float64) error {
	if p.budget -= cost; p.budget < 0 {
		return fmt.Errorf("working out %s is %w of size", numeral.Quote(p.text), domain.ErrLimit)
	}
	return nil
}

// cost estimates the work of a product, from the operands' text, since that shows
// the size of any kind of coefficient. Cancelling is quadratic in the degree.
func (p *parser[T]) cost(a, b T, cancels bool) float64 {
	measure := func(a T) (terms, size, degree float64) {
		text := p.Domain.Format(a)
		return float64(1 + strings.Count(text, "+") + strings.Count(text, "-")), float64(len(text)), float64(p.degree(a))
	}
	aTerms, aSize, aDegree := measure(a)
	bTerms, bSize, bDegree := measure(b)
	cost := aTerms*bSize + bTerms*aSize + aSize*bSize/1024 + slotCost*(aSize+bSize+aDegree+bDegree)
	if (cancels || p.isFraction(a) || p.isFraction(b)) && min(aDegree, bDegree) > 0 {
		cost += aDegree*bDegree + (aDegree-bDegree)*(aDegree-bDegree)/64
	}
	return cost
}

// expand multiplies the power of the variable in.
func (p *parser[T]) expand(t term[T]) (T, error) {
	if t.Shift == 0 {
		return t.Value, nil
	}
	if !p.isFraction(t.Value) {
		sum, err := p.collect([]Term[T]{t.Term})
		return sum.Value, err
	}
	power, err := p.expand(p.monomial(t.Shift))
	if err == nil {
		t, err = p.checked(p.Domain.Mul(t.Value, power), 0)
	}
	return t.Value, err
}

func (p *parser[T]) collect(terms []Term[T]) (term[T], error) {
	degree := 0
	for _, t := range terms {
		degree = max(degree, t.Shift+p.degree(t.Value))
	}
	if degree > p.MaxDegree {
		return term[T]{}, ErrDegree
	}
	if err := p.spend(slotCost * float64(degree)); err != nil {
		return term[T]{}, err
	}
	return p.checked(p.Sum(terms), 0)
}

func (p *parser[T]) add(terms []term[T]) (term[T], error) {
	if len(terms) == 1 {
		return terms[0], nil
	}
	var polynomials []Term[T]
	var fractions []term[T]
	for _, t := range terms {
		if p.isFraction(t.Value) {
			fractions = append(fractions, t)
		} else {
			polynomials = append(polynomials, t.Term)
		}
	}
	sum, err := p.collect(polynomials)
	for i := 0; err == nil && i < len(fractions); i++ {
		var value T
		if value, err = p.expand(fractions[i]); err == nil {
			err = p.spend(p.cost(sum.Value, value, false))
		}
		if err == nil {
			sum, err = p.checked(p.Domain.Add(sum.Value, value), 0)
		}
	}
	return sum, err
}

func (p *parser[T]) negate(t term[T], at int) (term[T], error) {
	ring, ok := domain.AsRing(p.Domain)
	if !ok {
		return t, malformed(p.text, at, fmt.Sprintf("%v has no subtraction", p.Domain))
	}
	return p.checked(ring.Neg(t.Value), t.Shift)
}

func (p *parser[T]) multiply(a, b term[T]) (term[T], error) {
	shift := a.Shift + b.Shift
	switch {
	case shift > p.MaxDegree:
		return a, ErrDegree
	case a.bare:
		b.Shift = shift
		return b, nil
	case b.bare:
		a.Shift = shift
		return a, nil
	}
	if err := p.spend(p.cost(a.Value, b.Value, false)); err != nil {
		return a, err
	}
	return p.checked(p.Domain.Mul(a.Value, b.Value), shift)
}

func (p *parser[T]) divide(a, b term[T], at int) (term[T], error) {
	divider, ok := domain.AsDivider(p.Domain)
	switch {
	case !ok:
		return a, malformed(p.text, at, fmt.Sprintf("%v has no division", p.Domain))
	case p.Domain.IsZero(b.Value):
		return a, malformed(p.text, at, "the denominator is zero")
	}
	// Powers of the variable cancel first, and what is left of a's can wait.
	common := min(a.Shift, b.Shift)
	a.Shift, b.Shift = a.Shift-common, b.Shift-common
	shift := 0
	if p.degree(b.Value) == 0 {
		shift, a.Shift = a.Shift, 0
	}
	if err := p.spend(p.quotientCost(a, b)); err != nil {
		return a, err
	}
	num, numErr := p.expand(a)
	den, denErr := p.expand(b)
	if err := cmp.Or(numErr, denErr); err != nil {
		return a, err
	}
	quotient, err := divider.Div(num, den)
	if err != nil {
		return a, fmt.Errorf("%s is %w of %v: %s", numeral.Quote(p.text), domain.ErrNotElement, p.Domain, err.Error())
	}
	return p.checked(quotient, shift)
}

func (p *parser[T]) quotientCost(a, b term[T]) float64 {
	cost, first := p.cost(a.Value, b.Value, true), !p.divided
	p.divided = true
	switch length := float64(len(p.text)); {
	case !p.Fractions && p.degree(b.Value) > 0:
		// Each step of a long division can lengthen the coefficients by the divisor's.
		steps := float64(max(0, a.Shift+p.degree(a.Value)-p.degree(b.Value)))
		return cost + steps*steps*float64(len(p.Domain.Format(b.Value)))/2
	case first && cost <= 2*length*length:
		return 0 // a fraction that is written out in full
	}
	return cost
}

func (p *parser[T]) power(t term[T], exponent, at int) (term[T], error) {
	switch {
	case exponent == 0:
		return p.monomial(0), nil
	case exponent == 1:
		return t, nil
	case exponent < 0:
		rest, err := p.power(t, -(exponent + 1), at)
		if err == nil {
			rest, err = p.multiply(rest, t)
		}
		if err != nil {
			return t, err
		}
		return p.divide(p.monomial(0), rest, at)
	case max(t.Shift, p.degree(t.Value)) > p.MaxDegree/exponent:
		return t, ErrDegree
	case t.bare:
		t.Shift *= exponent
		return t, nil
	}
	result, err := p.power(t, exponent/2, at)
	if err == nil {
		result, err = p.multiply(result, result)
	}
	if err == nil && exponent%2 == 1 {
		return p.multiply(result, t)
	}
	return result, err
}
