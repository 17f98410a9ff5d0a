package ode

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/domain"
)

// RungeKutta is the explicit method of a tableau.
//
// Without a fixed grid an embedded pair chooses its steps, if its order can reach the
// tolerance: 12 bits for each. Otherwise the method runs on ever finer grids, whose results
// are extrapolated until they agree, and that is estimated.
func RungeKutta[E any](ctx context.Context, d domain.Field[E], p Problem[E], tableau Tableau, limits budget.Limits) (Result[E], error) {
	const bitsPerOrder = 12
	if err := tableau.check(); err != nil {
		return Result[E]{}, err
	}
	r, err := newRun(ctx, d, p, limits)
	if err != nil {
		return Result[E]{}, err
	}
	k := newExplicit(r, tableau)
	if p.Steps > 0 || tableau.Embedded == nil || r.goal > float64(bitsPerOrder*tableau.Order) || r.exact() {
		return r.onGrids(tableau.Order, k.step)
	}
	c := newControl(r)
	return r.finish(c.drive(func() error {
		return c.advance(tableau.Order, func(h E) ([]E, float64, error) { return k.attempt(c, h) })
	}))
}

// explicit is a tableau in the domain of a run.
type explicit[E any] struct {
	*run[E]
	rows           [][]E
	nodes, weights []E
	// gaps are the weights less the embedded ones.
	gaps   []E
	slopes [][]E
}

func newExplicit[E any](r *run[E], t Tableau) *explicit[E] {
	k := &explicit[E]{run: r, weights: r.rats(t.Weights), slopes: make([][]E, len(t.Rows))}
	for _, row := range t.Rows {
		node := new(big.Rat)
		for _, a := range row {
			node.Add(node, a)
		}
		k.rows, k.nodes = append(k.rows, r.rats(row)), append(k.nodes, r.c.Rat(node))
	}
	for i, w := range t.Embedded {
		k.gaps = append(k.gaps, r.c.Rat(new(big.Rat).Sub(t.Weights[i], w)))
	}
	return k
}

func (r *run[E]) rats(values []*big.Rat) []E {
	all := make([]E, len(values))
	for i, v := range values {
		all[i] = r.c.Rat(v)
	}
	return all
}

func (k *explicit[E]) step(h E) (_ []E, err error) {
	k.slopes[0], err = k.slope()
	for i := 1; i < len(k.rows) && err == nil; i++ {
		k.slopes[i], err = k.eval(k.c.Add(k.t, k.c.Mul(k.nodes[i], h)), k.combine(k.y, h, k.rows[i], k.slopes))
	}
	if err != nil {
		return nil, err
	}
	return k.combine(k.y, h, k.weights, k.slopes), nil
}

func (k *explicit[E]) attempt(c *control[E], h E) (y []E, excess float64, err error) {
	const stepsPerProbe = 16
	if y, err = k.step(h); err != nil {
		return nil, 0, err
	}
	if k.taken%stepsPerProbe == 0 {
		c.probe(h)
	}
	return y, c.excess(k.combine(nil, h, k.gaps, k.slopes), c.allowed(y, c.drift(h))), nil
}
