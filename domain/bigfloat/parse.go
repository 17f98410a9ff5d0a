package bigfloat

import (
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/limit"
)

// Up to this decimal exponent a power of five is cheap to have exactly.
const maxExactPower = 2000

// Beyond this one, a numeral of any allowed length is out of range.
func maxDecimalExp() int64 { return MaxExp/3 + limit.Literal.Value() }

// Parse returns the exact value of text, rounded once. A huge exponent costs
// only its logarithm.
func (d Domain) Parse(text string) (Float, error) {
	n, err := numeral.Scan(text)
	if err != nil {
		return Float{}, err
	}
	var value Float
	switch {
	case n.Denominator != "":
		num, den, err := n.Fraction()
		if err != nil {
			return Float{}, err
		}
		value = d.quotient(n.Neg, num, den, 0)
	case n.Hex:
		value = d.round(n.Neg, n.Digits().Bits(), n.Exp, nil)
	default:
		value = d.decimal(n.Neg, n.Digits(), n.Exp)
	}
	if value.form != finite {
		return Float{}, numeral.OutOfRange(text, d)
	}
	return value, nil
}

// decimal returns ±digits × 10^exp.
func (d Domain) decimal(neg bool, digits *big.Int, exp int64) Float {
	switch {
	case exp == 0 || digits.Sign() == 0:
		return d.round(neg, digits.Bits(), 0, nil)
	case max(exp, -exp) > maxDecimalExp():
		return d.inRange(neg, one.mant, 4*exp)
	case -maxExactPower <= exp && exp < 0:
		return d.quotient(neg, digits, numeral.SharedFive(-exp), exp)
	}
	// The bounds meet at the latest when the working precision makes them exact.
	for extra := 64; ; extra *= 2 {
		power := newPowerOfFive(exp, d.bits+extra)
		lo, hi := power.times(digits, big.ToZero), power.times(digits, big.AwayFromZero)
		value := d.round(neg, lo.mant, lo.low()+exp, nil)
		if d.Equal(value, d.round(neg, hi.mant, hi.low()+exp, nil)) {
			return value
		}
	}
}

// A powerOfFive is 5^exp, known through bounds on 5^|exp| of that many bits.
type powerOfFive struct {
	exp    int64
	bits   int
	lo, hi Float
}

func newPowerOfFive(exp int64, precision int) powerOfFive {
	p := powerOfFive{exp, precision, one, one}
	down, up := Domain{precision, big.ToZero}, Domain{precision, big.AwayFromZero}
	five, size := down.FromInt(big.NewInt(5)), uint64(max(exp, -exp))
	for bit := bits.Len64(size) - 1; bit >= 0; bit-- {
		p.lo, p.hi = down.Mul(p.lo, p.lo), up.Mul(p.hi, p.hi)
		if size>>bit&1 != 0 {
			p.lo, p.hi = down.Mul(p.lo, five), up.Mul(p.hi, five)
		}
	}
	return p
}

// times bounds the power times a positive m: from below for ToZero, and from
// above for AwayFromZero.
func (p powerOfFive) times(m *big.Int, mode big.RoundingMode) Float {
	d, power := Domain{p.bits, mode}, p.hi
	if (mode == big.ToZero) == (p.exp >= 0) {
		power = p.lo
	}
	if p.exp < 0 {
		return d.quotient(false, m, power.mantissa(), -power.low())
	}
	return d.Mul(d.FromInt(m), power)
}
