package tropical

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

const (
	fallingH = "1,1/10,1/100,1/1000"
	// Without ties the distance is about e^(−gap/h), whose digits would take minutes to print for a small h.
	leastDistance = "1e-10000"
)

func correspondSpec() problem.Spec {
	return problem.Spec{
		Item:  names.New("correspond", "Show log-sum-exp tending to max-plus as h falls", ""),
		Input: problem.Declared, Operands: "A [B]",
		Details: "Solve X = AX ⊕ B in log-sum-exp:H for each h, and list the greatest distance from the solution in\n" +
			"max-plus beside its bound. B defaults to a column of 0s. The distance is inf where the sum over walks diverges.",
		Examples: []string{"'-1 -2; -2 -1' '0; 1' --h 1/2,1/4 -d float64", "'-inf 2 5; -inf -inf 3; -6 -inf -inf' --digits 4"},
		Methods:  []names.Item{names.New(problem.DefaultMethod, "sparse LDM, relative to the exact solution in max-plus", "a real domain that rounds, or its intervals")},
		Parameters: []problem.Parameter{
			{Name: "a", Kind: problem.Table, Required: true, Square: true},
			{Name: "b", Kind: problem.Table},
			{Name: "h", Kind: problem.Word, Flag: "a `list` of values of h (default: " + fallingH + ")"},
		},
		Run: correspond, LeavesFractions: func(problem.Request) bool { return true },
	}
}

func correspond(ctx context.Context, arithmetic problem.Arithmetic, r problem.Request) (problem.Result, error) {
	a, b, err := readExactEquation(r)
	if err != nil {
		return problem.Result{}, err
	}
	hard, err := arithmetic.Closed("complete/max-plus")
	if err != nil {
		return problem.Result{}, err
	}
	start, text := time.Now(), cmp.Or(r.Arguments.Get("h").Word, fallingH)
	numbers, _ := domain.AsEmbedding(hard)
	var entries []erased.Element
	var warnings []string
	for word := range strings.SplitSeq(text, ",") {
		word = strings.TrimSpace(word)
		exact, err := rational.Field().Parse(word)
		if err != nil || exact.Sign() <= 0 {
			return problem.Result{}, fmt.Errorf("--h takes positive numbers, as in %s, and not %.20q", fallingH, word)
		}
		soft, softErr := arithmetic.Closed("log-sum-exp:" + word)
		h, hErr := numbers.FromRat(exact.Big(nil))
		if err := cmp.Or(softErr, hErr); err != nil {
			return problem.Result{}, err
		}
		gap, err := idempotent.Correspond(ctx, soft, hard, a, b)
		if err != nil {
			return problem.Result{}, err
		}
		if vanishes(hard, gap.Distance) {
			warnings = append(warnings, fmt.Sprintf("h = %s is left out: the distance is below %s", word, leastDistance))
		} else {
			entries = append(entries, h, gap.Distance, gap.Bound)
		}
	}
	if entries == nil {
		return problem.Result{}, fmt.Errorf("%w: at each h the distance is below %s\ntry a greater --h", domain.ErrLimit, leastDistance)
	}
	columns := []string{"h", "distance", "bound"}
	return problem.Present(hard, r, start, problem.Finding[erased.Element]{
		Values: matrix.Wrap(len(entries)/len(columns), len(columns), entries), ColLabels: columns,
		Kind: hard.Properties().Accuracy.Claim(), Method: "sparse-ldm", Warnings: warnings,
	}), nil
}

// vanishes reports whether a distance is positive but below leastDistance, if max-plus can hold that.
func vanishes(maxPlus erased.Domain, distance erased.Element) bool {
	text, _ := domain.AsText(maxPlus)
	least, err := text.Parse(leastDistance)
	return err == nil && domain.CoordinatesIn(maxPlus)(least)[0].Lo.Sign() > 0 &&
		!maxPlus.Equal(distance, maxPlus.One()) && maxPlus.Equal(maxPlus.Add(distance, least), least)
}

func readExactEquation(r problem.Request) (a, b matrix.Matrix[rational.Rat], err error) {
	var s domain.Semiring[rational.Rat] = semiring.MaxPlus(rational.Field())
	left, right := r.Arguments.Get("a").Table, r.Arguments.Get("b").Table
	if a, err = problem.LoadAligned(s, left, nil, left.RowLabels()); err != nil {
		return nil, nil, err
	}
	if err := matrix.CheckSquare(a); err != nil {
		return nil, nil, err
	}
	if right == nil {
		rows, _ := a.Dims()
		return a, matrix.Filled(rows, 1, s.One()), nil
	}
	b, err = problem.LoadAligned(s, right, left.RowLabels(), nil)
	return a, b, err
}
