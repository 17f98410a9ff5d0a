package elementary

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func ratOfBall(a ball) (mid, rad *big.Rat) {
	return Number{Num: a.mid, Exp: a.exp}.Rat(), Number{Num: new(big.Int).SetUint64(a.rad.m), Exp: a.rad.e}.Rat()
}

func requireHolds(t require.TestingT, a ball, want *big.Rat) {
	require.Less(t, a.rad.top(), int64(1<<20))
	mid, rad := ratOfBall(a)
	require.LessOrEqual(t, mid.Abs(mid.Sub(mid, want)).Cmp(rad), 0)
}

func TestHyperSumHoldsTheExactSum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := calc{new(scratch), rapid.IntRange(20, 1500).Draw(t, "prec")}
		s := hyperSeries{length: rapid.IntRange(1, 25).Draw(t, "length")}
		long := rapid.Bool().Draw(t, "long")
		draw := func() parameter {
			x := FromRat(big.NewRat(2*rapid.Int64Range(-40, 40).Draw(t, "num")+1, 2*rapid.Int64Range(1, 5).Draw(t, "den")))
			if long {
				x = exactSum(whole(rapid.Int64Range(-9, 9).Draw(t, "whole")), Number{x.Num, x.Den, -rapid.Int64Range(1, 99).Draw(t, "exp")})
			}
			return parameterOf(x)
		}
		for range rapid.IntRange(0, 3).Draw(t, "uppers") {
			s.upper = append(s.upper, draw())
		}
		for range rapid.IntRange(0, 3).Draw(t, "lowers") {
			s.lower = append(s.lower, draw())
		}
		z := ball{mid: big.NewInt(rapid.Int64().Draw(t, "re")), exp: rapid.Int64Range(-90, 9).Draw(t, "scale")}
		y := ball{mid: big.NewInt(rapid.Int64().Draw(t, "im")), exp: z.exp}
		exact := func(y ball) (sumRe, sumIm *big.Rat) {
			a, _ := ratOfBall(z)
			b, _ := ratOfBall(y)
			mul := func(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
			re, im, sumRe, sumIm := big.NewRat(1, 1), new(big.Rat), new(big.Rat), new(big.Rat)
			for k := range int64(s.length) {
				sumRe.Add(sumRe, re)
				sumIm.Add(sumIm, im)
				ratio := big.NewRat(1, 1)
				for _, p := range s.upper {
					ratio.Mul(ratio, p.plus(k).number().Rat())
				}
				for _, p := range s.lower {
					ratio.Quo(ratio, p.plus(k).number().Rat())
				}
				re, im = mul(ratio, new(big.Rat).Sub(mul(re, a), mul(im, b))), mul(ratio, new(big.Rat).Add(mul(re, b), mul(im, a)))
			}
			return sumRe, sumIm
		}
		// A tail bound holds for the cut series too, as it bounds the magnitudes.
		want, _ := exact(c.whole(0))
		requireHolds(t, c.hyperSum(s, z), want)
		if !long {
			wantRe, wantIm := exact(y)
			re, im := c.hyperSumComplex(s, z, y)
			requireHolds(t, re, wantRe)
			requireHolds(t, im, wantIm)
		}
	})
}

func TestContinuedFractionHoldsTheLimit(t *testing.T) {
	c := calc{new(scratch), 200}
	// x = 6/(1 + x) at 2.
	value := c.continuedFraction(1000, func(int) (a, b ball) { return c.whole(6), ballOne })
	requireHolds(t, value, big.NewRat(2, 1))
	require.True(t, value.accurateTo(195))
}
