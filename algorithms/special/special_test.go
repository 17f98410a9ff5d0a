package special_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/special"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

var exact = rational.Field()

func fraction(r *big.Rat) rational.Rat {
	x, _ := exact.FromRat(r)
	return x
}

func ratio(n, d int) rational.Rat { return fraction(big.NewRat(int64(n), int64(d))) }

func value(t require.TestingT, f special.Family, n int, args ...rational.Rat) rational.Rat {
	y, err := special.Polynomial(context.Background(), exact, f, n, args...)
	require.NoError(t, err)
	return y
}

func TestFamiliesMeetTheirDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(name string) rational.Rat { return ratio(rapid.IntRange(-12, 12).Draw(t, name), 2) }
		n, a, b, x := rapid.IntRange(0, 9).Draw(t, "n"), draw("a"), draw("b"), exact.Add(draw("x"), ratio(1, 3))
		same := func(name string, p, q rational.Rat) { require.Equal(t, exact.Format(p), exact.Format(q), name) }
		over := func(a rational.Rat, k int) rational.Rat {
			return value(t, special.Binomial, k, exact.Add(a, ratio(n, 1)))
		}
		power := func(x rational.Rat, k int) rational.Rat {
			y, _ := domain.Power(exact, x, big.NewInt(int64(k)))
			return y
		}
		factorial := func(k int) rational.Rat { return fraction(new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(k)))) }
		quo := func(p, q rational.Rat) rational.Rat {
			y, _ := exact.Div(p, q)
			return y
		}
		half, zero, one := ratio(1, 2), exact.Zero(), exact.One()
		below, above := exact.Mul(exact.Sub(x, one), half), exact.Mul(exact.Add(x, one), half)
		jacobi, laguerre, hermite, gegenbauer := zero, zero, zero, zero
		for k := 0; k <= n; k++ {
			jacobi = exact.Add(jacobi, exact.Mul(exact.Mul(over(a, n-k), over(b, k)), exact.Mul(power(below, k), power(above, n-k))))
			laguerre = exact.Add(laguerre, quo(exact.Mul(over(a, n-k), power(exact.Neg(x), k)), factorial(k)))
			if 2*k <= n {
				term := quo(exact.Mul(power(ratio(-1, 1), k), power(exact.Add(x, x), n-2*k)), exact.Mul(factorial(k), factorial(n-2*k)))
				hermite = exact.Add(hermite, exact.Mul(term, factorial(n)))
				gegenbauer = exact.Add(gegenbauer, exact.Mul(term, value(t, special.RisingFactorial, n-k, a)))
			}
		}
		same("jacobi", jacobi, value(t, special.Jacobi, n, a, b, x))
		same("laguerre", laguerre, value(t, special.Laguerre, n, a, x))
		same("hermite", hermite, value(t, special.Hermite, n, x))
		same("gegenbauer", gegenbauer, value(t, special.Gegenbauer, n, a, x))
		same("legendre", value(t, special.Jacobi, n, zero, zero, x), value(t, special.Legendre, n, x))
		same("chebyu", value(t, special.Gegenbauer, n, one, x), value(t, special.ChebyshevU, n, x))
		chebyshev, err := special.Hypergeometric(context.Background(), exact, n, []rational.Rat{ratio(n, 1)}, []rational.Rat{half}, exact.Neg(below))
		require.NoError(t, err)
		same("chebyt", chebyshev, value(t, special.ChebyshevT, n, x))
		step := exact.Sub(value(t, special.BernoulliPolynomial, n+1, exact.Add(x, one)), value(t, special.BernoulliPolynomial, n+1, x))
		same("bernpoly", exact.Mul(ratio(n+1, 1), power(x, n)), step)
	})
}

func TestFloatsAreRoundedOnceAndIntervalsAreTight(t *testing.T) {
	floats := machine.Float64()
	intervals, err := interval.Over(floats)
	require.NoError(t, err)
	rapid.Check(t, func(t *rapid.T) {
		f, n := rapid.SampledFrom(special.Families()).Draw(t, "family"), rapid.IntRange(0, 24).Draw(t, "n")
		var args []float64
		var fractions []rational.Rat
		var around []interval.Interval[float64]
		for range f.Arity() {
			x := float64(rapid.IntRange(-40, 40).Draw(t, "argument")) / 20
			a, _ := intervals.New(x, x+rapid.SampledFrom([]float64{0, 1e-15, 0.5}).Draw(t, "width"))
			args, fractions, around = append(args, x), append(fractions, fraction(new(big.Rat).SetFloat64(x))), append(around, a)
		}
		want := exact.Rat(value(t, f, n, fractions...), nil)
		nearest, _ := want.Float64()
		got, err := special.Polynomial(context.Background(), floats, f, n, args...)
		require.NoError(t, err)
		require.Equal(t, nearest, got)
		enclosure, err := special.Polynomial(context.Background(), intervals, f, n, around...)
		require.NoError(t, err)
		require.True(t, intervals.Contains(enclosure, want))
	})

	// T₃₀₀(cos θ) = cos 300θ has a slope of at most 300/sin θ.
	x, _ := intervals.Parse("0.9")
	y, err := special.Polynomial(t.Context(), intervals, special.ChebyshevT, 300, x)
	require.NoError(t, err)
	assert.InDelta(t, math.Cos(300*math.Acos(0.9)), y.Lo(), 1e-12)
	assert.Less(t, intervals.Width(y), 700*intervals.Width(x))
}

func TestRefusals(t *testing.T) {
	d := machine.Float64()
	stopped, stop := context.WithCancel(t.Context())
	stop()
	errorOf := func(_ float64, err error) error { return err }
	for _, c := range []struct{ got, want error }{
		{errorOf(special.Polynomial(t.Context(), d, special.Legendre, -1, 1)), domain.ErrUndefined},
		{errorOf(special.Polynomial(t.Context(), d, special.Legendre, special.MaxDegree+1, 1)), domain.ErrLimit},
		{errorOf(special.Polynomial(t.Context(), d, special.Jacobi, 2, 1)), errors.ErrUnsupported},
		{errorOf(special.Polynomial(t.Context(), d, special.Hermite, 400, 1)), domain.ErrOverflow},
		{errorOf(special.Polynomial(t.Context(), d, special.Hermite, 4, math.Inf(1))), domain.ErrOverflow},
		{errorOf(special.Polynomial(stopped, d, special.Jacobi, 4, 1, 1, 1)), context.Canceled},
		{errorOf(special.Hypergeometric(t.Context(), d, 3, nil, []float64{-1}, 1)), domain.ErrDivisionByZero},
		{errorOf(special.Bernoulli(d, -1)), domain.ErrUndefined},
	} {
		assert.ErrorIs(t, c.got, c.want)
	}
}
