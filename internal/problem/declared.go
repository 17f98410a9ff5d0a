package problem

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/matrix"
)

// Solver is a problem in the fields of one element type.
type Solver[E any] func(ctx context.Context, d domain.Field[E], r Request) (Result, error)

// InFields returns the [Spec.Run] of one generic function. Floats get their own copies
// of it. Each copy lengthens the build, so the other types share one.
func InFields(machine Solver[float64], long Solver[bigfloat.Float], others Solver[erased.Element]) func(context.Context, Arithmetic, Request) (Result, error) {
	return func(ctx context.Context, a Arithmetic, r Request) (Result, error) {
		if d, ok := erased.Typed[float64](a.Domain); ok {
			return machine.run(ctx, d, r)
		}
		if d, ok := erased.Typed[bigfloat.Float](a.Domain); ok {
			return long.run(ctx, d, r)
		}
		return others.run(ctx, a.Domain, r)
	}
}

// InField is [InFields] without copies for floats.
func InField(solve Solver[erased.Element]) func(context.Context, Arithmetic, Request) (Result, error) {
	return func(ctx context.Context, a Arithmetic, r Request) (Result, error) { return solve.run(ctx, a.Domain, r) }
}

func (s Solver[E]) run(ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	field, ok := domain.AsField(d)
	if !ok {
		return Result{}, domain.Lacks(d, domain.AbilityField)
	}
	return s(ctx, field, r)
}

// Finding is what the method of a [Declared] problem found.
type Finding[E any] struct {
	Values matrix.Dense[E]
	Shape  Shape
	// A list with RowLabels needs one of ColLabels, which heads its values, and a [Result.RowName].
	RowLabels, ColLabels []string
	RowName              string
	// Kind must be set: an exact domain does not make a method exact.
	Kind domain.Claim
	// Method is empty unless the method chose another.
	Method   string
	Beside   []Aside[E]
	Counts   []Count
	Warnings []string
	Plot     func(ctx context.Context) (Figure, error)
}

// Aside is a value that stands beside a finding, under a key in JSON.
type Aside[E any] struct {
	Key    string
	Shape  Shape
	Role   Role
	Values matrix.Dense[E]
	// Names is the list, in place of Values, for a role whose entries are names.
	Names                []string
	RowLabels, ColLabels []string
}

// Present hides the element type of a finding, whose computation began at start.
func Present[E any](d domain.Semiring[E], r Request, start time.Time, f Finding[E]) Result {
	result := present(d, r, f.Values, time.Since(start))
	result.Shape, result.Answer.Scalar, result.Kind, result.Method = f.Shape, f.Shape == Scalar, f.Kind, cmp.Or(f.Method, r.Method)
	result.Grid.RowLabels, result.Grid.ColLabels, result.RowName = f.RowLabels, f.ColLabels, f.RowName
	result.Counts, result.Warnings, result.Plot = f.Counts, f.Warnings, f.Plot
	for _, aside := range f.Beside {
		detail := Detail{Key: aside.Key, Shape: aside.Shape, Role: aside.Role}
		if aside.Role == Elements || aside.Role == Column {
			shown := present(d, r, aside.Values, 0)
			detail.Grid, detail.answer = shown.Grid, &shown.Answer
		} else {
			if aside.Shape != Scalar {
				detail.Shape = List
			}
			detail.Grid = formats.Grid{Rows: len(aside.Names), Cols: 1, Text: func(i, _ int) string { return aside.Names[i] }}
		}
		detail.Grid.RowLabels, detail.Grid.ColLabels = aside.RowLabels, aside.ColLabels
		result.Details = append(result.Details, detail)
	}
	return result
}

// CheckVariables refuses a formula with a name that is none of those variables.
func CheckVariables(f *formula.Formula, variables ...string) error {
	for _, name := range f.Variables() {
		if !slices.Contains(variables, name) {
			here := "only a number can stand here"
			if len(variables) > 0 {
				here = "the formula is in " + strings.Join(variables, ", ")
			}
			return fmt.Errorf("%.20q has no value: %s\ngive it one, as in %.20[1]s=1/2", name, here)
		}
	}
	return nil
}
