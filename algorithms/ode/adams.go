package ode

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/domain"
)

// Adams predicts by Adams-Bashforth and corrects once by Adams-Moulton, both of the
// problem's order, or else of order 4. Its starting values have one order more. Without a
// fixed grid it extrapolates, as [RungeKutta] does.
func Adams[E any](ctx context.Context, d domain.Field[E], p Problem[E], limits budget.Limits) (Result[E], error) {
	const usualOrder = 4
	r, err := newRun(ctx, d, p, limits)
	order := cmp.Or(p.Order, usualOrder)
	switch {
	case err != nil:
		return Result[E]{}, err
	case order > MaxAdamsOrder:
		return Result[E]{}, fmt.Errorf("an order above %d is %w of Adams's method", MaxAdamsOrder, domain.ErrLimit)
	case 0 < p.Steps && p.Steps < order-1:
		return Result[E]{}, fmt.Errorf("order %d needs at least %d steps", order, order-1)
	}
	basis := lagrangeBasis(order)
	predictor, corrector := adamsWeights(basis)
	a := &adams[E]{run: r, predictor: r.rats(predictor), corrector: r.rats(corrector)}
	for k := 1; k < order && r.c.Err() == nil; k++ {
		a.starters = append(a.starters, r.rats(integrals(basis, 0, k)))
	}
	return r.onGrids(order, a.step)
}

type adams[E any] struct {
	*run[E]
	predictor, corrector []E
	// starters has the weights that lead from the start to each of the first states.
	starters, first [][]E
	slopes          [][]E
}

func (a *adams[E]) step(h E) ([]E, error) {
	f, err := a.slope()
	if err == nil && a.taken == 0 {
		err = a.begin(h, f)
	}
	switch {
	case err != nil:
		return nil, err
	case a.taken < len(a.first):
		return a.first[a.taken], nil
	}
	last := len(a.slopes) - 1
	a.slopes[last] = f
	predicted := a.combine(a.y, h, a.predictor, a.slopes)
	copy(a.slopes, a.slopes[1:])
	if a.slopes[last], err = a.eval(a.c.Add(a.t, h), predicted); err != nil {
		return nil, err
	}
	return a.combine(a.y, h, a.corrector, a.slopes), nil
}

// begin finds the first states by Picard's iteration on the polynomial through their
// slopes. Each round gains an order.
func (a *adams[E]) begin(h E, f []E) (err error) {
	order := len(a.predictor)
	a.slopes, a.first = slices.Repeat([][]E{f}, order), make([][]E, order-1)
	for range order + 1 {
		for k, weights := range a.starters {
			a.first[k] = a.combine(a.y, h, weights, a.slopes)
		}
		for k, y := range a.first {
			if a.slopes[k+1], err = a.eval(a.c.Add(a.t, a.c.Mul(a.c.Int(k+1), h)), y); err != nil {
				return err
			}
		}
	}
	return nil
}

// adamsWeights takes the slopes to stand at 0, 1, …, the oldest first. The predictor integrates
// over the step after the last, and the corrector over the one before it.
func adamsWeights(basis []antiderivative) (predictor, corrector []*big.Rat) {
	last := len(basis) - 1
	return integrals(basis, last, last+1), integrals(basis, last-1, last)
}

// An antiderivative is x times a polynomial with whole coefficients, over a denominator.
type antiderivative struct {
	coefficients []*big.Int
	denominator  *big.Int
}

// lagrangeBasis returns the antiderivatives of the polynomials that are 1 at one of
// 0, 1, …, n − 1, and 0 at the others.
func lagrangeBasis(n int) []antiderivative {
	basis, factorial := make([]antiderivative, n), new(big.Int).MulRange(1, int64(n))
	for j := range basis {
		product, denominator := []*big.Int{new(big.Int).Set(factorial)}, new(big.Int).Set(factorial)
		for root := range n {
			if root == j {
				continue
			}
			product = slices.Insert(product, 0, new(big.Int))
			for k, higher := range product[1:] {
				product[k].Sub(product[k], new(big.Int).Mul(higher, big.NewInt(int64(root))))
			}
			denominator.Mul(denominator, big.NewInt(int64(j-root)))
		}
		for k, c := range product {
			c.Quo(c, big.NewInt(int64(k+1)))
		}
		basis[j] = antiderivative{product, denominator}
	}
	return basis
}

func (a antiderivative) numeratorAt(x int) *big.Int {
	sum, point := new(big.Int), big.NewInt(int64(x))
	for _, c := range slices.Backward(a.coefficients) {
		sum.Mul(sum.Add(sum, c), point)
	}
	return sum
}

func integrals(basis []antiderivative, from, to int) []*big.Rat {
	weights := make([]*big.Rat, len(basis))
	for j, a := range basis {
		weights[j] = new(big.Rat).SetFrac(new(big.Int).Sub(a.numeratorAt(to), a.numeratorAt(from)), a.denominator)
	}
	return weights
}
