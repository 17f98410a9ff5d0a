package tropical

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func residuateSpec() problem.Spec {
	return problem.Spec{
		Item:  names.New("residuate", "Find the greatest X with AX ⪯ B, and whether AX = B can be solved", ""),
		Input: problem.Declared, Operands: "A B", Semiring: "max-plus",
		Details: "The order is the semiring's, so in min-plus X has the least numbers with AX ≥ B. Beside X stands whether\n" +
			"AX = B has none, one or many solutions, with the rows that stay uncovered or the unknowns that have slack.",
		Examples: []string{"'2 5; 4 1; 3 3' '9; 7; 8'", "'0.8 0.3; 0.2 0.9' '0.5; 0.9' -s max-min:0:1 --equal"},
		Methods:  []names.Item{names.New(problem.DefaultMethod, "the least residual in each column", "max-plus, min-plus, max-times, max-min or boolean")},
		Parameters: []problem.Parameter{
			{Name: "a", Kind: problem.Table, Required: true},
			{Name: "b", Kind: problem.Table, Required: true},
			{Name: "equal", Kind: problem.Switch, Flag: "fail unless AX = B has a solution"},
		},
		Run: residuate,
	}
}

func residuate(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	s, err := a.Closed(r.Semiring)
	if err != nil {
		return problem.Result{}, err
	}
	left, right := r.Arguments.Get("a").Table, r.Arguments.Get("b").Table
	factors, aErr := formats.Load(s, left)
	sides, bErr := problem.LoadAligned(s, right, left.RowLabels(), nil)
	if err := cmp.Or(aErr, bErr); err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	f := problem.Finding[erased.Element]{Kind: s.Properties().Accuracy.Claim(), RowLabels: left.ColLabels(), ColLabels: right.ColLabels()}
	typed, _ := erased.Typed[span](s)
	if intervals, ok := typed.(*semiring.Intervals[erased.Element]); ok {
		f.Values, err = residuateSpans(ctx, intervals, r, factors, sides)
	} else {
		err = residuatePoints(ctx, s, r, factors, sides, &f)
	}
	if err != nil {
		return problem.Result{}, err
	}
	// X may hold the top.
	complete, err := a.Closed("complete/" + r.Semiring)
	if err != nil {
		return problem.Result{}, err
	}
	return problem.Present(complete, r, start, f), nil
}

func residuateSpans(ctx context.Context, s *semiring.Intervals[erased.Element], r problem.Request, a, b matrix.Matrix[erased.Element]) (matrix.Dense[erased.Element], error) {
	if r.Arguments.Has("equal") {
		return matrix.Dense[erased.Element]{}, fmt.Errorf("%w: --equal needs data without intervals", errors.ErrUnsupported)
	}
	unbox := func(_, _ int, x erased.Element) (span, bool) { return erased.Unbox[span](x), true }
	x, err := idempotent.ResiduateRange(ctx, s, matrix.Compress(a, unbox), matrix.Compress(b, unbox))
	return matrix.Map(x, func(x span) erased.Element { return x }), err
}

func residuatePoints(ctx context.Context, s erased.Domain, r problem.Request, a, b matrix.Matrix[erased.Element], f *problem.Finding[erased.Element]) error {
	found, err := idempotent.Residuate(ctx, s, a, b)
	if err != nil {
		return err
	}
	if f.Values = found.X; f.Kind == domain.ClaimRounded {
		f.Warnings = []string{"rounding may decide whether AX = B can be solved: -d rational is sure"}
	}
	equations := r.Arguments.Get("a").Table.RowLabels()
	if equations == nil {
		equations = r.Arguments.Get("b").Table.RowLabels()
	}
	listed := func(key string, items ...string) problem.Aside[erased.Element] {
		return problem.Aside[erased.Element]{Key: key, Role: problem.Names, Names: items}
	}
	verdict := func(count string) problem.Aside[erased.Element] {
		return problem.Aside[erased.Element]{Key: "solutions", Shape: problem.Scalar, Role: problem.Names, Names: []string{count}}
	}
	switch uncovered := placeNames(found.Uncovered, equations, f); {
	case found.Unique():
		f.Beside = append(f.Beside, verdict("one"))
	case found.Solvable():
		f.Beside = append(f.Beside, verdict("many"), listed("slack", placeNames(found.Slack, f.RowLabels, f)...))
	case r.Arguments.Has("equal"):
		advice := slices.Concat(f.Warnings, []string{"without --equal, the result is the greatest X with AX ⪯ B"})
		return fmt.Errorf("%w: no X with AX ⪯ B reaches B in row %s\n%s", domain.ErrNoSolution, uncovered[0], strings.Join(advice, "\n"))
	default:
		f.Beside = append(f.Beside, verdict("none"), listed("uncovered", uncovered...))
	}
	return nil
}

// placeNames gives the row of each entry, and its column if B has several.
func placeNames(entries []matrix.Entry[erased.Element], rows []string, f *problem.Finding[erased.Element]) []string {
	places := make([]string, len(entries))
	for k, entry := range entries {
		if places[k] = command.Named(rows, entry.Row)[0]; f.Values.Cols() > 1 {
			places[k] += " of column " + command.Named(f.ColLabels, entry.Col)[0]
		}
	}
	return places
}
