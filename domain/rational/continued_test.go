package rational_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
)

func ExampleRat_Convergents() {
	pi, _ := rational.Field().Parse("3.14159")
	fmt.Println(pi.ContinuedFraction())
	fmt.Println(slices.Collect(pi.Convergents())[:4])
	fmt.Println(pi.BestApproximation(integer.FromInt64(100)))
	// Output:
	// [3 7 15 1 25 1 7 4]
	// [3 22/7 333/106 355/113]
	// 311/99 <nil>
}

func ExampleSimplest() {
	lo, _ := rational.Field().Parse("0.665")
	hi, _ := rational.Field().Parse("0.675")
	fmt.Println(rational.Simplest(lo, hi))
	// Output: 2/3 <nil>
}

func TestContinuedFractionsFoldBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := fractions.Draw(t, "x")
		a := rational.FromBig(x)
		terms, convergents := a.ContinuedFraction(), slices.Collect(a.Convergents())
		require.Len(t, convergents, len(terms))
		require.True(t, len(terms) == 1 || terms[len(terms)-1].String() != "1")
		requireValue(t, x, convergents[len(terms)-1])

		count := rapid.IntRange(1, len(terms)).Draw(t, "count")
		want := new(big.Rat).SetInt(terms[count-1].Big(nil))
		for _, term := range slices.Backward(terms[:count-1]) {
			want.Add(want.Inv(want), new(big.Rat).SetInt(term.Big(nil)))
		}
		requireValue(t, want, convergents[count-1])
		folded, err := rational.FromContinuedFraction(terms[:count])
		require.NoError(t, err)
		requireValue(t, want, folded)
		_, err = rational.FromContinuedFraction(terms)
		require.NoError(t, err)
	})
}

func TestConvergentsCanBeLeftAndRestarted(t *testing.T) {
	convergents := rational.FromBig(big.NewRat(-7, 3)).Convergents()
	for first := range convergents {
		assert.Equal(t, "-3", first.String())
		break
	}
	assert.Equal(t, "[-3 -2 -7/3]", fmt.Sprint(slices.Collect(convergents)))
}

func distance(x, y *big.Rat) *big.Rat {
	difference := new(big.Rat).Sub(x, y)
	return difference.Abs(difference)
}

func TestBestApproximationAgreesWithSearch(t *testing.T) {
	for den := int64(1); den <= 24; den++ {
		for num := -2 * den; num <= 2*den; num++ {
			x, want := big.NewRat(num, den), new(big.Rat)
			for limit := int64(1); limit <= den; limit++ {
				inner := num * limit / den
				for _, candidate := range []*big.Rat{big.NewRat(inner, limit), big.NewRat(inner+int64(x.Sign()), limit)} {
					if distance(x, candidate).Cmp(distance(x, want)) < 0 {
						want = candidate
					}
				}
				got, err := rational.FromBig(x).BestApproximation(integer.FromInt64(limit))
				require.NoError(t, err)
				require.Equal(t, want.RatString(), got.String(), "%v within %d", x, limit)
			}
		}
	}
}

// The rival of p/q is its Farey neighbour r/s on the side of x: rq − ps = ±1, with
// the greatest s within the limit.
func TestBestApproximationBeatsItsFareyNeighbour(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, limit := fractions.Draw(t, "x"), new(big.Int).Abs(nonzero.Draw(t, "limit"))
		best, err := rational.FromBig(x).BestApproximation(integer.FromBig(limit))
		require.NoError(t, err)
		got := best.Big(nil)
		p, q, side := got.Num(), got.Denom(), big.NewInt(int64(x.Cmp(got)))
		require.LessOrEqual(t, q.Cmp(limit), 0)
		s := new(big.Int).ModInverse(p, q)
		s.Add(limit, s.Mul(s, side)).Mod(s, q).Sub(limit, s)
		if side.Sign() != 0 {
			r := new(big.Int).Mul(p, s)
			rival := new(big.Rat).SetFrac(r.Add(r, side).Quo(r, q), s)
			require.Equal(t, side.Sign(), rival.Cmp(x))
			require.LessOrEqual(t, distance(x, got).Cmp(distance(x, rival)), 0)
		}
	})
}

func TestSimplestAgreesWithSearch(t *testing.T) {
	var grid []*big.Rat
	for den := int64(1); den <= 8; den++ {
		for num := -2 * den; num <= 2*den; num++ {
			grid = append(grid, big.NewRat(num, den))
		}
	}
	slices.SortStableFunc(grid, func(x, y *big.Rat) int {
		return 2*x.Denom().Cmp(y.Denom()) + x.Num().CmpAbs(y.Num())
	})
	for _, lo := range grid {
		for _, hi := range grid {
			got, err := rational.Simplest(rational.FromBig(lo), rational.FromBig(hi))
			if first := slices.IndexFunc(grid, func(x *big.Rat) bool { return lo.Cmp(x) <= 0 && x.Cmp(hi) <= 0 }); first < 0 {
				require.ErrorIs(t, err, domain.ErrUndefined)
			} else {
				require.NoError(t, err)
				require.Equal(t, grid[first].RatString(), got.String(), "%v to %v", lo, hi)
			}
		}
	}
}

func TestContinuedFractionsOfBadInput(t *testing.T) {
	ints, half := integer.Ring(), rational.FromBig(big.NewRat(1, 2))
	assert.Nil(t, field.NaN().ContinuedFraction())
	assert.Empty(t, slices.Collect(field.Inf(1).Convergents()))
	for _, terms := range [][]integer.Int{nil, {ints.Inf(1)}, {ints.One(), ints.Zero()}, {ints.One(), integer.FromInt64(-2)}} {
		_, err := rational.FromContinuedFraction(terms)
		assert.ErrorIs(t, err, domain.ErrUndefined)
	}
	_, err := half.BestApproximation(ints.Zero())
	assert.ErrorIs(t, err, domain.ErrUndefined)
	_, err = field.Inf(1).BestApproximation(ints.One())
	assert.ErrorIs(t, err, domain.ErrOverflow)
	_, err = rational.Simplest(field.Inf(1), field.Inf(1))
	assert.ErrorIs(t, err, domain.ErrUndefined)
	_, err = rational.Simplest(half, field.NaN())
	assert.ErrorIs(t, err, domain.ErrUndefined)
	unbounded, err := rational.Simplest(field.Inf(-1), field.Neg(half))
	require.NoError(t, err)
	assert.Equal(t, "-1", unbounded.String())
}
