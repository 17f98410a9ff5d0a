package parts

import (
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
)

var ints = integer.Ring()

// Primitive returns coprime integers that are the values times factor.
func Primitive(values []rational.Rat) (whole []integer.Int, factor rational.Rat) {
	denominator, content := CommonDenominator(values), ints.Zero()
	whole = make([]integer.Int, len(values))
	for k, x := range values {
		whole[k] = TimesWhole(x, denominator)
		if content != ints.One() {
			content = ints.GCD(content, x.Num())
		}
	}
	if ints.IsZero(content) || content == ints.One() {
		return whole, rational.FromInt(denominator)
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
	for _, x := range values {
		if !x.IsInt() {
			lcm = LCM(lcm, x.Den())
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
