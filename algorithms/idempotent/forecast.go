package idempotent

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Fate is what becomes of the iteration X ← AX ⊕ B in exact arithmetic.
type Fate uint8

// The fates. Where columns or entries differ, the last that applies is given.
const (
	// ReachesLeast means that it ends at A* ⊙ B.
	ReachesLeast Fate = iota
	// ReachesOther means that it ends at a greater solution, since a cycle of weight one keeps the start.
	ReachesOther
	// Fades means that entries tend to zero and never get there: a cycle below one leads to the start and not to B.
	Fades
	// MayCycle means that cycles of weight one keep the start and pass it round, with a period that divides
	// [Forecast.Period]. That is 1 only if the start brings the same to each phase.
	MayCycle
	// Diverges means that a cycle above one leads to B or to the start.
	Diverges
)

// Forecast says what becomes of an iteration, and why.
type Forecast struct {
	Fate Fate
	// Cycle is the cause, from its lowest node round to that again, and Mean its mean weight. It is nil for [ReachesLeast].
	Cycle []int
	Mean  Radical
	// Period is the cyclicity of the critical components that keep the start, counted in steps, or 1.
	Period *big.Int
	// Labels, if not nil, names every node for String.
	Labels []string
}

// Scheme is the order in which an iteration uses its new values.
type Scheme uint8

// The schemes, as in package bellman.
const (
	Jacobi Scheme = iota
	GaussSeidel
)

// ExplainIteration tells from the spectrum of A, without iterating, what becomes of X ← AX ⊕ B. A nil B is the
// identity, and a nil start is zero.
func ExplainIteration[E any](ctx context.Context, s semiring.Path[E], of *Spectrum, b, start matrix.Matrix[E], scheme Scheme) (f Forecast, err error) {
	if err := cmp.Or(checkSpectrum(s, of), given.Choice(scheme, GaussSeidel, "scheme")); err != nil {
		return f, err
	}
	var sides, starts [][]walkEnd
	if b != nil {
		if sides, err = readColumns(ctx, s, of, b); err != nil {
			return f, err
		}
	} else {
		for node := range of.graph.out {
			sides = append(sides, []walkEnd{{int32(node), (&walkAlgebra{op: of.op}).empty()}})
		}
	}
	if start != nil {
		if starts, err = readColumns(ctx, s, of, start); err != nil {
			return f, err
		}
		if len(starts) != len(sides) {
			return f, fmt.Errorf("%w: the start has %d columns, and X has %d", matrix.ErrShape, len(starts), len(sides))
		}
	}
	return of.forecast(ctx, sides, starts, scheme)
}

func (s *Spectrum) forecast(ctx context.Context, sides, starts [][]walkEnd, scheme Scheme) (Forecast, error) {
	f := Forecast{Period: big.NewInt(1)}
	if scheme == GaussSeidel {
		for j, start := range starts {
			starts[j] = s.firstSweep(ctx, start)
		}
	}
	p, gaining := s.closure(ctx, slices.Concat(slices.Concat(sides, starts)...))
	if err := p.failed(); err != nil {
		return f, err
	} else if gaining != nil {
		f.raise(Diverges, gaining.Mean, gaining.Critical[0])
		return f, nil
	}
	for j, start := range starts {
		least, _ := s.closure(ctx, sides[j])
		kept, _ := s.closure(ctx, start)
		f.judge(s, least, kept, scheme)
		if err := cmp.Or(least.failed(), kept.failed()); err != nil {
			return f, err
		}
	}
	return f, nil
}

// firstSweep returns the terms of U ⊙ start, for the upper triangle U. Gauss-Seidel overwrites
// an entry of the start before any later row reads it.
func (s *Spectrum) firstSweep(ctx context.Context, start []walkEnd) (terms []walkEnd) {
	g := &walkAlgebra{ctx: ctx, op: s.op}
	for _, end := range start {
		for _, arc := range s.graph.in[end.node] {
			if from := s.graph.from[arc]; from <= end.node && g.failed() == nil {
				terms = append(terms, walkEnd{from, g.join(s.graph.arcs[arc], end.value)})
			}
		}
	}
	return terms
}

// judge takes in one column, given A* ⊙ b and A* ⊙ start. In the long run, the start
// survives only on the critical components of weight one where it is above the least solution.
func (f *Forecast) judge(s *Spectrum, least, kept *policy, scheme Scheme) {
	none, unit := kept.empty(), kept.unit()
	// held says which classes lead to a cycle of weight one that leads to the start.
	held := make([]bool, len(s.Classes))
	for k, class := range s.Classes {
		if !kept.known[class.Nodes[0]] {
			continue
		}
		neutral := kept.againstOne(class.Mean) == domain.Equal
		held[k] = neutral || slices.ContainsFunc(class.Nodes, func(node int) bool {
			return slices.ContainsFunc(kept.out[node], func(arc int32) bool { return held[kept.class[kept.to[arc]]] })
		})
		for _, c := range class.Critical {
			node, period := c.Nodes[0], c.Cyclicity
			if scheme == GaussSeidel {
				period = c.sweeps
			}
			switch {
			case !held[k] && !least.known[node]:
				f.raise(Fades, class.Mean, c)
			case !neutral || least.known[node] && kept.compare(&kept.value[node], &none, &least.value[node], &unit) != domain.Greater:
			case period == 1:
				f.raise(ReachesOther, class.Mean, c)
			default:
				f.raise(MayCycle, class.Mean, c)
				includePeriod(f.Period, period)
			}
		}
	}
}

func (f *Forecast) raise(fate Fate, mean Radical, c Component) {
	if fate > f.Fate {
		f.Fate, f.Mean, f.Cycle = fate, mean, slices.Clone(c.Cycle)
	}
}

// String gives the reason in one line, with nodes counted from 1.
func (f Forecast) String() string {
	const shown = 10
	var names []string
	for k, node := range f.Cycle {
		switch {
		case k > shown && k < len(f.Cycle)-1:
		case k == shown && k < len(f.Cycle)-1:
			names = append(names, "…")
		case node < len(f.Labels):
			names = append(names, f.Labels[node])
		default:
			names = append(names, strconv.Itoa(node+1))
		}
	}
	cycle := fmt.Sprintf("the cycle %s of mean weight %v", strings.Join(names, " → "), f.Mean)
	switch f.Fate {
	case Diverges:
		return cycle + " gains with every turn, so the iteration diverges"
	case MayCycle:
		return fmt.Sprintf("%s passes the start round for ever, with a period that divides %v", cycle, f.Period)
	case Fades:
		return cycle + " leads to the start and not to B, so its entries fade and never settle"
	case ReachesOther:
		return cycle + " keeps the start, so the iteration ends at a solution that is not the least"
	}
	return "no cycle gains or keeps the start, so the exact iteration ends at the least solution"
}
