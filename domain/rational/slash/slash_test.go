package slash_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/rational/slash"
)

func Example() {
	d := slash.Fixed(9)
	pi, _ := d.Parse("3.14159265358979")
	fmt.Println(pi, d.Mul(pi, pi))
	fmt.Println(d.Check(d.Mul(pi, rational.FromInt64(200))))
	// Output:
	// 355/113 227/23
	// overflow: a value is beyond the range of fixed-slash:9
}

type fraction struct{ p, q int64 }

func (f fraction) String() string {
	if f.q == 0 {
		return "inf"
	}
	return big.NewRat(f.p, f.q).RatString()
}

func (f fraction) cmp(g fraction) int { return int(f.p*g.q - g.p*f.q) }

// chain lists the elements that are not negative, and then 1/0.
type chain []fraction

func newChain(size int, floating bool) chain {
	c := chain{{1, 0}}
	for q := int64(1); q < 1<<size; q++ {
		for p := range int64(1) << size {
			if big.NewRat(p, q).Denom().Int64() == q && (!floating || bits.Len(uint(p))+bits.Len(uint(q)) <= size) {
				c = append(c, fraction{p, q})
			}
		}
	}
	slices.SortFunc(c, fraction.cmp)
	return c
}

// round splits neighbours at their mediant, which goes to the simpler one.
func (c chain) round(x fraction) string {
	if x.p < 0 {
		if text := c.round(fraction{-x.p, x.q}); text != "0" {
			return "-" + text
		}
		return "0"
	}
	i, found := slices.BinarySearchFunc(c, x, fraction.cmp)
	if found {
		return c[i].String()
	}
	lo, hi := c[i-1], c[i]
	if side := x.cmp(fraction{lo.p + hi.p, lo.q + hi.q}); side < 0 || side == 0 && lo.p <= hi.p && lo.q <= hi.q {
		return lo.String()
	}
	return hi.String()
}

func newDomain(size int, floating bool) slash.Domain {
	if floating {
		return slash.Floating(size)
	}
	return slash.Fixed(size)
}

func requireWithinBound(t require.TestingT, d slash.Domain, x *big.Rat, got rational.Rat) {
	if got.IsFinite() {
		miss := new(big.Rat).Sub(x, got.Big(nil))
		require.LessOrEqual(t, miss.Abs(miss).Cmp(d.ErrorBound(x)), 0, "%v in %v", x, d)
	}
}

func TestEveryBoundaryOfSmallFormats(t *testing.T) {
	for floating, most := range map[bool]int{false: 5, true: 9} {
		for size := slash.MinBits; size <= most; size++ {
			d, c := newDomain(size, floating), newChain(size, floating)
			for i, hi := range c[1:] {
				lo := c[i]
				require.Equal(t, 1, hi.cmp(lo), "neighbours are adjacent in the sense of Farey")
				for _, weights := range [][2]int64{{1, 0}, {1000, 1}, {1000, 999}, {1, 1}, {999, 1000}, {1, 1000}} {
					for _, sign := range []int64{1, -1} {
						x := fraction{sign * (weights[0]*lo.p + weights[1]*hi.p), weights[0]*lo.q + weights[1]*hi.q}
						got, err := d.FromRat(big.NewRat(x.p, x.q))
						require.Equal(t, c.round(x), got.String(), "%v in %v", x, d)
						require.Equal(t, got.IsFinite(), err == nil)
						requireWithinBound(t, d, big.NewRat(x.p, x.q), got)
					}
				}
			}
		}
	}
}

func TestEveryOperationOfSmallFormats(t *testing.T) {
	for floating, size := range map[bool]int{false: 3, true: 6} {
		d, c := newDomain(size, floating), newChain(size, floating)
		for _, x := range c[:len(c)-1] {
			for _, y := range c[1 : len(c)-1] {
				a, b := rational.FromBig(big.NewRat(x.p, x.q)), rational.FromBig(big.NewRat(y.p, y.q))
				require.Equal(t, c.round(fraction{x.p*y.q + y.p*x.q, x.q * y.q}), d.Add(a, b).String())
				require.Equal(t, c.round(fraction{x.p*y.q - y.p*x.q, x.q * y.q}), d.Sub(a, b).String())
				require.Equal(t, c.round(fraction{x.p * y.p, x.q * y.q}), d.Mul(a, b).String())
				quotient, err := d.Div(a, d.Neg(b))
				require.NoError(t, err)
				require.Equal(t, c.round(fraction{-x.p * y.q, x.q * y.p}), quotient.String())
				require.Equal(t, x.cmp(y) > 0, d.BetterPivot(d.Neg(a), b))
			}
		}
	}
}

// The number is built from its continued fraction, so its convergents are known.
func TestLongFormatsKeepTheLastConvergentThatFits(t *testing.T) {
	terms := rapid.SliceOfN(rapid.OneOf(rapid.Int64Range(1, 3), rapid.Int64Range(1, 50), rapid.Int64Min(1)), 30, 200)
	rapid.Check(t, func(t *rapid.T) {
		size, floating := rapid.IntRange(slash.MinBits, 700).Draw(t, "bits"), rapid.Bool().Draw(t, "floating")
		p, q, lastP, lastQ, want := big.NewInt(1), big.NewInt(0), big.NewInt(0), big.NewInt(1), "inf"
		for _, term := range slices.Concat([]int64{rapid.Int64Range(0, 9).Draw(t, "whole")}, terms.Draw(t, "terms"), []int64{2}) {
			p, lastP = lastP.Add(lastP, new(big.Int).Mul(big.NewInt(term), p)), p
			q, lastQ = lastQ.Add(lastQ, new(big.Int).Mul(big.NewInt(term), q)), q
			if p.BitLen()+q.BitLen() <= size || !floating && max(p.BitLen(), q.BitLen()) <= size {
				want = new(big.Rat).SetFrac(p, q).RatString()
			}
		}
		d, x := newDomain(size, floating), new(big.Rat).SetFrac(p, q)
		got, _ := d.FromRat(x)
		require.Equal(t, want, got.String())
		requireWithinBound(t, d, x, got)
	})
}

func TestFunctions(t *testing.T) {
	d := slash.Fixed(8)
	for _, c := range []struct {
		f    domain.Function
		args []rational.Rat
		want string
		err  error
	}{
		{domain.Pi, nil, "22/7", nil},
		{domain.Sqrt, []rational.Rat{rational.FromInt64(2)}, "239/169", nil},
		// These two are mediants.
		{domain.Pow, []rational.Rat{rational.FromInt64(2), rational.FromInt64(-8)}, "0", nil},
		{domain.Pow, []rational.Rat{rational.FromInt64(2), rational.FromInt64(8)}, "inf", domain.ErrOverflow},
		{domain.Sinh, []rational.Rat{rational.FromInt64(-255)}, "-inf", domain.ErrOverflow},
	} {
		got, err := d.Apply(c.f, c.args...)
		assert.ErrorIs(t, err, c.err, c.f)
		assert.Equal(t, c.want, got.String(), c.f)
	}
}

func TestOverflowSticks(t *testing.T) {
	d := slash.Floating(64)
	greatest, err := d.Parse("9223372036854775807")
	require.NoError(t, err)
	past := d.Add(greatest, d.One())
	inverse, err := d.Inv(past)
	require.NoError(t, err)
	for _, a := range []rational.Rat{past, inverse, d.Sub(past, greatest), d.Mul(past, d.Zero())} {
		assert.ErrorIs(t, d.Check(a), domain.ErrOverflow)
	}
	_, err = d.Parse("1e5000")
	assert.ErrorIs(t, err, domain.ErrOverflow)
	_, err = d.Inv(d.Zero())
	assert.ErrorIs(t, err, domain.ErrDivisionByZero)
}

func TestNamesAndLimits(t *testing.T) {
	assert.Equal(t, "fixed-slash:32 floating-slash:64", fmt.Sprint(slash.Fixed(32), slash.Floating(64)))
	assert.Panics(t, func() { slash.Fixed(slash.MinBits - 1) })
	assert.Panics(t, func() { slash.Floating(slash.MaxBits + 1) })
}
