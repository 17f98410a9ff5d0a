package decimal_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
)

// The range: multiples of 10^bottom below 10^top.
const bottom, top = -100_000, 100_000

func tenTo(e int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(e, -e))), nil))
	if e < 0 {
		return power.Inv(power)
	}
	return power
}

// rounded rounds x × 10^shift by the definition: it finds the two neighbours, and
// picks one. The shift is kept apart so that the ends of the range cost no more than
// the middle.
func rounded(x *big.Rat, shift, digits int, mode big.RoundingMode) string {
	if x.Sign() == 0 {
		return "0"
	}
	size := new(big.Rat).Abs(x)
	length := len(size.Num().String()) - len(size.Denom().String())
	if size.Cmp(tenTo(length)) >= 0 {
		length++
	}
	// All numbers below a hundredth of the least element round alike.
	shift = max(shift, bottom-length-2)
	place := max(length-digits, bottom-shift)
	units := new(big.Rat).Quo(x, tenTo(place))
	below := new(big.Int).Div(units.Num(), units.Denom())
	above := new(big.Int).Add(below, big.NewInt(1))
	past := new(big.Rat).Sub(units, new(big.Rat).SetInt(below)).Cmp(big.NewRat(1, 2))
	up := map[big.RoundingMode]bool{
		big.ToNearestEven: past > 0 || past == 0 && above.Bit(0) == 0,
		big.ToNearestAway: past > 0 || past == 0 && x.Sign() > 0,
		big.ToZero:        x.Sign() < 0,
		big.AwayFromZero:  x.Sign() > 0,
		big.ToPositiveInf: true,
	}[mode]
	if up && !units.IsInt() {
		below = above
	}
	n := number{x.Sign() < 0, below.Abs(below).String(), int64(place + shift)}
	switch {
	case n.top() <= top:
		return n.String()
	case n.negative:
		return "-inf"
	}
	return "inf"
}

// expect holds both domains to a result, which is an overflow if it is infinite.
func expect(t require.TestingT, want string, c calculation) {
	for name, calculate := range calculators {
		got, err := calculate(t, c)
		require.Equal(t, want, got, "%s: %v", name, c)
		if strings.HasSuffix(want, "inf") {
			require.ErrorIs(t, err, domain.ErrOverflow, "%s: %v", name, c)
		} else {
			require.NoError(t, err, "%s: %v", name, c)
		}
	}
}

// The libraries change their representation at 64 and 128 bits: 19 to 20 digits, and 38 to 39.
var precisions = rapid.SampledFrom([]int{1, 2, 3, 7, 19, 20, 34, 39, 70, 150})

// drawDigits favours the runs of 0 and 9 and the lone 5 that make ties and carries,
// and the ends of a word.
func drawDigits(t *rapid.T, most int) *big.Rat {
	alphabet := rapid.SampledFrom([]string{"0123456789", "9", "09", "0005", "4999"}).Draw(t, "alphabet")
	length := rapid.OneOf(rapid.Just(most), rapid.IntRange(1, most)).Draw(t, "length")
	text := rapid.StringOfN(rapid.SampledFrom([]rune(alphabet)), length, length, -1).Draw(t, "digits")
	if most >= 39 && rapid.IntRange(0, 9).Draw(t, "kind") == 5 {
		edge := new(big.Int).Lsh(big.NewInt(1), rapid.SampledFrom([]uint{63, 64, 128}).Draw(t, "bits"))
		text = edge.Add(edge, big.NewInt(rapid.Int64Range(-2, 1).Draw(t, "step"))).String()
	}
	x, _ := new(big.Rat).SetString(rapid.SampledFrom([]string{"", "-"}).Draw(t, "sign") + text + ".")
	return x
}

// drawOperand returns x and the text of x × 10^exponent. It may be longer than digits.
func drawOperand(t *rapid.T, digits, exponent int) (*big.Rat, string) {
	most := rapid.SampledFrom([]int{digits, digits, 2*digits + 3}).Draw(t, "most")
	x := drawDigits(t, min(most, top-exponent))
	return x, fmt.Sprintf("%se%d", x.RatString(), exponent)
}

func drawExponent(t *rapid.T, digits int, centres ...int) int {
	centre := rapid.SampledFrom(centres).Draw(t, "centre")
	return min(max(centre+rapid.IntRange(-3*digits-5, 3*digits+5).Draw(t, "offset"), bottom), top-1)
}

func TestSumsAreCorrectlyRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		digits := precisions.Draw(t, "precision")
		for range 5 {
			e := drawExponent(t, digits, 0, bottom, top, bottom/5)
			f := drawExponent(t, digits, e)
			x, a := drawOperand(t, digits, e)
			y, b := drawOperand(t, digits, f)
			y.Mul(y, tenTo(f-e))
			sum, difference, operands := new(big.Rat).Add(x, y), new(big.Rat).Sub(x, y), []string{a, b}
			for _, mode := range modes {
				expect(t, rounded(sum, e, digits, mode), calculation{digits, mode, "add", operands})
				expect(t, rounded(difference, e, digits, mode), calculation{digits, mode, "subtract", operands})
			}
			expect(t, []string{"-1e0", "0", "1e0"}[x.Cmp(y)+1], calculation{digits, even, "compare", operands})
		}
	})
}

func TestProductsAndQuotientsAreCorrectlyRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		digits := precisions.Draw(t, "precision")
		for range 5 {
			e := drawExponent(t, digits, 0, bottom/2, top/2, bottom, top, top/5)
			f := drawExponent(t, digits, 0, e, -e)
			x, a := drawOperand(t, digits, e)
			y, b := drawOperand(t, digits, f)
			for _, mode := range modes {
				expect(t, rounded(new(big.Rat).Mul(x, y), e+f, digits, mode), calculation{digits, mode, "multiply", []string{a, b}})
				if y.Sign() != 0 {
					expect(t, rounded(new(big.Rat).Quo(x, y), e-f, digits, mode), calculation{digits, mode, "divide", []string{a, b}})
				}
			}
		}
	})
}

func TestConversionsAreCorrectlyRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		digits := precisions.Draw(t, "precision")
		x := drawDigits(t, 2*digits+3)
		e := rapid.SampledFrom([]int{0, bottom, top}).Draw(t, "centre") + drawExponent(t, digits, 0)
		fraction := new(big.Rat).Set(x)
		if y := drawDigits(t, digits+3); y.Sign() != 0 {
			fraction.Quo(x, y)
		}
		for _, mode := range modes {
			expect(t, rounded(x, e, digits, mode), calculation{digits, mode, "parse", []string{fmt.Sprintf("%se%d", x.RatString(), e)}})
			for _, operation := range []string{"parse", "rational"} {
				expect(t, rounded(fraction, 0, digits, mode), calculation{digits, mode, operation, []string{fraction.String()}})
			}
		}
	})
}

func TestRatScaleAndErrorBound(t *testing.T) {
	onBoth(t, testRatScaleAndErrorBound, testRatScaleAndErrorBound)
}

func testRatScaleAndErrorBound[E any](t *testing.T, at maker[E]) {
	rapid.Check(t, func(t *rapid.T) {
		digits, mode := precisions.Draw(t, "precision"), rapid.SampledFrom(modes).Draw(t, "mode")
		d := at(digits, mode)
		x := drawDigits(t, 2*digits+3)
		x.Mul(x, tenTo(drawExponent(t, digits, 0)))
		a, err := d.FromRat(x)
		require.NoError(t, err)
		value, _ := new(big.Rat).SetString(rounded(x, 0, digits, mode))
		require.Equal(t, value.String(), d.Rat(a, nil).String())
		miss := new(big.Rat).Sub(value, x)
		require.LessOrEqual(t, miss.Abs(miss).Cmp(d.ErrorBound(x)), 0)

		e := rapid.SampledFrom([]int{0, bottom, top}).Draw(t, "centre") + drawExponent(t, digits, 0)
		got := d.Format(d.Scale(a, e))
		if n, finite := readNumber(got); finite {
			got = n.String()
			if n.digits != "" {
				require.EqualValues(t, n.top(), d.Exponent(d.Scale(a, e)))
			}
		}
		require.Equal(t, rounded(value, e, digits, mode), got)
	})
}
