package decimal_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cockroachdb/apd/v3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/internal/testkit/shared"
)

// vector is one line of Cowlishaw's General Decimal Arithmetic test cases.
type vector struct {
	id, operation, left, right, result, conditions string
	digits                                         int
	rounding                                       string
}

func readVectors(t *testing.T, name string) []vector {
	text, err := os.ReadFile(filepath.Join(shared.Data(t, "dectest"), name+".decTest"))
	require.NoError(t, err)
	var vectors []vector
	var v vector
	for line := range strings.Lines(strings.ToLower(string(text))) {
		line, _, _ = strings.Cut(line, "--")
		switch f := strings.Fields(strings.NewReplacer("'", "", `"`, "").Replace(line)); {
		case len(f) == 2 && f[0] == "precision:":
			v.digits, err = strconv.Atoi(f[1])
			require.NoError(t, err)
		case len(f) == 2 && f[0] == "rounding:":
			v.rounding = f[1]
		case len(f) >= 6 && f[4] == "->":
			v.id, v.operation, v.left, v.right, v.result = f[0], f[1], f[2], f[3], f[5]
			v.conditions = strings.Join(f[6:], " ")
			vectors = append(vectors, v)
		}
	}
	return vectors
}

// exactly reads text with apd, and fails for NaN, ±∞ and values outside the range.
func exactly(text string) (decimal.Float, bool) {
	x, _, err := apd.NewFromString(text)
	if err != nil {
		return decimal.Float{}, false
	}
	a, err := decimal.New(decimal.MaxDigits).FromDecimal(x)
	return a, err == nil
}

// applies holds for half-even vectors and for exact ones, which are the same in
// every mode, unless they depend on the exponent range that their file sets.
func (v vector) applies() bool {
	has := func(condition string) bool { return strings.Contains(v.conditions, condition) }
	return slices.Contains([]string{"add", "subtract", "multiply", "divide"}, v.operation) &&
		(v.rounding == "half_even" || !has("inexact")) && v.digits <= decimal.MaxDigits &&
		!has("overflow") && !has("underflow") && !has("invalid")
}

func (v vector) run(a, b decimal.Float) (decimal.Float, error) {
	d := decimal.New(v.digits)
	switch v.operation {
	case "add":
		return d.Add(a, b), nil
	case "subtract":
		return d.Sub(a, b), nil
	case "multiply":
		return d.Mul(a, b), nil
	}
	return d.Div(a, b)
}

func TestGeneralDecimalArithmeticVectors(t *testing.T) {
	for name, want := range map[string]int{"add": 1302, "subtract": 413, "multiply": 195, "divide": 375, "rounding": 244} {
		t.Run(name, func(t *testing.T) {
			ran := 0
			for _, v := range readVectors(t, name) {
				a, leftFits := exactly(v.left)
				b, rightFits := exactly(v.right)
				if !v.applies() || !leftFits || !rightFits {
					continue
				}
				got, err := v.run(a, b)
				if strings.Contains(v.conditions, "division_") {
					assert.ErrorIs(t, err, domain.ErrDivisionByZero, v.id)
					ran++
				} else if result, fits := exactly(v.result); fits {
					assert.NoError(t, err, v.id)
					assert.Equal(t, spelled(result), spelled(got), v.id)
					ran++
				}
			}
			assert.Equal(t, want, ran, "vectors that apply")
		})
	}
}
