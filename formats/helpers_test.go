package formats

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// cellText shows a table's cells as "1 2; 3 4", with _ for an absent one and
// & between repeats.
func cellText(t *Table) string {
	grid := matrix.Filled(t.rows, t.cols, "_")
	for k, c := range t.cells {
		i, j := t.position(k)
		grid.Set(i, j, strings.TrimPrefix(grid.At(i, j)+"&"+t.text(c), "_&"))
	}
	return joinRows(grid)
}

func joinRows(grid matrix.Dense[string]) string {
	rows := make([]string, grid.Rows())
	for i := range rows {
		rows[i] = strings.Join(grid.Row(i), " ")
	}
	return strings.Join(rows, "; ")
}

// loadedText shows what Load makes of a table in s.
func loadedText[E any](t *testing.T, table *Table, s domain.Semiring[E]) string {
	t.Helper()
	m, err := Load(s, table)
	require.NoError(t, err)
	text, _ := domain.AsText(s)
	return joinRows(matrix.Map(matrix.ToDense(m, s.Zero()), text.Format))
}

func mustRead(t *testing.T, text string) *Table {
	t.Helper()
	table, err := ReadMatrix(Stream("a", strings.NewReader(text)), Options{})
	require.NoError(t, err)
	return table
}

// refusal returns the error from reading text, or else from loading it.
func refusal(t *testing.T, name, text string, opts Options) *Error {
	t.Helper()
	table, err := ReadMatrix(Stream(name, strings.NewReader(text)), opts)
	if err == nil {
		_, err = Load(rational.Field(), table)
	}
	var bad *Error
	require.ErrorAs(t, err, &bad, text)
	return bad
}
