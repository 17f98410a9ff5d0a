package linear

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// BellmanForm rewrites a square AX = B as X = GX + H, for the methods of package
// bellman. G keeps the zeros that A has off its diagonal.
//
// Each row is divided by its diagonal entry, which leaves a zero there in G, so
// a small one cannot be lost in 1 − (1 − a). A row with a zero diagonal is divided
// by its largest entry, and one that cannot be divided stays as it is. Do this in
// an exact domain, and round G and H afterwards.
func BellmanForm[E any](ring domain.Ring[E], a, b matrix.Matrix[E]) (g, h matrix.Dense[E], err error) {
	n, _ := a.Dims()
	if err := matrix.CheckSquare(a); err != nil {
		return g, h, err
	}
	if err := matrix.CheckRows(n, b); err != nil {
		return g, h, err
	}
	g, h = matrix.ToDense(a, ring.Zero()), matrix.ToDense(b, ring.Zero())
	for i := range n {
		factor := rowFactor(ring, g.Row(i), i)
		for j, x := range g.Row(i) {
			g.Set(i, j, ring.Neg(ring.Mul(factor, x)))
		}
		g.Set(i, i, ring.Add(ring.One(), g.At(i, i)))
		for j, x := range h.Row(i) {
			h.Set(i, j, ring.Mul(factor, x))
		}
	}
	return g, h, nil
}

func rowFactor[E any](ring domain.Ring[E], row []E, diagonal int) E {
	divisor := row[diagonal]
	if ordered, ok := domain.AsOrdered(ring); ok && ring.IsZero(divisor) {
		for _, x := range row {
			for _, signed := range [2]E{x, ring.Neg(x)} {
				if ordered.Cmp(signed, divisor) == domain.Greater {
					divisor = signed
				}
			}
		}
	}
	if divider, ok := domain.AsDivider(ring); ok {
		if factor, err := divider.Div(ring.One(), divisor); err == nil {
			return factor
		}
	}
	return ring.One()
}
