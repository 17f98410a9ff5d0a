package integer

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Parse reads any numeral whose value is whole, such as 12, 1.2e1 or 24/2.
func (d Domain) Parse(text string) (Int, error) { return parseWhole(d, text) }

// parseWhole is [Domain.Parse] for the domain that its error names.
func parseWhole(name fmt.Stringer, text string) (Int, error) {
	if short, ok := numeral.ScanShort(text); ok {
		// Tables of floats write 12 as 12.0 or 1.200e+01.
		for short.Exp < 0 && short.Digits%10 == 0 {
			short.Digits, short.Exp = short.Digits/10, short.Exp+1
		}
		if value, fits := short.Int64(); fits && short.Exp == 0 {
			return Int{small: value}, nil
		}
	}
	num, den, err := numeral.ScanFraction(text)
	if err != nil {
		return Int{}, err
	}
	value, err := Ring().Div(adopt(num), adopt(den))
	if err != nil {
		return Int{}, notWhole(name, text)
	}
	return value, nil
}

// Format returns the decimal digits of a.
func (Domain) Format(a Int) string { return a.String() }

// FromRat returns r if it is whole.
func (d Domain) FromRat(r *big.Rat) (Int, error) {
	if !r.IsInt() {
		return Int{}, notWhole(d, r.String())
	}
	return FromBig(r.Num()), nil
}

// Rat stores a in z, or in a new number if z is nil. It returns nil if a is not finite.
func (Domain) Rat(a Int, z *big.Rat) *big.Rat {
	if !a.IsFinite() {
		return nil
	}
	if z == nil {
		z = new(big.Rat)
	}
	a.Big(z.SetInt64(0).Num())
	return z
}

func notWhole(name fmt.Stringer, text string) error {
	return fmt.Errorf("%s is %w of %v", numeral.Quote(text), domain.ErrNotElement, name)
}

// Fraction returns a over 1, if it is finite and fits an int64.
func (Domain) Fraction(a Int) (num, den int64, ok bool) {
	num, ok = a.Int64()
	return num, 1, ok
}

// FromFraction returns num/den for den > 0, if that is whole.
func (Domain) FromFraction(num, den int64) (Int, bool) { return FromInt64(num / den), num%den == 0 }
