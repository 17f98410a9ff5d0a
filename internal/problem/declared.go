package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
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
			detail.Shape, detail.Grid = List, formats.Grid{Rows: len(aside.Names), Cols: 1, Text: func(i, _ int) string { return aside.Names[i] }}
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

// Figure is what --plot draws.
type Figure struct {
	Title, XLabel, YLabel string
	// Square asks for the same scale on both axes, as the complex plane needs.
	Square bool
	Traces []Trace
	// Bars, in place of traces, make a Gantt chart.
	Bars []Bar
}

// Bar is a task that runs from Start to Finish, and may finish as late as Latest.
type Bar struct {
	Label                 string
	Start, Finish, Latest float64
	Critical              bool
}

// Trace is a line through points, which breaks at any that is not finite, or the points alone.
type Trace struct {
	Label string
	Marks bool
	X, Y  []float64
}

// PlotsIn returns the function that gives the nearest float64 to the real part of an
// element, or to the middle of an interval. That is NaN if there is none.
func PlotsIn[E any](d domain.Semiring[E]) func(E) float64 {
	coordinates := domain.CoordinatesIn(d)
	return func(a E) float64 {
		if coordinates == nil || domain.Check(d, a) != nil {
			return math.NaN()
		}
		for _, c := range coordinates(a) {
			if c.Lo == nil || c.Hi == nil {
				return math.NaN()
			} else if !c.Imaginary {
				lo, _ := c.Lo.Float64()
				hi, _ := c.Hi.Float64()
				return lo/2 + hi/2
			}
		}
		return 0
	}
}

// Closed returns the named semiring on this arithmetic, with all its extensions but blocks.
// On intervals, a positive semiring is its interval extension.
func (a Arithmetic) Closed(name string) (semiring.Closed[erased.Element], error) {
	d, how, err := a.recipe(name)
	if err != nil {
		return nil, err
	}
	if how.block > 0 {
		return nil, fmt.Errorf("%w: this problem takes no blocks", errors.ErrUnsupported)
	}
	return extend(d, how)
}

// Semiring returns the named semiring on this arithmetic.
func (a Arithmetic) Semiring(name string) (semiring.Closed[erased.Element], error) {
	how, err := parseSemiring(name)
	if err != nil {
		return nil, err
	}
	if len(how.layers) > 0 || how.block > 0 || how.base == boolean {
		return nil, fmt.Errorf("%w: the elements of %s are not numbers", errors.ErrUnsupported, name)
	}
	return build(a.Domain, how)
}
