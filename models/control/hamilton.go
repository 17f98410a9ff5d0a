package control

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Evolution is the Hamilton-Jacobi equation uₜ + H(x, uₓ) = 0 on a segment, where
// H(x, p) is the greatest pv − L(x, v). Its solution u(x, t) is the least of
// u(y, 0) + ∫L over the paths that stay in the segment and end at x.
type Evolution[E any] struct {
	Lagrangian func(x, v E) (E, error)
	// Initial is u at time 0.
	Initial        func(x E) (E, error)
	From, To, Time E
	// Cells and Steps cut the segment into parts of length h, and the time into parts τ.
	// For smooth data and a strictly convex L the error is O(τ² + h²/τ²). If L does not
	// depend on x there is no τ² in that, and one step is best.
	Cells, Steps int
	// MaxSpeed, if not nil, forbids faster paths. That makes the operator a band.
	MaxSpeed *E
}

// Operator is one step of an [Evolution] on its grid, which is linear over min-plus.
type Operator[E any] struct {
	Points, Initial []E
	// Action has in (i, j) the cost τL((x + y)/2, (x − y)/τ) of reaching point i from point j.
	Action matrix.Sparse[E]
}

// HamiltonJacobi returns the grid, and the solution of the problem on it. The stages run
// back in time: stage 0 has u at the final time, and a route leads to where its path began.
func HamiltonJacobi[E any](ctx context.Context, d domain.Field[E], p Evolution[E]) (points []E, u Stages[E], err error) {
	line, ok := domain.AsExtended(d)
	if !ok {
		return nil, nil, domain.Lacks(d, domain.AbilityExtended)
	}
	step, err := LaxOleinik(ctx, d, p)
	if err == nil {
		u, err = Finite(ctx, semiring.MinPlus(line), step.Action, step.Initial, Horizon{Moves: p.Steps})
	}
	return step.Points, u, err
}

// LaxOleinik returns the operator of one step, in any ordered field. In intervals its
// entries are data for [Bounds].
func LaxOleinik[E any](ctx context.Context, d domain.Field[E], p Evolution[E]) (o Operator[E], err error) {
	g, err := newGrid(d, p)
	if err != nil {
		return o, err
	}
	// The middle of a move lies on a grid that is twice as fine.
	halves := make([]E, 2*p.Cells+1)
	for k := range halves {
		weighted := d.Add(d.Mul(p.From, g.whole(2*p.Cells-k)), d.Mul(p.To, g.whole(k)))
		if halves[k] = g.quotient(weighted, g.whole(2*p.Cells)); cmp.Or(g.err, ctx.Err()) != nil {
			return o, cmp.Or(g.err, ctx.Err())
		}
	}
	halves[0], halves[2*p.Cells] = p.From, p.To
	speeds := make([]E, 2*g.reach+1)
	for k := range g.reach + 1 {
		v := g.speed(k)
		if p.MaxSpeed != nil && g.less(*p.MaxSpeed, v) {
			v = *p.MaxSpeed // it was rounded up, and L may end at the limit
		}
		speeds[g.reach-k], speeds[g.reach+k] = d.Neg(v), v
	}
	var (
		ends    []int
		columns []int32
		costs   []E
	)
	for i := range p.Cells + 1 {
		x := halves[2*i]
		u, err := p.Initial(x)
		if err = cmp.Or(err, domain.Check(d, u)); err != nil {
			return o, fmt.Errorf("the initial value at x = %s: %w", show(d, x), err)
		}
		o.Points, o.Initial = append(o.Points, x), append(o.Initial, u)
		for j := max(i-g.reach, 0); j <= min(i+g.reach, p.Cells); j++ {
			middle, v := halves[i+j], speeds[i-j+g.reach]
			cost, err := p.Lagrangian(middle, v)
			if err == nil {
				cost = d.Mul(g.tau, cost)
				err = domain.Check(d, cost)
			}
			if ctx.Err() != nil {
				return o, ctx.Err()
			} else if err != nil {
				return o, fmt.Errorf("the Lagrangian at x = %s, v = %s: %w", show(d, middle), show(d, v), err)
			}
			columns, costs = append(columns, int32(j)), append(costs, cost)
		}
		ends = append(ends, len(costs))
	}
	o.Action, err = matrix.WrapSparse(p.Cells+1, ends, columns, costs)
	return o, cmp.Or(g.err, err)
}

// A grid has the sizes of a discretisation, and keeps the first error of its arithmetic.
type grid[E any] struct {
	ordered[E]
	Evolution[E]
	tau E
	// reach is the most cells that one step crosses.
	reach int
	err   error
}

func newGrid[E any](d domain.Field[E], p Evolution[E]) (*grid[E], error) {
	f, err := newOrdered(d)
	switch {
	case err != nil:
		return nil, err
	case p.Lagrangian == nil || p.Initial == nil || p.Cells < 1 || p.Steps < 1:
		return nil, errors.New("the equation needs a Lagrangian, an initial value, a cell and a step")
	case p.Cells >= MaxEntries:
		return nil, fmt.Errorf("%d cells are %w", p.Cells, domain.ErrLimit)
	case !f.less(p.From, p.To):
		return nil, fmt.Errorf("the segment from %s to %s is empty", show(d, p.From), show(d, p.To))
	case !f.less(d.Zero(), p.Time):
		return nil, fmt.Errorf("the time %s is not positive", show(d, p.Time))
	case p.MaxSpeed != nil && !f.less(d.Zero(), *p.MaxSpeed):
		return nil, fmt.Errorf("the speed limit %s is not positive", show(d, *p.MaxSpeed))
	}
	g := &grid[E]{ordered: f, Evolution: p, reach: p.Cells}
	g.tau = g.quotient(p.Time, g.whole(p.Steps))
	if p.MaxSpeed != nil {
		// A speed that meets the limit but for rounding is allowed.
		const roundings = 8
		limit := d.Add(*p.MaxSpeed, f.noise(*p.MaxSpeed, roundings))
		for g.reach = 0; g.reach < p.Cells && g.reach <= MaxEntries/p.Cells && g.err == nil && !f.less(limit, g.speed(g.reach+1)); {
			g.reach++
		}
		if g.reach == 0 {
			return nil, fmt.Errorf("one cell in a step is a speed of %s, above the limit\ntake more cells or fewer steps", show(d, g.speed(1)))
		}
	}
	if min(2*g.reach, p.Cells)+1 > MaxEntries/(p.Cells+1) {
		return nil, fmt.Errorf("the moves among %d cells are %w of %d\ntake fewer cells, or limit the speed", p.Cells, domain.ErrLimit, MaxEntries)
	}
	return g, cmp.Or(g.err, checkHorizon(p.Steps, p.Cells+1))
}

// speed returns that of crossing so many cells in a step.
func (g *grid[E]) speed(cells int) E {
	return g.quotient(g.Mul(g.Sub(g.To, g.From), g.whole(cells)), g.Mul(g.tau, g.whole(g.Cells)))
}

func (g *grid[E]) whole(n int) E {
	a, err := g.embedding.FromRat(big.NewRat(int64(n), 1))
	return g.keep(a, err)
}

func (g *grid[E]) quotient(a, b E) E { return g.keep(g.Div(a, b)) }

func (g *grid[E]) keep(a E, err error) E {
	if g.err = cmp.Or(g.err, err); g.err == nil {
		g.err = domain.Check(g.Field, a)
	}
	if g.err != nil {
		return g.One()
	}
	return a
}
