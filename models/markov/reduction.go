package markov

import (
	"cmp"
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// A sojourn is the chain on some states that it is sure to leave. Its methods solve equations
// with I − Q, and use it up.
type sojourn[E any] struct {
	arithmetic[E]
	// q has the transitions among those states, without its diagonal.
	q matrix.Dense[E]
	// exits has a column for each set of states outside.
	exits matrix.Dense[E]
}

// leaving needs that every transition from the states leads to one of them, or into a target.
func (c *Chain[E]) leaving(states []int, targets [][]int) (*sojourn[E], error) {
	n := len(states)
	if err := matrix.CheckRoom(n, n+len(targets)); err != nil {
		return nil, err
	}
	column := make(map[int]int, n)
	for k, i := range states {
		column[i] = k
	}
	for k, target := range targets {
		for _, i := range target {
			column[i] = n + k
		}
	}
	all := matrix.Filled(n, n+len(targets), c.d.Zero())
	for k, i := range states {
		for j, x := range c.p.Stored(i) {
			if j != i {
				all.Row(k)[column[j]] = c.d.Add(all.At(k, column[j]), x)
			}
		}
	}
	return &sojourn[E]{arithmetic[E]{Field: c.d}, all.View(0, n, 0, n), all.View(0, n, n, all.Cols())}, nil
}

// expected returns (I − Q)⁻¹B, the rewards that are collected from each state on.
func (s *sojourn[E]) expected(ctx context.Context, b matrix.Dense[E]) (matrix.Dense[E], error) {
	if s.isExact() {
		found, err := auto.Solve(ctx, s.Field, s.system(), b)
		return found.X, err
	}
	leave, err := s.reduce(ctx)
	for k := len(leave) - 1; k >= 0 && ctx.Err() == nil; k-- {
		for i := range k {
			s.addMultiple(b.Row(i), s.q.At(i, k), b.Row(k))
		}
	}
	for k := 0; k < len(leave) && ctx.Err() == nil; k++ {
		for j := range k {
			s.addMultiple(b.Row(k), s.q.At(k, j), b.Row(j))
		}
		for j, x := range b.Row(k) {
			b.Row(k)[j] = s.div(x, leave[k])
		}
	}
	return b, cmp.Or(err, ctx.Err(), s.err)
}

// visits returns e(I − Q)⁻¹, the number of steps in each state for a chain that enters as e says.
func (s *sojourn[E]) visits(ctx context.Context, entering []E) ([]E, error) {
	if s.isExact() {
		found, err := auto.Solve(ctx, s.Field, s.system().Transposed(), matrix.Column(entering...))
		if err != nil {
			return nil, err
		}
		return found.X.Transposed().Row(0), nil
	}
	leave, err := s.reduce(ctx)
	for k := len(leave) - 1; k >= 0; k-- {
		entering[k] = s.div(entering[k], leave[k])
		s.addMultiple(entering[:k], entering[k], s.q.Row(k)[:k])
	}
	for k := range leave {
		s.addMultiple(entering[k+1:], entering[k], s.q.Row(k)[k+1:])
	}
	return entering, cmp.Or(err, s.err)
}

func (s *sojourn[E]) isExact() bool {
	return s.Properties().Accuracy == domain.Exact && s.q.Rows() > 0
}

// system returns I − Q.
func (s *sojourn[E]) system() matrix.Dense[E] {
	return matrix.Generate(s.q.Rows(), s.q.Rows(), func(i, j int) E {
		if i == j {
			return s.Add(total(s.Field, s.q.Row(i)), total(s.Field, s.exits.Row(i)))
		}
		return s.Neg(s.q.At(i, j))
	})
}

// reduce is the elimination of Grassmann, Taksar and Heyman, from the last state to the first.
// It returns the chance of leaving each for an earlier state or an exit. The part of q above its
// diagonal is divided by those, column by column.
func (s *sojourn[E]) reduce(ctx context.Context) (leave []E, err error) {
	const nanosPerEntry = 20
	n := s.q.Rows()
	out := make([]E, n)
	for i := range out {
		out[i] = total(s.Field, s.exits.Row(i))
	}
	leave = slices.Repeat([]E{s.One()}, n)
	meter := progress.Start(ctx, "reducing", float64(n))
	for k := n - 1; k >= 0 && ctx.Err() == nil && s.err == nil; k-- {
		earlier := s.q.Row(k)[:k]
		leave[k] = s.Add(total(s.Field, earlier), out[k])
		for i := range k {
			s.q.Row(i)[k] = s.div(s.q.At(i, k), leave[k])
			out[i] = s.Add(out[i], s.Mul(s.q.At(i, k), out[k]))
		}
		parallel.For(ctx, k, nanosPerEntry*k, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				s.addMultiple(s.q.Row(i)[:k], s.q.At(i, k), earlier)
			}
		})
		meter.Add(1)
	}
	return leave, cmp.Or(ctx.Err(), s.err)
}

func (s *sojourn[E]) addMultiple(y []E, factor E, x []E) {
	if s.IsZero(factor) {
		return
	}
	for j := range y {
		if !s.IsZero(x[j]) {
			y[j] = s.Add(y[j], s.Mul(factor, x[j]))
		}
	}
}
