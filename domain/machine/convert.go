package machine

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/internal/kernel/gemm"
)

// strconv clamps exponents, which is right only while the digits are few.
const maxQuickLength = 500

// Parse returns the float nearest to the exact value of text.
func (d Float[F]) Parse(text string) (F, error) {
	n, err := numeral.Scan(text)
	if err != nil {
		return 0, err
	}
	var value F
	if n.Denominator == "" && len(text) <= maxQuickLength {
		value = parseQuick[F](n)
	} else {
		num, den, err := n.Fraction()
		if err != nil {
			return 0, err
		}
		value = nearest[F](new(big.Rat).SetFrac(num, den))
	}
	if !finite(float64(value)) {
		return 0, fmt.Errorf("%w: %s is beyond the range of %v", domain.ErrOverflow, numeral.Quote(text), d)
	}
	return value, nil
}

// parseQuick returns an infinity for a numeral out of range.
func parseQuick[F float32 | float64](n numeral.Numeral) F {
	value, err := strconv.ParseFloat(n.Text, gemm.Width[F]())
	if err == nil {
		return F(value)
	}
	// The same number in the spelling that strconv knows.
	prefix, mark := "", "e"
	if n.Hex {
		prefix, mark = "0x", "p"
	}
	value, _ = strconv.ParseFloat(prefix+n.Whole+n.Frac+mark+strconv.FormatInt(n.Exp, 10), gemm.Width[F]())
	if n.Neg {
		value = -value
	}
	return F(value)
}

// Format returns the shortest digits that read back as a.
func (d Float[F]) Format(a F) string {
	x := float64(a)
	switch size := math.Abs(x); {
	case !finite(x):
		return numeral.NonFinite(d.InfSign(a))
	case x == 0:
		return "0"
	case 1e-5 <= size && size < 1e20:
		return strconv.FormatFloat(x, 'f', -1, gemm.Width[F]())
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', -1, gemm.Width[F]()), "e")
	digits := strings.Replace(mantissa, ".", "", 1)
	exp, _ := strconv.Atoi(exponent)
	return numeral.Layout(x < 0, digits, int64(exp-len(digits)+1))
}

// FromRat returns the float nearest to r.
func (d Float[F]) FromRat(r *big.Rat) (F, error) {
	value := nearest[F](r)
	return value, d.Check(value)
}

func nearest[F float32 | float64](r *big.Rat) F {
	if gemm.Width[F]() == 32 {
		value, _ := r.Float32()
		return F(value)
	}
	value, _ := r.Float64()
	return F(value)
}

// Rat stores a in z, or in a new number if z is nil. It returns nil if a is not finite.
func (Float[F]) Rat(a F, z *big.Rat) *big.Rat {
	if z == nil {
		z = new(big.Rat)
	}
	return z.SetFloat64(float64(a))
}

// ErrorBound returns the unit roundoff times |x|, and at least half the least
// subnormal number.
func (Float[F]) ErrorBound(x *big.Rat) *big.Rat {
	roundoff, least := 0x1p-53, math.SmallestNonzeroFloat64
	if gemm.Width[F]() == 32 {
		roundoff, least = 0x1p-24, math.SmallestNonzeroFloat32
	}
	bound, floor := new(big.Rat).SetFloat64(roundoff), new(big.Rat).SetFloat64(least)
	bound.Abs(bound.Mul(bound, x))
	if floor.Mul(floor, big.NewRat(1, 2)); bound.Cmp(floor) < 0 {
		return floor
	}
	return bound
}
