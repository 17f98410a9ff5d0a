// Package testkit holds what the tests of several packages share.
package testkit

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/matrix"
)

// Matrix reads a literal, a generator or a file into s.
func Matrix[E any](t testing.TB, s domain.Semiring[E], source string) matrix.Dense[E] {
	t.Helper()
	table, err := formats.ReadMatrix(formats.Argument(source), formats.Options{})
	require.NoError(t, err)
	m, err := formats.LoadDense(s, table)
	require.NoError(t, err)
	return m
}

// Literal prints m as "1 2; 3 4".
func Literal[E any](s domain.Semiring[E], m matrix.Dense[E]) string {
	text, _ := domain.AsText(s)
	rows := make([]string, m.Rows())
	for i, row := range matrix.Map(m, text.Format).ToRows() {
		rows[i] = strings.Join(row, " ")
	}
	return strings.Join(rows, "; ")
}

// Product returns A ⊙ B by the definition.
func Product[E any](s domain.Semiring[E], a, b matrix.Dense[E]) matrix.Dense[E] {
	return matrix.Generate(a.Rows(), b.Cols(), func(i, j int) E {
		sum := s.Zero()
		for k, x := range a.Row(i) {
			sum = s.Add(sum, s.Mul(x, b.At(k, j)))
		}
		return sum
	})
}

// Sum returns A ⊕ B.
func Sum[E any](s domain.Semiring[E], a, b matrix.Dense[E]) matrix.Dense[E] {
	return matrix.Generate(a.Rows(), a.Cols(), func(i, j int) E { return s.Add(a.At(i, j), b.At(i, j)) })
}

// RequireEqual stops the test at the first entry in which two matrices differ.
func RequireEqual[E any](t require.TestingT, s domain.Semiring[E], want, got matrix.Dense[E]) {
	require.Equal(t, [2]int{want.Rows(), want.Cols()}, [2]int{got.Rows(), got.Cols()}, "shape")
	for i := range want.Rows() {
		for j, x := range want.Row(i) {
			if !s.Equal(x, got.At(i, j)) {
				require.Failf(t, "matrices differ", "in %v at (%d, %d): want %v, got %v", s, i, j, x, got.At(i, j))
			}
		}
	}
}
