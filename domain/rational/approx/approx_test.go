package approx_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/rational/approx"
)

func Example() {
	d, _ := approx.Absolute(big.NewRat(1, 1_000_000))
	third, _ := d.Parse("0.3333333")
	pi, _ := d.Parse("3.14159265358979")
	fmt.Println(d, third, pi)
	// Output: approx:1e-6 1/3 355/113
}

func number(text string) *big.Rat {
	x, _ := new(big.Rat).SetString(text)
	return x
}

func newDomain(t require.TestingT, eps *big.Rat, relative bool) approx.Domain {
	construct := approx.Absolute
	if relative {
		construct = approx.Relative
	}
	d, err := construct(eps)
	require.NoError(t, err)
	return d
}

// firstConvergent follows the definition, in plain rational arithmetic.
func firstConvergent(x, allowed *big.Rat) *big.Rat {
	if x.Sign() < 0 {
		mirrored := firstConvergent(new(big.Rat).Neg(x), allowed)
		return mirrored.Neg(mirrored)
	}
	p, q, lastP, lastQ := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1)
	for rest := new(big.Rat).Set(x); ; {
		term := new(big.Int).Quo(rest.Num(), rest.Denom())
		p, lastP = lastP.Add(lastP, new(big.Int).Mul(term, p)), p
		q, lastQ = lastQ.Add(lastQ, new(big.Int).Mul(term, q)), q
		convergent := new(big.Rat).SetFrac(p, q)
		if miss := new(big.Rat).Sub(x, convergent); miss.Abs(miss).Cmp(allowed) <= 0 {
			return convergent
		}
		rest.Inv(rest.Sub(rest, new(big.Rat).SetInt(term)))
	}
}

func requireRounded(t require.TestingT, d approx.Domain, eps *big.Rat, relative bool, x *big.Rat, got rational.Rat) {
	allowed := new(big.Rat).Set(eps)
	if relative {
		allowed.Abs(allowed.Mul(allowed, x))
	}
	require.Equal(t, firstConvergent(x, allowed).RatString(), got.String(), "%v in %v", x, d)
	require.Zero(t, allowed.Cmp(d.ErrorBound(x)))
	again, err := d.Parse(d.Format(got))
	require.NoError(t, err)
	require.Equal(t, got.String(), again.String(), "%v in %v, rounded again", x, d)
}

// Small errors and fractions meet every tie.
func TestEverySmallFraction(t *testing.T) {
	for _, text := range []string{"9/10", "1/2", "1/6", "1/20", "1/64", "2/301"} {
		for _, relative := range []bool{false, true} {
			eps := number(text)
			d := newDomain(t, eps, relative)
			for den := int64(1); den <= 30; den++ {
				for num := int64(-3); num <= 60; num++ {
					x := big.NewRat(num, den)
					got, err := d.FromRat(x)
					require.NoError(t, err)
					requireRounded(t, d, eps, relative, x, got)
				}
			}
		}
	}
}

func TestOperationsRoundTheExactResult(t *testing.T) {
	fractions := rapid.Map(rapid.StringMatching(`-?[1-9][0-9]{0,5}([0-9]{30}){0,2}/[1-9][0-9]{0,5}([0-9]{30}){0,2}`), number)
	rapid.Check(t, func(t *rapid.T) {
		eps := number(rapid.StringMatching(`[1-9]e-[1-7][0-9]?`).Draw(t, "eps"))
		relative := rapid.Bool().Draw(t, "relative")
		d, x, y := newDomain(t, eps, relative), fractions.Draw(t, "x"), fractions.Draw(t, "y")
		a, b := rational.FromBig(x), rational.FromBig(y)
		requireRounded(t, d, eps, relative, new(big.Rat).Add(x, y), d.Add(a, b))
		requireRounded(t, d, eps, relative, new(big.Rat).Sub(x, y), d.Sub(a, b))
		requireRounded(t, d, eps, relative, new(big.Rat).Mul(x, y), d.Mul(a, b))
		quotient, err := d.Div(a, b)
		require.NoError(t, err)
		requireRounded(t, d, eps, relative, new(big.Rat).Quo(x, y), quotient)
	})
}

func TestFunctionsRoundTheExactValue(t *testing.T) {
	// The long values are from PARI/GP.
	for _, c := range []struct {
		f               domain.Function
		argument, value string
	}{
		{domain.Sqrt, "2", "1.4142135623730950488016887242096980785696718753769480731766797379907325"},
		{domain.Exp, "100", "26881171418161354484126255515800135873611118.7737419224151916086152802870349095649141588710972198483042957065715712"},
		{domain.Exp, "-20", "0.0000000020611536224385578279659403801558209763758072755991036929722447"},
		{domain.Log, "1/3", "-1.0986122886681096913952452369225257046474905578227494517346943336374943"},
		{domain.Sin, "355", "-0.0000301443533594884492143302800086500995902558070663246491057898482407"},
		{domain.Sqrt, "12.25", "3.5"},
		{domain.Cbrt, "-8/27", "-2/3"},
		{domain.Sqrt, "1e-60", "1e-30"},
		{domain.Log, "1", "0"},
	} {
		for _, relative := range []bool{false, true} {
			eps := number("1e-30")
			d := newDomain(t, eps, relative)
			got, err := d.Apply(c.f, rational.FromBig(number(c.argument)))
			require.NoError(t, err)
			requireRounded(t, d, eps, relative, number(c.value), got)
		}
	}
}

func TestRepeatedSquaringEnds(t *testing.T) {
	for _, relative := range []bool{false, true} {
		d := newDomain(t, number("1e-30"), relative)
		large, small := rational.FromBig(big.NewRat(-3, 2)), rational.FromBig(big.NewRat(2, 3))
		for range 64 {
			large, small = d.Mul(large, large), d.Mul(small, small)
		}
		assert.ErrorIs(t, d.Check(large), domain.ErrOverflow)
		assert.ErrorIs(t, d.Check(d.Mul(large, d.Zero())), domain.ErrOverflow)
		assert.True(t, d.IsZero(small))
	}
}

func TestEdgesOfTheRange(t *testing.T) {
	d := newDomain(t, number("1e-9"), true)
	edge := new(big.Int).Lsh(big.NewInt(1), approx.MaxExponent)
	at := func(offset int64) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Add(edge, big.NewInt(offset))) }

	_, err := d.FromRat(at(-1))
	require.NoError(t, err)
	past, err := d.FromRat(new(big.Rat).Neg(at(0)))
	require.ErrorIs(t, err, domain.ErrOverflow)
	assert.Equal(t, -1, d.InfSign(past))

	least, _ := d.FromRat(new(big.Rat).Inv(at(0)))
	assert.Zero(t, least.Den().Big(nil).Cmp(edge))
	tiny := new(big.Rat).Inv(at(1))
	lost, err := d.FromRat(tiny)
	require.NoError(t, err)
	assert.True(t, d.IsZero(lost))
	assert.GreaterOrEqual(t, d.ErrorBound(tiny).Cmp(tiny), 0)

	_, err = d.Parse("2e8888888888")
	assert.ErrorIs(t, err, domain.ErrLimit)
}

func TestNamesAndLimits(t *testing.T) {
	for text, want := range map[string]string{"1e-30": "approx:1e-30", "0.025": "approx:2.5e-2", "0.5": "approx:5e-1", "1/3": "approx:1/3"} {
		eps := number(text)
		absolute, relative := newDomain(t, eps, false), newDomain(t, eps, true)
		eps.SetInt64(7)
		assert.Equal(t, want, absolute.String())
		assert.Equal(t, want+":rel", relative.String())
		assert.Zero(t, absolute.ErrorBound(eps).Cmp(number(text)))
	}
	for _, eps := range []*big.Rat{nil, number("0"), number("-0.1"), number("1"), number("1e-20000")} {
		_, err := approx.Relative(eps)
		assert.ErrorIs(t, err, domain.ErrLimit)
	}
}
