package ode

import (
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/internal/magnitude"
)

// A resonance follows the stiffness of a boundary problem from grid to grid: the force at one
// node that moves it by 1. That tends to 0 if the homogeneous problem has a solution, although
// no grid need be singular. Near such a problem the values have a pole close to the step 0,
// which defeats extrapolation, while their products with the stiffness have none.
type resonance[E any] struct {
	*calc.Calc[E]
	stiffness, products extrapolation[E]
	// agreed is the number of bits known of the limit of the stiffness.
	agreed float64
	// falling says that the stiffness fell about as the square of the step.
	falling bool
}

func newResonance[E any](c *calc.Calc[E]) *resonance[E] {
	return &resonance[E]{Calc: c, stiffness: extrapolation[E]{Calc: c}, products: extrapolation[E]{Calc: c}}
}

// add is as [extrapolation.add], for a grid on which a unit force has that response.
func (r *resonance[E]) add(values []E, response E, gain func(column int) *big.Rat) (best []E, agreed float64) {
	const mostOfTheGain = 0.75
	stiffness, err := r.Div(r.One(), response)
	if err != nil || math.IsInf(r.Size(stiffness), 0) {
		*r = *newResonance(r.Calc)
		return nil, nothing
	}
	r.falling = r.stiffness.row != nil && r.Size(r.stiffness.row[0][0])-r.Size(stiffness) > mostOfTheGain*magnitude.Log2(gain(0))
	products := make([]E, len(values))
	for i, v := range values {
		products[i] = r.Mul(v, stiffness)
	}
	var limit []E
	limit, r.agreed = r.stiffness.add([]E{stiffness}, gain)
	products, agreed = r.products.add(products, gain)
	if r.IsZero(limit[0]) {
		return nil, nothing
	}
	for _, p := range products {
		best = append(best, r.Quo(p, limit[0]))
	}
	return best, min(agreed, r.agreed)
}

// suspected reports whether the stiffness may yet tend to 0. On a coarse grid it need not
// be falling yet. On a fine one, a thin layer may keep it from settling.
func (r *resonance[E]) suspected(steps int) bool {
	const fewBits, fine = 6, 1 << 10
	return r.agreed < fewBits && (r.falling || steps < fine)
}

// lost returns the bits by which the stiffness ends below one of the usual size.
func (r *resonance[E]) lost(usual float64) float64 {
	if r.stiffness.row == nil {
		return 0
	}
	return max(usual-r.Size(r.stiffness.row[len(r.stiffness.row)-1][0]), 0)
}
