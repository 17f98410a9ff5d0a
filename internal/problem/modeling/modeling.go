// Package modeling has the commands for schedules, input-output tables, Markov chains and time series.
package modeling

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

// Every command here is compiled for the erased elements alone.
type (
	element = erased.Element
	field   = domain.Field[element]
	finding = problem.Finding[element]
	aside   = problem.Aside[element]
)

// Specs describes the commands.
func Specs() []problem.Spec {
	return []problem.Spec{scheduleSpec(), leontiefSpec(), markovSpec(), autoregressionSpec()}
}

// loadList takes a column or a row, which it matches to the labels.
func loadList(d domain.Semiring[element], table *formats.Table, labels ...string) ([]element, error) {
	m, err := problem.LoadDense(d, table, labels, labels)
	if err != nil {
		return nil, err
	}
	if m.Cols() == 1 {
		m = m.Transposed()
	}
	if m.Rows() != 1 {
		return nil, &formats.Error{Name: table.Name(), Err: matrix.ErrShape}
	}
	return m.Row(0), nil
}

func column(key string, values []element) aside {
	return aside{Key: key, Shape: problem.List, Role: problem.Column, Values: matrix.Column(values...)}
}

// loadSquare puts labelled columns in the order of the rows.
func loadSquare(d domain.Semiring[element], table *formats.Table) (m matrix.Matrix[element], labels []string, err error) {
	if m, err = problem.LoadAligned(d, table, nil, table.RowLabels()); err == nil {
		err = matrix.CheckSquare(m)
	}
	return m, problem.SquareLabels(table), err
}
