package series_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/series"
)

func TestEverySpecialSeriesSumsToItsFunction(t *testing.T) {
	floats := machine.Float64()
	d := series.Over(floats, 16)
	for _, f := range domain.SpecialFunctions() {
		if f == domain.Euler || f == domain.Bernoulli {
			continue
		}
		for _, x := range []float64{0, 0.4, -0.2, 2.7, -3.4} {
			const h = 0.01
			points := []float64{2, 0.3, -1.4, 1.5, 2.25, 0}[:f.Arity()]
			points[len(points)-1] = x + h + 2*h*h
			var args []series.Series[float64]
			for _, a := range points[:len(points)-1] {
				args = append(args, d.New(a))
			}
			if f == domain.Beta || f == domain.AGM {
				args[0], points[0] = d.New(2, -1), 2-h
			}
			want, wantErr := floats.Apply(f, points...)
			y, err := d.Apply(f, append(args, d.New(x, 1, 2))...)
			if x == 0 && err != nil {
				assert.Contains(t, "gamma loggamma digamma polygamma beta ei e1 expint bessely besselk lambertwm1 agm", string(f), err)
				continue
			}
			require.Equal(t, wantErr == nil, err == nil, "%s at %g: %v", f, x, err)
			got := 0.0
			for k, c := range d.Coefficients(y) {
				got += c * math.Pow(h, float64(k))
			}
			assert.InDelta(t, want, got, 1e-13*max(1, math.Abs(want)), "%s at %g", f, x)
		}
	}
}

func TestSpecialSeriesAreExactAndFeedTheTaylorMethod(t *testing.T) {
	d := series.Over(q, 6)
	x := d.New(q.Zero(), q.One())
	y, err := d.Apply(domain.BesselJ, d.Zero(), x)
	require.NoError(t, err)
	assert.Equal(t, "{1; 0; -1/4; 0; 1/64; 0}", d.Format(y))
	y, err = d.Apply(domain.LambertW, x)
	require.NoError(t, err)
	assert.Equal(t, "{0; 1; -1; 3/2; -8/3; 125/24}", d.Format(y))

	// y′ = ₁F₁(1; 1; y) = eʸ from 0 is −log(1 − t).
	solution, err := d.Solve(x, d.Coefficients(x)[:1], func(y []exact) ([]exact, error) {
		slope, err := d.Apply(domain.Hyp1F1, d.One(), d.One(), y[0])
		return []exact{slope}, err
	})
	require.NoError(t, err)
	assert.Equal(t, "{0; 1; 1/2; 1/3; 1/4; 1/5}", d.Format(solution[0]))

	_, err = d.Apply(domain.BesselJ, x, d.Zero())
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

func TestIntervalCoefficientsAreEnclosedTightly(t *testing.T) {
	intervals, err := interval.Over(bigfloat.New(150))
	require.NoError(t, err)
	d := series.Over(intervals, 6)
	// The coefficients of t⁵ are mpmath's.
	for text, want := range map[string]string{
		"zeta 0.3":        "-8.499863726146793321484092248831860005442508732183287985",
		"zeta -7.3":       "-0.00009795383289641156705033782632044583119369496698323549019",
		"zeta 40.1":       "-0.000000000000001131471476752955294445410297017074105325040007847931373",
		"gamma -0.3":      "-1363.262052752658101085222314690263262406574011223149433",
		"besselj 0 1e-5":  "-0.00000002604166666628689236111282009548610738118489583814375405",
		"besselk 0.3 2.1": "-0.006333837770474784487228740138767336254175786137253065948",
		"ellipk 0.9":      "9939.644270680426953214760243434166666734933186774278467",
	} {
		fields := strings.Fields(text)
		var args []series.Series[interval.Interval[bigfloat.Float]]
		for _, field := range fields[1:] {
			x, err := d.Parse(field)
			require.NoError(t, err)
			args = append(args, x)
		}
		args[len(args)-1] = d.Add(args[len(args)-1], d.New(intervals.Zero(), intervals.One()))
		y, err := d.Apply(domain.Function(fields[0]), args...)
		require.NoError(t, err, text)
		exact, _ := new(big.Rat).SetString(want)
		got := d.Coefficients(y)[5]
		assert.True(t, intervals.Contains(got, exact), text)
		assert.Less(t, intervals.Width(got).Big(nil).MantExp(nil), got.Lo().Big(nil).MantExp(nil)-120, text)
	}
}
