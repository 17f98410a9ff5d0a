package interp

import (
	"fmt"
	"math/big"
	"slices"
	"sort"

	"github.com/uninum/uninum/domain"
)

// Spline is cubic between its knots, with two continuous derivatives. Beyond them its
// end pieces go on, unless it is periodic.
type Spline[E any] struct {
	d domain.Field[E]
	line[E]
	knots    []E
	pieces   [][4]E
	periodic bool
}

// Knots returns the knots in ascending order, with both ends.
func (s *Spline[E]) Knots() []E { return slices.Clone(s.knots) }

// Pieces returns for each knot but the last the coefficients of the cubic that begins
// there, in powers of x less that knot, from the constant term up.
func (s *Spline[E]) Pieces() [][4]E { return slices.Clone(s.pieces) }

// At returns the value at a real x. An interval may span several pieces.
func (s *Spline[E]) At(x E) (E, error) {
	if err := domain.Check(s.d, x); err != nil {
		return x, err
	}
	if !s.isReal(x) {
		return x, fmt.Errorf("%w: a spline has values on the real line alone", domain.ErrUndefined)
	}
	places := []E{x}
	if s.periodic {
		var err error
		if places, err = s.inFirstPeriod(x); err != nil {
			return x, err
		}
	}
	var values []E
	for _, place := range places {
		for k, last := s.locate(place); k <= last; k++ {
			values = append(values, horner(s.d, s.pieces[k][:], s.d.Sub(place, s.knots[k])))
		}
	}
	return checked(s.d, hull(s.d, values))
}

// locate returns the pieces that x may lie in: one, unless the domain encloses.
func (s *Spline[E]) locate(x E) (first, last int) {
	inner := s.knots[1 : len(s.knots)-1]
	last = sort.Search(len(inner), func(k int) bool { return s.less(x, inner[k]) })
	if s.d.Properties().Accuracy != domain.Enclosing {
		return last, last
	}
	return sort.Search(last, func(k int) bool { return !s.less(inner[k], x) }), last
}

// hull takes one value, or several of an enclosing domain.
func hull[E any](d domain.Field[E], values []E) E {
	all := values[0]
	if huller, ok := domain.AsHuller(d); ok {
		for _, value := range values[1:] {
			all = huller.Hull(all, value)
		}
	}
	return all
}

// inFirstPeriod returns x less whole periods. An interval may need two shifts.
func (s *Spline[E]) inFirstPeriod(x E) (places []E, err error) {
	d, start, end := s.d, s.knots[0], s.knots[len(s.knots)-1]
	period := d.Sub(end, start)
	turns, err := d.Div(d.Sub(x, start), period)
	if err != nil {
		return nil, err
	}
	embedding, embeds := domain.AsEmbedding(d)
	if !embeds {
		return nil, domain.Lacks(d, domain.AbilityEmbedding)
	}
	if err := domain.Check(d, turns); err != nil {
		return nil, err
	}
	lo, hi, bounded := s.bounds(turns)
	if !bounded || new(big.Rat).Sub(hi, lo).Cmp(big.NewRat(1, 1)) >= 0 {
		return []E{hull(d, []E{start, end})}, nil
	}
	floor := func(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }
	for k, last := floor(lo), floor(hi); k.Cmp(last) <= 0; k.Add(k, big.NewInt(1)) {
		whole, err := embedding.FromRat(new(big.Rat).SetInt(k))
		if err != nil {
			return nil, err
		}
		if d.Properties().Accuracy == domain.Rounded && d.Equal(whole, d.Add(whole, d.One())) {
			return nil, fmt.Errorf("the place within the period is %w", domain.ErrUndecidable)
		}
		places = append(places, d.Sub(x, d.Mul(whole, period)))
	}
	return places, nil
}
