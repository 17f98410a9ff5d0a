package linear

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Berkowitz returns the coefficients of det(xI − A), from the constant term up, in
// any commutative ring. It never divides, and takes n⁴/4 multiply-adds.
func Berkowitz[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) ([]E, error) {
	coefficients, err := berkowitz(ctx, ring, a)
	if err != nil {
		return nil, err
	}
	return coefficients, checkCoefficients(ring, coefficients)
}

// BerkowitzDet returns the determinant, from the constant term of [Berkowitz].
func BerkowitzDet[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (E, error) {
	coefficients, err := berkowitz(ctx, ring, a)
	if err != nil {
		return ring.Zero(), err
	}
	det := coefficients[0]
	if len(coefficients)%2 == 0 {
		det = ring.Neg(det)
	}
	return det, checkDet(ring, det)
}

func berkowitz[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) ([]E, error) {
	w, err := squareCopy(ctx, ring, a)
	if err != nil {
		return nil, err
	}
	n, zero, p := w.Rows(), ring.Zero(), newProducts(ring, block.Textbook)
	meter := progress.Start(ctx, "multiplying", block.Steps(n, n, n)*float64(n)/4)
	coefficients := []E{ring.One()}
	power, next := make([]E, n), make([]E, n)
	for k := range n {
		// The leading block grows from M to [M c; r a]. Its polynomial is the old one
		// times x − a − Σ rMʲc/xʲ⁺¹, without the negative powers.
		series := []E{ring.One(), ring.Neg(w.At(k, k))}
		for i := range k {
			power[i] = w.At(i, k)
		}
		for range k {
			if p.apply(ctx, next[:k+1], w.View(0, k+1, 0, k), power[:k]); ctx.Err() != nil {
				return nil, ctx.Err()
			}
			series, power, next = append(series, ring.Neg(next[k])), next, power
			meter.Add(float64(k * k))
		}
		old := slices.Concat([]E{zero}, coefficients)
		coefficients = make([]E, k+2)
		for j := range coefficients {
			coefficients[j] = p.dot(zero, old[j:], series[:k+2-j])
		}
	}
	return coefficients, ctx.Err()
}

// Hessenberg returns the coefficients of det(xI − A), from the constant term up, in
// n³ multiply-adds. It finds the upper Hessenberg H with AN = NH for a unit lower
// triangular N, with partial pivoting, and expands H along its columns. The pivots
// must have inverses.
func Hessenberg[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) ([]E, error) {
	return hessenberg(ctx, ring, block.Textbook, a)
}

// FusedHessenberg is [Hessenberg] on the domain's dot kernel even where that rounds
// differently.
func FusedHessenberg[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) ([]E, error) {
	return hessenberg(ctx, ring, block.Tuned, a)
}

func hessenberg[E any](ctx context.Context, ring domain.Ring[E], style block.Style, a matrix.Matrix[E]) ([]E, error) {
	divider, ok := domain.AsDivider(ring)
	if !ok {
		return nil, domain.Lacks(ring, domain.AbilityDivider)
	}
	w, err := squareCopy(ctx, ring, a)
	if err != nil {
		return nil, err
	}
	n, zero, one := w.Rows(), ring.Zero(), ring.One()
	p, choose, meter := newProducts(ring, style), chooser(ring), progress.Start(ctx, "reducing", float64(n))
	lower := matrix.Filled(n, n, zero) // −N, below its diagonal
	// Column k of leading has the polynomial of the leading k×k block of H.
	leading := matrix.Identity(n+1, zero, one)
	column, h := slices.Repeat([]E{zero}, n), make([]E, n) // of N and of H
	below := make([]E, n)                                  // the subdiagonal of H
	for k := 0; k < n; k++ {
		column[k] = one
		if p.apply(ctx, h, w.View(0, n, k, n), column[k:]); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for i := range h {
			known := min(i, k+1)
			h[i] = p.dot(h[i], lower.Row(i)[:known], h[:known])
		}
		p.expand(leading, h[:k+1], below)
		if meter.Add(1); k+1 == n {
			break
		}
		if best := k + 1 + choose(matrix.Column(h[k+1:]...)); best > k+1 {
			h[k+1], h[best] = h[best], h[k+1]
			lower.SwapRows(k+1, best)
			w.SwapRows(k+1, best)
			for i := range n {
				row := w.Row(i)
				row[k+1], row[best] = row[best], row[k+1]
			}
		}
		below[k] = h[k+1]
		d := newDivisors(ring, divider, 1)
		for i := k + 2; i < n; i++ {
			if column[i] = zero; ring.IsZero(h[i]) {
				continue
			}
			if len(d.values) == 0 {
				if err := d.add(below[k]); err != nil {
					return nil, &domain.PivotError{Index: k, Err: err}
				}
			}
			lower.Set(i, k+1, d.negDivide(0, h[i]))
			column[i] = ring.Neg(lower.At(i, k+1))
		}
	}
	coefficients := make([]E, n+1)
	for j := range coefficients {
		coefficients[j] = leading.At(j, n)
	}
	return coefficients, cmp.Or(ctx.Err(), checkCoefficients(ring, coefficients))
}

// expand adds the polynomial of the next leading block of H, whose last column is h.
func (p products[E]) expand(leading matrix.Dense[E], h, below []E) {
	k := len(h) - 1
	weights, chain := make([]E, k+1), p.ring.Neg(p.ring.One())
	for i := k; i >= 0; i-- {
		if weights[i] = p.ring.Mul(chain, h[i]); i > 0 {
			chain = p.ring.Mul(chain, below[i-1])
		}
	}
	shifted := p.ring.Zero()
	for j := range weights {
		row := leading.Row(j)
		row[k+1], shifted = p.dot(shifted, weights[j:], row[j:k+1]), row[k]
	}
}

// squareCopy returns a dense copy of a matrix that has a determinant.
func squareCopy[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (matrix.Dense[E], error) {
	if !ring.Properties().Commutative {
		return matrix.Dense[E]{}, fmt.Errorf("%w: determinants need a commutative ring, and %v is not one", errors.ErrUnsupported, ring)
	}
	if err := cmp.Or(matrix.CheckSquare(a), matrix.CheckDense(a)); err != nil {
		return matrix.Dense[E]{}, err
	}
	e := block.New(ctx, ring, block.Textbook, "", 0)
	w := e.Dense(a)
	return w, e.Check(w)
}

func checkCoefficients[E any](ring domain.Ring[E], coefficients []E) error {
	for power, c := range coefficients {
		if err := domain.Check(ring, c); err != nil {
			return fmt.Errorf("the coefficient of x^%d: %w", power, err)
		}
	}
	return nil
}
