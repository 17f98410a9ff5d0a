package complexes_test

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
)

type number = complexes.Number[float64]

var (
	floats, _ = complexes.Over(machine.Float64())
	line, _   = interval.Over(machine.Float64())
	boxes, _  = complexes.Over(line)
)

func Example() {
	c, _ := complexes.Over(rational.Field())
	z, _ := c.Parse("-3+4i")
	root, _ := c.Apply(domain.Sqrt, z)
	inverse, _ := c.Inv(root)
	fmt.Println(c.Format(root), c.Format(inverse))
	// Output: 1+2i 1/5-2/5i
}

func TestOnlyRealDomainsHaveComplexNumbers(t *testing.T) {
	_, err := complexes.Over(modular.New(5))
	assert.Error(t, err)
	_, err = complexes.Over(floats)
	assert.Error(t, err)
}

func TestText(t *testing.T) {
	for text, want := range map[string]number{
		"i": {Im: 1}, "-i": {Im: -1}, "2": {Re: 2}, "1e+2i": {Im: 100}, "1e-1-1e+1j": {0.1, -10}, "(1 + 2*i)": {1, 2},
		"1/2−i": {0.5, -1}, "0x1e+2i": {30, 2},
	} {
		got, err := floats.Parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "ii", "1+2", "1++2i", "1+2i+3i", "+-i", "1 2i", "pi"} {
		_, err := floats.Parse(text)
		assert.ErrorIs(t, err, domain.ErrSyntax, text)
	}
	box, err := boxes.Parse("[-2,-1]-[3,4]i")
	require.NoError(t, err)
	assert.Equal(t, "[-2,-1]+[-4,-3]i", boxes.Format(box))
}

func TestDivisionNeitherOverflowsNorUnderflowsNeedlessly(t *testing.T) {
	for _, c := range [][3]number{
		{{0x1p1023, 0x1p1023}, {0x1p1023, 0x1p1023}, {1, 0}},
		{{0x1p1023, 0x1p1023}, {1, 1}, {0x1p1023, 0}},
		{{0x1p-1074, 0x1p-1074}, {0x1p-1073, 0x1p-1074}, {0.6, 0.2}},
		{{0x1p1023, 0x1p-1023}, {0x1p677, 0x1p-677}, {0x1p346, -0x1p-1008}},
	} {
		got, err := floats.Div(c[0], c[1])
		require.NoError(t, err)
		assert.Equal(t, c[2], got)
	}
	huge, _ := boxes.Parse("3e300+4e300i")
	one, err := boxes.Div(huge, huge)
	require.NoError(t, err)
	assert.True(t, boxes.Contains(one, big.NewRat(1, 1)))
	assert.Less(t, line.Width(one.Re), 1e-14)

	around, _ := boxes.Parse("[-1,1]+[-1,1]i")
	_, err = boxes.Inv(around)
	assert.ErrorIs(t, err, domain.ErrUndecidable)
}

var standard = map[domain.Function]func(complex128) complex128{
	domain.Sqrt: cmplx.Sqrt, domain.Exp: cmplx.Exp, domain.Log: cmplx.Log, domain.Log10: cmplx.Log10,
	domain.Sin: cmplx.Sin, domain.Cos: cmplx.Cos, domain.Tan: cmplx.Tan, domain.Asin: cmplx.Asin, domain.Acos: cmplx.Acos, domain.Atan: cmplx.Atan,
	domain.Sinh: cmplx.Sinh, domain.Cosh: cmplx.Cosh, domain.Tanh: cmplx.Tanh, domain.Asinh: cmplx.Asinh, domain.Acosh: cmplx.Acosh, domain.Atanh: cmplx.Atanh,
	domain.Abs:    func(z complex128) complex128 { return complex(cmplx.Abs(z), 0) },
	complexes.Arg: func(z complex128) complex128 { return complex(cmplx.Phase(z), 0) },
	domain.Cbrt:   func(z complex128) complex128 { return cmplx.Pow(z, 1.0/3) },
	domain.Expm1:  func(z complex128) complex128 { return cmplx.Exp(z) - 1 },
	domain.Log1p:  func(z complex128) complex128 { return cmplx.Log(1 + z) },
	domain.Log2:   func(z complex128) complex128 { return cmplx.Log(z) / math.Ln2 },
}

func TestFunctionsAgreeWithMathCmplxAndAreEnclosed(t *testing.T) {
	part := rapid.Custom(func(t *rapid.T) float64 {
		return rapid.Float64Range(0.01, 4).Draw(t, "size") * rapid.SampledFrom([]float64{-1, 1}).Draw(t, "sign")
	})
	rapid.Check(t, func(t *rapid.T) {
		z, reach := number{part.Draw(t, "re"), part.Draw(t, "im")}, rapid.SampledFrom([]float64{0, 0.01, 1}).Draw(t, "reach")
		re, _ := line.New(z.Re-reach, z.Re+reach)
		im, _ := line.New(z.Im-reach, z.Im+reach)
		for f, oracle := range standard {
			got, err := floats.Apply(f, z)
			require.NoError(t, err, f)
			want := oracle(complex(z.Re, z.Im))
			require.Less(t, cmplx.Abs(complex(got.Re, got.Im)-want), 1e-11*cmplx.Abs(want), f)

			box, err := boxes.Apply(f, complexes.Number[interval.Interval[float64]]{re, im})
			if err != nil {
				require.ErrorIs(t, err, domain.ErrPartial, f)
				require.Positive(t, reach, f)
			}
			require.True(t, box.Re.Lo() <= got.Re && got.Re <= box.Re.Hi() && box.Im.Lo() <= got.Im && got.Im <= box.Im.Hi(), f)
		}
		power, err := floats.Apply(domain.Pow, z, number{z.Im, z.Re})
		require.NoError(t, err)
		want := cmplx.Pow(complex(z.Re, z.Im), complex(z.Im, z.Re))
		require.Less(t, cmplx.Abs(complex(power.Re, power.Im)-want), 1e-11*cmplx.Abs(want))
	})
}

// On a cut, the value is the limit from the side that the anticlockwise turn arrives from.
func TestBranchCuts(t *testing.T) {
	const nudge = 1e-13
	for f, points := range map[domain.Function][]complex128{
		domain.Sqrt: {-4}, domain.Log: {-2}, domain.Cbrt: {-8}, domain.Acosh: {-2, 0.5},
		domain.Asin: {2, -2}, domain.Acos: {2, -2}, domain.Atanh: {2, -2}, domain.Atan: {2i, -2i}, domain.Asinh: {2i, -2i},
	} {
		for _, z := range points {
			side := z * (1 - nudge*1i)
			if f == domain.Acosh {
				side = z + nudge*1i
			}
			got, err := floats.Apply(f, number{real(z), imag(z)})
			require.NoError(t, err)
			assert.Less(t, cmplx.Abs(complex(got.Re, got.Im)-standard[f](side)), 1e-9, "%s(%v)", f, z)
		}
	}
}

func TestExactAndExtremeCases(t *testing.T) {
	for _, c := range []struct {
		f    domain.Function
		args []number
		want number
	}{
		{domain.Pow, []number{{Re: -1}, {Re: 0.5}}, number{Im: 1}},
		{domain.Pow, []number{{1, 1}, {Re: -2}}, number{Im: -0.5}},
		{domain.Pow, []number{{}, {1, 1}}, number{}},
		{domain.Cbrt, []number{{2, 11}}, number{2, 1}},
		{domain.Sqrt, []number{{Im: 0x1p1023}}, number{0x1p511, 0x1p511}},
		{domain.Log, []number{{1, 0x1p-500}}, number{0x1p-1001, 0x1p-500}},
		{domain.Tanh, []number{{1e300, 1}}, number{Re: 1}},
		{domain.Exp, []number{{-1e300, 1}}, number{}},
	} {
		got, err := floats.Apply(c.f, c.args...)
		require.NoError(t, err, c.f)
		assert.True(t, floats.Equal(c.want, got), "%s%v = %v", c.f, c.args, got)
	}
	_, err := floats.Apply(domain.Exp, number{1e300, 1})
	assert.ErrorIs(t, err, domain.ErrOverflow)
	for f, pole := range map[domain.Function]number{domain.Log: {}, domain.Atanh: {Re: 1}, domain.Atan: {Im: 1}} {
		_, err = floats.Apply(f, pole)
		assert.ErrorIs(t, err, domain.ErrUndefined, f)
	}
}
