package uninum_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/uninum/uninum"

// A package imports only from its own layer and those before it. A name that ends
// in /... takes in the folders below it, unless a longer name does.
var layers = [][]string{
	{"limit", "internal/kernel/...", "internal/magnitude", "internal/spelling", "internal/complextext"},
	{"matrix"},
	{"domain"},
	{"domain/..."},
	{"semiring/..."},
	{"algorithms/...", "internal/survey"},
	{"algorithms/exact/...", "algorithms/certify/..."},
	{"algorithms/auto/..."},
	{"models/..."},
	{"conformance/..."},
	{"conformance/precision/...", "internal/svg"},
	{"formats/...", "interop/..."},
	{"internal/..."},
	{"cmd/...", "."},
}

// layerOf returns −1 for a folder that has no place.
func layerOf(folder string) int {
	found, longest := -1, 0
	for layer, names := range layers {
		for _, name := range names {
			stem, deep := strings.CutSuffix(name, "/...")
			if (folder == stem || deep && strings.HasPrefix(folder, stem+"/")) && len(stem) > longest {
				found, longest = layer, len(stem)
			}
		}
	}
	return found
}

// moduleImports returns what the source of each folder imports, under any build tag.
func moduleImports(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	require.NoError(t, filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if entry.IsDir() {
			if _, err := os.Stat(filepath.Join(name, "go.mod")); err == nil || entry.Name() == "testdata" || entry.Name()[0] == '.' {
				return fs.SkipDir
			}
		}
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		require.NoError(t, err)
		folder := path.Dir(filepath.ToSlash(name))
		list := imports[folder]
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			list = append(list, imported)
		}
		imports[folder] = list
		return nil
	}))
	return imports
}

func TestPackagesKeepToTheirLayers(t *testing.T) {
	require.Less(t, layerOf("domain"), layerOf("domain/rational"))
	require.Less(t, layerOf("algorithms/linear"), layerOf("algorithms/exact"))
	imports := moduleImports(t)
	require.Contains(t, imports["semiring"], module+"/domain")
	for folder, list := range imports {
		assert.NotEqual(t, -1, layerOf(folder), "%s is in no layer", folder)
		for _, imported := range list {
			if other, ours := strings.CutPrefix(imported, module+"/"); ours {
				assert.LessOrEqual(t, layerOf(other), layerOf(folder), "%s imports %s", folder, other)
			}
			assert.True(t, imported != "C" || folder == "cmd/libuninum", "%s uses cgo", folder)
		}
	}
}

// dependencies returns every package that importing the given ones links.
func dependencies(t *testing.T, patterns ...string) []string {
	output, err := exec.CommandContext(t.Context(), "go", append([]string{"list", "-deps"}, patterns...)...).Output()
	require.NoError(t, err)
	return strings.Fields(string(output))
}

func TestTheLibraryLinksLittle(t *testing.T) {
	allowed := []string{module, "golang.org/x/sys/", "github.com/cockroachdb/apd/", "github.com/ericlagergren/decimal"}
	for _, dependency := range dependencies(t, "./matrix", "./domain/...", "./semiring/...", "./algorithms/...") {
		host, _, _ := strings.Cut(dependency, "/")
		known := slices.ContainsFunc(allowed, func(prefix string) bool { return strings.HasPrefix(dependency, prefix) })
		assert.True(t, known || !strings.Contains(host, "."), "the library links %s", dependency)
	}
	assert.NotContains(t, dependencies(t, "./conformance/precision", "./cmd/uninum"), "testing")
}
