package formats

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit/shared"
)

// The shapes are those that the files or their sources state.
func TestEveryPublicTableIsReadOrNamesItsFlag(t *testing.T) {
	type outcome struct {
		flag       string
		opts       Options
		rows, cols int
	}
	want := map[string]outcome{
		"io-netherlands-2006.csv": {"--empty 0", Options{Empty: "0"}, 13, 13},
		"io-us-use-15.csv":        {"--empty 0", Options{Empty: "0"}, 27, 22},
		"io-germany-2009.csv":     {flag: "--empty 0"},
		"markov-JLT.csv":          {"--header yes", Options{Header: Yes}, 8, 8},
		"sunspots.csv":            {rows: 309, cols: 2},
		"Filip.dat":               {rows: 82, cols: 2},
		"Longley.dat":             {rows: 16, cols: 7},
		"Norris.dat":              {rows: 36, cols: 2},
		"Wampler1.dat":            {rows: 21, cols: 2},
		"Wampler2.dat":            {rows: 21, cols: 2},
		"Wampler3.dat":            {rows: 21, cols: 2},
	}
	load := func(path string, opts Options) (*Table, error) {
		table, err := ReadMatrix(File(path), opts)
		if err == nil {
			_, err = Load(rational.Field(), table)
		}
		return table, err
	}
	for _, folder := range []string{"tables", "nist"} {
		require.NoError(t, filepath.WalkDir(shared.Data(t, folder), func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.HasSuffix(path, ".xlsx") {
				return err
			}
			c := want[entry.Name()]
			if _, err := load(path, Options{}); c.flag != "" {
				assert.ErrorContains(t, err, c.flag, path)
			}
			if table, err := load(path, c.opts); c.rows > 0 && assert.NoError(t, err, path) {
				assert.Equal(t, [2]int{c.rows, c.cols}, [2]int{table.rows, table.cols}, path)
			}
			delete(want, entry.Name())
			return nil
		}))
	}
	assert.Empty(t, want)
}
