package rational_test

import (
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/domain/rational"
)

func TestReconstructAgreesWithSearch(t *testing.T) {
	const modulus, bound = 1001, 22
	want := map[int64]string{}
	for den := int64(1); den <= bound; den++ {
		for num := int64(-bound); num <= bound; num++ {
			if inverse := new(big.Int).ModInverse(big.NewInt(den), big.NewInt(modulus)); inverse != nil {
				want[(num*inverse.Int64()%modulus+modulus)%modulus] = big.NewRat(num, den).RatString()
			}
		}
	}
	for residue := range int64(modulus) {
		got, ok := rational.Reconstruct(big.NewInt(residue), big.NewInt(modulus), big.NewInt(bound))
		require.Equal(t, want[residue] != "", ok, residue)
		if ok {
			require.Equal(t, want[residue], got.String())
		}
	}
}

func TestReconstructLongFractions(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for _, bits := range []int64{60, 130, 700, 5000} {
		bound := new(big.Int).Lsh(big.NewInt(1), uint(bits))
		modulus := new(big.Int).Exp(big.NewInt(1_000_003), big.NewInt(bits/9+1), nil)
		for range 20 {
			num, den := new(big.Int).Rand(rng, bound), new(big.Int).Rand(rng, bound)
			want := new(big.Rat).SetFrac(num.Neg(num.Rsh(num, uint(rng.Int63n(bits)))), den)
			residue := new(big.Int).ModInverse(want.Denom(), modulus)
			got, ok := rational.Reconstruct(residue.Mul(residue, want.Num()), modulus, bound)
			require.True(t, ok)
			require.Equal(t, want.RatString(), got.String())
		}
	}
}

func TestReconstructFindsNothingInNil(t *testing.T) {
	for _, pair := range [][2]*big.Int{{nil, big.NewInt(7)}, {big.NewInt(3), nil}} {
		_, ok := rational.Reconstruct(pair[0], pair[1], nil)
		assert.False(t, ok)
	}
}
