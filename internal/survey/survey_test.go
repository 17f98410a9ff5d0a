package survey_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/internal/survey"
)

// mesh is that of f from 0 to 1.
func mesh(f string) survey.Mesh {
	parse := func(source string) *formula.Formula {
		parsed, err := formula.Parse(source)
		if err != nil {
			panic(err)
		}
		return parsed
	}
	subject := survey.Subject{Formulas: []*formula.Formula{parse(f)}, Variables: []string{"x"}, Kinks: true}
	return subject.Mesh(context.Background(), parse("0"), parse("1"))
}

func Example() {
	fmt.Println(mesh("1/(1+1e6*x^2)^2").Stops)
	// Output: [1/128 1/64 1/32 1/16 1/8 1/4 1/2]
}

func TestStopsCloseInOnAPulse(t *testing.T) {
	for _, shape := range []string{
		"1+1e-20*exp(-u^2)", "1/(1+u^2)^4", "(1+u^2)^-4", "2^(-u^2)", "1/cosh(u)", "tanh(u+1)-tanh(u-1)", "erf(u+1)-erf(u-1)",
		"max(0,1-abs(u))", "exp(-abs(u))", "cos(u/1e6)^1000000000000", "1/x+2i*exp(-u^2)", "exp(-1e11*log(x/0.3137)^2)",
	} {
		source := ""
		for _, letter := range shape {
			source += map[bool]string{false: string(letter), true: "(1e6*(x-0.3137))"}[letter == 'u']
		}
		found, nearest := mesh(source), 1.0
		for _, stop := range found.Stops {
			x, _ := stop.Float64()
			nearest = min(nearest, math.Abs(x-0.3137))
		}
		assert.Less(t, nearest, 4e-6, shape)
		assert.Less(t, len(found.Stops), 200, shape)
		assert.False(t, found.Partial, shape)
	}
}

func TestGapsShowAPulseAcrossARoundPoint(t *testing.T) {
	near := 0
	for _, stop := range mesh("max(0,1-1e12*(x-1/4)^2)").Stops {
		if x, _ := stop.Float64(); math.Abs(x-0.25) < 1e-6 {
			near++
		}
	}
	assert.GreaterOrEqual(t, near, 2)
}

func TestOrdinaryFormulasHaveNoStops(t *testing.T) {
	for _, f := range []string{"x^3", "exp(-9*x)*cos(900*x)", "sin(x)/x", "1/x^2", "abs(x-1/3)", "max(x,1/2)", "x^x", "sqrt(x)+log(x)", "1/(1+25*x^2)"} {
		assert.Equal(t, survey.Mesh{}, mesh(f), f)
	}
}

func TestTooManyOrTooNarrowIsPartial(t *testing.T) {
	for _, f := range []string{"exp(-1e60*(x-0.3)^2)", "exp(-1e6*sin(1e6*x)^2)"} {
		assert.Equal(t, []string{survey.Unfinished}, mesh(f).Warnings(), f)
	}
}
