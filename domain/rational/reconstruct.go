package rational

import (
	"math/big"

	"github.com/uninum/uninum/domain/integer"
)

// Reconstruct returns a fraction n/d with n ≡ d·residue modulo a positive modulus,
// and with |n| and d at most a bound that is not negative. If 2·bound² < modulus
// there is at most one such in lowest terms, and false means that there is none.
func Reconstruct(residue, modulus, bound *big.Int) (Rat, bool) {
	if modulus.Sign() <= 0 || bound.Sign() < 0 {
		return Rat{}, false
	}
	// Euclid's algorithm, which keeps r[i] ≡ t[i]·residue, stopped halfway.
	r := pair{new(big.Int).Set(modulus), new(big.Int).Mod(residue, modulus)}
	t := pair{new(big.Int), big.NewInt(1)}
	var work [3]big.Int
	for r[1].Cmp(bound) > 0 {
		// A Lehmer step removes less than a word, so it cannot pass the bound from here.
		if r[1].BitLen() > bound.BitLen()+128 {
			if step, ok := lehmer(r, &work[0]); ok {
				r.transform(step, &work)
				t.transform(step, &work)
				continue
			}
		}
		q, _ := work[0].QuoRem(r[0], r[1], r[0])
		t[0].Sub(t[0], work[1].Mul(q, t[1]))
		r, t = pair{r[1], r[0]}, pair{t[1], t[0]}
	}
	num, den := integer.FromBig(r[1]), integer.FromBig(t[1])
	if t[1].CmpAbs(bound) > 0 || ints.GCD(num, den) != ints.One() {
		return Rat{}, false
	}
	return coprime(num, den), true
}

type pair [2]*big.Int

// lehmer returns the matrix of those Euclidean steps that the leading bits of r settle.
func lehmer(r pair, work *big.Int) (step [2][2]int64, ok bool) {
	shift := uint(r[0].BitLen() - 62)
	x, y := work.Rsh(r[0], shift).Int64(), work.Rsh(r[1], shift).Int64()
	a, b, c, d := int64(1), int64(0), int64(0), int64(1)
	for y+c != 0 && y+d != 0 {
		q := (x + a) / (y + c)
		if q != (x+b)/(y+d) {
			break
		}
		a, b, c, d, x, y = c, d, a-q*c, b-q*d, y, x-q*y
	}
	return [2][2]int64{{a, b}, {c, d}}, b != 0
}

func (p pair) transform(step [2][2]int64, work *[3]big.Int) {
	factor, intoSecond, product := &work[0], &work[1], &work[2]
	intoSecond.Mul(p[0], factor.SetInt64(step[1][0]))
	p[0].Mul(p[0], factor.SetInt64(step[0][0]))
	p[0].Add(p[0], product.Mul(p[1], factor.SetInt64(step[0][1])))
	p[1].Add(intoSecond, product.Mul(p[1], factor.SetInt64(step[1][1])))
}
