package interp

import (
	"context"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Series is a polynomial Σ cₖTₖ(t) in Chebyshev's basis, where t runs from −1 to 1 as x runs from a to b.
type Series[E any] struct {
	d              domain.Field[E]
	middle, radius E
	terms          []E
}

// emptySeries returns one on [a, b] that has no terms yet.
func emptySeries[E any](c *calc.Calc[E], a, b E) Series[E] {
	two := c.Int(2)
	a, b = c.Quo(a, two), c.Quo(b, two)
	return Series[E]{d: c.Field, middle: c.Add(a, b), radius: c.Sub(b, a)}
}

func (s *Series[E]) with(terms []E) *Series[E] { return &Series[E]{s.d, s.middle, s.radius, terms} }

// SeriesOf returns the Chebyshev series on [a, b] of the polynomial with those coefficients,
// from the constant term up. It takes field operations alone.
func SeriesOf[E any](ctx context.Context, d domain.Field[E], coefficients []E, a, b E) (*Series[E], error) {
	if d.Equal(a, b) {
		return nil, errRange
	}
	c := calc.New(ctx, d, budget.Limits{})
	s := emptySeries(c, a, b)
	half, terms := c.Quo(s.radius, c.Int(2)), []E{d.Zero()}
	for k := len(coefficients) - 1; k >= 0 && c.Err() == nil; k-- {
		// Horner's rule, with 2t·Tⱼ = Tⱼ₊₁ + T|ⱼ₋₁|.
		next := slices.Repeat([]E{d.Zero()}, len(coefficients)-k)
		for j, term := range terms[:len(next)-1] {
			side, below := d.Mul(half, term), max(j-1, 1-j)
			next[j] = d.Add(next[j], d.Mul(s.middle, term))
			next[j+1] = d.Add(next[j+1], side)
			next[below] = d.Add(next[below], side)
		}
		next[0], terms = d.Add(next[0], coefficients[k]), next
	}
	if c.Fail(checkAll(d, terms)); c.Err() != nil {
		return nil, c.Err()
	}
	return s.with(terms), nil
}

var errRange = fmt.Errorf("%w: the range must run from a real number up to a greater one", ErrPoints)

// Terms returns the cₖ, from that of T₀ up.
func (s *Series[E]) Terms() []E { return slices.Clone(s.terms) }

// At returns the value at x, by Clenshaw's recurrence.
func (s *Series[E]) At(x E) (E, error) {
	d := s.d
	t, err := d.Div(d.Sub(x, s.middle), s.radius)
	if err != nil {
		return t, err
	}
	twice, next, after := d.Add(t, t), d.Zero(), d.Zero()
	for k := len(s.terms) - 1; k > 0; k-- {
		next, after = d.Add(s.terms[k], d.Sub(d.Mul(twice, next), after)), next
	}
	return checked(d, d.Add(s.terms[0], d.Sub(d.Mul(t, next), after)))
}

// Coefficients returns those of the powers of x, from the constant term up. At a high
// degree, or far from 0, they are much more sensitive to rounding than the terms.
func (s *Series[E]) Coefficients() ([]E, error) {
	d := s.d
	slope, err := d.Inv(s.radius)
	if err != nil {
		return nil, err
	}
	constant := d.Neg(d.Mul(s.middle, slope))
	var next, after []E
	for k, term := range slices.Backward(s.terms) {
		p := timesLinear(d, next, constant, slope)
		for j := range p {
			if k > 0 {
				p[j] = d.Add(p[j], p[j])
			}
			if j < len(after) {
				p[j] = d.Sub(p[j], after[j])
			}
		}
		p[0], next, after = d.Add(p[0], term), p, next
	}
	return next, checkAll(d, next)
}

// Lowered returns the series of that degree, 0 or more, that agrees with s at the points of
// [Chebyshev], and terms for the difference. If s has just one degree more, it is the best
// approximation. It takes additions alone.
func (s *Series[E]) Lowered(degree int) (lowered *Series[E], difference []E) {
	d, n := s.d, max(degree, 0)+1
	terms := slices.Repeat([]E{d.Zero()}, n)
	copy(terms, s.terms)
	difference = slices.Repeat([]E{d.Zero()}, len(s.terms))
	for k := n; k < len(s.terms); k++ {
		// At the zeros of Tₙ, T₂ₙ₊ⱼ = T₂ₙ₋ⱼ = −Tⱼ.
		difference[k] = s.terms[k]
		turns := (k + n) / (2 * n)
		j, term := max(k-2*n*turns, 2*n*turns-k), s.terms[k]
		if turns%2 == 1 {
			term = d.Neg(term)
		}
		if j < n {
			terms[j], difference[j] = d.Add(terms[j], term), d.Sub(difference[j], term)
		}
	}
	return s.with(terms), difference
}
