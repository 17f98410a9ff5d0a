package formats

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var polSamples = map[string]string{
	"! x^2-2\ndri\n0\n2\n-2 0 ! gap\n1\n":                                "3: 0=-2 1=0 2=1",
	"drq 0 1\n1 -2\n-3 -4":                                               "2: 0=-1/2 1=3/4",
	"dcf 15 1\n1.5e3 -.5\n1 0":                                           "2: 0=1.5e3-.5i 1=1",
	"scq\n0\n9\n2\n9 1 1 2 3\n0 0 1 -1 1":                                "10: 9=1/1+2/3i 0=0/1-1/1i",
	"Degree=1;\nMonomial;\nReal;\nRational;\n1/2\n-3":                    "2: 0=1/2 1=-3",
	"!c\ndegree=5; Sparse;Integer; ! complex\nPrecision = 9;5 1 0 0 2 3": "6: 5=1 0=2+3i",
}

func TestPolHeaders(t *testing.T) {
	for text, want := range polSamples {
		for _, name := range []string{"p.pol", "standard input"} {
			table, err := ReadMatrix(Stream(name, strings.NewReader(text)), Options{})
			require.NoError(t, err, text)
			got := fmt.Sprint(table.rows, ":")
			for c := range table.Cells() {
				got += fmt.Sprintf(" %d=%s", c.Row, c.Value)
			}
			assert.Equal(t, want, got)
		}
	}
}

func TestPolErrors(t *testing.T) {
	for text, want := range map[string]string{
		"1 2 3":                        "line 1, column 1: a .pol file begins with",
		"uri\n0\n3":                    `line 1, column 1: "uri" is neither`,
		"dri\n0\n2\n1\n2\n":            "line 5, column 2: the file ends where a coefficient",
		"dri\n0\n1\n1\nx":              `line 5, column 1: "x" is not a coefficient`,
		"dri\n0\n99999999999999999999": "line 3, column 1: \"99999999999999999999\" is past the limit",
		"drq\n0\n0\n1 0":               `line 4, column 3: "0" is not a denominator`,
		"sri\n0\n2\n1\n3 1":            `line 5, column 1: "3" is past the limit of 2`,
		"sri\n0\n2\n2\n1 1\n1 1":       "line 6, column 1: the exponent 1 comes twice",
		"Degree=2;\nSecular;":          "line 2, column 1: only the monomial basis",
		"Degree=2;\nSpare;":            `line 2, column 1: "spare" is not a keyword`,
		"Degree=10000000;":             "past the limit",
	} {
		_, err := ReadMatrix(Stream("p.pol", strings.NewReader(text)), Options{})
		assert.ErrorContains(t, err, want, text)
	}
}

func TestPolNotesLeftovers(t *testing.T) {
	table, err := ReadMatrix(Stream("p.pol", strings.NewReader("dri\n0\n0\n1\n2")), Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"p.pol: ignored what follows the last coefficient of degree 0, from line 5 on"}, table.Notes())
}

func FuzzPol(f *testing.F) {
	for text := range polSamples {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		table, err := ReadMatrix(Stream("p.pol", strings.NewReader(text)), Options{})
		checkOutcome(t, table, err)
	})
}
