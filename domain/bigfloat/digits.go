package bigfloat

import (
	"math"
	"math/big"
	"strings"

	"github.com/uninum/uninum/domain/internal/numeral"
)

// Text returns a rounded in that mode to so many significant decimal digits, at
// least one, without trailing zeros. A huge exponent costs only its logarithm.
func (a Float) Text(digits int, mode big.RoundingMode) string {
	if len(a.mant) == 0 {
		return a.special()
	}
	digits = max(digits, 1)
	// |a| × 10^scale has at least two digits more than are wanted.
	scale := int64(digits) + 2 - int64(math.Floor(float64(a.exp-1)*(math.Ln2/math.Ln10)))
	floor, whole := a.scaledFloor(scale, 4*digits+64)
	text := floor.String()
	kept, dropped := text[:digits], text[digits:]
	half := dropped[0] >= '5'
	rest := !whole || (dropped[0]-'0')%5 != 0 || strings.Trim(dropped[1:], "0") != ""
	if (Domain{mode: mode}).roundsAway(a.neg, kept[digits-1]&1 != 0, half, rest) {
		kept = incremented(kept)
	}
	return numeral.Layout(a.neg, kept, int64(len(dropped))-scale)
}

// scaledFloor returns ⌊|a| × 10^scale⌋, and whether that drops nothing. The bounds
// meet at the latest when the working precision makes them exact.
func (a Float) scaledFloor(scale int64, precision int) (floor *big.Int, whole bool) {
	odd, exp := a.oddParts()
	for ; ; precision *= 2 {
		power := newPowerOfFive(scale, precision)
		lo, loWhole := power.times(odd, big.ToZero).floorTimes(scale + exp)
		hi, hiWhole := power.times(odd, big.AwayFromZero).floorTimes(scale + exp)
		if lo.Cmp(hi) == 0 && loWhole == hiWhole {
			return lo, loWhole
		}
	}
}

// floorTimes returns ⌊a × 2^exp⌋ for a positive a, and whether that drops nothing.
func (a Float) floorTimes(exp int64) (floor *big.Int, whole bool) {
	odd, low := a.oddParts()
	if exp += low; exp >= 0 {
		return odd.Lsh(odd, uint(exp)), true
	}
	return odd.Rsh(odd, uint(-exp)), false
}

// incremented adds 1 to a string of digits.
func incremented(digits string) string {
	head := strings.TrimRight(digits, "9")
	zeros := strings.Repeat("0", len(digits)-len(head))
	if head == "" {
		return "1" + zeros
	}
	return head[:len(head)-1] + string(head[len(head)-1]+1) + zeros
}
