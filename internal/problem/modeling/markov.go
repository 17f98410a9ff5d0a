package modeling

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/markov"
)

func markovSpec() problem.Spec {
	return problem.Spec{
		Item:  names.Item{Name: "markov", Summary: "Find the stationary distribution of a Markov chain, or how it is absorbed"},
		Input: problem.Declared, Operands: "P",
		Details: "P holds the probabilities of going from row to column. With --absorb the result has a row for each\n" +
			"transient state and a column for each closed class, and the expected numbers of steps stand beside it.",
		Examples: []string{"'0.9 0.1; 0.5 0.5'", "'1 0 0; 1/3 0 2/3; 0 0 1' --absorb"},
		Methods:  []names.Item{{Name: problem.DefaultMethod, Summary: "elimination without subtraction, or the exact solver"}},
		Parameters: []problem.Parameter{
			{Name: "p", Kind: problem.Table, Required: true, Square: true},
			{Name: "absorb", Kind: problem.Switch, Flag: "give the probabilities and times of absorption"},
			{Name: "normalize", Kind: problem.Switch, Flag: "divide each row by its sum"},
		},
		Run: problem.InField(solveChain),
	}
}

func solveChain(ctx context.Context, d field, r problem.Request) (problem.Result, error) {
	p, states, err := loadSquare(d, r.Arguments.Get("p").Table)
	if err != nil {
		return problem.Result{}, err
	}
	start, build, solve := time.Now(), markov.New[element], stationary
	if r.Arguments.Has("normalize") {
		build = markov.Normalized[element]
	}
	if r.Arguments.Has("absorb") {
		solve = absorption
	}
	chain, err := build(d, p)
	if failure, ok := errors.AsType[*markov.RowSumError](err); ok && failure.ColumnsFit {
		return problem.Result{}, fmt.Errorf("%w\nthe columns sum to 1: transpose it, so that it goes from row to column", err)
	} else if ok {
		return problem.Result{}, fmt.Errorf("%w\n--normalize divides each row by its sum", err)
	} else if err != nil {
		return problem.Result{}, err
	}
	found, err := solve(ctx, chain, states)
	if err != nil {
		return problem.Result{}, err
	}
	found.Kind = d.Properties().Accuracy.Claim()
	return problem.Present(d, r, start, found), nil
}

func classNames(chain *markov.Chain[element], states []string) (names []string) {
	const shown = 3
	for _, class := range chain.Classes() {
		name := strings.Join(command.Named(states, class[:min(len(class), shown)]...), "+")
		if len(class) > shown {
			name += "+…"
		}
		names = append(names, name)
	}
	return names
}

func stationary(ctx context.Context, chain *markov.Chain[element], states []string) (finding, error) {
	all, err := chain.Stationary(ctx)
	if err != nil {
		return finding{}, err
	}
	found := finding{Values: matrix.Column(all.Row(0)...), Shape: problem.List}
	if states != nil {
		found.RowName, found.RowLabels, found.ColLabels = "state", states, []string{"probability"}
	}
	if all.Rows() > 1 {
		classes := classNames(chain, states)
		found.Beside = []aside{{Key: "distributions", Values: all, RowLabels: classes, ColLabels: states}}
		found.Warnings = []string{fmt.Sprintf("there are %d closed classes, so the stationary distribution is not unique; this is that of %s\n"+
			"every mixture of the distributions beside it is another, and --absorb gives their weights", len(classes), classes[0])}
	}
	return found, nil
}

func absorption(ctx context.Context, chain *markov.Chain[element], states []string) (finding, error) {
	a, err := chain.Absorb(ctx)
	if err == nil && len(a.Transient) == 0 {
		err = fmt.Errorf("absorption is %w: every state is in a closed class\nleave out --absorb for the stationary distribution", domain.ErrUndefined)
	}
	if err != nil {
		return finding{}, err
	}
	return finding{Values: a.Probabilities, RowLabels: command.Named(states, a.Transient...), ColLabels: classNames(chain, states), Beside: []aside{command.List("times", a.Times)}}, nil
}
