package poly_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/semiring"
)

func TestProductsFollowTheDefinition(t *testing.T) {
	random := seeded()
	z, q, words := integer.Ring(), rational.Field(), modular.New(1000003)
	for _, size := range [][2]int{{1, 1}, {3, 7}, {31, 32}, {32, 32}, {33, 65}, {64, 33}, {67, 67}, {35, 200}, {200, 35}, {130, 140}} {
		m, n := size[0], size[1]
		checkProduct(t, z, randomList(random, z, m, math.MaxInt64, 1), randomList(random, z, n, 3, 1))
		checkProduct(t, q, randomList(random, q, m, 1000, 12), randomList(random, q, n, 1000, 12))
		checkProduct(t, matrices{}, randomMatrices(random, m), randomMatrices(random, n))
		checkProduct(t, semiring.MinPlus(z), randomList(random, z, m, 99, 1), randomList(random, z, n, 99, 1))
		checkProduct(t, semiring.PlusTimes(z), randomList(random, z, m, 99, 1), randomList(random, z, n, 99, 1))
		checkProduct(t, words, randomList(random, words, 5*m, 1e6, 1), randomList(random, words, 5*n, 1e6, 1))
	}
}

func TestCoefficientsAtTheirLargest(t *testing.T) {
	z := integer.Ring()
	for _, width := range []int{1, 31, 32, 33, 34, 35, 62} {
		// The ones keep the content from being taken out.
		a := append(slices.Repeat([]integer.Int{integer.FromInt64(1<<width - 1)}, 127), z.One())
		b := append(slices.Repeat([]integer.Int{integer.FromInt64(-255)}, 127), z.One())
		checkProduct(t, z, a, b)
		checkProduct(t, z, a, a)
	}
}

func TestOneLongCoefficientAmongShortOnes(t *testing.T) {
	z := integer.Ring()
	a := randomList(seeded(), z, 120, 9, 1)
	a[7] = parse(t, z, "1e3000")
	checkProduct(t, z, a, a)
}

func TestZeroDivisorsLowerTheDegree(t *testing.T) {
	d := poly.Over(modular.New(6), "x")
	assert.Equal(t, "5*x+1", d.Format(d.Mul(parse(t, d, "2x+1"), parse(t, d, "3x+1"))))
}

func TestProductsAreSubquadratic(t *testing.T) {
	count := func(m, n int) (products int) {
		d := poly.Over(matrices{&products}, "x")
		d.Mul(d.New(randomMatrices(seeded(), m)...), d.New(randomMatrices(seeded(), n)...))
		return products
	}
	assert.LessOrEqual(t, count(512, 512), 3*count(256, 256))
	assert.Less(t, count(1000, 128), 1000*128*2/3)
	assert.Less(t, count(128, 1000), 1000*128*2/3)
}

func TestZeroTermsTakeNoProducts(t *testing.T) {
	var products int
	base := matrices{&products}
	d := poly.Over(base, "x")
	binomial := d.New(slices.Concat([]any{base.One()}, slices.Repeat([]any{base.Zero()}, 99_999), []any{base.One()})...)
	assert.Equal(t, 100_001, d.Mul(binomial, d.Variable()).Degree())
	assert.Equal(t, 200_000, d.Mul(binomial, binomial).Degree())
	assert.Equal(t, 2+4, products)
}

func roundsOnce[E any](t *testing.T, numbers domain.Semiring[E], n int) {
	base, _ := domain.AsReal(numbers)
	random, d := seeded(), poly.Over(base, "x")
	a, b := randomList(random, base, n, 1e9, 1000), randomList(random, base, n, 1e9, 1000)
	product := d.Mul(d.New(a...), d.New(b...))
	for _, k := range []int{0, 1, 17, 100, n / 2, n - 1, n, 2*n - 2} {
		exact := new(big.Rat)
		for i := max(0, k-n+1); i <= min(k, n-1); i++ {
			exact.Add(exact, new(big.Rat).Mul(base.Rat(a[i], nil), base.Rat(b[k-i], nil)))
		}
		assert.True(t, base.Equal(must(base.FromRat(exact)), d.Coefficient(product, k)), "%v, x^%d", base, k)
	}
}

func TestLongRoundedProductsRoundOnce(t *testing.T) {
	roundsOnce(t, machine.Float64(), 4096)
	roundsOnce(t, named("bigfloat:100"), 256)
	roundsOnce(t, named("decimal:12"), 256)
}

func TestWidelySpreadFloatsStillMultiply(t *testing.T) {
	base := bigfloat.New(64)
	d := poly.Over(erased.Erase(base), "x")
	for _, exponent := range []int{2000, 100_000_000} {
		coef := slices.Repeat([]any{base.One()}, 256)
		coef[255] = base.Scale(base.One(), exponent)
		square := d.Mul(d.New(coef...), d.New(coef...))
		assert.Equal(t, "100", d.Format(d.New(d.Coefficient(square, 99))))
		requireEqual(t, d, d.New(base.Scale(base.One(), 2*exponent)), d.New(d.Coefficient(square, 510)))
	}
}

func TestOverflowIsCarried(t *testing.T) {
	d := poly.Over(modular.New(2), "x")
	p := d.Variable()
	for range 20 {
		p = d.Mul(p, p)
	}
	require.NoError(t, d.Check(p))
	require.Equal(t, poly.MaxDegree, p.Degree())
	failed := d.Mul(p, d.Variable())
	for _, p := range []poly.Poly[uint64]{failed, d.Mul(failed, failed), d.Add(d.One(), failed), d.Derivative(failed), d.Compose(p, p)} {
		assert.ErrorIs(t, d.Check(p), domain.ErrOverflow)
		assert.False(t, d.IsZero(p) || d.Equal(p, d.Zero()))
		assert.Equal(t, "nan", d.Format(p))
	}
	_, err := d.Eval(failed, 1)
	assert.ErrorIs(t, err, domain.ErrOverflow)

	words := poly.Over(integer.Int64(), "x")
	for _, n := range []int{2, 64, 128} {
		p := words.New(randomList(seeded(), integer.Int64(), n, 1<<40, 1)...)
		assert.ErrorIs(t, words.Check(words.Mul(p, p)), domain.ErrOverflow)
	}
	infinite := overQ.New(append(randomList(seeded(), rational.Field(), 64, 9, 9), rational.Field().Inf(1))...)
	assert.ErrorIs(t, overQ.Check(overQ.Mul(infinite, infinite)), domain.ErrOverflow)
}

func TestKaratsubasSumsCauseNoOverflow(t *testing.T) {
	words := poly.Over(integer.Int64(), "y")
	a := slices.Repeat([]poly.Poly[integer.Int]{words.One()}, 64)
	b := slices.Clone(a)
	a[0], a[32] = parse(t, words, "3e18"), parse(t, words, "3e18")
	checkProduct(t, words, a, b)
}

func TestLongProductsOfResidues(t *testing.T) {
	random, words := seeded(), modular.New(math.MaxUint64)
	greatest := slices.Repeat([]uint64{math.MaxUint64 - 1}, 700)
	checkProduct(t, words, greatest, greatest)
	checkProduct(t, words, greatest, randomList(random, words, 700, math.MaxInt64, 1))
	for name, n := range map[string]int{"mod:1000000": 700, "mod:340282366920938463463374607431768211507": 40} {
		d, _ := domain.AsEmbedding(named(name))
		checkProduct(t, d, randomList(random, d, n, 1e18, 1), randomList(random, d, n+9, 1e18, 1))
	}
}

func BenchmarkIntegerProduct(b *testing.B) {
	random, z := seeded(), integer.Ring()
	d := poly.Over(z, "x")
	x, y := d.New(randomList(random, z, 100_001, 1<<40, 1)...), d.New(randomList(random, z, 100_001, 1<<40, 1)...)
	for b.Loop() {
		d.Mul(x, y)
	}
}
