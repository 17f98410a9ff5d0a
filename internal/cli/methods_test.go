package cli

import (
	"bytes"
	"encoding/json"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/problem"
)

// Each A is symmetric, Toeplitz and tridiagonal, so that every method but one takes
// it. The closures follow from the two paths 1 → 2 and 1 → 2 → 1.
func TestEveryMethodRunsInTheSixSemiringsOfThePaper(t *testing.T) {
	cases := []struct{ semiring, a, diagonal, beside string }{
		{"plus-times", "0 1/7; 1/7 0", "49/48", "7/48"},
		{"max-plus", "-inf -2; -2 -inf", "0", "-2"},
		{"min-plus", "inf 2; 2 inf", "0", "2"},
		{"max-times", "0 1/2; 1/2 0", "1", "1/2"},
		{"max-min:0:1", "0 1/2; 1/2 0", "1", "1/2"},
		{"boolean", "0 1; 1 0", "1", "1"},
	}
	for _, spec := range problem.Specs() {
		for _, method := range spec.Methods {
			for _, c := range cases {
				inField := c.semiring == "plus-times"
				if spec.Name != "bellman" || method.Name == "triangular" || inField && slices.Contains(strings.Fields("cholesky dijkstra ford"), method.Name) {
					continue
				}
				for _, d := range []string{"rational", "floating-slash:64", "decimal:20", "interval/float64"} {
					if d == "interval/float64" && c.semiring != "boolean" && slices.Contains(strings.Fields("dijkstra ford"), method.Name) {
						continue
					}
					row := result(t, "bellman", c.a, "-s", c.semiring, "-m", method.Name, "-d", d)[0]
					assert.True(t, near(row[0], c.diagonal) && near(row[1], c.beside), "%s in %s over %s: %v", method.Name, c.semiring, d, row)
				}
			}
		}
	}
}

// The solution is 1, 2. In 7-adic numbers, 7/1 is small enough for the iterations.
func TestSolveOffersEveryMethod(t *testing.T) {
	for _, method := range problem.Specs()[0].Methods {
		if slices.Contains(strings.Fields("triangular cholesky dixon"), method.Name) {
			continue
		}
		x := result(t, "solve", "1 7; 7 1", "15; 9", "-m", method.Name, "-d", "padic:7:6")
		assert.Equal(t, [][]string{{"1+O(7^6)"}, {"2+O(7^6)"}}, x, method.Name)
		x = result(t, "solve", "4e-40 1e-40; 1e-40 4e-40", "6e-40; 9e-40", "-m", method.Name, "-d", "float64")
		assert.True(t, near(x[0][0], "1") && near(x[1][0], "2"), "%s: %v", method.Name, x)
	}
}

func result(t *testing.T, args ...string) [][]string {
	var out, messages bytes.Buffer
	require.Zero(t, program.Run(t.Context(), append(args, "--json"), Streams{Out: &out, Err: &messages}), "%v: %s", args, &messages)
	var object struct{ Result [][]string }
	require.NoError(t, json.Unmarshal(out.Bytes(), &object))
	return object.Result
}

// near reports whether a number, or both bounds of an interval, are within 10⁻⁸ of want.
func near(got, want string) bool {
	for bound := range strings.SplitSeq(strings.Trim(got, "[]"), ",") {
		x, ok := new(big.Rat).SetString(bound)
		y, _ := new(big.Rat).SetString(want)
		if !ok || x.Abs(x.Sub(x, y)).Cmp(big.NewRat(1, 1e8)) > 0 {
			return false
		}
	}
	return true
}
