package ratfunc_test

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/poly/ratfunc"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

var (
	overZ = must(ratfunc.Over(integer.Ring(), "x"))
	overQ = must(ratfunc.Over(named("rational"), "x"))
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func failure[T any](_ T, err error) error { return err }

func TestOverSaysWhyItRefuses(t *testing.T) {
	err := failure(ratfunc.Over(named("float64"), "x"))
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	assert.ErrorContains(t, err, "float64 rounds")
	assert.ErrorIs(t, failure(ratfunc.Over(named("mod:6"), "x")), errors.ErrUnsupported)
	assert.ErrorIs(t, failure(ratfunc.Over(erased.Erase(semiring.Boolean()), "x")), errors.ErrUnsupported)
	assert.ErrorContains(t, failure(ratfunc.Over(erased.Erase(overQ), "x")), "already names")
}

func checkField[E any](t *testing.T, base domain.Semiring[E], texts ...string) {
	d := must(ratfunc.Over(base, "x"))
	p := d.Polynomials()
	var factors []poly.Poly[E]
	for _, text := range append(texts, "-1", "x", "x+1", "x^2+1") {
		factors = append(factors, must(p.Parse(text)))
	}
	products := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(factors), 0, 3), func(list []poly.Poly[E]) poly.Poly[E] {
		product := p.One()
		for _, factor := range list {
			product = p.Mul(product, factor)
		}
		return product
	})
	t.Run(d.String(), rapid.MakeCheck(func(t *rapid.T) {
		is := func(got ratfunc.Fraction[E], num, den poly.Poly[E]) {
			require.NoError(t, d.Check(got))
			require.True(t, p.Equal(p.Mul(d.Num(got), den), p.Mul(num, d.Den(got))), d.Format(got))
			require.True(t, p.Equal(p.One(), p.GCD(d.Num(got), d.Den(got))), d.Format(got))
			require.True(t, p.Equal(d.Den(got), p.GCD(d.Den(got), p.Zero())), d.Format(got))
			require.True(t, d.Equal(got, must(d.Parse(d.Format(got)))), d.Format(got))
		}
		s, u, v, w := products.Draw(t, "s"), products.Draw(t, "u"), products.Draw(t, "v"), products.Draw(t, "w")
		a, b := must(d.New(s, u)), must(d.New(v, w))
		is(a, s, u)
		is(d.Add(a, b), p.Add(p.Mul(s, w), p.Mul(v, u)), p.Mul(u, w))
		is(d.Sub(d.Add(a, b), b), s, u)
		is(d.Sub(a, a), p.Zero(), u)
		is(d.Mul(a, b), p.Mul(s, v), p.Mul(u, w))
		is(must(d.Div(a, b)), p.Mul(s, w), p.Mul(u, v))
		is(d.Derivative(a), p.Sub(p.Mul(p.Derivative(s), u), p.Mul(s, p.Derivative(u))), p.Mul(u, u))
	}))
}

func TestArithmeticKeepsLowestTerms(t *testing.T) {
	checkField(t, integer.Ring(), "2", "6", "1-2x")
	checkField(t, named("rational"), "2/3", "1-2x")
	checkField(t, named("mod:3"), "x^3+2")
	checkField(t, named("complex/rational"), "i", "x+i", "1/2+i")
	checkField(t, erased.Erase(poly.Over(named("integer"), "y")), "y", "2", "1-y", "x*y+1")
	checkField(t, erased.Erase(must(ratfunc.Over(named("mod:5"), "y"))), "1/y", "x+y")
}

func TestSpellings(t *testing.T) {
	for _, c := range []struct{ text, rational, integer string }{
		{"(x+1)/(x^2-2)", "(x+1)/(x^2-2)", "(x+1)/(x^2-2)"},
		{"x^-2", "1/x^2", "1/x^2"},
		{"1/(-2x)", "(-1/2)/x", "-1/(2*x)"},
		{"0.5x+1", "1/2*x+1", "(x+2)/2"},
		{"(x^2-1)/(x-1)", "x+1", "x+1"},
		{"1/x*x^2", "x", "x"},
		{"x + 1/(1+1/x)", "(x^2+2*x)/(x+1)", "(x^2+2*x)/(x+1)"},
		{"1/2+1/3", "5/6", "5/6"},
		{"x^100000/(x+2)", "x^100000/(x+2)", "x^100000/(x+2)"},
	} {
		assert.Equal(t, c.rational, overQ.Format(must(overQ.Parse(c.text))))
		assert.Equal(t, c.integer, overZ.Format(must(overZ.Parse(c.text))))
	}
	for text, want := range map[string]error{
		"1/(x-x)": domain.ErrSyntax, "0^-1": domain.ErrSyntax, "1/": domain.ErrSyntax, "x^-2147483648": domain.ErrLimit,
		"(x^100000+x+1)/(x^61803+2)": domain.ErrLimit, "1/(x^100000+x+1)+1/(x^61803+2)": domain.ErrLimit,
	} {
		assert.ErrorIs(t, failure(overZ.Parse(text)), want, text)
	}
}

func TestConstants(t *testing.T) {
	assert.Equal(t, "-3/4", overZ.Format(must(overZ.FromRat(big.NewRat(-3, 4)))))
	assert.ErrorIs(t, failure(must(ratfunc.Over(named("mod:3"), "x")).FromRat(big.NewRat(1, 3))), domain.ErrNotElement)
	assert.Equal(t, "7", overZ.Format(must(overZ.Apply(domain.Sqrt, must(overZ.Parse("49"))))))
	assert.ErrorIs(t, failure(overZ.Apply(domain.Sqrt, must(overZ.Parse("1/x")))), errors.ErrUnsupported)
	assert.ErrorIs(t, failure(overQ.Inv(overQ.Zero())), domain.ErrDivisionByZero)
	assert.ErrorIs(t, failure(overQ.New(overQ.Polynomials().One(), overQ.Polynomials().Zero())), domain.ErrDivisionByZero)

	small, large := must(overQ.Parse("1/x")), must(overQ.Parse("x/(x+1)"))
	assert.True(t, overQ.BetterPivot(small, large))
	assert.False(t, overQ.BetterPivot(large, small) || overQ.BetterPivot(small, small))
}

func TestValuesAndSeries(t *testing.T) {
	a := must(overQ.Parse("(x+1)/(2-x)"))
	assert.Equal(t, rational.FromBig(big.NewRat(-5, 2)), must(overQ.Eval(a, rational.FromInt64(4))))
	assert.ErrorIs(t, failure(overQ.Eval(a, rational.FromInt64(2))), domain.ErrDivisionByZero)
	assert.Equal(t, "3/16*x^3+3/8*x^2+3/4*x+1/2", overQ.Polynomials().Format(overQ.Polynomials().New(must(overQ.Series(a, 4))...)))
	assert.Empty(t, must(overQ.Series(a, 0)))
	assert.ErrorIs(t, failure(overQ.Series(a, -1)), domain.ErrLimit)
	assert.ErrorIs(t, failure(overQ.Series(must(overQ.Parse("1/x")), 1)), domain.ErrDivisionByZero)
	assert.ErrorIs(t, failure(overZ.Series(must(overZ.Parse("2/(2-x)")), 2)), domain.ErrNoQuotient)
}

func TestOverflowIsCarried(t *testing.T) {
	d := must(ratfunc.Over(named("mod:2"), "x"))
	a := must(d.Parse("x^-600000"))
	failed := d.Mul(a, a)
	for _, a := range []ratfunc.Fraction[any]{failed, d.Sub(failed, failed), must(d.Inv(failed)), d.Derivative(failed)} {
		assert.ErrorIs(t, d.Check(a), domain.ErrOverflow)
		assert.False(t, d.IsZero(a) || d.Equal(a, d.Zero()))
	}
	assert.ErrorIs(t, failure(d.Series(failed, 1)), domain.ErrOverflow)
	assert.ErrorIs(t, failure(d.Eval(failed, uint64(1))), domain.ErrOverflow)
}

func TestClosureCountsWalks(t *testing.T) {
	const nodes, lengths = 8, 20
	random := rand.New(rand.NewPCG(1, 2))
	adjacent := matrix.Generate(nodes, nodes, func(int, int) int64 { return random.Int64N(2) })
	x, _ := overZ.Symbol("x")
	edges := matrix.Map(adjacent, func(count int64) ratfunc.Fraction[integer.Int] {
		return overZ.Mul(must(overZ.FromRat(big.NewRat(count, 1))), x)
	})
	closure := must(auto.Closure(t.Context(), semiring.PlusTimes(overZ), edges))

	walks := [nodes]int64{1}
	for length := range lengths {
		var longer [nodes]int64
		for j, count := range walks {
			require.Equal(t, integer.FromInt64(count), must(overZ.Series(closure.X.At(0, j), lengths))[length])
			for k, edge := range adjacent.Row(j) {
				longer[k] += count * edge
			}
		}
		walks = longer
	}
}

// named returns a domain behind the erased type, which spares compiling the package for it.
func named(name string) erased.Domain { return must(arithmetic.Parse(name)) }
