package bigfloat

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain/internal/numeral"
)

// Beyond this binary exponent an exact value is printed in hexadecimal, since
// its decimal digits would fill pages.
const maxExactDecimalExp = 1 << 14

// Format returns the shortest digits that read back as a, or in a directed mode
// its exact value.
func (d Domain) Format(a Float) string {
	switch {
	case len(a.mant) == 0:
		return a.special()
	case d.mode == big.ToNearestEven:
		return shortest(a, max(d.bits, a.precision()))
	}
	odd, exp := a.oddParts()
	switch {
	case max(a.exp, -a.exp) > maxExactDecimalExp:
		text := "0x" + odd.Text(16) + "p" + strconv.FormatInt(exp, 10)
		if a.neg {
			return "-" + text
		}
		return text
	case exp >= 0:
		return numeral.Layout(a.neg, odd.Lsh(odd, uint(exp)).String(), 0)
	}
	return numeral.Layout(a.neg, odd.Mul(odd, numeral.Power(5, -exp)).String(), exp)
}

// shortest scales the range of numbers that round to a until it holds several
// integers, and takes the one with the most trailing zeros.
func shortest(a Float, precision int) string {
	// In quarters of the last place: the midpoints are 2 away, or 1 below a power of two.
	odd, _ := a.oddParts()
	center := new(big.Int).Lsh(odd, uint(precision+2-odd.BitLen()))
	below := int64(2)
	if odd.BitLen() == 1 {
		below = 1
	}
	takesTies := odd.BitLen() < precision

	scale := int64(math.Ceil(float64(int64(precision)-int64(a.exp))*(math.Ln2/math.Ln10))) + 3
	power := newPowerOfFive(scale, 2*precision+128)
	scaled := func(offset int64, mode big.RoundingMode) (floor *big.Int, whole bool) {
		return power.times(new(big.Int).Add(center, big.NewInt(offset)), mode).floorTimes(scale + int64(a.exp) - int64(precision+2))
	}
	// The integers that read back are those above lo, up to and including hi.
	lo, whole := scaled(-below, big.AwayFromZero)
	if whole && takesTies {
		lo.Sub(lo, big.NewInt(1))
	}
	hi, whole := scaled(2, big.ToZero)
	if whole && !takesTies {
		hi.Sub(hi, big.NewInt(1))
	}
	mid, _ := scaled(0, big.ToZero)
	digits, dropped := fewestDigits(lo.String(), mid.String(), hi.String())
	return numeral.Layout(a.neg, digits, int64(dropped)-scale)
}

// fewestDigits returns the number in (lo, hi] with the most trailing zeros, the
// nearest to mid among such, as its leading digits and a count of the others.
func fewestDigits(lo, mid, hi string) (digits string, dropped int) {
	lo = strings.Repeat("0", len(hi)-len(lo)) + lo
	mid = strings.Repeat("0", len(hi)-len(mid)) + mid
	i := 0
	for lo[i] == hi[i] {
		i++
	}
	last := mid[i]
	if i+1 < len(mid) && mid[i+1] >= '5' {
		last++
	}
	return hi[:i] + string(max(lo[i]+1, min(last, hi[i]))), len(hi) - i - 1
}
