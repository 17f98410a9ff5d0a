package minimum_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify/minimum"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// problemOf reads a function and its bounds, parted by spaces.
func within(boxes int, p minimum.Problem) minimum.Problem {
	p.MaxEvaluations = boxes
	return p
}

func problemOf(t require.TestingT, text string) (p minimum.Problem) {
	for k, word := range strings.Fields(text) {
		f, err := formula.Parse(word)
		require.NoError(t, err)
		switch {
		case k == 0:
			p.F = f
		case k%2 == 1:
			p.Lower, p.Variables = append(p.Lower, f), append(p.Variables, "xyz"[k/2:k/2+1])
		default:
			p.Upper = append(p.Upper, f)
		}
	}
	return p
}

func describe(r minimum.Result, show func(minimum.Number) string) string {
	text := show(r.Value) + " at"
	for _, x := range r.At {
		text += " " + show(x)
	}
	if r.AtKind != domain.ClaimCertified {
		text += " " + string(r.AtKind)
	}
	if r.Several {
		text += " and others"
	}
	return text
}

func TestExactMinima(t *testing.T) {
	for text, want := range map[string]string{
		"x^2 -1 2":                       "0 at 0",
		"x^4 -1 2":                       "0 at 0",
		"x^2-2*x/3 -1 2":                 "-1/9 at 1/3",
		"x^4-4*x^3+6*x^2-4*x+1 -1 3":     "0 at 1",
		"x^4-2*x^2 -2 2":                 "-1 at -1 and others",
		"x^4-3*x^2 -2 2":                 "-9/4 at -1.2247 and others",
		"x^8-8*x^6+24*x^4-32*x^2+16 0 2": "0 at 1.4142",
		"5 0 1":                          "5 at 0 and others",
		"x 1/3 2":                        "1/3 at 1/3",
		"-x^2 -1 2":                      "-4 at 2",
		"x 1/7 1/7":                      "1/7 at 1/7",
		"x^2-x -1e100 1e100":             "-1/4 at 1/2",
		"x+1/x 1/10 10":                  "2 at 1",
		"abs(x-1/3)+x/2 -1 2":            "1/6 at 1/3",
		"max(x,1-2*x) -1 1":              "1/3 at 1/3",
		"min(x^2+1,(x-3)^2) -1 4":        "0 at 3",
		"max(0,x) -1 3":                  "0 at -1 and others",
		"abs(x^2-2) 0 2":                 "0 at 1.4142",
		"abs(x-pi) 0 4":                  "0 at 3.1416",
		"(x-e)^4 0 4":                    "0 at 2.7183",
		"sqrt(x-0.1) 0.1 1":              "0 at 1/10",
		"exp(x)-x-1 -1 2":                "0 at 0",
		"1+cos(x) 0 6":                   "0 at 3.1416",
		"sin(x) 0 pi":                    "0 at 0 and others",
		"sin(x) 0 20":                    "-1 at 4.7124 and others",
		"-exp(-1e9*(x-200)^2) -1e6 1e6":  "-1 at 200",

		"100*(y-x^2)^2+(1-x)^2 -5 5 -5 5":           "0 at 1 1",
		"x*y -1 2 -3 1":                             "-6 at 2 -3",
		"x^2-2*x*y+y^2 -1 1 -1 1":                   "0 at 0 0 and others",
		"(x^2+y^2-3)^2+(x-y)^2 0 2 0 2":             "0 at 1.2247 1.2247",
		"x^2+y^2+z^2+x*y-z+y*z/3-x -9 9 -9 9 -9 9":  "-17/26 at 19/26 -6/13 15/26",
		"e-exp(cos(x)*cos(y))+hypot(x,y) -1 2 -1 2": "0 at 0 0",
		"x^2-2*x*123456789/987654323+y -1 1 0 1":    "-15241578750190521/975461061740588329 at 123456789/987654323 0",
	} {
		r, err := minimum.Exact(t.Context(), problemOf(t, text), 5)
		require.NoError(t, err, text)
		assert.Equal(t, want, describe(r, func(n minimum.Number) string {
			if n.Exact != nil {
				return n.Exact.RatString()
			}
			return n.Text
		}), text)
	}
}

// The expected values are closed forms.
func TestHundredDigits(t *testing.T) {
	const digits = 100
	for _, c := range []struct{ problem, value, at, rest string }{
		{"x^4-3*x+1 -2 2", "1-9/4*cbrt(3/4)", "cbrt(3/4)", ""},
		{"exp(x)-2*x -5 30", "2-2*log(2)", "log(2)", ""},
		{"x^x 0 1", "exp(-1/e)", "1/e", ""},
		{"abs(x^2-2)+x/2 0 2", "sqrt(2)/2", "sqrt(2)", ""},
		{"sin(x)+x/2 2 20", "2*pi/3-sqrt(3)/2", "4*pi/3", ""},
		{"x^4+pi -1 2", "pi", "0", ""},
		{"exp(-x) 0 pi", "exp(-pi)", "pi", ""},
		{"x^2+exp(y)-2*y -1 2 -1 2", "2-2*log(2)", "0 log(2)", ""},
		{"x*y+2/x+3/y 1/2 5 1/2 5", "3*cbrt(6)", "cbrt(4/3) cbrt(9/2)", ""},
		{"exp(x^2)-2*x^2 -2 2", "2-2*log(2)", "-sqrt(log(2))", " estimated and others"},
		{"(x^2-2)^2-1e-120*x -2 2", "-1e-120*sqrt(2)", "sqrt(2)", ""},
	} {
		show := func(text string) string {
			value, err := formula.Evaluate(t.Context(), bigfloat.New(500), problemOf(t, text).F)
			require.NoError(t, err)
			return value.Text(digits, big.ToNearestEven)
		}
		want := show(c.value) + " at"
		for x := range strings.FieldsSeq(c.at) {
			want += " " + show(x)
		}
		r, err := minimum.Digits(t.Context(), within(2000, problemOf(t, c.problem)), digits)
		require.NoError(t, err, c.problem)
		assert.Equal(t, want+c.rest, describe(r, func(n minimum.Number) string { return n.Text }), c.problem)
	}
}

func TestIdentitiesAreBoundedByLongSeries(t *testing.T) {
	for text, want := range map[string]string{
		"sin(x)^2+cos(x)^2 0 1":            "1",
		"(x+1)/(3*x+3) 0 1":                "0.33333333333333333333",
		"max(x,exp(x)*exp(-x)) 0 2":        "1",
		"cosh(x)^2-sinh(x)^2-1e-15*x -1 1": "0.999999999999999",
	} {
		r, err := minimum.Digits(t.Context(), problemOf(t, text), 20)
		require.NoError(t, err, text)
		assert.Equal(t, want, r.Value.Text, text)
		assert.Equal(t, !strings.HasPrefix(text, "cosh"), r.Several, text)
	}
}

func TestAnInfimumAtAJumpIsMarked(t *testing.T) {
	for text, jump := range map[string]bool{"atan2(x-1/4,-1) -3 1": true, "atan2(x-1/4,-1) 1/4 1": false, "atan2(x^2,1+x) -1/2 1": false} {
		r, err := minimum.Digits(t.Context(), problemOf(t, text), 5)
		require.NoError(t, err, text)
		assert.Equal(t, jump, r.Jump, text)
		assert.Equal(t, jump, r.AtKind == domain.ClaimRounded, text)
	}
}

func TestMaxima(t *testing.T) {
	for text, want := range map[string]string{
		"x*(1-x) 0 1":    "0.25 at 0.5",
		"3*x^2-x^4 0 2":  "2.25 at 1.2247",
		"-(x-1)^4 -1 3":  "0 at 1",
		"x*exp(-x) 0 5":  "0.36788 at 1",
		"x-y^2 0 pi 1 2": "2.1416 at 3.1416 1",
	} {
		p := problemOf(t, text)
		p.Maximize = true
		r, err := minimum.Digits(t.Context(), p, 5)
		require.NoError(t, err, text)
		assert.Equal(t, want, describe(r, func(n minimum.Number) string { return n.Text }), text)
	}
}

func TestNewtonsMethodNeedsAFewBoxesForEachDoublingOfTheDigits(t *testing.T) {
	boxes := func(digits int) int {
		r, err := minimum.Digits(t.Context(), problemOf(t, "x^4+y^4+x*y-3*x 0 2 -2 2"), digits)
		require.NoError(t, err)
		return r.Boxes
	}
	assert.LessOrEqual(t, boxes(32*25), boxes(25)+5*3)
}

func drawFormula(t *rapid.T, variables []string, depth int) string {
	if depth == 0 {
		return fmt.Sprintf("(%d*%s+%d/3)", rapid.IntRange(-2, 2).Draw(t, "slope"), rapid.SampledFrom(variables).Draw(t, "variable"), rapid.IntRange(-4, 4).Draw(t, "offset"))
	}
	forms := []string{"(A+B)", "(A-B)", "(A*B)", "(A/(1+B^2))", "(A^3)", "(A-pi)", "abs(A)", "min(A,B)", "max(A,B)", "sin(A)", "atan(A)", "hypot(A,B)", "sqrt(abs(A))"}
	form := rapid.SampledFrom(forms).Draw(t, "form")
	return strings.NewReplacer("A", drawFormula(t, variables, depth-1), "B", drawFormula(t, variables, depth-1)).Replace(form)
}

func TestNoPointIsBelowTheMinimumAndTheMinimiserAttainsIt(t *testing.T) {
	ctx, floats := context.Background(), bigfloat.New(128)
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 2).Draw(t, "variables")
		text := drawFormula(t, []string{"x", "y"}[:n], rapid.IntRange(1, 3).Draw(t, "depth")) + strings.Repeat(" -1 2", n)
		p := problemOf(t, text)
		r, err := minimum.Enclose(ctx, within(100, p), 26)
		if _, spent := errors.AsType[*budget.Error](err); !spent {
			require.NoError(t, err, text)
		}
		f, err := formula.Compile(ctx, floats, p.F, p.Variables...)
		require.NoError(t, err)
		excess := func(x []bigfloat.Float, bound bigfloat.Float) float64 {
			y, err := f(x[:n]...)
			require.NoError(t, err)
			gap, _ := floats.Sub(y, bound).Big(nil).Float64()
			return gap
		}
		for k := range 49 {
			x, _ := floats.FromRat(big.NewRat(int64(k-16), 16))
			y, _ := floats.FromRat(big.NewRat(int64(k%7-2), 2))
			require.GreaterOrEqual(t, excess([]bigfloat.Float{x, y}, r.Value.Enclosure.Lo()), -1e-15, text)
		}
		if r.AtKind == domain.ClaimCertified {
			assert.LessOrEqual(t, excess([]bigfloat.Float{r.At[0].Enclosure.Lo(), r.At[n-1].Enclosure.Lo()}, r.Value.Enclosure.Hi()), 1e-3, text)
		}
	})
}

func TestFailures(t *testing.T) {
	for _, c := range []struct {
		problem string
		kind    error
		message string
	}{
		{"1/(3*x-1)^2 0 1", domain.ErrUndefined, "undefined at x = 1/3"},
		{"log(x) 0 1", domain.ErrUndefined, "undefined at x = 0"},
		{"sqrt(x)+y -1 1 0 1", domain.ErrUndefined, "undefined at x = -1, y = 0"},
		{"tan(x) 0 pi/2", domain.ErrUndefined, "undefined at x = 1.57079"},
		{"1/(x^2-2) 0 2", domain.ErrUndecidable, "unbounded near x = 1.41421"},
		{"exp(x)-2*x+log(4)-2 0 1", domain.ErrUndecidable, "may be zero"},
		{"sin(x*y)^2+cos(x*y)^2 0 1 0 1", domain.ErrNotConverged, "only known to lie in [0.9"},
		{"x^3-x 0 1", domain.ErrInexact, "not shown to be a fraction"},
		{"x+a 0 1", domain.ErrNotElement, `"a"`},
		{"x+i 0 1", errors.ErrUnsupported, "real numbers"},
		{"x 0 inf", errors.ErrUnsupported, "finite"},
		{"x 0 1/(1-1)", domain.ErrUndefined, "in a bound"},
	} {
		_, err := minimum.Exact(t.Context(), within(300, problemOf(t, c.problem)), 10)
		require.ErrorIs(t, err, c.kind, c.problem)
		require.ErrorContains(t, err, c.message, c.problem)
	}
	_, err := minimum.Digits(t.Context(), problemOf(t, "x pi 3"), 10)
	require.ErrorContains(t, err, "above its upper bound")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = minimum.Digits(ctx, problemOf(t, "x 0 1"), 10)
	require.ErrorIs(t, err, context.Canceled)
}

func TestADomainThatCannotBeProvedIsNamed(t *testing.T) {
	r, err := minimum.Digits(t.Context(), problemOf(t, "-sqrt(x-x^2) 0 1"), 10)
	require.NoError(t, err)
	assert.Equal(t, "-0.5", r.Value.Text)
	assert.Equal(t, "x = 0", r.Doubt)
}
