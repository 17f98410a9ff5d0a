package core

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Parse rounds the exact value of an integer, a decimal such as -1.5e-3, a
// fraction such as 3/4, or a hexadecimal float.
func (d Domain[E]) Parse(text string) (E, error) {
	n, err := numeral.Scan(text)
	if err != nil {
		return d.Zero(), err
	}
	if n.Hex || n.Denominator != "" {
		num, den, err := n.Fraction()
		if err != nil {
			return d.Zero(), err
		}
		return d.checked(d.round(num, den, 0))
	}
	digits := n.Digits()
	if n.Neg {
		digits.Neg(digits)
	}
	return d.fromDigits(digits, n.Exp)
}

// Format returns the exact value of a, such as "-0.125" or "1.25e-7".
func (d Domain[E]) Format(a E) string { return Format(d.library, a) }

// Format is [Domain.Format] for an element that has no domain at hand.
func Format[E any](library Library[E], a E) string {
	outline := library.Outline(a)
	if outline.Form != Finite {
		return numeral.NonFinite(outline.Sign)
	}
	digits := library.Coefficient(a)
	return numeral.Layout(outline.Sign < 0, digits.Abs(digits).String(), int64(outline.Exponent))
}

// FromRat returns r, rounded.
func (d Domain[E]) FromRat(r *big.Rat) (E, error) {
	if r.IsInt() {
		return d.fromDigits(r.Num(), 0)
	}
	return d.checked(d.round(r.Num(), r.Denom(), 0))
}

// Adopt rounds a number of the library, of any length and exponent, into d. The
// result shares no memory with it.
func Adopt[E any](d Domain[E], x E) (E, error) {
	outline := d.library.Outline(x)
	if outline.Form != Finite {
		return d.Zero(), fmt.Errorf("%s is %w of %v", d.Format(x), domain.ErrNotElement, d)
	}
	return d.fromDigits(d.library.Coefficient(x), clampExponent(int64(outline.Exponent)))
}

// Rat stores a in z, or in a new number if z is nil. It returns nil if a is not finite.
func (d Domain[E]) Rat(a E, z *big.Rat) *big.Rat {
	outline := d.library.Outline(a)
	if outline.Form != Finite {
		return nil
	}
	if z == nil {
		z = new(big.Rat)
	}
	num, den := scaleFraction(d.library.Coefficient(a), big.NewInt(1), int64(outline.Exponent))
	if outline.Exponent >= 0 {
		return z.SetInt(num)
	}
	return z.SetFrac(num, den)
}

// fromDigits rounds digits × 10^exponent. A short coefficient stays short, which
// makes arithmetic on it cheaper.
func (d Domain[E]) fromDigits(digits *big.Int, exponent int64) (E, error) {
	if exponent >= minExponent && digits.CmpAbs(d.limit) < 0 {
		return d.checked(d.shifted(d.library.Integer(digits), exponent))
	}
	return d.checked(d.round(digits, big.NewInt(1), exponent))
}

func (d Domain[E]) checked(a E) (E, error) { return a, d.Check(a) }
