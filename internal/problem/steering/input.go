package steering

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

func asField(d erased.Domain) (field, error) {
	f, ok := domain.AsField(d)
	if !ok {
		return nil, domain.Lacks(d, domain.AbilityField)
	}
	return f, nil
}

// number evaluates a flag.
func number(ctx context.Context, d erased.Domain, r problem.Request, flag string) (value element, err error) {
	f := r.Arguments.Get(flag).Formula
	if err = problem.CheckVariables(f); err == nil {
		value, err = formula.Evaluate(ctx, d, f)
	}
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", flag, err)
	}
	return value, nil
}

// orNumbers returns the labels, or if there are none the n numbers from first.
func orNumbers(labels []string, first, n int) []string {
	if len(labels) == n {
		return labels
	}
	labels = make([]string, n)
	for i := range labels {
		labels[i] = strconv.Itoa(first + i)
	}
	return labels
}

// placesOf returns the map from the place of a label to that of its state. Places stay unless
// some label names another state than the one in its place, and then all must name one.
func placesOf(labels, states []string) (func(int) int, error) {
	places, err := problem.MatchLabels(labels, states)
	if places == nil {
		return func(i int) int { return i }, err
	}
	return func(i int) int { return places[i] }, nil
}

// loadMoves reads a table from states to states, in the order of their labels.
func loadMoves(t *formats.Table, d erased.Domain, states []string) (matrix.Matrix[element], error) {
	m, err := formats.Load(d, t)
	if err != nil {
		return nil, err
	}
	if err := matrix.CheckSquare(m); err != nil {
		return nil, fmt.Errorf("%s: %w", t.Name(), err)
	}
	if inOrder := func(labels []string) bool { return labels == nil || slices.Equal(labels, states) }; inOrder(t.RowLabels()) && inOrder(t.ColLabels()) {
		return m, nil
	}
	// Labels on one side serve for both.
	colLabels := t.ColLabels()
	if colLabels == nil {
		colLabels = t.RowLabels()
	}
	row, err := placesOf(problem.SquareLabels(t), states)
	if err != nil {
		return nil, err
	}
	col, err := placesOf(colLabels, states)
	if err != nil {
		return nil, err
	}
	var entries []matrix.Entry[element]
	n, _ := m.Dims()
	for i := range n {
		for j, value := range m.Stored(i) {
			if !d.IsZero(value) {
				entries = append(entries, matrix.Entry[element]{Row: row(i), Col: col(j), Value: value})
			}
		}
	}
	return matrix.NewSparse(n, n, entries, d.Add)
}
