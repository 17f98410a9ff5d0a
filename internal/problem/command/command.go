// Package command has the steps that several commands below package problem share.
package command

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

// RunIn solves a request in the domain of that name.
func RunIn(ctx context.Context, name string, r problem.Request) (problem.Result, error) {
	a, err := problem.ParseDomain(name)
	if err != nil {
		return problem.Result{}, err
	}
	return a.Run(ctx, r)
}

// RunAndRound solves a request in the exact domain of that name, and rounds the result.
func RunAndRound(ctx context.Context, name string, r problem.Request, digits int) (problem.Result, error) {
	result, err := RunIn(ctx, name, r)
	if err != nil {
		return result, err
	}
	return problem.RoundExact(ctx, result, digits)
}

// LoadVector reads a table that must be one row or one column, and which an error calls name.
func LoadVector(d erased.Domain, t *formats.Table, name string) ([]erased.Element, error) {
	if rows, cols := t.Dims(); min(rows, cols) != 1 {
		return nil, fmt.Errorf("%w: %s must be one row or one column, and is %d×%d", matrix.ErrShape, name, rows, cols)
	}
	m, err := formats.LoadDense(d, t)
	if err != nil {
		return nil, err
	}
	return slices.Concat(m.ToRows()...), nil
}

// Named returns the labels at those places, or their numbers from 1 if there are no labels.
func Named(labels []string, places ...int) []string {
	names := make([]string, len(places))
	for k, i := range places {
		if names[k] = strconv.Itoa(i + 1); labels != nil {
			names[k] = labels[i]
		}
	}
	return names
}

// Scalar returns a value to stand beside a result.
func Scalar[E any](key string, value E) problem.Aside[E] {
	return problem.Aside[E]{Key: key, Shape: problem.Scalar, Values: matrix.Column(value)}
}

// List returns values to stand beside a result.
func List[E any](key string, values []E) problem.Aside[E] {
	return problem.Aside[E]{Key: key, Shape: problem.List, Values: matrix.Column(values...)}
}

// Texts returns a detail that is spelled already.
func Texts(key string, shape problem.Shape, texts ...string) problem.Detail {
	return problem.Detail{Key: key, Shape: shape, Grid: formats.Grid{Rows: len(texts), Cols: 1, Text: func(i, _ int) string { return texts[i] }}}
}

// Floats returns the values as a plot shows them.
func Floats[E any](d domain.Semiring[E], values []E) []float64 {
	plot, floats := problem.PlotsIn(d), make([]float64, len(values))
	for i, value := range values {
		floats[i] = plot(value)
	}
	return floats
}
