package bigfloat_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/matrix"
)

// requireAccurate holds MulAdd to its own bound: 1.25 roundings of |c| + Σ|a||b|.
func requireAccurate(t *testing.T, d bigfloat.Domain, c, a, b matrix.Dense[bigfloat.Float]) {
	t.Helper()
	got := c.Clone()
	require.True(t, d.MulAdd(t.Context(), got, a, b))
	toBig := func(x bigfloat.Float) *big.Float { return x.Big(nil) }
	bigA, bigB := matrix.Map(a, toBig), matrix.Map(b, toBig)
	wide := func() *big.Float { return new(big.Float).SetPrec(uint(2*d.Bits() + 100)) }
	for i := range c.Rows() {
		for j := range c.Cols() {
			sum, term := wide().Set(c.At(i, j).Big(nil)), wide()
			size := wide().Abs(sum)
			for k := range a.Cols() {
				sum.Add(sum, term.Mul(bigA.At(i, k), bigB.At(k, j)))
				size.Add(size, term.Abs(term))
			}
			size.SetMantExp(size.Mul(size, big.NewFloat(1.2501)), -d.Bits())
			if sum.Abs(sum.Sub(sum, got.At(i, j).Big(nil))).Cmp(size) > 0 {
				t.Fatalf("%v, %d×%d×%d, entry %d,%d: error %.3g, bound %.3g", d, c.Rows(), a.Cols(), c.Cols(), i, j, sum, size)
			}
		}
	}
}

func TestProductKeepsItsErrorBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for _, bits := range []int{2, 27, 53, 79, 128, 256, 700} {
		d := bigfloat.New(bits)
		for _, spread := range []int{0, 3, 30, 100, 2000} {
			for _, zeroPercent := range []int{0, 30, 90} {
				random := func(rows, cols, spread int) matrix.Dense[bigfloat.Float] {
					return matrix.Generate(rows, cols, func(int, int) bigfloat.Float {
						if rng.IntN(100) < zeroPercent {
							return d.Zero()
						}
						return d.FromBig(randomBig(rng, bits, spread))
					})
				}
				m, k, n := 1+rng.IntN(20), 1+rng.IntN(30), 1+rng.IntN(20)
				a, b := random(m, k, spread), random(k, n, spread)
				requireAccurate(t, d, random(m, n, spread), a, b)
				requireAccurate(t, d, random(m, n, 3*bits), a, b)
			}
		}
	}
}

func TestProductOfGreatDepth(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	d := bigfloat.New(128)
	for _, sign := range []float64{1, -1} {
		nearOne := func(int, int) bigfloat.Float { return d.FromBig(big.NewFloat(sign * (1 - rng.Float64()/1000))) }
		requireAccurate(t, d, matrix.New[bigfloat.Float](3, 3), matrix.Generate(3, 5000, nearOne), matrix.Generate(5000, 3, nearOne))
	}
}

func TestProductOfIntegersIsExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	d := bigfloat.New(64)
	small := func(int, int) int64 { return rng.Int64N(7) - 3 }
	a, b, c := matrix.Generate(19, 11, small), matrix.Generate(11, 21, small), matrix.Generate(19, 21, small)
	lift := func(v int64) bigfloat.Float { return d.FromInt(big.NewInt(v)) }
	got := matrix.Map(c, lift)
	require.True(t, d.MulAdd(t.Context(), got, matrix.Map(a, lift), matrix.Map(b, lift)))
	for i := range c.Rows() {
		for j, want := range c.Row(i) {
			for k, factor := range a.Row(i) {
				want += factor * b.At(k, j)
			}
			requireSame(t, big.NewFloat(float64(want)), got.At(i, j))
		}
	}
}

func TestProductDeclinesInfinities(t *testing.T) {
	d := bigfloat.New(64)
	a := matrix.Filled(9, 9, d.One())
	a.Set(4, 4, d.Inf(1))
	assert.False(t, d.MulAdd(t.Context(), matrix.New[bigfloat.Float](9, 9), a, a))
}
