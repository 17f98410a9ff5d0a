package bellman

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// SymmetricLDM factors a symmetric A over a commutative semiring by outer products,
// in n³/6 multiply-adds. M is the transpose of L, and is not stored.
func SymmetricLDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	w, err := symmetricCopy(s, a)
	n, _ := w.Dims()
	f, column := &Factors[E]{s: s}, make([]E, n)
	for j := 0; j < n && err == nil; j++ {
		var v E
		v, err = f.close(ctx, w.At(j, j))
		for k := j + 1; k < n && err == nil; k++ {
			row := w.Row(k)
			column[k], row[j] = row[j], s.Mul(row[j], v)
			addMultiple(s, row[j+1:], row[j], column[j+1:k+1])
		}
	}
	return f.finish(ctx, a, w, err)
}

// SymmetricLDMByColumns is [SymmetricLDM] one column at a time. It recovers each
// column of M from L, and so needs the inverses of the pivots' closures.
func SymmetricLDMByColumns[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	w, err := symmetricCopy(s, a)
	n, _ := w.Dims()
	f, inverses, v := &Factors[E]{s: s}, make([]E, n), make([]E, n)
	for j := 0; j < n && err == nil; j++ {
		for i := range j {
			v[i] = s.Mul(inverses[i], w.At(j, i))
		}
		for i := j; i < n; i++ {
			w.Set(i, j, block.Dot(s, w.At(i, j), w.Row(i)[:j], v[:j]))
		}
		var d E
		if d, err = f.close(ctx, w.At(j, j)); err == nil && j < n-1 {
			if inverses[j], err = invertStar(s, d); err != nil {
				err = &domain.PivotError{Index: j, Err: err}
			}
		}
		for i := j + 1; i < n && err == nil; i++ {
			w.Set(i, j, s.Mul(w.At(i, j), d))
		}
	}
	return f.finish(ctx, a, w, err)
}

// Root is a lower triangular G with A* = (G*)ᵀ G*. It is D ⊕ L of its factors.
type Root[E any] struct {
	*Factors[E]
}

// Cholesky factors a symmetric A over a commutative idempotent semiring, where
// D* = D* D* can be shared between the two triangles. It costs what [SymmetricLDM] does.
func Cholesky[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (Root[E], error) {
	if !s.Properties().Idempotent {
		return Root[E]{}, fmt.Errorf("%w: this Cholesky method needs an idempotent ⊕, and that of %v is not", errors.ErrUnsupported, s)
	}
	f, err := SymmetricLDM(ctx, s, a)
	return Root[E]{f}, err
}

// G returns a copy of the factor.
func (r Root[E]) G() matrix.Sparse[E] { return r.part(func(i, j int) bool { return i >= j }) }

// Solve returns (G*)ᵀ G* B.
func (r Root[E]) Solve(ctx context.Context, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	if err := checkShapes(r.packed, b); err != nil {
		return matrix.Dense[E]{}, err
	}
	x, err := rightSide(r.s, len(r.stars), b)
	if err != nil {
		return x, err
	}
	substitute(ctx, r.s, r.packed, x, nil, true, r.stars)
	substitute(ctx, r.s, r.packed, x, nil, false, r.stars)
	return x, check(ctx, r.s, x)
}
