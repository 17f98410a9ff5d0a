package decimal_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
)

func tenTo(e int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(e, -e))), nil))
	if e < 0 {
		return power.Inv(power)
	}
	return power
}

// nearest rounds x × 10^shift by the definition, and returns the result as text.
// The shift is kept apart so that the ends of the range cost no more than the middle.
func nearest(x *big.Rat, shift, digits int) string {
	if x.Sign() == 0 {
		return "0"
	}
	size := new(big.Rat).Abs(x)
	top := len(size.Num().String()) - len(size.Denom().String())
	if size.Cmp(tenTo(top)) >= 0 {
		top++
	}
	if top+shift < -100_000 {
		return "0"
	}
	place := max(top-digits, -100_000-shift)
	size.Quo(size, tenTo(place)).Add(size, big.NewRat(1, 2))
	whole := new(big.Int).Quo(size.Num(), size.Denom())
	if size.IsInt() {
		whole.SetBit(whole, 0, 0)
	}
	return spell(x.Sign() < 0, whole.String(), place+shift)
}

// spell is the one text of ±digits × 10^exponent, or of its overflow.
func spell(negative bool, digits string, exponent int) string {
	sign, short := "", strings.TrimRight(digits, "0")
	if negative {
		sign = "-"
	}
	switch {
	case short == "":
		return "0"
	case len(digits)+exponent > 100_000:
		return sign + "inf"
	}
	return fmt.Sprintf("%s%se%d", sign, short, exponent+len(digits)-len(short))
}

func spelled(a decimal.Float) string {
	if !a.IsFinite() {
		return a.String()
	}
	x := a.Decimal(nil)
	return spell(x.Negative, x.Coeff.String(), int(x.Exponent))
}

func parse(t require.TestingT, d decimal.Domain, text string) decimal.Float {
	a, err := d.Parse(text)
	require.NoError(t, err, text)
	return a
}

var precisions = rapid.SampledFrom([]int{1, 2, 3, 7, 19, 20, 34, 39, 70, 150})

// drawDigits favours the runs of 0 and 9 and the lone 5 that make ties and carries.
func drawDigits(t *rapid.T, most int) *big.Rat {
	alphabet := rapid.SampledFrom([]string{"0123456789", "9", "09", "0005", "4999"}).Draw(t, "alphabet")
	length := rapid.OneOf(rapid.Just(most), rapid.IntRange(1, most)).Draw(t, "length")
	text := rapid.StringOfN(rapid.SampledFrom([]rune(alphabet)), length, length, -1).Draw(t, "digits")
	x, _ := new(big.Rat).SetString(rapid.SampledFrom([]string{"", "-"}).Draw(t, "sign") + text + ".")
	return x
}

// drawOperand returns x and the float x × 10^exponent. It may be longer than digits.
func drawOperand(t *rapid.T, digits, exponent int) (*big.Rat, decimal.Float) {
	most := rapid.SampledFrom([]int{digits, digits, 2*digits + 3}).Draw(t, "most")
	x := drawDigits(t, min(most, 100_000-exponent))
	return x, parse(t, decimal.New(most), fmt.Sprintf("%se%d", x.RatString(), exponent))
}

func drawExponent(t *rapid.T, digits int, centres ...int) int {
	centre := rapid.SampledFrom(centres).Draw(t, "centre")
	return min(max(centre+rapid.IntRange(-3*digits-5, 3*digits+5).Draw(t, "offset"), -100_000), 99_999)
}

func TestSumsAreCorrectlyRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		digits := precisions.Draw(t, "precision")
		d := decimal.New(digits)
		for range 10 {
			e := drawExponent(t, digits, 0, -100_000, 100_000)
			f := drawExponent(t, digits, e)
			x, a := drawOperand(t, digits, e)
			y, b := drawOperand(t, digits, f)
			y.Mul(y, tenTo(f-e))
			require.Equal(t, nearest(new(big.Rat).Add(x, y), e, digits), spelled(d.Add(a, b)), "%v + %v", a, b)
			require.Equal(t, nearest(new(big.Rat).Sub(x, y), e, digits), spelled(d.Sub(a, b)), "%v - %v", a, b)
			require.Equal(t, domain.Order(x.Cmp(y)), d.Cmp(a, b))
		}
	})
}

func TestProductsAndQuotientsAreCorrectlyRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		digits := precisions.Draw(t, "precision")
		d := decimal.New(digits)
		for range 10 {
			e := drawExponent(t, digits, 0, -50_000, 50_000, -100_000, 100_000)
			f := drawExponent(t, digits, 0, e, -e)
			x, a := drawOperand(t, digits, e)
			y, b := drawOperand(t, digits, f)
			require.Equal(t, nearest(new(big.Rat).Mul(x, y), e+f, digits), spelled(d.Mul(a, b)), "%v × %v", a, b)
			quotient, err := d.Div(a, b)
			if y.Sign() == 0 {
				require.ErrorIs(t, err, domain.ErrDivisionByZero)
				continue
			}
			require.NoError(t, err)
			require.Equal(t, nearest(new(big.Rat).Quo(x, y), e-f, digits), spelled(quotient), "%v / %v", a, b)
		}
	})
}

func TestConversionsAreCorrectlyRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		digits := precisions.Draw(t, "precision")
		d := decimal.New(digits)
		x := drawDigits(t, 2*digits+3)
		e := rapid.SampledFrom([]int{0, -100_000, 100_000}).Draw(t, "centre") + drawExponent(t, digits, 0)
		a, err := d.Parse(fmt.Sprintf("%se%d", x.RatString(), e))
		if want := nearest(x, e, digits); strings.HasSuffix(want, "inf") {
			require.ErrorIs(t, err, domain.ErrOverflow)
		} else {
			require.NoError(t, err)
			require.Equal(t, want, spelled(a))
		}

		if y := drawDigits(t, digits+3); y.Sign() != 0 {
			x.Quo(x, y)
		}
		a, err = d.FromRat(x)
		require.NoError(t, err)
		require.Equal(t, nearest(x, 0, digits), spelled(a))
		require.Equal(t, nearest(x, 0, digits), spelled(parse(t, d, x.String())))
		rounded, _ := new(big.Rat).SetString(nearest(x, 0, digits))
		require.Equal(t, rounded.String(), d.Rat(a, nil).String())
		require.Equal(t, nearest(rounded, e, digits), spelled(d.Scale(a, e)))
	})
}
