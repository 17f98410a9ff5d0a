package machine

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain/internal/numeral"
)

// Parse returns the exact value of text, rounded to the domain's side.
func (d directed[F]) Parse(text string) (F, error) {
	n, err := numeral.Scan(text)
	if err != nil {
		return 0, err
	}
	wide, err := d.side.numeral(n)
	if err != nil {
		return 0, err
	}
	value := d.narrow(wide)
	if !finite(float64(value)) {
		return value, numeral.OutOfRange(text, d)
	}
	return value, nil
}

// FromRat returns r, rounded to the domain's side.
func (d directed[F]) FromRat(r *big.Rat) (F, error) {
	value := d.narrow(d.side.fraction(r.Num(), r.Denom()))
	return value, d.Check(value)
}

// Format returns the exact value of a.
func (d directed[F]) Format(a F) string {
	x := float64(a)
	if x == 0 || !finite(x) {
		return d.Domain.Format(a)
	}
	// No float64 has more than 767 significant digits.
	const places = 766
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', places, 64), "e")
	exp, _ := strconv.Atoi(exponent)
	return numeral.Layout(x < 0, mantissa[:1]+mantissa[2:], int64(exp-places))
}

func (s side) numeral(n numeral.Numeral) (float64, error) {
	if n.IsZero() {
		return 0, nil
	}
	sign := 1.0
	if n.Neg {
		sign = -1
	}
	if n.Denominator == "" {
		// Digits below 2⁵³ and powers of ten up to 10²² are floats themselves.
		if small, ok := n.Small(); ok && small < 1<<53 && -22 <= n.Exp && n.Exp <= 22 {
			if n.Exp < 0 {
				return s.div(sign*float64(small), math.Pow10(int(-n.Exp))), nil
			}
			return s.mul(sign*float64(small), math.Pow10(int(n.Exp))), nil
		}
		// Far out of range in either radix, the exponent need not be multiplied out.
		const far = 1200
		length := int64(len(strings.TrimLeft(n.Whole+n.Frac, "0")))
		if n.Hex {
			length *= 4
		}
		if size := length + n.Exp; size < -far || size > far {
			return s.scale(sign, int(max(-far, min(size, far)))), nil
		}
	}
	num, den, err := n.Fraction()
	if err != nil {
		return 0, err
	}
	return s.fraction(num, den), nil
}

// fraction returns num/den for a positive den.
func (s side) fraction(num, den *big.Int) float64 {
	mode := big.ToPositiveInf
	if s == down {
		mode = big.ToNegativeInf
	}
	var x, y, quotient big.Float
	quotient.SetPrec(53).SetMode(mode).Quo(x.SetInt(num), y.SetInt(den))
	exp := quotient.MantExp(&quotient)
	mantissa, _ := quotient.Float64()
	return s.scale(mantissa, exp)
}
