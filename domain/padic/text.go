package padic

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// plainBits bounds the power of p that Format multiplies out.
const plainBits = 256

// Format returns "22+O(7^5)", "22/49+O(7^3)", "O(7^5)" or "0". A long power of p is
// not multiplied out, as in "22*7^-1000+O(7^-995)". An overflow is "nan".
func (d Domain) Format(a Number) string {
	switch a.kind {
	case exactZero:
		return "0"
	case overflowed:
		return numeral.NonFinite(0)
	}
	raised := d.p.String() + "^"
	tail := "O(" + raised + strconv.FormatInt(a.Precision(), 10) + ")"
	switch size := max(a.valuation, -a.valuation); {
	case a.digits == 0:
		return tail
	case size > int64(plainBits/d.digitBits):
		return a.unit.String() + "*" + raised + strconv.FormatInt(a.valuation, 10) + "+" + tail
	case a.valuation < 0:
		return a.unit.String() + "/" + d.power(int(size)).String() + "+" + tail
	}
	value := a.unit.Big(nil)
	return value.Mul(value, d.power(int(a.valuation))).String() + "+" + tail
}

// Parse reads what [Domain.Format] writes. The value may be any numeral, such as
// -1/3 or 0.1, and without an O term it gets all the digits of the domain. Spaces may
// surround the plus sign, and p¹ may be written as p.
func (d Domain) Parse(text string) (Number, error) {
	head, tail, bounded := strings.Cut(text, "O(")
	if !bounded {
		return d.parseValue(text, text)
	}
	bound, closed := strings.CutSuffix(tail, ")")
	value, added := strings.CutSuffix(strings.TrimRight(head, " "), "+")
	if !closed || !added && head != "" {
		return Number{}, d.malformed(text)
	}
	precision, err := d.parsePower(bound, text)
	if err != nil {
		return Number{}, err
	}
	a := d.Zero()
	if added {
		if a, err = d.parseValue(strings.TrimRight(value, " "), text); err != nil {
			return Number{}, err
		}
	}
	a = d.truncate(a, precision)
	return a, d.Check(a)
}

// parseValue reads a part of text that is a numeral, perhaps times a power of p.
func (d Domain) parseValue(part, text string) (Number, error) {
	part, power, scaled := strings.Cut(part, "*")
	n, err := numeral.Scan(part)
	if errors.Is(err, domain.ErrSyntax) && part != text {
		err = d.malformed(text)
	}
	if err != nil {
		return Number{}, err
	}
	a, err := d.fromNumeral(n)
	if err != nil || !scaled {
		return a, err
	}
	shift, err := d.parsePower(power, text)
	if err != nil || d.IsZero(a) {
		return Number{}, err
	}
	a = newNumber(a.unit, a.valuation+shift, int(a.digits))
	return a, d.Check(a)
}

// fromNumeral never multiplies a long exponent out.
func (d Domain) fromNumeral(n numeral.Numeral) (Number, error) {
	const shortExponent = 64
	base, exponent := int64(10), int64(0)
	if n.Hex {
		base = 2
	}
	if max(n.Exp, -n.Exp) > shortExponent {
		exponent, n.Exp = n.Exp, 0
	}
	num, den, err := n.Fraction()
	if err != nil {
		return Number{}, err
	}
	if quotient, rest := new(big.Int).QuoRem(num, den, new(big.Int)); rest.Sign() == 0 {
		num, den = quotient, one
	}
	a := d.fromInteger(num)
	if den != one {
		a, err = d.Div(a, d.fromInteger(den))
	}
	if err != nil || exponent == 0 {
		return a, err
	}
	scale, err := d.pow(d.fromInteger(big.NewInt(base)), exponent)
	return d.Mul(a, scale), err
}

// parsePower returns the k of a part of text that spells pᵏ.
func (d Domain) parsePower(part, text string) (int64, error) {
	base, exponent, raised := strings.Cut(part, "^")
	if !raised {
		exponent = "1"
	}
	k, err := strconv.ParseInt(strings.Replace(exponent, "−", "-", 1), 10, 64)
	const limit = MaxValuation + MaxBits
	switch {
	case errors.Is(err, strconv.ErrSyntax) || base == "" || strings.Trim(base, "0123456789") != "":
		return 0, d.malformed(text)
	case base != d.p.String():
		return 0, fmt.Errorf("%s is %w of %v: it has a power of another base", numeral.Quote(text), domain.ErrNotElement, d)
	case k < -limit || k > limit:
		return 0, fmt.Errorf("the exponent of %s is %w of ±%d", numeral.Quote(text), domain.ErrLimit, int64(MaxValuation))
	}
	return k, nil
}

func (d Domain) malformed(text string) error {
	return fmt.Errorf("%s is %w: write one such as 1/3 or 1+O(%v^5)", numeral.Quote(text), domain.ErrSyntax, d.p)
}

// quote returns a for a message.
func (d Domain) quote(a Number) string { return numeral.Quote(d.Format(a)) }
