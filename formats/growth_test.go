package formats

import (
	"fmt"
	"io"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/replace"
)

// BenchmarkGrowth reads and loads 10⁶ and 10⁷ entries, which should cost the same each.
func BenchmarkGrowth(b *testing.B) {
	for _, n := range []int{1000, 3162} {
		value := func(i, j int) int { return (i*7919 + j*104729) % 1000003 }
		grid := Grid{Rows: n, Cols: n, Text: func(i, j int) string { return fmt.Sprintf("%d.5", value(i, j)) }}
		lines := func(entry func(text []byte, i, j int) []byte) func(io.Writer, Grid) error {
			return func(w io.Writer, _ Grid) error {
				return parallel.WriteRows(w, n, func(text []byte, i int) []byte {
					for j := range n {
						text = entry(text, i, j)
					}
					return append(text, '\n')
				})
			}
		}
		for _, layout := range []struct {
			name  string
			write func(io.Writer, Grid) error
		}{
			{"csv", WriteCSV}, {"array", WriteMatrixMarket}, {"coordinate", writeCoordinates},
			{"local", lines(func(text []byte, i, j int) []byte { return fmt.Appendf(text, "1.%03d,5;", value(i, j)%1000) })},
			{"edges", lines(func(text []byte, i, j int) []byte { return fmt.Appendf(text, "n%d,n%d,%d\n", i, j, value(i, j)) })},
		} {
			b.Run(fmt.Sprint(layout.name, "/", n*n), func(b *testing.B) {
				path := filepath.Join(b.TempDir(), "table")
				require.NoError(b, replace.File(path, func(w io.Writer) error { return layout.write(w, grid) }))
				for b.Loop() {
					g, err := ReadGraph(File(path), GraphOptions{})
					require.NoError(b, err)
					_, err = Load(machine.Float64(), g.Weights())
					require.NoError(b, err)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n*n), "ns/entry")
			})
		}
	}
}
