package machine

import (
	"bytes"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/internal/kernel/gemm"
)

// strconv clamps exponents, which is right only while the digits are few.
const maxQuickLength = 500

// Parse returns the float nearest to the exact value of text.
func (d Domain[F]) Parse(text string) (F, error) {
	if short, ok := numeral.ScanShort(text); ok && max(short.Exp, -short.Exp) < len(numeral.Fives) {
		if value := roundShort[F](short); finite(float64(value)) {
			return value, nil
		}
	}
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
		return 0, numeral.OutOfRange(text, d)
	}
	return value, nil
}

// roundShort rounds a decimal whose power of five fits a word, and which therefore
// cannot underflow. It finds the leading 62 or 63 bits exactly, and sets the last if
// any follow. Converting those is the one rounding.
func roundShort[F float32 | float64](n numeral.Short) F {
	var leading, rest uint64
	shift := bits.LeadingZeros64(n.Digits)
	five := numeral.Fives[max(n.Exp, -n.Exp)]
	fiveShift := bits.LeadingZeros64(five)
	digits, exp := n.Digits<<shift, n.Exp-shift
	if five <<= fiveShift; n.Exp >= 0 {
		leading, rest = bits.Mul64(digits, five)
		leading, rest, exp = leading>>1, rest|leading&1, exp-fiveShift+65
	} else {
		leading, rest = bits.Div64(digits>>2, digits<<62, five)
		exp += fiveShift - 62
	}
	scale := uint64(exponentBias+exp) << fractionBits
	if n.Neg {
		scale |= 1 << 63
	}
	return F(float64(F(int64(leading|min(rest, 1)))) * math.Float64frombits(scale))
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
func (d Domain[F]) Format(a F) string {
	x := float64(a)
	switch size := math.Abs(x); {
	case !finite(x):
		return numeral.NonFinite(d.InfSign(a))
	case x == 0:
		return "0"
	case size < 1<<24 && x == math.Trunc(x):
		return strconv.FormatInt(int64(x), 10)
	case 1e-5 <= size && size < 1e20:
		return string(strconv.AppendFloat(make([]byte, 0, 32), x, 'f', -1, gemm.Width[F]()))
	}
	text := strconv.AppendFloat(make([]byte, 0, 32), math.Abs(x), 'e', -1, gemm.Width[F]())
	mark := bytes.IndexByte(text, 'e')
	exp, _ := strconv.Atoi(string(text[mark+1:]))
	digits := text[:mark]
	if mark > 1 {
		digits = append(digits[:1], text[2:mark]...)
	}
	return numeral.Layout(x < 0, string(digits), int64(exp-len(digits)+1))
}

// FromRat returns the float nearest to r.
func (d Domain[F]) FromRat(r *big.Rat) (F, error) {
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
func (Domain[F]) Rat(a F, z *big.Rat) *big.Rat {
	if z == nil {
		z = new(big.Rat)
	}
	return z.SetFloat64(float64(a))
}

// ErrorBound returns the unit roundoff times |x|, and at least half the least
// subnormal number.
func (Domain[F]) ErrorBound(x *big.Rat) *big.Rat {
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
