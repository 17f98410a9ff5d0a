package steering

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/control"
)

// decide is the Markov decision problem.
func decide(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	tables := r.Arguments["tables"]
	n, count := tables[0].Table.Dims()
	labels := tables[0].Table.RowLabels()
	for i := 1; i < len(tables) && labels == nil; i++ {
		labels = problem.SquareLabels(tables[i].Table)
	}
	states, actions := orNumbers(labels, 1, n), orNumbers(tables[0].Table.ColLabels(), 1, count)
	run := decideOnce
	if domain.Has(a.Domain, domain.AbilityHuller) && domain.Has(a.Domain, domain.AbilityOrdered) {
		run = decideBounds
	}
	start, found, bestCase, err := run(ctx, a.Domain, r, states)
	if row, ok := errors.AsType[*control.RowError](err); ok {
		err = fmt.Errorf("action %s in state %s: %w", actions[row.Action], states[row.State], row.Err)
	}
	if err != nil {
		return problem.Result{}, err
	}
	f := valuesAndPolicy(a.Domain, found.Values, states, actions, found.Actions, bestCase)
	f.Method, f.Counts = "policy-iteration", []problem.Count{{Key: "evaluations", Value: found.Evaluations}}
	return problem.Present(a.Domain, r, start, f), nil
}

type decisions = control.Decisions[element]

func decideOnce(ctx context.Context, d erased.Domain, r problem.Request, states []string) (start time.Time, found decisions, _ []int, err error) {
	f, err := asField(d)
	if err != nil {
		return start, found, nil, err
	}
	p, err := readProcess(ctx, d, r, states)
	if start = time.Now(); err == nil {
		found, err = control.PolicyIteration(ctx, f, p)
	}
	return start, found, nil, err
}

// decideBounds finds the exact range in the rationals, and rounds it outward into d.
func decideBounds(ctx context.Context, d erased.Domain, r problem.Request, states []string) (start time.Time, worst decisions, bestCase []int, err error) {
	exact, _ := problem.ParseDomain(problem.DefaultDomain)
	intervals, _ := problem.ParseDomain("interval/" + problem.DefaultDomain)
	p, err := readProcess(ctx, intervals.Domain, r, states)
	if err != nil {
		return start, worst, nil, err
	}
	fractions, _ := asField(exact.Domain)
	numbers, _ := domain.AsReal(exact.Domain)
	coordinates := domain.CoordinatesIn(intervals.Domain)
	at := func(end func(domain.Coordinate) *big.Rat) control.Process[element] {
		bound := func(x element) element {
			value := exact.Zero()
			for _, c := range coordinates(x) {
				if end(c) == nil {
					err = errors.New("an interval has no bound")
				} else {
					value, _ = numbers.FromRat(end(c))
				}
			}
			return value
		}
		q := control.Process[element]{Rewards: matrix.Map(p.Rewards, bound), Discount: bound(p.Discount), Minimize: p.Minimize, Allowed: p.Allowed}
		for _, m := range p.Transitions {
			q.Transitions = append(q.Transitions, matrix.Compress(m, func(_, _ int, x element) (element, bool) { return bound(x), true }))
		}
		return q
	}
	lo, hi := at(func(c domain.Coordinate) *big.Rat { return c.Lo }), at(func(c domain.Coordinate) *big.Rat { return c.Hi })
	if start = time.Now(); err != nil {
		return start, worst, nil, err
	}
	least, greatest, err := control.DecisionBounds(ctx, fractions, lo, hi)
	if worst, bestCase = least, greatest.Actions; p.Minimize {
		worst, bestCase = greatest, least.Actions
	}
	worst.Evaluations = least.Evaluations + greatest.Evaluations
	huller, _ := domain.AsHuller(d)
	embedding, _ := domain.AsEmbedding(d)
	for i := 0; i < len(worst.Values) && err == nil; i++ {
		below, belowErr := embedding.FromRat(numbers.Rat(least.Values[i], nil))
		above, aboveErr := embedding.FromRat(numbers.Rat(greatest.Values[i], nil))
		if err = cmp.Or(belowErr, aboveErr); err == nil {
			worst.Values[i] = huller.Hull(below, above)
		}
	}
	return start, worst, bestCase, err
}

func readProcess(ctx context.Context, d erased.Domain, r problem.Request, states []string) (p control.Process[element], err error) {
	tables := r.Arguments["tables"]
	p.Minimize = r.Arguments.Has("minimize")
	if p.Discount, err = number(ctx, d, r, "discount"); err == nil {
		p.Rewards, p.Allowed, err = readRewards(tables[0].Table, d, p.Minimize)
	}
	p.Transitions = make([]matrix.Matrix[element], len(tables)-1)
	for i := 0; i < len(p.Transitions) && err == nil; i++ {
		p.Transitions[i], err = loadMoves(tables[i+1].Table, d, states)
	}
	return p, err
}

// readRewards takes the worst infinity for an action that a state does not have.
func readRewards(t *formats.Table, d erased.Domain, minimize bool) (rewards matrix.Dense[element], allowed func(state, action int) bool, err error) {
	worst, absent := -1, map[[2]int]bool{}
	if minimize {
		worst = 1
	}
	for cell := range t.Cells() {
		if domain.InfinitySign(cell.Value) == worst {
			absent[[2]int{cell.Row, cell.Col}] = true
		}
	}
	finite, err := t.Rewritten(func(text string) (string, error) {
		if domain.InfinitySign(text) == worst {
			return "0", nil
		}
		return text, nil
	})
	if err == nil {
		rewards, err = formats.LoadDense(d, finite)
	}
	return rewards, func(state, action int) bool { return !absent[[2]int{state, action}] }, err
}
