package catalog_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/catalog"
	"github.com/uninum/uninum/internal/cli"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/internal/testkit/shared"
)

func TestTheTableOfDomainsIsTrue(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(shared.ModuleRoot(), "docs", "support.md"))
	require.NoError(t, err)
	var rows [][]string
	for line := range strings.Lines(strings.ReplaceAll(string(page), "`", "")) {
		if cells := strings.Split(line, "|"); len(cells) > 2 {
			rows = append(rows, cells[1:len(cells)-1])
		}
	}
	var listed []string
	for _, row := range rows[2:] {
		args := testkit.Words(strings.TrimSpace(row[0]))
		listed = append(listed, args[0])
		for j, name := range rows[0][1:] {
			status := catalog.Program().Run(t.Context(), append(args[:len(args):len(args)], "-d", strings.TrimSpace(name)), cli.Streams{Out: io.Discard, Err: io.Discard})
			assert.Equal(t, strings.Contains(row[j+1], "✓"), status == 0, "%s in %s", row[0], name)
		}
	}
	for _, spec := range catalog.Program() {
		assert.Contains(t, listed, spec.Name)
	}
}
