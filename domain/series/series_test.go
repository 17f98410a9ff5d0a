package series_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/series"
)

type exact = series.Series[rational.Rat]

var q = rational.Field()

// The coefficients of x/(eˣ − 1) are the Bernoulli numbers over factorials.
func Example() {
	fmt.Println(series.Expand(q, func(d series.Domain[rational.Rat], x ...exact) (exact, error) {
		below, err := d.Apply(domain.Expm1, x[0])
		if err != nil {
			return below, err
		}
		return d.Div(x[0], below)
	}, q.Zero(), 5))
	// Output: [1 -1/2 1/12 0 -1/720] <nil>
}

func TestSolveTakesFunctionsOfTheUnknown(t *testing.T) {
	// y′ = eʸ from 0 is −log(1 − t).
	d := series.Over(q, 6)
	y, err := d.Solve(d.New(q.Zero(), q.One()), []rational.Rat{q.Zero()}, func(y []exact) ([]exact, error) {
		slope, err := d.Apply(domain.Exp, y[0])
		return []exact{slope}, err
	})
	require.NoError(t, err)
	assert.Equal(t, "{0; 1; 1/2; 1/3; 1/4; 1/5}", d.Format(y[0]))
	back, err := d.Parse(d.Format(y[0]))
	require.NoError(t, err)
	assert.True(t, d.Equal(back, y[0]))
}

func TestEverySeriesSumsToItsFunction(t *testing.T) {
	floats := machine.Float64()
	d := series.Over(floats, 24)
	for _, f := range domain.Functions() {
		for _, x := range []float64{0.4, -0.4, 1.7} {
			const h = 0.03
			args := []series.Series[float64]{d.New(x, 1, 2), d.New(x-0.9, -1)}[:f.Arity()]
			want, wantErr := floats.Apply(f, []float64{x + h + 2*h*h, x - 0.9 - h}[:f.Arity()]...)
			y, err := d.Apply(f, args...)
			require.Equal(t, wantErr == nil, err == nil, "%s at %g: %v", f, x, err)
			got := 0.0
			for k, c := range d.Coefficients(y) {
				got += c * math.Pow(h, float64(k))
			}
			assert.InDelta(t, want, got, 1e-12, "%s at %g", f, x)
		}
	}
}

func TestKinksAndPolesHaveNoSeries(t *testing.T) {
	d := series.Over(q, 4)
	x := d.New(q.Zero(), q.One())
	for _, f := range []domain.Function{domain.Abs, domain.Sqrt, domain.Cbrt, domain.Log} {
		_, err := d.Apply(f, x)
		require.ErrorIs(t, err, domain.ErrUndefined, f)
	}
	_, err := d.Div(x, d.Mul(x, x))
	assert.ErrorIs(t, err, domain.ErrDivisionByZero)
}

func TestLostTermsReadBackAsLost(t *testing.T) {
	q := rational.Field()
	d := series.Over(q, 3)
	x := d.New(q.Zero(), q.One())
	one, err := d.Div(x, x)
	require.NoError(t, err)
	require.Equal(t, "{1; 0; ?}", d.Format(one))
	back, err := d.Parse(d.Format(one))
	require.NoError(t, err)
	assert.Len(t, d.Coefficients(back), 2)
}
