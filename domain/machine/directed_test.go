package machine_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
)

type oneSided[F any] interface {
	domain.Field[F]
	domain.Text[F]
	domain.Real[F]
	domain.Rounder[F]
	domain.Scaler[F]
	domain.Elementary[F]
}

func toward[F float32 | float64](sign int) oneSided[F] {
	return machine.Domain[F]{}.Toward(sign).(oneSided[F])
}

// A layout is a float's precision, the exponent of its least number, and that of
// the first power of two above its range.
type layout struct{ bits, least, above int }

func powerOfTwo(e int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(e, -e))))
	if e < 0 {
		return power.Inv(power)
	}
	return power
}

// round is the definition: the next multiple of the unit in the last place.
func (l layout) round(x *big.Rat, sign int) float64 {
	e := x.Num().BitLen() - x.Denom().BitLen()
	if new(big.Rat).Abs(x).Cmp(powerOfTwo(e)) >= 0 {
		e++
	}
	unit := max(e-l.bits, l.least)
	num, den := new(big.Int).Lsh(x.Num(), uint(max(-unit, 0))), new(big.Int).Lsh(x.Denom(), uint(max(unit, 0)))
	units, rest := num.DivMod(num, den, new(big.Int))
	if sign > 0 && rest.Sign() != 0 {
		units.Add(units, big.NewInt(1))
	}
	if units.Sign() != 0 && units.BitLen()+unit > l.above {
		return math.Inf(units.Sign())
	}
	return math.Ldexp(float64(units.Int64()), unit)
}

// draw favours both ends of the range, and mantissas that are short or all ones.
func (l layout) draw(r *rand.Rand) float64 {
	top := uint64(1) << (l.bits - 1)
	mantissa := [...]uint64{top, top + 1, 2*top - 1, top + top/2, top + r.Uint64N(top), top + r.Uint64N(top)}[r.IntN(6)]
	exp := [...]int{
		l.above - r.IntN(2), l.above - l.bits + r.IntN(3) - 1, l.least + r.IntN(3*l.bits), r.IntN(4), r.IntN(2*l.bits) - l.bits,
		l.above/2 + r.IntN(2), l.least/2 + r.IntN(l.bits), l.least + r.IntN(l.above-l.least),
	}[r.IntN(8)]
	if cut := l.least - (exp - l.bits); cut > 0 {
		mantissa = mantissa >> cut << cut
	}
	return math.Ldexp(float64(mantissa), exp-l.bits) * float64(1-2*r.IntN(2))
}

func checkDirected[F float32 | float64](t *testing.T, l layout) {
	r := rand.New(rand.NewPCG(1, 2))
	trials := 5000
	if testing.Short() {
		trials = 1000
	}
	for range trials {
		a, b, sign := F(l.draw(r)), F(l.draw(r)), 1-2*r.IntN(2)
		d := toward[F](sign)
		x, y := new(big.Rat).SetFloat64(float64(a)), new(big.Rat).SetFloat64(float64(b))
		check := func(op string, got F, exact *big.Rat) {
			if want := l.round(exact, sign); want != float64(got) {
				t.Fatalf("%v: %x %s %x is %x, not %x", d, a, op, b, want, got)
			}
		}
		check("+", d.Add(a, b), new(big.Rat).Add(x, y))
		check("-", d.Sub(a, b), new(big.Rat).Sub(x, y))
		check("*", d.Mul(a, b), new(big.Rat).Mul(x, y))
		e := r.IntN(2*l.above) - l.above
		check(fmt.Sprint("scaled by ", e), d.Scale(a, e), new(big.Rat).Mul(x, powerOfTwo(e)))
		if b == 0 {
			continue
		}
		exact := new(big.Rat).Quo(x, y)
		quotient, err := d.Div(a, b)
		require.NoError(t, err)
		check("/", quotient, exact)
		converted, err := d.FromRat(exact)
		check("over", converted, exact)
		if math.IsInf(float64(converted), 0) {
			require.ErrorIs(t, err, domain.ErrOverflow)
		} else if miss := new(big.Rat).Sub(d.Rat(converted, nil), exact); miss.Abs(miss).Cmp(d.ErrorBound(exact)) > 0 {
			t.Fatalf("%v: %x/%x misses by more than the bound", d, a, b)
		}

		square := y.Abs(y)
		root, err := d.Apply(domain.Sqrt, max(b, -b))
		require.NoError(t, err)
		near := d.Rat(root, nil)
		inner := d.Rat(F(l.round(new(big.Rat).Add(near, new(big.Rat).Mul(big.NewRat(int64(-sign), 1<<60), near)), -sign)), nil)
		if near.Mul(near, near).Cmp(square) == -sign || inner.Mul(inner, inner).Cmp(square) != -sign {
			t.Fatalf("%v: the root of %x is not %x", d, b, root)
		}
	}
}

func TestDirectedArithmeticFollowsTheDefinition(t *testing.T) {
	checkDirected[float64](t, layout{53, -1074, 1024})
	checkDirected[float32](t, layout{24, -149, 128})
}

func TestDirectedText(t *testing.T) {
	l, r := layout{53, -1074, 1024}, rand.New(rand.NewPCG(3, 4))
	for i := range 600 {
		sign := 1 - 2*r.IntN(2)
		d, a := toward[float64](sign), l.draw(r)
		printed, ok := new(big.Rat).SetString(d.Format(a))
		require.True(t, ok)
		require.Zero(t, printed.Cmp(new(big.Rat).SetFloat64(a)), "%x", a)

		text := [...]string{
			d.Format(a), fmt.Sprintf("%de%d", r.Int64()>>r.IntN(63), r.IntN(50)-25),
			fmt.Sprintf("-%de%d", r.Int64(), r.IntN(700)-370), fmt.Sprintf("0x%x.8p%d", r.Int64(), r.IntN(2400)-1300),
			fmt.Sprintf("%d/%d", r.Int64(), 1+r.Int32()),
		}[i%5]
		exact, _ := new(big.Rat).SetString(text)
		got, _ := d.Parse(text)
		require.Equal(t, l.round(exact, sign), got, text)
	}
	for text, want := range map[string][2]float64{
		"3e-500": {0, 0x1p-1074}, "-1e-2000000000": {-0x1p-1074, 0}, "0e8888888888": {0, 0},
		"1.00000000000000003": {1, 1 + 0x1p-52}, "0." + strings.Repeat("0", 20000) + "1e20001": {1, 1},
	} {
		for i, sign := range []int{-1, 1} {
			got, err := toward[float64](sign).Parse(text)
			require.NoError(t, err)
			assert.Equal(t, want[i], got, text)
		}
	}
	for text, want := range map[string]error{
		"1e39": domain.ErrOverflow, "-1e2000000000": domain.ErrOverflow, "2e8888888888": domain.ErrLimit, "1e": domain.ErrSyntax,
	} {
		_, err := toward[float32](-1).Parse(text)
		assert.ErrorIs(t, err, want, text)
	}
}

func TestDirectedFunctions(t *testing.T) {
	// math.Pi and math.E both round down to float64, and π rounds up to float32.
	for f, below := range map[domain.Function]float64{domain.Pi: math.Pi, domain.Napier: math.E} {
		lo, _ := toward[float64](-1).Apply(f)
		hi, _ := toward[float64](1).Apply(f)
		assert.Equal(t, [2]float64{below, math.Nextafter(below, 4)}, [2]float64{lo, hi})
	}
	pi, _ := toward[float32](1).Apply(domain.Pi)
	assert.Equal(t, float32(math.Pi), pi)
	tiny, _ := toward[float64](1).Apply(domain.Exp, -1e300)
	assert.Equal(t, 0x1p-1074, tiny)

	huge, err := toward[float64](-1).Apply(domain.Exp, 710)
	assert.ErrorIs(t, err, domain.ErrOverflow)
	assert.Equal(t, math.Inf(1), huge)
	_, err = toward[float64](1).Apply(domain.Sqrt, -1)
	assert.ErrorIs(t, err, domain.ErrUndefined)
}

func TestDirectedFailuresShow(t *testing.T) {
	d := toward[float64](-1)
	_, err := d.Inv(0)
	assert.ErrorIs(t, err, domain.ErrDivisionByZero)
	quotient, _ := d.Div(1, math.Inf(1))
	for _, x := range []float64{quotient, d.Add(math.Inf(1), math.Inf(-1)), d.Mul(0, math.Inf(1))} {
		assert.Equal(t, math.Float64bits(math.NaN()), math.Float64bits(x))
	}
	for _, kernel := range []domain.Ability{domain.AbilityMultiplier, domain.AbilityDotter, domain.AbilityPathMultiplier} {
		assert.False(t, domain.Has(d, kernel), kernel)
	}
}

func TestDirectedArithmeticDoesNotAllocate(t *testing.T) {
	d := toward[float64](1)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		_, _ = d.Div(d.Add(d.Mul(0.1, 1e-310), 1e-320), d.Sub(3, 0.1))
	}))
}

func ExampleDomain_Toward() {
	d := machine.Float32()
	for _, side := range []domain.Semiring[float32]{d.Toward(-1), d.Toward(1)} {
		fmt.Println(side, side.Add(1, 1e-30))
	}
	// Output:
	// float32:down 1
	// float32:up 1.0000001
}
