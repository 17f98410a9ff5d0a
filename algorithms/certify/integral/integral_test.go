package integral_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/certify/integral"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
)

func problem(f, from, to string) integral.Problem {
	parse := func(source string) *formula.Formula {
		parsed, err := formula.Parse(source)
		if err != nil {
			panic(err)
		}
		return parsed
	}
	return integral.Problem{F: parse(f), From: parse(from), To: parse(to), Variable: "x"}
}

func Example() {
	result, err := integral.Digits(context.Background(), problem("4/(1+x^2)", "0", "1"), 30)
	fmt.Println(result.Text, result.Kind, err)
	// Output: 3.14159265358979323846264338328 certified <nil>
}

func closedForm(t *testing.T, source string, digits int) string {
	values, _, err := certify.Digits(t.Context(), digits, func(ctx context.Context, line certify.Line) ([]certify.Box, error) {
		plane, _ := complexes.Over(line)
		value, err := formula.Evaluate(ctx, plane, problem(source, "0", "0").F)
		return []certify.Box{value}, err
	})
	require.NoError(t, err, source)
	return values[0].Text
}

func TestClosedForms(t *testing.T) {
	for kind, cases := range map[domain.Claim][][4]string{
		domain.ClaimCertified: {
			{"exp(x)", "0.1", "pi", "exp(pi)-exp(0.1)"},
			{"1/x", "3", "1", "-log(3)"},
			{"abs(x-1/3)", "0", "1", "5/18"},
			{"abs(sin(x))", "0", "10", "7+cos(10)"},
			{"max(x,1-x^2)", "0", "1", "(5*sqrt(5)-1)/12"},
			{"sqrt(x-x^2)", "0", "1", "pi/8"},
			{"sqrt(x-0.1)", "0.1", "1.1", "2/3"},
			{"cbrt(x)", "-1", "8", "45/4"},
			{"1/(x^2+1e-40)", "-1", "2", "1e20*(atan(1e20)+atan(2e20))"},
			{"exp(-1e12*(x-0.7)^2)", "0", "1", "sqrt(pi)/1e6"},
			{"cos(300*x)", "0", "1", "sin(300)/300"},
			{"atan(x)+asin(x/2)+tan(x)", "0", "1", "pi/4-log(2)/2+pi/6+sqrt(3)-2-log(cos(1))"},
			{"hypot(x,1)", "0", "1", "(sqrt(2)+asinh(1))/2"},
			{"exp(i*x)", "0", "1", "(exp(i)-1)/i"},
			{"x-1e40", "1e40", "1e40+1", "1/2"},
			{"sin(x)+1e-30", "-1", "1", "2e-30"},
		},
		domain.ClaimEstimated: {
			{"log(x)", "0", "1", "-1"},
			{"x^-0.9", "0", "1", "10"},
			{"1/sqrt(1-x^2)", "-1", "1", "pi"},
			{"log(cos(x))", "0", "pi/2", "-pi*log(2)/2"},
			{"1/sqrt(abs(x-1/3))", "0", "1", "2*(1+sqrt(2))/sqrt(3)"},
			{"abs(x-0.01)/sqrt(x)", "0", "1", "2/3-0.02+0.008/3"},
			{"log(abs(x^2-2))", "0", "2", "2*log(2)-4+sqrt(2)*log(3+2*sqrt(2))"},
			{"exp(-x^2)", "-inf", "inf", "sqrt(pi)"},
			{"1/(1+x^2)", "inf", "0", "-pi/2"},
			{"x/(exp(x)-1)", "0", "inf", "pi^2/6"},
			{"exp(x)/(1+exp(x))^2", "0", "inf", "1/2"},
			{"log(1+exp(-x))", "0", "inf", "pi^2/12"},
			{"x^2*log(1-exp(-x))", "0", "inf", "-pi^4/45"},
			{"exp(-(x-200)^2)", "0", "inf", "sqrt(pi)"},
			{"1/(1+x^2)+exp(-(x-1e6)^2)", "0", "inf", "pi/2+sqrt(pi)"},
			{"exp(-(x-2e5)^2)", "0", "inf", "sqrt(pi)"},
			{"exp(-(x-1e6)^2)", "-inf", "inf", "sqrt(pi)"},
			{"1/(1+x^2)+1e-15*exp(-(x-1e6)^2)", "0", "inf", "pi/2+1e-15*sqrt(pi)"},
			{"1/sqrt(x)+exp(-(x-50000)^2)", "0", "1e6", "2000+sqrt(pi)"},
			{"log(1-x)+exp(-1e24*(x-0.999999)^2)", "0", "1", "1e-12*sqrt(pi)-1"},
			{"1/sqrt(x)+max(0,1-abs(x-50000))", "0", "1e6", "2001"},
		},
	} {
		for _, c := range cases {
			t.Run(c[0], func(t *testing.T) {
				const digits = 25
				got, err := integral.Digits(t.Context(), problem(c[0], c[1], c[2]), digits)
				require.NoError(t, err)
				assert.Equal(t, closedForm(t, c[3], digits), got.Text)
				assert.Equal(t, kind, got.Kind)
			})
		}
	}
}

func TestRefusals(t *testing.T) {
	for c, want := range map[[3]string]error{
		{"1/x", "-1", "1"}: domain.ErrNotConverged, {"1/x", "1", "inf"}: domain.ErrNotConverged, {"tan(x)", "0", "2"}: domain.ErrNotConverged,
		{"sin(x)", "0", "inf"}: domain.ErrNotConverged, {"sin(1/x)", "0", "1"}: domain.ErrNotConverged,
		{"1/(x*log(x)^2)", "0", "1/2"}: domain.ErrNotConverged, {"exp(-x)+1e-16/x", "1", "inf"}: domain.ErrNotConverged,
		{"sqrt(x)", "-1", "1"}: domain.ErrUndefined, {"sin(x)", "-1", "1"}: domain.ErrUndecidable,
	} {
		t.Run(c[0], func(t *testing.T) {
			_, err := integral.Digits(t.Context(), problem(c[0], c[1], c[2]), 10)
			assert.ErrorIs(t, err, want)
		})
	}
}
