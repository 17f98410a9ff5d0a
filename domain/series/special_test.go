package series_test

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/series"
)

func TestEverySpecialSeriesSumsToItsFunction(t *testing.T) {
	floats := machine.Float64()
	d := series.Over(floats, 16)
	for _, f := range domain.SpecialFunctions() {
		if f == domain.Euler || f == domain.Bernoulli || f == domain.Zeta {
			continue
		}
		for _, x := range []float64{0, 0.4, -0.2, 2.7} {
			const h = 0.01
			points := append([]float64{2, 0.3, -1.4, 1.5, 2.25}[:f.Arity()-1], x+h+2*h*h)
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
