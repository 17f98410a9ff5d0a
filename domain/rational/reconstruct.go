package rational

import (
	"math/big"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational/internal/euclid"
)

// Reconstruct returns a fraction n/d with n ≡ d·residue modulo a positive modulus,
// and with |n| and d at most a bound that is not negative. If 2·bound² < modulus
// there is at most one such in lowest terms, and false means that there is none.
// A nil bound stands for the greatest of that kind.
func Reconstruct(residue, modulus, bound *big.Int) (Rat, bool) {
	if residue == nil || modulus == nil || modulus.Sign() <= 0 || bound != nil && bound.Sign() < 0 {
		return Rat{}, false
	}
	if bound == nil {
		bound = new(big.Int).Sub(modulus, big.NewInt(1))
		bound.Sqrt(bound.Rsh(bound, 1))
	}
	// Along the convergents of residue/modulus, ±R ≡ Q·residue.
	w := euclid.Start(residue, modulus)
	defer w.Release()
	w.SkipNumerators = true
	w.Seek(
		func() bool { return w.R[1].Cmp(bound) <= 0 },
		func() int { return w.R[0].BitLen() - bound.BitLen() - 1 })
	num, den := integer.FromBig(&w.R[1]), integer.FromBig(&w.Q[1])
	if w.Q[1].Cmp(bound) > 0 || ints.GCD(num, den) != ints.One() {
		return Rat{}, false
	}
	if w.Above {
		num = ints.Neg(num)
	}
	return coprime(num, den), true
}
