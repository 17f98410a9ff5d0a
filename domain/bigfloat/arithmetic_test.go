package bigfloat_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

var modes = []big.RoundingMode{big.ToNearestEven, big.ToNearestAway, big.ToZero, big.AwayFromZero, big.ToNegativeInf, big.ToPositiveInf}

// randomBig favours long runs of equal bits, where carries and ties hide.
func randomBig(rng *rand.Rand, bits, spread int) *big.Float {
	mant, bit := big.NewInt(1), uint(1)
	flipOneIn := []int{2, 2, 30, 1000}[rng.IntN(4)]
	for range bits - 1 {
		if rng.IntN(flipOneIn) == 0 {
			bit ^= 1
		}
		mant.SetBit(mant.Lsh(mant, 1), 0, bit)
	}
	if rng.IntN(2) == 0 {
		mant.Neg(mant)
	}
	x := new(big.Float).SetInt(mant)
	return x.SetMantExp(x, rng.IntN(2*spread+1)-spread-bits)
}

func requireSame(t *testing.T, want *big.Float, got bigfloat.Float, context ...string) {
	t.Helper()
	if want.Cmp(got.Big(nil)) != 0 {
		require.Equal(t, want.Text('p', 0), got.Big(nil).Text('p', 0), strings.Join(context, " "))
	}
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, bits := range []int{2, 3, 24, 31, 32, 53, 63, 64, 65, 127, 128, 256, 600, 1100} {
		for _, mode := range modes {
			d := bigfloat.New(bits).WithMode(mode)
			fresh := func() *big.Float { return new(big.Float).SetPrec(uint(bits)).SetMode(mode) }
			for range 400 {
				// Operands may be longer than the domain.
				length := []int{bits, bits, 1 + rng.IntN(bits), 2 * bits}[rng.IntN(4)]
				spread := []int{0, 1, 40, 2 * bits}[rng.IntN(4)]
				x, y := randomBig(rng, length, spread), randomBig(rng, bits, spread)
				wide := bigfloat.New(2 * bits)
				a, b := wide.FromBig(x), wide.FromBig(y)
				requireSame(t, fresh().Set(x), d.FromBig(x), d.String(), "round")
				requireSame(t, fresh().Add(x, y), d.Add(a, b), d.String(), "add")
				requireSame(t, fresh().Sub(x, y), d.Sub(a, b), d.String(), "sub")
				requireSame(t, fresh().Mul(x, y), d.Mul(a, b), d.String(), "mul")
				quotient, err := d.Div(a, b)
				require.NoError(t, err)
				requireSame(t, fresh().Quo(x, y), quotient, d.String(), "div")
				require.Equal(t, domain.Order(x.Cmp(y)), d.Cmp(a, b))
				exact, _ := x.Rat(nil)
				require.Equal(t, exact.String(), d.Rat(a, nil).String())
			}
		}
	}
}

func TestParseRoundsTheExactValueOnce(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		bits, mode := 2+rng.IntN(200), modes[rng.IntN(len(modes))]
		exp := []int{rng.IntN(60) - 30, rng.IntN(6000) - 3000}[rng.IntN(2)]
		text := strconv.FormatInt(rng.Int64()>>rng.IntN(63)-9, 10) + "e" + strconv.Itoa(exp)
		exact, _ := new(big.Rat).SetString(text)
		got, err := bigfloat.New(bits).WithMode(mode).Parse(text)
		require.NoError(t, err)
		requireSame(t, new(big.Float).SetPrec(uint(bits)).SetMode(mode).SetRat(exact), got, text)
	}
}

func TestFormatIsAsShortAsStrconv(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	d := bigfloat.New(53)
	values := []float64{1, 0.1, 0.3, 1e23, 1e22, 5e-300, 1 << 60, 9007199254740993, math.MaxFloat64}
	for range 3000 {
		values = append(values, math.Ldexp(0.5+rng.Float64()/2, rng.IntN(2000)-1000), math.Ldexp(1, rng.IntN(2000)-1000))
	}
	digits := func(text string) int {
		mantissa, _, _ := strings.Cut(text, "e")
		return len(strings.Trim(strings.Replace(mantissa, ".", "", 1), "0"))
	}
	for _, x := range values {
		text := d.Format(d.FromBig(big.NewFloat(x)))
		back, err := strconv.ParseFloat(text, 64)
		require.NoError(t, err)
		require.Equal(t, x, back)
		require.Equal(t, digits(strconv.FormatFloat(x, 'e', -1, 64)), digits(text), text)
	}
}

func TestHugeExponentsAreQuickAndReadBack(t *testing.T) {
	for _, text := range []string{"1.5e300000000", "-7e-300000000"} {
		a, err := bigfloat.New(100).Parse(text)
		require.NoError(t, err)
		assert.Equal(t, text, bigfloat.New(100).Format(a))
		down := bigfloat.New(100).WithMode(big.ToNegativeInf)
		back, err := down.Parse(down.Format(a))
		require.NoError(t, err)
		assert.True(t, down.Equal(a, back))
	}
}

func TestRangeEnds(t *testing.T) {
	d := bigfloat.New(64)
	for text, want := range map[string]error{"1e330000000": domain.ErrOverflow, "1e1999999999": domain.ErrOverflow, "2e8888888888": domain.ErrLimit} {
		_, err := d.Parse(text)
		assert.ErrorIs(t, err, want, text)
	}
	tiny, err := d.Parse("1e-1999999999")
	require.NoError(t, err)
	assert.True(t, d.IsZero(tiny))
	tiny, err = d.WithMode(big.ToPositiveInf).Parse("1e-1999999999")
	require.NoError(t, err)
	assert.Equal(t, 1, tiny.Sign())

	huge := d.Scale(d.One(), bigfloat.MaxExp-1)
	require.NoError(t, d.Check(huge))
	overflowed := d.Add(huge, huge)
	assert.ErrorIs(t, d.Check(overflowed), domain.ErrOverflow)
	assert.ErrorIs(t, d.Check(d.Sub(overflowed, overflowed)), domain.ErrOverflow)
	assert.ErrorIs(t, d.Check(d.Mul(d.Zero(), overflowed)), domain.ErrOverflow)
}

func TestAnUnknownModeIsRefused(t *testing.T) {
	assert.Panics(t, func() { bigfloat.New(53).WithMode(big.ToPositiveInf + 1) })
}
