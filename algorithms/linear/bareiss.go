package linear

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// Bareiss solves AX = B by fraction-free elimination, in a commutative ring
// without zero divisors, such as the polynomials. Every entry on the way is a minor
// of [A B], so every division but the last is exact. If the last is not, the error
// matches [domain.ErrNoQuotient]: the solution lies in the field of fractions.
func Bareiss[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (Solution[E], error) {
	rows, cols := a.Dims()
	if err := cmp.Or(given.RightSide(rows, b), matrix.CheckDense(a)); err != nil {
		return Solution[E]{}, err
	}
	f, err := fractionFree(ctx, ring, a, b)
	if err != nil {
		return Solution[E]{}, err
	}
	rank, sides := len(f.columns), f.w.Cols()-cols
	if err := checkConsistent(ctx, ring, f.w.View(rank, rows, cols, cols+sides), f.rows[rank:], rank); err != nil {
		return Solution[E]{}, err
	}
	x := matrix.Filled(cols, sides, ring.Zero())
	failures := make([]error, sides)
	parallel.For(ctx, sides, rank*rank*minorNanos, func(lo, hi int) {
		for j := lo; j < hi; j++ {
			failures[j] = f.substitute(ctx, x, j)
		}
	})
	return Solution[E]{x, cols - rank}, cmp.Or(ctx.Err(), cmp.Or(failures...))
}

// minorNanos is a guess at one step on long entries.
const minorNanos = 50 * block.ScalarNanos

// fractionFree eliminates in [A B], with the pivots in A.
func fractionFree[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (*Echelon[E], error) {
	divider, ok := domain.AsDivider(ring)
	if !ok {
		return nil, domain.Lacks(ring, domain.AbilityDivider)
	}
	rows, cols := a.Dims()
	e := block.New(ctx, ring, block.Textbook, "", 0)
	f := &Echelon[E]{ring: ring, divider: divider, w: beside(e, a, b), rows: block.Sequence(rows), minor: ring.One()}
	choose, meter := chooser(ring), progress.Start(ctx, "eliminating", float64(cols))
	for col := 0; col < cols && len(f.columns) < rows; col++ {
		top := len(f.columns)
		if best := choose(f.w.View(top, rows, col, col+1)); best >= 0 {
			f.w.SwapRows(top, top+best)
			f.rows[top], f.rows[top+best] = f.rows[top+best], f.rows[top]
			if err := f.step(ctx, top, col); err != nil {
				return nil, cmp.Or(ctx.Err(), error(&domain.PivotError{Index: top, Err: err}))
			}
		}
		meter.Add(1)
	}
	return f, e.Check(f.w)
}

func (f *Echelon[E]) step(ctx context.Context, top, col int) error {
	r, pivotRow := f.ring, f.w.Row(top)[col:]
	// A pivot that cannot divide itself may be zero, or divides zero.
	_, err := f.divider.Div(pivotRow[0], pivotRow[0])
	if err = cmp.Or(domain.Check(r, pivotRow[0]), err); err != nil {
		return err
	}
	failures := make([]error, f.w.Rows()-top-1)
	parallel.For(ctx, len(failures), len(pivotRow)*minorNanos, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := f.w.Row(top + 1 + i)[col:]
			for j := 1; j < len(row) && failures[i] == nil && ctx.Err() == nil; j++ {
				row[j], failures[i] = f.divider.Div(r.Sub(r.Mul(pivotRow[0], row[j]), r.Mul(row[0], pivotRow[j])), f.minor)
			}
		}
	})
	f.columns, f.minor = append(f.columns, col), pivotRow[0]
	return cmp.Or(ctx.Err(), cmp.Or(failures...))
}

// cramer returns the pivots' variables times the minor, which have no fractions, for
// a column of w as the right-hand side. Errors give side as their column.
func (f *Echelon[E]) cramer(ctx context.Context, col, side int) ([]E, error) {
	r, scaled := f.ring, make([]E, len(f.columns))
	for i := len(scaled) - 1; i >= 0; i-- {
		row := f.w.Row(i)
		sum := r.Mul(f.minor, row[col])
		for k := i + 1; k < len(scaled); k++ {
			sum = r.Sub(sum, r.Mul(row[f.columns[k]], scaled[k]))
		}
		var err error
		if scaled[i], err = f.divider.Div(sum, row[f.columns[i]]); err != nil || ctx.Err() != nil {
			return nil, cmp.Or(ctx.Err(), error(&domain.EntryError{Row: f.columns[i], Col: side, Err: err}))
		}
	}
	return scaled, nil
}

// substitute fills one column of X.
func (f *Echelon[E]) substitute(ctx context.Context, x matrix.Dense[E], side int) error {
	scaled, err := f.cramer(ctx, x.Rows()+side, side)
	for i := len(scaled) - 1; i >= 0; i-- {
		value, err := f.divider.Div(scaled[i], f.minor)
		switch {
		case errors.Is(err, domain.ErrNoQuotient):
			err = fmt.Errorf("%w in %v: the solution has a fraction here", domain.ErrNoQuotient, f.ring)
		case err == nil:
			err = domain.Check(f.ring, value)
		}
		if err != nil {
			return &domain.EntryError{Row: f.columns[i], Col: side, Err: err}
		}
		x.Set(f.columns[i], side, value)
	}
	return err
}
