package elementary

import (
	"errors"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
)

var modes = []big.RoundingMode{big.ToNearestEven, big.ToNearestAway, big.ToZero, big.AwayFromZero, big.ToNegativeInf, big.ToPositiveInf}

// parse reads a fraction or decimal, followed perhaps by p and a binary exponent.
func parse(text string) Number {
	digits, exp, _ := strings.Cut(text, "p")
	r, ok := new(big.Rat).SetString(digits)
	if !ok {
		panic(text)
	}
	x := FromRat(r)
	shift, _ := strconv.ParseInt(exp, 10, 64)
	x.Exp += shift
	return x
}

// parseCall reads a function's name and its arguments.
func parseCall(text string) (f domain.Function, args []Number) {
	fields := strings.Fields(text)
	for _, field := range fields[1:] {
		args = append(args, parse(field))
	}
	return domain.Function(fields[0]), args
}

func rounded(x *big.Float, bits int, mode big.RoundingMode) string {
	z := new(big.Float).SetPrec(uint(bits)).SetMode(mode).Set(x)
	return z.Text('p', 0) + " " + z.Acc().String()
}

func drawArgument(t *rapid.T) Number {
	num := rapid.Int64Range(-1<<40, 1<<40).Draw(t, "num")
	x := FromRat(big.NewRat(num, rapid.SampledFrom([]int64{1, 1, 3, 1000, 1<<31 - 1}).Draw(t, "den")))
	if num == 0 {
		return x
	}
	x.Exp += 4 - x.top() - rapid.Int64Range(0, 60).Draw(t, "small")
	if sign := rapid.IntRange(-1, 2).Draw(t, "shifted by"); sign%2 != 0 {
		return x.plusPower(sign, 0)
	}
	return x
}

// drawIrrational returns a call that the exact stage does not answer.
func drawIrrational(t *rapid.T, f domain.Function) (problem, []Number) {
	for range 50 {
		args := []Number{drawArgument(t), drawArgument(t)}[:f.Arity()]
		if p, err := newProblem(f, args); err == nil {
			if _, state := p.exact(1 << 20); state == irrational {
				return p, args
			}
		}
	}
	t.Skip("no such arguments")
	return problem{}, nil
}

func TestFunctionsAgreeWithTheirDefinitions(t *testing.T) {
	for _, f := range domain.Functions() {
		if f == domain.Abs {
			continue
		}
		t.Run(string(f), rapid.MakeCheck(func(t *rapid.T) {
			p, args := drawIrrational(t, f)
			bits := rapid.IntRange(2, 500).Draw(t, "bits")
			want := oracle(bits + 600).solve(p)
			exact := ratOf(want)

			got, err := Binary(f, bits, args...)
			require.NoError(t, err)
			for _, mode := range modes {
				require.Equal(t, rounded(want, bits, mode), rounded(got.Float(), bits, mode))
			}

			a := p.enclose(calc{new(scratch), bits + guardBits})
			require.True(t, a.contains(exact), "the ball misses")
			require.True(t, a.accurateTo(bits+8), "the ball is wide")

			lo, hi, err := p.bounds(bits)
			require.NoError(t, err)
			require.True(t, lo.Rat().Cmp(exact) <= 0 && exact.Cmp(hi.Rat()) <= 0, "the bounds miss")
			width := FromRat(new(big.Rat).Sub(hi.Rat(), lo.Rat()))
			width.Exp += int64(bits)
			require.LessOrEqual(t, width.Rat().Cmp(exact.Abs(exact)), 0, "the bounds are wide")
		}))
	}
}

func TestHighPrecision(t *testing.T) {
	const bits = sinhBits + 100
	for _, text := range []string{"exp -17/7", "log 17/7", "cos 17/7", "atan 5/7"} {
		f, args := parseCall(text)
		got, err := Binary(f, bits, args...)
		require.NoError(t, err)
		want := oracle(bits + 300).solve(problem{f: f, x: args[0], y: zero})
		assert.Equal(t, rounded(want, bits, big.ToZero), rounded(got.Float(), bits, big.ToZero), text)
	}
}

func TestRationalValuesAreFound(t *testing.T) {
	for text, want := range map[string]string{
		"abs -2/3": "2/3", "sqrt 12.25": "3.5", "sqrt 1/9": "1/3", "sqrt 0": "0", "sqrt 9p-1000000000": "3p-500000000",
		"cbrt -27/8": "-3/2", "exp 0": "1", "expm1 0": "0", "log 1": "0", "log1p 0": "0", "log2 1/8": "-3",
		"log2 1p1000000000": "1000000000", "log10 0.001": "-3", "log10 1e254": "254", "log10 1": "0",
		"sin 0": "0", "cos 0": "1", "tan 0": "0", "asin 0": "0", "acos 1": "0", "atan 0": "0",
		"sinh 0": "0", "cosh 0": "1", "tanh 0": "0", "asinh 0": "0", "acosh 1": "0", "atanh 0": "0",
		"power 16 0.25": "2", "power 0.01 0.5": "0.1", "power -8 3": "-512", "power -2/3 -3": "-27/8",
		"power 8/27 -2/3": "9/4", "power 1 1p1000000000": "1", "power -1 1p1000000000": "1", "power -1 3": "-1",
		"power 1 1/3p-1000000000": "1", "power 0 0": "1", "power 0 1/3": "0", "power 1p1073741824 1p-30": "2",
		"power 2 -1e9": "1p-1000000000", "power 3 5": "243",
		"hypot 3 4": "5", "hypot -0.3 0.4": "0.5", "hypot 1/3 1/4": "5/12", "hypot 0 -2": "2", "hypot 20 21": "29",
		"hypot 3p999999999 4p999999999": "5p999999999", "hypot 255 32640.5": "", "hypot 255 32512": "32513",
		"atan2 0 0": "0", "atan2 0 2": "0", "atan2 0 -2": "",
		"sqrt 2": "", "sqrt 17": "", "sqrt 9/17": "", "cbrt 9": "", "log2 3": "", "log2 1/3": "", "log10 20": "", "log10 2": "",
		"log10 1p1000000000": "", "log10 0.5": "", "log10 10/3": "", "power 2 0.5": "", "power 4 1/3": "", "power 9 1p-1000000000": "",
		"hypot 1 1p-1000000000": "", "acos -1": "", "pi": "", "e": "",
	} {
		f, args := parseCall(text)
		p, err := newProblem(f, args)
		require.NoError(t, err, text)
		got, state := p.exact(1000)
		if want == "" {
			assert.Equal(t, irrational, state, text)
			continue
		}
		require.Equal(t, known, state, text)
		value := parse(want)
		for _, mode := range modes {
			for _, bits := range []int{2, 7, 53} {
				standIn, err := Binary(f, bits, args...)
				require.NoError(t, err)
				near := new(big.Float).SetPrec(200).SetRat(Number{value.Num, value.Den, 0}.Rat())
				assert.Equal(t, rounded(near.SetMantExp(near, int(value.Exp)), bits, mode), rounded(standIn.Float(), bits, mode), text)
			}
		}
		got.Exp, value.Exp = got.Exp-value.Exp, 0
		assert.Equal(t, value.Rat().String(), got.Rat().String(), text)
	}
}

func TestValuesThatHugAFloatRoundToItsSide(t *testing.T) {
	const tiny = "3p-1000000000"
	for _, c := range []struct {
		call, anchor string
		side         int // 1 if the value is further from 0 than the anchor
	}{
		{"sin x", "x", -1}, {"sin -x", "-x", -1}, {"tan x", "x", 1}, {"asin x", "x", 1}, {"atan -x", "-x", -1},
		{"sinh x", "x", 1}, {"tanh x", "x", -1}, {"asinh x", "x", -1}, {"atanh -x", "-x", 1},
		{"cos x", "1", -1}, {"cosh -x", "1", 1}, {"exp x", "1", 1}, {"exp -x", "1", -1},
		{"expm1 x", "x", 1}, {"expm1 -x", "-x", -1}, {"log1p x", "x", -1}, {"log1p -x", "-x", 1},
		{"tanh 1e9", "1", -1}, {"tanh -1p1000000000", "-1", -1}, {"expm1 -1e9", "-1", -1}, {"expm1 -1p1000000000", "-1", -1},
		{"hypot 1 x", "1", 1}, {"hypot x -5p1000000000", "5p1000000000", 1},
		{"atan2 x 3p1000000000", "1p-2000000000", -1}, {"atan2 -x 1", "-x", -1},
		{"power 4503599627370497p-52 x", "1", 1}, {"power 0.5 x", "1", -1}, {"power 1p1000000000 -x", "1", -1},
	} {
		f, args := parseCall(strings.NewReplacer(" x", " "+tiny, " -x", " -"+tiny).Replace(c.call))
		anchor := parse(strings.ReplaceAll(c.anchor, "x", tiny))
		want := anchor.plusPower(c.side*anchor.sign(), anchor.top()-500).Float()
		for _, bits := range []int{3, 53, 256} {
			got, err := Binary(f, bits, args...)
			require.NoError(t, err)
			for _, mode := range modes {
				assert.Equal(t, rounded(want, bits, mode), rounded(got.Float(), bits, mode), c.call)
			}
		}
	}
}

func TestValuesBeyondEveryRange(t *testing.T) {
	for text, want := range map[string]string{
		"exp 1e30": "+Inf", "exp -1e30": "0", "exp 1p1000000000": "+Inf", "exp 3e9": "+Inf", "expm1 1e30": "+Inf",
		"sinh -1e30": "-Inf", "cosh -1e30": "+Inf", "power 3 1e30": "+Inf", "power -3 -10000000000001": "-0",
		"power 0.99 1p1000000000": "0", "power 1p1000000000 1e9": "+Inf",
	} {
		f, args := parseCall(text)
		got, err := Binary(f, 53, args...)
		require.NoError(t, err)
		assert.NotZero(t, got.sign(), text)
		assert.Equal(t, want, got.Float().String(), text)
	}
	// A power of two is a float at every precision, so enclosures alone would never end.
	for n := int64(1) << 31; n < 1<<43; n += n / 3 {
		got, err := Binary(domain.Pow, 53, whole(2), whole(n))
		require.NoError(t, err)
		assert.True(t, got.Float().IsInf())
	}
}

func TestHugeAngles(t *testing.T) {
	for _, text := range []string{"1e22", "1p3000", "6381956970095103p797", "-1/3p500"} {
		x := parse(text)
		o := oracle(x.top() + 500)
		angle, turn := o.new().SetRat(x.Rat()), o.mul(o.int(4), o.atan2(o.int(1), o.int(0)))
		turns, _ := o.quo(angle, turn).Int(nil)
		angle = o.sub(angle, o.mul(o.new().SetInt(turns), turn))
		for _, f := range []domain.Function{domain.Sin, domain.Cos, domain.Tan} {
			got, err := Binary(f, 53, x)
			require.NoError(t, err)
			assert.Equal(t, rounded(oracle(500).apply(f, angle, nil), 53, big.ToZero), rounded(got.Float(), 53, big.ToZero), "%s %s", f, text)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, calls := range map[error][]string{
		domain.ErrUndefined: {
			"sqrt -1p-1000000000", "log 0", "log -1", "log2 0", "log10 -2", "log1p -1", "log1p -3", "asin 1.0000001", "acos -4/3",
			"acosh 0.999", "acosh -2", "acosh 0", "atanh 1", "atanh -1", "power -8 1/3", "power -1 0.5", "power -2 1p-1000000000",
		},
		domain.ErrDivisionByZero: {"power 0 -1"},
		domain.ErrLimit:          {"sin 1p4194304", "cos -1p1000000000", "tan 1p1000000000"},
		errors.ErrUnsupported:    {"sinc 1", "sin", "pi 1", "power 1", "hypot 1 2 3"},
	} {
		for _, text := range calls {
			f, args := parseCall(text)
			_, err := Binary(f, 53, args...)
			assert.ErrorIs(t, err, want, text)
		}
	}
}
