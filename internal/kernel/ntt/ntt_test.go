package ntt

import (
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/internal/kernel/isa"
)

func ExampleConvolve() {
	// (3 − x)(1 + 2x + 5x²)
	a, b := []*big.Int{big.NewInt(3), big.NewInt(-1)}, []*big.Int{big.NewInt(1), big.NewInt(2), big.NewInt(5)}
	Convolve(a, b, func(first int, run []*big.Int) { fmt.Println(first, run) })
	// Output: 0 [3 5 13 -5]
}

func (p plan) product(level isa.Level, a, b []*big.Int) []*big.Int {
	list := make([]*big.Int, len(a)+len(b)-1)
	p.convolve(level, a, b, func(first int, run []*big.Int) {
		for k, c := range run {
			list[first+k] = new(big.Int).Set(c)
		}
	})
	return list
}

func levels() []isa.Level { return slices.Compact([]isa.Level{isa.Go, isa.Best()}) }

func ones(width int) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(1), uint(width))
	return x.Sub(x, big.NewInt(1))
}

func randomList(random *rand.Rand, s shape) []*big.Int {
	list, limit := make([]*big.Int, s.count), ones(s.width)
	for k := range list {
		if list[k] = new(big.Int).Rand(random, limit); random.Intn(2) == 0 {
			list[k].Neg(list[k])
		}
	}
	return list
}

func coefficient(a, b []*big.Int, k int) *big.Int {
	sum, term := new(big.Int), new(big.Int)
	for i := max(0, k-len(b)+1); i <= min(k, len(a)-1); i++ {
		sum.Add(sum, term.Mul(a[i], b[k-i]))
	}
	return sum
}

func TestThePrimesAreAsTheBoundsAssume(t *testing.T) {
	share := 1.0
	for _, m := range primes() {
		assert.True(t, new(big.Int).SetUint64(m.word).ProbablyPrime(0))
		assert.Less(t, m.p, 0x1p50-0x1p30)
		assert.Equal(t, -1.0, m.roots[1])
		share *= m.p / 0x1p50
	}
	assert.Greater(t, share, 0.9)
}

func TestEveryPlanFollowsTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewSource(rapid.Int64().Draw(t, "seed")))
		draw := func() []*big.Int {
			return randomList(random, shape{rapid.IntRange(1, 24).Draw(t, "count"), rapid.IntRange(1, 500).Draw(t, "width")})
		}
		a := draw()
		b := a
		if !rapid.Bool().Draw(t, "square") {
			b = draw()
		}
		p, ok := planWith(shapeOf(a), shapeOf(b), rapid.IntRange(1, maxPrimes).Draw(t, "primes"))
		require.True(t, ok)
		for _, level := range levels() {
			product := p.product(level, a, b)
			for k, c := range product {
				require.Zero(t, coefficient(a, b, k).Cmp(c), "%v, x^%d", level, k)
			}
		}
	})
}

func TestTheLargestSumsAreToldApart(t *testing.T) {
	const count = 16
	for width := 1; width <= 420; width++ {
		a := slices.Repeat([]*big.Int{ones(width)}, count)
		for _, last := range []*big.Int{ones(width), new(big.Int).Neg(ones(width + 1))} {
			b := slices.Repeat([]*big.Int{last}, count)
			require.Zero(t, coefficient(a, b, count-1).Cmp(newPlan(shapeOf(a), shapeOf(b)).product(isa.Best(), a, b)[count-1]), "width %d", width)
		}
	}
}

// A wrong coefficient would show in the value at a point, modulo a prime that the transforms do not use.
func TestLongProductsHaveTheRightValue(t *testing.T) {
	random, modulus := rand.New(rand.NewSource(1)), ones(61)
	value := func(list []*big.Int) *big.Int {
		sum, point := new(big.Int), big.NewInt(0x1234_5678_9abc_def)
		for _, c := range slices.Backward(list) {
			sum.Mod(sum.Add(sum.Mul(sum, point), c), modulus)
		}
		return sum
	}
	for _, shapes := range [][2]shape{{{30_000, 40}, {30_000, 40}}, {{20_000, 3}, {9, 200}}, {{100, 9000}, {50, 5}}, {{40, 5000}, {41, 7000}}} {
		a, b := randomList(random, shapes[0]), randomList(random, shapes[1])
		want := new(big.Int).Mul(value(a), value(b))
		want.Mod(want, modulus)
		for _, level := range levels() {
			assert.Zero(t, want.Cmp(value(newPlan(shapeOf(a), shapeOf(b)).product(level, a, b))), "%v, %v", level, shapes)
		}
	}
}

func TestMulAgreesWithMathBig(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	for _, width := range []int{100, vectorMulFrom + 9, 100_000, portableMulFrom + 9} {
		x, y := randomList(random, shape{1, width})[0], ones(width+width/3)
		assert.Zero(t, new(big.Int).Mul(x, y).Cmp(Mul(new(big.Int), x, y)))
		square := new(big.Int).Mul(y, y)
		assert.Zero(t, square.Cmp(Mul(y, y, y)))
	}
}

func BenchmarkMul(b *testing.B) {
	random := rand.New(rand.NewSource(3))
	for _, width := range []int{8000, 12_000, 16_000, 23_000, 33_000, 50_000, 100_000, 200_000, 400_000, 1_000_000, 10_000_000} {
		factors := randomList(random, shape{2, width})
		b.Run(fmt.Sprint(width, "/big"), func(b *testing.B) {
			for z := new(big.Int); b.Loop(); {
				z.Mul(factors[0], factors[1])
			}
		})
		for _, level := range levels() {
			b.Run(fmt.Sprint(width, "/", level), func(b *testing.B) {
				for b.Loop() {
					newPlan(shape{1, width}, shape{1, width}).product(level, factors[:1], factors[1:])
				}
			})
		}
	}
}
