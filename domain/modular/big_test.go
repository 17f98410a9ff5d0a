package modular_test

import (
	"fmt"
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/matrix"
)

func ExampleNewBig() {
	d, _ := modular.NewBig(mersenne(127))
	third, _ := d.Parse("-1/3")
	fmt.Println(third, d.Recover(third))
	// Output: 56713727820156410577229101238628035242 -1/3
}

func mersenne(bits uint) *big.Int {
	n := new(big.Int).Lsh(big.NewInt(1), bits)
	return n.Sub(n, big.NewInt(1))
}

func newBig(t *testing.T, n *big.Int) modular.BigDomain {
	d, err := modular.NewBig(n)
	require.NoError(t, err)
	return d
}

// The lengths straddle those of limbs and words.
var lengths = []uint{2, 4, 52, 53, 63, 64, 65, 104, 127, 128, 521, 1664}

// residues draws the greatest residue often, since it makes the most carries.
func residues(n *big.Int) func() *big.Int {
	rng := rand.New(rand.NewSource(1))
	return func() *big.Int {
		if rng.Intn(3) == 0 {
			return new(big.Int).Sub(n, big.NewInt(1))
		}
		return new(big.Int).Rand(rng, n)
	}
}

func TestBigArithmeticAgreesWithMathBig(t *testing.T) {
	for _, bits := range lengths {
		n := mersenne(bits)
		d, draw := newBig(t, n), residues(n)
		requireResidue := func(want *big.Int, got integer.Int) {
			require.Equal(t, new(big.Int).Mod(want, n).String(), d.Format(got), d)
		}
		for range 50 {
			x, y := draw(), draw()
			a, b := integer.FromBig(x), integer.FromBig(y)
			requireResidue(new(big.Int).Add(x, y), d.Add(a, b))
			requireResidue(new(big.Int).Sub(x, y), d.Sub(a, b))
			requireResidue(new(big.Int).Mul(x, y), d.Mul(a, b))
			requireResidue(new(big.Int).Neg(x), d.Neg(a))
			long := new(big.Int).Exp(new(big.Int).Sub(x, y), big.NewInt(3), nil)
			requireResidue(long, d.FromInt(long))
			if quotient, err := d.Div(a, b); new(big.Int).ModInverse(y, n) == nil {
				require.ErrorIs(t, err, domain.ErrUndefined)
			} else {
				require.NoError(t, err)
				requireResidue(x, d.Mul(quotient, b))
			}
		}
	}
}

func TestKernelsAgreeWithMathBig(t *testing.T) {
	for _, bits := range lengths {
		n := mersenne(bits)
		d, draw := newBig(t, n), residues(n)
		for _, shape := range [][3]int{{9, 37, 10}, {3, 2, 4}, {4, 9, 1}, {2, 0, 2}} {
			entry := func(_, _ int) *big.Int { return draw() }
			a, b, c := matrix.Generate(shape[0], shape[1], entry), matrix.Generate(shape[1], shape[2], entry), matrix.Generate(shape[0], shape[2], entry)
			want := fmt.Sprint(matrix.Generate(shape[0], shape[2], func(i, j int) *big.Int {
				sum := new(big.Int).Set(c.At(i, j))
				for k, x := range a.Row(i) {
					sum.Add(sum, new(big.Int).Mul(x, b.At(k, j)))
				}
				return sum.Mod(sum, n)
			}).ToRows())
			got := matrix.Map(c, d.FromInt)
			require.True(t, d.MulAdd(t.Context(), got, matrix.Map(a, d.FromInt), matrix.Map(b, d.FromInt)))
			require.Equal(t, want, fmt.Sprint(got.ToRows()), d)
			if n.IsUint64() {
				word := modular.New(n.Uint64())
				got := matrix.Map(c, word.FromInt)
				require.True(t, word.MulAdd(t.Context(), got, matrix.Map(a, word.FromInt), matrix.Map(b, word.FromInt)))
				require.Equal(t, want, fmt.Sprint(got.ToRows()), word)
			}
		}
	}
}

func TestInverseErrorNamesTheFactor(t *testing.T) {
	_, inWord := modular.New(91).Inv(21)
	_, inBig := newBig(t, mersenne(400)).Inv(integer.FromInt64(21))
	for factor, err := range map[int64]error{7: inWord, 3: inBig} {
		var cause *modular.InverseError
		require.ErrorAs(t, err, &cause)
		assert.ErrorIs(t, err, domain.ErrNoQuotient)
		assert.Equal(t, []int64{21, factor}, []int64{cause.Element.Int64(), cause.Factor.Int64()})
	}
	assert.ErrorContains(t, inBig, "(121 digits)")
}

func TestBigIsAFieldOnlyForAPrime(t *testing.T) {
	for bits, prime := range map[uint]bool{2: true, 67: false, 521: true} {
		d := newBig(t, mersenne(bits))
		assert.Equal(t, prime, domain.Has(d, domain.AbilityField))
		assert.Equal(t, !prime, domain.Has(d, domain.AbilityPivoter))
	}
	// 193707721 divides 2⁶⁷ − 1.
	d := newBig(t, mersenne(67))
	assert.True(t, d.BetterPivot(integer.FromInt64(2), integer.FromInt64(193707721)))
	_, err := d.Parse("1/193707721")
	assert.ErrorIs(t, err, domain.ErrNotElement)
}

func TestRecoverAgreesWithSearch(t *testing.T) {
	// 2·10² < 201 ≤ 2·11², and 200 allows only 9.
	for n, bound := range map[int64]int64{200: 9, 201: 10} {
		word, long := modular.New(uint64(n)), newBig(t, big.NewInt(n))
		for residue := range n {
			var want *big.Rat
			for den := int64(1); den <= bound; den++ {
				for num := -bound; num <= bound; num++ {
					if x := big.NewRat(num, den); x.Denom().Int64() == den && (residue*den-num)%n == 0 {
						want = x
					}
				}
			}
			require.Equal(t, fmt.Sprint(want), fmt.Sprint(word.Recover(uint64(residue))))
			require.Equal(t, fmt.Sprint(want), fmt.Sprint(long.Recover(integer.FromInt64(residue))))
		}
	}
}

func TestBigRefusesBadInput(t *testing.T) {
	for _, n := range []*big.Int{nil, big.NewInt(-7), big.NewInt(1), mersenne(modular.MaxBits + 1)} {
		_, err := modular.NewBig(n)
		assert.ErrorIs(t, err, domain.ErrLimit)
	}
	d, inf := newBig(t, mersenne(modular.MaxBits)), integer.Ring().Inf(1)
	inverse, _ := d.Inv(inf)
	for _, a := range []integer.Int{
		integer.FromInt64(-1), integer.FromBig(d.Modulus()), inverse, d.Mul(inf, d.Zero()),
		d.Dot(d.Zero(), []integer.Int{inf}, []integer.Int{d.One()}),
	} {
		assert.ErrorIs(t, d.Check(a), domain.ErrNotElement)
		assert.False(t, d.MulAdd(t.Context(), matrix.Column(d.One()), matrix.Column(a), matrix.Column(d.One())))
	}
}
