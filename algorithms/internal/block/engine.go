// Package block holds the elimination and substitution that the Bellman and the
// linear solvers share, all built on the one product C ⊕= A ⊙ B.
package block

import (
	"context"
	"sync"

	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/kernel/scratch"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// ScalarNanos is a guess at one operation of an unknown domain, for sharing out loops.
const ScalarNanos = 20

// visitNanos is the same for copying or checking an entry.
const visitNanos = 2

// Style says how much freedom an algorithm has.
type Style bool

const (
	// Textbook performs the scalar operations as printed, in their order.
	Textbook Style = false
	// Tuned recurses into large products and gives them to the domain's kernels.
	Tuned Style = true
)

// Engine runs one stage of a computation. Once its context has ended its methods
// return early with garbage, so a caller asks Err before it trusts a result.
type Engine[E any] struct {
	ctx    context.Context
	s      domain.Semiring[E]
	style  Style
	kernel domain.Multiplier[E]
	dotter domain.Dotter[E]
	meter  *progress.Meter
}

// New returns an engine for a stage of about that many multiply-adds.
func New[E any](ctx context.Context, s domain.Semiring[E], style Style, stage string, steps float64) *Engine[E] {
	e := &Engine[E]{ctx: ctx, s: s, style: style, meter: progress.Start(ctx, stage, steps)}
	if style == Tuned {
		e.kernel, _ = domain.AsMultiplier(s)
		e.dotter, _ = domain.AsDotter(s)
	}
	return e
}

// Steps returns the multiply-adds of a product of those dimensions.
func Steps(rows, depth, cols int) float64 { return float64(rows) * float64(depth) * float64(cols) }

// Err returns the context's error.
func (e *Engine[E]) Err() error { return e.ctx.Err() }

// MulAdd performs C ⊕= A ⊙ B. Without a kernel each entry takes its terms in order.
func (e *Engine[E]) MulAdd(c, a, b matrix.Dense[E]) {
	if c.Rows() == 0 || c.Cols() == 0 || a.Cols() == 0 || e.Err() != nil {
		return
	}
	if e.kernel != nil && e.kernel.MulAdd(e.ctx, c, a, b) {
		e.meter.Add(Steps(c.Rows(), a.Cols(), c.Cols()))
		return
	}
	parallel.For(e.ctx, c.Rows(), min(a.Cols()*c.Cols(), 1<<24)*ScalarNanos, func(lo, hi int) {
		s := e.s
		for i := lo; i < hi; i++ {
			row := c.Row(i)
			for k, factor := range a.Row(i) {
				if s.IsZero(factor) || e.Err() != nil {
					continue
				}
				for j, x := range b.Row(k) {
					row[j] = s.Add(row[j], s.Mul(factor, x))
				}
			}
		}
		e.meter.Add(Steps(hi-lo, a.Cols(), c.Cols()))
	})
}

// Product returns A ⊙ B.
func (e *Engine[E]) Product(a, b matrix.Dense[E]) matrix.Dense[E] {
	c := matrix.Filled(a.Rows(), b.Cols(), e.s.Zero())
	e.MulAdd(c, a, b)
	return c
}

// Apply replaces each nonzero entry x of m by f(x). The map must keep zero.
func (e *Engine[E]) Apply(m matrix.Dense[E], f func(E) E) {
	parallel.For(e.ctx, m.Rows(), m.Cols()*ScalarNanos, func(lo, hi int) {
		data, stride := m.Raw()
		// Looking at the context costs as much as an entry of a machine float.
		const rowsPerLook = 16
		for i, s, cols := lo, e.s, m.Cols(); i < hi && cols > 0; i++ {
			if (cols > 1 || (i-lo)%rowsPerLook == 0) && e.Err() != nil {
				return
			}
			for at := i * stride; at < i*stride+cols; at++ {
				if x := data[at]; !s.IsZero(x) {
					data[at] = f(x)
				}
			}
		}
	})
}

// Check returns the context's error, or that of the first entry of m that holds
// the trace of a failure.
func (e *Engine[E]) Check(m matrix.Matrix[E]) error {
	checker, ok := domain.AsChecker(e.s)
	if !ok {
		return e.Err()
	}
	var mutex sync.Mutex
	var first *domain.EntryError
	dense, isDense := m.(matrix.Dense[E])
	rows, cols := m.Dims()
	sweeper, sweeps := sweeperOf(e.s)
	parallel.For(e.ctx, rows, min(cols, 1<<12)*visitNanos, func(lo, hi int) {
		i, passed := lo, true
		visit := func(j int, x E) bool {
			if err := checker.Check(x); err != nil {
				mutex.Lock()
				if passed = false; first == nil || i < first.Row {
					first = &domain.EntryError{Row: i, Col: j, Err: err}
				}
				mutex.Unlock()
			}
			return passed
		}
		for ; i < hi && passed; i++ {
			if !isDense {
				matrix.VisitRow(m, i, visit)
				continue
			}
			if sweeps && cols > 2 {
				if least, greatest := sweeper.Span(dense.Row(i)); checker.Check(least) == nil && checker.Check(greatest) == nil {
					continue
				}
			}
			for j, x := range dense.Row(i) {
				if checker.Check(x) != nil && !visit(j, x) {
					break
				}
			}
		}
	})
	if err := e.Err(); err != nil || first == nil {
		return err
	}
	return first
}

// sweeperOf looks beneath a semiring whose elements are a stretch of a line.
func sweeperOf[E any](s domain.Semiring[E]) (domain.Sweeper[E], bool) {
	if numeric, ok := semiring.AsNumeric(s); ok {
		s = numeric.Numbers()
	} else if linear, ok := semiring.AsLinear(s); ok {
		s = linear.Ring()
	}
	return domain.AsSweeper(s)
}

// NewDense is [matrix.New] for a matrix that is about to be filled.
func NewDense[E any](rows, cols int) matrix.Dense[E] {
	return matrix.Wrap(rows, cols, scratch.Make[E](rows*cols))
}

// Dense is [matrix.ToDense] on all cores, which share the page faults of a large copy.
func (e *Engine[E]) Dense(m matrix.Matrix[E]) matrix.Dense[E] {
	copied := NewDense[E](m.Dims())
	e.Copy(copied, m)
	return copied
}

// Copy overwrites to with from, which has its shape, or with zeros if from is nil.
func (e *Engine[E]) Copy(to matrix.Dense[E], from matrix.Matrix[E]) {
	dense, isDense := from.(matrix.Dense[E])
	// It ignores the context, so that no Go zero value is left to stand for an element.
	parallel.For(context.WithoutCancel(e.ctx), to.Rows(), to.Cols()*visitNanos, func(lo, hi int) {
		part := to.View(lo, hi, 0, to.Cols())
		if isDense {
			part.CopyFrom(dense.View(lo, hi, 0, to.Cols()))
			return
		}
		part.Fill(e.s.Zero())
		for i := lo; i < hi && from != nil; i++ {
			row := to.Row(i)
			for j, x := range from.Stored(i) {
				row[j] = x
			}
		}
	})
}

// Split returns where to cut n lines in two: near the middle, and where it can
// at a multiple of the kernels' tiles.
func Split(n int) int {
	tile := 1
	if n >= 72 {
		tile = 24
	} else if n > 8 {
		tile = 8
	}
	return (n + tile - 1) / (2 * tile) * tile
}
