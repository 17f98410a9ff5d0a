package modular_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/modular"
)

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.Uint64Range(2, math.MaxUint64).Draw(t, "n")
		a, b := rapid.Uint64Max(n-1).Draw(t, "a"), n-1-rapid.Uint64Max(n-1).Draw(t, "b")
		d, modulus, x, y := modular.New(n), new(big.Int).SetUint64(n), new(big.Int).SetUint64(a), new(big.Int).SetUint64(b)
		residue := func(v *big.Int) uint64 { return new(big.Int).Mod(v, modulus).Uint64() }
		require.Equal(t, residue(new(big.Int).Add(x, y)), d.Add(a, b))
		require.Equal(t, residue(new(big.Int).Sub(x, y)), d.Sub(a, b))
		require.Equal(t, residue(new(big.Int).Mul(x, y)), d.Mul(a, b))
		long := new(big.Int).Exp(new(big.Int).Sub(x, y), big.NewInt(7), nil)
		require.Equal(t, residue(long), d.FromInt(long))

		inverse, err := d.Inv(a)
		if want := new(big.Int).ModInverse(x, modulus); want == nil {
			require.ErrorIs(t, err, domain.ErrUndefined)
		} else {
			require.NoError(t, err)
			require.Equal(t, want.Uint64(), inverse)
		}
	})
}

func Example() {
	seven := modular.New(7)
	fmt.Println(seven.Parse("1/3"))

	twelve := modular.New(12)
	_, isField := domain.AsField(twelve)
	_, err := twelve.Inv(8)
	fmt.Println(isField, err)
	// Output:
	// 5 <nil>
	// false no quotient: 8 has no inverse modulo 12: they share the factor 4
}
