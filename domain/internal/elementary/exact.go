package elementary

import (
	"math"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// An exactness says what is known about a value without approximating it.
type exactness uint8

const (
	irrational exactness = iota
	known
	// tooLong is a rational power that was not worked out: its odd numerator or
	// denominator has more bits than were allowed, or its approach is far.
	tooLong
)

// exact returns the value if it is rational, working out powers of up to limit bits.
//
// By Lindemann's theorem, the functions built on exp and log are irrational at all
// rational points but one. A logarithm to base 2 or 10 is rational only at a whole
// power of the base, since neither base is itself a power.
func (p problem) exact(limit int64) (Number, exactness) {
	x, y := p.x, p.y
	value, ok := zero, false
	if p.special != nil {
		if p.special.length != nil && p.special.length(p.args) > float64(limit) {
			return Number{}, tooLong
		}
		if p.special.exact != nil {
			if value, ok = p.special.exact(p.args); ok {
				return value, known
			}
		}
		return Number{}, irrational
	}
	switch p.f {
	case domain.Pi, domain.Napier:
	case domain.Abs:
		value, ok = x.abs(), true
	case domain.Sqrt:
		value, ok = exactRoot(x, 2)
	case domain.Cbrt:
		value, ok = exactRoot(x, 3)
	case domain.Exp, domain.Cos, domain.Cosh:
		value, ok = one, x.sign() == 0
	case domain.Log, domain.Acos, domain.Acosh:
		ok = x.isOne()
	case domain.Log2:
		value, ok = whole(x.twos()), x.isPowerOfTwo()
	case domain.Log10:
		value, ok = whole(x.twos()), isPowerOfTen(x)
	case domain.Hypot:
		value, ok = exactHypot(x, y)
	case domain.Atan2:
		ok = x.sign() == 0 && y.sign() >= 0
	case domain.Pow:
		return exactPow(x, y, limit)
	default:
		ok = x.sign() == 0
	}
	if !ok {
		return Number{}, irrational
	}
	return value, known
}

// isPowerOfTen reports whether a positive x is one.
func isPowerOfTen(x Number) bool {
	x = x.odd()
	fives, other, k := x.Num, x.den(), x.Exp
	if k < 0 {
		fives, other, k = other, fives, -k
	}
	return other.BitLen() == 1 && math.Abs(log2(fives)-float64(k)*math.Log2(5)) < 1 &&
		fives.Cmp(new(big.Int).Exp(big.NewInt(5), big.NewInt(k), nil)) == 0
}

func exactHypot(x, y Number) (Number, bool) {
	switch {
	case x.sign() == 0:
		return y.abs(), true
	case y.sign() == 0:
		return x.abs(), true
	}
	if x, y = x.odd(), y.odd(); x.Exp < y.Exp {
		x, y = y, x
	}
	// Over one denominator the legs are integers a and b. If a² + b² is a square, it
	// is at least (|a|+1)², so b² > 2|a|. That bounds the shift.
	a, b := new(big.Int).Mul(x.Num, y.den()), new(big.Int).Mul(y.Num, x.den())
	if x.Exp-y.Exp > 2*int64(b.BitLen()) {
		return Number{}, false
	}
	a.Lsh(a, uint(x.Exp-y.Exp))
	root, ok := exactRoot(Number{Num: a.Add(a.Mul(a, a), b.Mul(b, b))}, 2)
	if !ok {
		return Number{}, false
	}
	return reduced(root.Num, new(big.Int).Mul(x.den(), y.den()), root.Exp+y.Exp), true
}

// exactPow uses that x^(a/b) in lowest terms is rational just if x is a bth power.
func exactPow(x, y Number, limit int64) (Number, exactness) {
	switch {
	case y.sign() == 0:
		return one, known
	case x.sign() == 0:
		return zero, known
	case x.cmpAbsOne() == 0:
		return one.times(powSign(x, y)), known
	}
	// No argument but 0 and ±1 is a power of a degree with that many bits, and its
	// power of such a degree is too long.
	const degreeBits = 40
	y = y.odd()
	if int64(y.den().BitLen())-min(y.Exp, 0) > degreeBits {
		return Number{}, irrational
	}
	base, ok := exactRoot(x, y.den().Int64()<<max(-y.Exp, 0))
	if !ok {
		return Number{}, irrational
	}
	if int64(y.Num.BitLen())+max(y.Exp, 0) > degreeBits {
		return Number{}, tooLong
	}
	n := y.Num.Int64() << max(y.Exp, 0)
	num, den, exp := base.abs().Num, base.den(), base.Exp
	if n < 0 {
		num, den, exp, n = den, num, -exp, -n
	}
	if float64(n)*max(log2(num), log2(den)) > float64(limit)+1 || float64(n)*math.Abs(float64(exp)) > 64*farExp {
		return Number{}, tooLong
	}
	power := func(z *big.Int) *big.Int { return new(big.Int).Exp(z, big.NewInt(n), nil) }
	return fraction(power(num), power(den), exp*n).times(powSign(x, y)), known
}
