package formats

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
)

// Files of this order fill several stretches.
const longOrder = 200

func longEntry(i, j int) string { return strconv.Itoa(1000*i+j+1e12) + ".25" }

// longFiles returns the lines of one matrix in every layout.
func longFiles() map[string][]string {
	const n = longOrder
	array := []string{banner + "array real general", fmt.Sprint(n, n)}
	coordinate := []string{banner + "coordinate real general", fmt.Sprint(n, n, n*n)}
	var csv, spaced []string
	for i := range n {
		var row []string
		for j := range n {
			row, array = append(row, longEntry(i, j)), append(array, longEntry(j, i))
			coordinate = append(coordinate, fmt.Sprintf(" %d\t%d %s ", j+1, n-i, longEntry(j, n-1-i)))
		}
		csv, spaced = append(csv, strings.Join(row, ",")), append(spaced, strings.Join(row, " \t")+" ")
	}
	return map[string][]string{"array": array, "coordinate": coordinate, "csv": csv, "spaced": spaced}
}

func TestLongFilesReadAlikeWithIrregularLines(t *testing.T) {
	want := matrix.Generate(longOrder, longOrder, func(i, j int) float64 { return float64(1000*i+j) + 1e12 + 0.25 })
	path := filepath.Join(t.TempDir(), "long")
	for name, lines := range longFiles() {
		for _, extra := range [][]string{nil, {""}, {"# 1 2"}} {
			text := strings.Join(slices.Insert(slices.Clone(lines), len(lines)*2/3, extra...), "\n")
			require.Greater(t, len(text), 2*stretchBytes+20_000)
			require.NoError(t, os.WriteFile(path, []byte(text+strings.Repeat("\n", len(extra))), 0o600))
			table, err := ReadMatrix(File(path), Options{})
			require.NoError(t, err)
			graph, err := ReadGraph(File(path), GraphOptions{})
			require.NoError(t, err)
			for _, table := range []*Table{table, graph.Weights()} {
				m, err := Load(machine.Float64(), table)
				require.NoError(t, err)
				got, _ := matrix.ToDense(m, 0).Raw()
				all, _ := want.Raw()
				assert.True(t, slices.Equal(all, got), "%s with %q", name, extra)
			}
		}
	}
}

func TestFaultsFarIntoALongFileKeepTheirPlace(t *testing.T) {
	files := longFiles()
	for _, c := range []struct {
		file         string
		line, column int
		text, want   string
	}{
		{"array", 30_000, 3, "  1x", "not a number"},
		{"array", 30_000, 3, "1 2", "must hold only"},
		{"coordinate", 25_000, 3, "1 201 5", "not a column"},
		{"coordinate", 25_000, 1, "0 1 5", "not a row"},
		{"coordinate", 25_000, 4, "1 1", "ends before its value"},
		{"coordinate", 25_000, 3, "1 1.5 2", "not a column"},
		{"csv", 150, 1, "1,2", "line 149 has 200"},
		{"csv", 150, 3, `1,"2`, "quote"},
		{"csv", 150, 3, "1,x" + strings.Repeat(",1", longOrder-2), "not a number"},
	} {
		lines := slices.Clone(files[c.file])
		// The same fault follows, and must not be the one reported.
		lines[c.line-1], lines[c.line+2] = c.text, strings.ReplaceAll(c.text, `"`, "")
		err := refusal(t, "a", strings.Join(lines, "\n"), Options{})
		assert.ErrorContains(t, err, c.want)
		assert.Equal(t, [2]int{c.line, c.column}, [2]int{err.Line, err.Column}, err)
	}
	err := refusal(t, "a", strings.Join(files["array"], "\n")+"\n7\n", Options{})
	assert.ErrorContains(t, err, "line 40003, column 1: the header promises")
}

func TestALabelMayRunOverLinesThatLookLikeRows(t *testing.T) {
	inside := strings.Repeat("\nx,1,2", stretchBytes/2)
	table := mustRead(t, "\"\",a,b\nfirst,1,2\nsecond,3,4\n\"third"+inside+"\",5,6\nlast,7,8\n")
	assert.Equal(t, "1 2; 3 4; 5 6; 7 8", cellText(table))
}
