// Package control finds the value function and an optimal policy of four problems:
// dynamic programming on a graph, the Hamilton-Jacobi equation on a grid, discounted
// Markov decisions, and the linear-quadratic regulator.
//
// In dynamic programming, entry (i, j) of A is the profit of a move from state i to
// state j, and b[i] is that of ending in i. Profits combine by ⊙, and ⊕ picks the
// better of two, so in min-plus they are costs.
package control

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/internal/opposite"
	"github.com/uninum/uninum/models/paths"
	"github.com/uninum/uninum/semiring"
)

// The entries of a policy that are not states.
const (
	// Stop takes the terminal profit.
	Stop = -1
	// None means that no course is best: there is none, or a cycle improves every one.
	None = -2
)

// MaxEntries is the most numbers that the stages of a finite horizon, or the moves
// on a grid, may hold.
const MaxEntries = 1 << 24

// Plan is the value of each state, and the move to make there.
type Plan[E any] struct {
	Values []E
	// Policy has the next state, [Stop] or [None].
	Policy []int
}

// Stationary is a plan that serves at every step.
type Stationary[E any] struct {
	Plan[E]
	// Method names the search that found it.
	Method string
}

// Route returns the states from start to the one where the policy stops, or nil if
// no course is best.
func (p Stationary[E]) Route(start int) []int {
	return follow(start, len(p.Policy), func(int) []int { return p.Policy })
}

// Stages has the plan of each step from 0 up to the horizon, where all must stop.
type Stages[E any] []Plan[E]

// Route returns the states of a best course from start at step 0, or nil if there is none.
func (s Stages[E]) Route(start int) []int {
	return follow(start, len(s), func(step int) []int { return s[step].Policy })
}

func follow(state, most int, policy func(step int) []int) (route []int) {
	for step := 0; step < most && state >= 0 && state < len(policy(step)); step++ {
		route, state = append(route, state), policy(step)[state]
	}
	if state != Stop {
		return nil
	}
	return route
}

// Infinite returns A*b, the best profits of courses of any length, in a selective
// semiring. The policy stops within n moves, even where a cycle costs nothing. A
// cycle that gains for ever and leads to a terminal profit is a [domain.CycleError].
func Infinite[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], terminal []E) (Stationary[E], error) {
	if err := checkGraph(s, a, terminal); err != nil {
		return Stationary[E]{}, err
	}
	// To stop is to move to one more state. The best paths into that form a tree.
	exit := len(terminal)
	ends, columns, weights := matrix.ToSparse(a, s.IsZero).Transposed().Raw()
	ends, columns, weights = slices.Clip(ends), slices.Clip(columns), slices.Clip(weights)
	for state, profit := range terminal {
		if !s.IsZero(profit) {
			columns, weights = append(columns, int32(state)), append(weights, profit)
		}
	}
	reversed, err := matrix.WrapSparse(exit+1, append(ends, len(columns)), columns, weights)
	if err != nil {
		return Stationary[E]{}, err
	}
	tree, err := paths.From(ctx, opposite.Of(s), reversed, exit)
	if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
		slices.Reverse(cycle.Nodes)
	}
	if err != nil {
		return Stationary[E]{}, err
	}
	policy := make([]int, exit)
	for state := range policy {
		switch policy[state] = int(tree.Parents[state]); {
		case policy[state] == exit:
			policy[state] = Stop
		case policy[state] < 0:
			policy[state] = None
		}
	}
	return Stationary[E]{Plan[E]{tree.Weights[:exit], policy}, tree.Method}, nil
}

// Horizon is the number of moves in a course.
type Horizon struct {
	Moves int
	// MayStop allows fewer.
	MayStop bool
}

// Finite returns the plans by backward induction, in a selective semiring. For K moves
// the values at step 0 are Aᴷb, or (I ⊕ A)ᴷb if a course may stop early. Of equally
// good choices it takes to stop, and then the lowest state.
func Finite[E any](ctx context.Context, s domain.Semiring[E], a matrix.Matrix[E], terminal []E, h Horizon) (Stages[E], error) {
	if err := cmp.Or(checkGraph(s, a, terminal), checkHorizon(h.Moves, len(terminal))); err != nil {
		return nil, err
	}
	moves, rank, n := matrix.ToSparse(a, s.IsZero), semiring.Ranking(s), len(terminal)
	stages := make(Stages[E], h.Moves+1)
	for step := h.Moves; step >= 0; step-- {
		plan := Plan[E]{make([]E, n), make([]int, n)}
		for state := range n {
			best, choice := s.Zero(), None
			if (h.MayStop || step == h.Moves) && !s.IsZero(terminal[state]) {
				best, choice = terminal[state], Stop
			}
			targets, profits := moves.Row(state)
			for k := 0; step < h.Moves && k < len(targets); k++ {
				through := s.Mul(profits[k], stages[step+1].Values[targets[k]])
				switch rank(through, best) {
				case domain.Greater:
					best, choice = through, int(targets[k])
				case domain.Undecided:
					return nil, fmt.Errorf("in state %d at step %d: %w", state+1, step, cmp.Or(domain.Check(s, through), domain.ErrUndecidable))
				}
			}
			if err := cmp.Or(ctx.Err(), domain.Check(s, best)); err != nil {
				return nil, err
			}
			plan.Values[state], plan.Policy[state] = best, choice
		}
		stages[step] = plan
	}
	return stages, nil
}

// Bounds applies a solver, such as [Infinite], to the lower bounds of interval data and
// to the upper ones. Values never fall as data rise, so theirs are the exact range.
func Bounds[E, R any](s *semiring.Intervals[E], a matrix.Matrix[semiring.Interval[E]], terminal []semiring.Interval[E],
	solve func(s semiring.Closed[E], a matrix.Matrix[E], terminal []E) (R, error),
) (lo, hi R, err error) {
	if solve == nil {
		return lo, hi, errors.New("the solver is missing")
	}
	at := func(s semiring.Closed[E], bound func(semiring.Interval[E]) E) (R, error) {
		b := make([]E, len(terminal))
		for i, profit := range terminal {
			b[i] = bound(profit)
		}
		return solve(s, matrix.Compress(a, func(_, _ int, w semiring.Interval[E]) (E, bool) { return bound(w), !s.IsZero(bound(w)) }), b)
	}
	lower, upper := s.Bounds()
	if lo, err = at(lower, func(w semiring.Interval[E]) E { return w.Lo }); err == nil {
		hi, err = at(upper, func(w semiring.Interval[E]) E { return w.Hi })
	}
	return lo, hi, err
}

func checkGraph[E any](s domain.Semiring[E], a matrix.Matrix[E], terminal []E) error {
	if !s.Properties().Selective {
		return fmt.Errorf("%w: a policy needs a ⊕ that picks one of its terms, and that of %v does not", errors.ErrUnsupported, s)
	}
	if n, _ := a.Dims(); n != len(terminal) || n == 0 {
		return fmt.Errorf("%w: there are %d states and %d terminal profits", matrix.ErrShape, n, len(terminal))
	}
	return matrix.CheckSquare(a)
}

// checkHorizon bounds the stages, each of which holds that many numbers.
func checkHorizon(steps, each int) error {
	// A stage costs about as much as this many numbers, however small it is.
	const overhead = 8
	switch most := MaxEntries/(each+overhead) - 1; {
	case steps < 0:
		return fmt.Errorf("the horizon %d is negative", steps)
	case steps > most:
		return fmt.Errorf("%d steps are %w of %d for a problem of this size", steps, domain.ErrLimit, max(most, 0))
	}
	return nil
}
