package ode

import (
	"slices"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/matrix"
)

// A newton solves the linear systems of an implicit step, (I − X ⊗ hJ)x = b, where J is the
// Jacobian and X the tridiagonal matrix of integration. It eliminates by blocks from the
// last up, so that s stages of n unknowns cost sn³ and not s³n³.
type newton[E any] struct {
	r *run[E]
	q *collocation[E]
	// scaled is hJ, and inverses has that of each pivot block. All are lists of rows.
	scaled   [][]E
	inverses [][][]E
}

func (n *newton[E]) factor(t E, y []E, h E) error {
	r, q := n.r, n.q
	columns, err := r.jacobian(t, y, h)
	if err != nil {
		return err
	}
	s, size := len(q.nodes), len(y)
	identity := matrix.Identity(size, r.c.Zero(), r.c.One())
	n.scaled, n.inverses = transposed(columns), make([][][]E, s)
	for k := s - 1; k >= 0; k-- {
		pivot := matrix.Generate(size, size, func(i, j int) E { return r.c.Sub(identity.At(i, j), r.c.Mul(q.on[k], n.scaled[i][j])) })
		// The blocks commute, but only with hJ on both sides do rounding errors not grow.
		for j := 0; j < size && k < s-1; j++ {
			weight := r.c.Mul(q.above[k], q.below[k+1])
			for i, v := range r.times(n.scaled, r.times(n.inverses[k+1], columns[j])) {
				pivot.Set(i, j, r.c.Sub(pivot.At(i, j), r.c.Mul(weight, v)))
			}
		}
		factors, err := linear.LU(r.ctx, r.c.Field, pivot)
		if err != nil {
			return err
		}
		inverse, err := factors.Solve(r.ctx, identity)
		if err != nil {
			return errNewton
		}
		n.inverses[k] = inverse.X.ToRows()
	}
	return nil
}

// solve overwrites b with x.
func (n *newton[E]) solve(b [][]E) [][]E {
	r, last := n.r, len(b)-1
	couple := func(k int, weight E, from []E) {
		for i, v := range r.times(n.scaled, from) {
			b[k][i] = r.c.Add(b[k][i], r.c.Mul(weight, v))
		}
	}
	for k := last; k > 0; k-- {
		couple(k-1, n.q.above[k-1], r.times(n.inverses[k], b[k]))
	}
	for k := range b {
		if k > 0 {
			couple(k, n.q.below[k], b[k-1])
		}
		b[k] = r.times(n.inverses[k], b[k])
	}
	return b
}

// damp returns the sizes of errors after the last block has shrunk the stiff ones.
func (n *newton[E]) damp(sizes []float64) []float64 {
	damped := slices.Repeat([]float64{nothing}, len(sizes))
	for i, row := range n.inverses[len(n.inverses)-1] {
		for j, v := range row {
			damped[i] = max(damped[i], n.r.c.Size(v)+sizes[j])
		}
	}
	return damped
}

// jacobian returns the columns of hJ, by differences. Its error only slows the iteration.
func (r *run[E]) jacobian(t E, y []E, h E) ([][]E, error) {
	f, err := r.eval(t, y)
	if err != nil {
		return nil, err
	}
	columns, small := make([][]E, len(y)), r.c.Rat(powerOfTwo(-r.bits/2))
	for j := range y {
		moved, scale := slices.Clone(y), y[j]
		if change := r.c.Mul(h, f[j]); r.c.Size(change) > r.c.Size(scale) {
			scale = change
		}
		if moved[j] = r.c.Add(y[j], r.c.Mul(small, scale)); r.c.Equal(moved[j], y[j]) {
			moved[j] = r.c.Add(y[j], small)
		}
		g, err := r.eval(t, moved)
		if err != nil {
			return nil, err
		}
		for i := range g {
			rate, err := r.c.Div(r.c.Sub(g[i], f[i]), r.c.Sub(moved[j], y[j]))
			if err != nil {
				return nil, err
			}
			columns[j] = append(columns[j], r.c.Mul(h, rate))
		}
	}
	return columns, nil
}

func (r *run[E]) times(rows [][]E, x []E) []E {
	product := make([]E, len(rows))
	for i, row := range rows {
		product[i] = r.c.Dot(r.c.Zero(), row, x)
	}
	return product
}

func (r *run[E]) plus(a, b []E) []E {
	sum := make([]E, len(a))
	for i := range sum {
		sum[i] = r.c.Add(a[i], b[i])
	}
	return sum
}

func transposed[E any](rows [][]E) [][]E {
	columns := make([][]E, len(rows[0]))
	for j := range columns {
		columns[j] = make([]E, len(rows))
		for i, row := range rows {
			columns[j][i] = row[j]
		}
	}
	return columns
}
