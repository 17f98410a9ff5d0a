package semiring

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// ranked is a selective semiring that carries more than its weights.
type ranked[E any] struct {
	base        Closed[E]
	rank        func(a, b E) domain.Order
	text        domain.Text[E]
	coordinates func(E) []domain.Coordinate
}

func newRanked[E any](s Closed[E]) (ranked[E], error) {
	r := ranked[E]{base: s, rank: Ranking(s), coordinates: domain.CoordinatesIn(s)}
	if r.text, _ = domain.AsText(s); r.rank == nil {
		return r, fmt.Errorf("%w: ⊕ does not pick a best path in %v", errors.ErrUnsupported, s)
	}
	return r, nil
}

func (r ranked[E]) Offers(ability domain.Ability) bool {
	return (ability != domain.AbilityText || r.text != nil) && (ability != domain.AbilityComposite || r.coordinates != nil)
}

// counted returns the coordinates of a count and of some weights, each under its own power.
func (r ranked[E]) counted(count *big.Rat, weights ...E) []domain.Coordinate {
	all := []domain.Coordinate{{Lo: count, Hi: count}}
	for i, weight := range weights {
		for _, c := range r.coordinates(weight) {
			c.Powers = []int{i + 1}
			all = append(all, c)
		}
	}
	return all
}
