package uninum_test

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/certify/integral"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/conformance/precision/report"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Each block of Go in the manual is part of a test in this folder, apart from its indentation.
func TestTheManualShowsTestedCode(t *testing.T) {
	read := func(patterns ...string) (all string) {
		for _, pattern := range patterns {
			files, err := filepath.Glob(pattern)
			require.NoError(t, err)
			for _, file := range files {
				text, err := os.ReadFile(file)
				require.NoError(t, err)
				all += strings.NewReplacer("\t", "", "\r", "").Replace(string(text))
			}
		}
		return all
	}
	tested := read("*_test.go")
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(read("*.md", "docs/*.md"), -1)
	require.NotEmpty(t, blocks)
	for _, block := range blocks {
		assert.True(t, strings.Contains(tested, block[1]), block[1])
	}
}

func TestReadingAsInTheManual(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("flows.csv", []byte("1990,2000\n1,0.5\n"), 0o600))
	require.NoError(t, os.WriteFile("roads.csv", []byte("from,to,km,toll\na,b,2,1\n"), 0o600))
	defer limit.Entries.Reset()
	out := new(strings.Builder)
	require.NoError(t, func() error {
		if err := limit.Entries.Set(1 << 28); err != nil {
			return err
		}
		table, err := formats.ReadMatrix(formats.File("flows.csv"), formats.Options{Header: formats.Yes})
		if err != nil {
			return err
		}
		a, err := formats.Load(rational.Field(), table)
		require.NoError(t, err)
		assert.Equal(t, "1/2", matrix.ToDense(a, rational.Field().Zero()).At(0, 1).String())

		g, err := formats.ReadGraph(formats.File("roads.csv"), formats.GraphOptions{Weight: "km"})
		if err != nil {
			return err
		}
		weights, err := formats.Load(semiring.MinPlus(rational.Field()), g.Weights())
		require.NoError(t, err)
		assert.Equal(t, "2", matrix.ToDense(weights, rational.Field().Zero()).At(0, 1).String())

		x := matrix.ToDense(a, rational.Field().Zero())
		grid, err := formats.GridOf(rational.Field(), x)
		if err != nil {
			return err
		}
		grid.ColLabels = table.ColLabels()
		return formats.WriteCSV(out, grid)
	}())
	assert.Equal(t, "\"1990\",\"2000\"\n1,1/2\n", out.String())
}

func TestIntegratingAsInTheManual(t *testing.T) {
	ctx := t.Context()
	f, _ := formula.Parse("1/x")
	from, _ := formula.Parse("1")
	to, _ := formula.Parse("2")
	proved, err := integral.Digits(ctx, integral.Problem{F: f, Variable: "x", From: from, To: to}, 20)
	require.NoError(t, err)
	assert.Equal(t, "0.69314718055994530942", proved.Text) // log 2
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join("docs", "*.md"))
	require.NoError(t, err)
	fromReadme := map[string]bool{}
	for _, page := range append(pages, "README.md", "CONTRIBUTING.md") {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		prose := regexp.MustCompile("(?s)```.*?```|`[^`]*`").ReplaceAllString(string(text), "")
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(prose, -1) {
			target := filepath.Join(filepath.Dir(page), cmp.Or(link[1], filepath.Base(page)))
			content, err := os.ReadFile(target)
			assert.NoError(t, err, page)
			if link[2] != "" {
				headings := regexp.MustCompile(`[^\w\n# -]`).ReplaceAllString(strings.ToLower(string(content)), "")
				assert.True(t, strings.Contains(strings.ReplaceAll(headings, " ", "-"), "#-"+link[2]+"\n"), "%s: %s", page, link[0])
			}
			fromReadme[target] = fromReadme[target] || page == "README.md"
		}
	}
	for _, page := range pages {
		assert.True(t, fromReadme[page], "the README does not list %s", page)
	}
}

// byLU solves the system [A b].
func byLU[D domain.Ring[E], E any](ctx context.Context, d D, system matrix.Dense[E]) (x matrix.Dense[E], err error) {
	n := system.Rows()
	factors, err := linear.LU(ctx, d, system.View(0, n, 0, n))
	if err != nil {
		return x, err
	}
	solution, err := factors.Solve(ctx, system.View(0, n, n, n+1))
	return solution.X, err
}

func TestComparingAsInTheManual(t *testing.T) {
	ctx, q, page := t.Context(), rational.Field(), new(strings.Builder)
	system := testkit.Matrix(t, q, "1 1 2; 1 1.000000000000001 3")
	require.NoError(t, func() error {
		found, err := precision.Compare(ctx, precision.OnData(q, "lu", system, byLU, nil), []precision.Candidate{
			precision.OnData(machine.Float64(), "lu", system, byLU, byLU),
		}, precision.Options{})
		if err != nil {
			return err
		}
		found.Problem.Title = "Nearly parallel lines"
		return report.HTML(page, found)
	}())
	assert.Contains(t, page.String(), "Nearly parallel lines")
	assert.Contains(t, page.String(), "the input is to blame")
}
