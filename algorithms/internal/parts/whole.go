package parts

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
)

var ints = integer.Ring()

// Primitive returns coprime integers that are the values times factor.
func Primitive(values []rational.Rat) (whole []integer.Int, factor rational.Rat) {
	denominator, content := CommonDenominator(values), ints.Zero()
	whole = make([]integer.Int, len(values))
	_, short := denominator.Int64()
	var multiple, term, quotient, rest big.Int
	denominator.Big(&multiple)
	for k, x := range values {
		if short {
			whole[k] = TimesWhole(x, denominator)
		} else {
			quotient.QuoRem(&multiple, x.Den().Big(&term), &rest)
			whole[k] = integer.FromBig(rest.Mul(&quotient, x.Num().Big(&term)))
		}
		if content != ints.One() {
			content = ints.GCD(content, x.Num())
		}
	}
	if ints.IsZero(content) || content == ints.One() {
		return whole, rational.FromInteger(denominator)
	}
	for k, x := range whole {
		whole[k], _ = ints.Div(x, content)
	}
	factor, _ = rational.New(denominator, content)
	return whole, factor
}

// CommonDenominator returns the least one.
func CommonDenominator(values []rational.Rat) integer.Int {
	lcm := ints.One()
	var long, den, quotient, rest big.Int // long is lcm, once that is long
	for _, x := range values {
		if x.IsInt() {
			continue
		}
		if long.Sign() != 0 {
			if quotient.QuoRem(&long, x.Den().Big(&den), &rest); rest.Sign() == 0 {
				continue
			}
		}
		lcm = LCM(lcm, x.Den())
		if _, short := lcm.Int64(); !short {
			lcm.Big(&long)
		}
	}
	return lcm
}

// LCM returns the least common multiple of two positive numbers.
func LCM(a, b integer.Int) integer.Int {
	_, rest, _ := ints.QuoRem(a, b)
	if ints.IsZero(rest) {
		return a
	}
	missing, _ := ints.Div(b, ints.GCD(b, rest))
	return ints.Mul(a, missing)
}

// TimesWhole returns x times a multiple of its denominator.
func TimesWhole(x rational.Rat, multiple integer.Int) integer.Int {
	if multiple == ints.One() {
		return x.Num()
	}
	rest, _ := ints.Div(multiple, x.Den())
	return ints.Mul(x.Num(), rest)
}

// BitLen returns the length of the magnitude of a finite x.
func BitLen(x integer.Int, scratch *big.Int) int {
	if small, ok := x.Int64(); ok && small != math.MinInt64 {
		return bits.Len64(uint64(max(small, -small)))
	}
	return x.Big(scratch).BitLen()
}
