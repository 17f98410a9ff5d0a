package interval_test

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

// drawBox returns ends that are often whole or halves, where shapes change.
func drawBox(t *rapid.T) (lo, hi float64) {
	lo = float64(rapid.IntRange(-10, 16).Draw(t, "halves")) / 2
	if rapid.Bool().Draw(t, "generic") {
		lo = math.Ldexp(lo+float64(rapid.IntRange(1, 99).Draw(t, "offset"))/200, rapid.IntRange(-3, 2).Draw(t, "scale"))
	}
	return lo, lo + rapid.SampledFrom([]float64{0, 0, 1e-9, 0.01, 0.25, 1, 2.5, 9}).Draw(t, "width")
}

func TestSpecialFunctionsHoldTheirValues(t *testing.T) {
	d, points := float64s(t), machine.Float64()
	rapid.Check(t, func(t *rapid.T) {
		for range 4 {
			f := domain.SpecialFunctions()[rapid.Uint32().Draw(t, "function")*2654435761>>8%uint32(len(domain.SpecialFunctions()))]
			args := make([]interval.Interval[float64], f.Arity())
			for i := range args {
				args[i], _ = d.New(drawBox(t))
			}
			got, err := d.Apply(f, args...)
			if errors.Is(err, domain.ErrLimit) {
				continue
			}
			require.True(t, err == nil || errors.Is(err, domain.ErrPartial), "%s%v: %v", f, args, err)
			for range 4 {
				at := make([]float64, len(args))
				for i, a := range args {
					at[i] = min(a.Lo()+(a.Hi()-a.Lo())*float64(rapid.IntRange(0, 10).Draw(t, "tenths"))/10, a.Hi())
				}
				switch y, pointErr := points.Apply(f, at...); {
				case pointErr == nil:
					require.True(t, got.Lo() <= y && y <= got.Hi(), "%s%v is %v, and %v at %v", f, args, got, y, at)
				case errors.Is(pointErr, domain.ErrUndefined):
					require.Error(t, err, "%s%v has no value at %v", f, args, at)
				}
			}
		}
	})
}

func TestSpecialFunctionsNarrowWithTheirArguments(t *testing.T) {
	d := over(t, bigfloat.New(200))
	for _, text := range []string{
		"gamma 1.3", "gamma -20.3", "gamma 1.4616321449683623412626595423257213284681962040064463512959884", "factorial -0.3",
		"gamma 1000000.1", "loggamma 1.45", "digamma -2.3", "polygamma 3 -0.4", "beta 0.3 500.1", "beta -0.3 -1.1", "zeta -40.3", "zeta 0.9",
		"upper_gamma 0.3 0.1", "upper_gamma -2.3 30.1", "lower_gamma 7.3 2.1", "lower_gamma -0.3 0.1", "lower_gamma 50.3 1.1", "upper_gamma 3 -2.1",
		"erfc 3000.1", "ei -0.1", "expint 2.3 0.1", "expint -2 -0.1", "lambertwm1 -0.1", "agm 0.1 0.3", "ellipk 0.99",
		"besselj 0.3 1.3", "besselj 0.3 1000000.1", "besselj 80.3 20.1", "besselj -2.3 1e-30", "besselj 3 -7.1", "bessely 0.3 1e-30", "bessely -7.3 9.1",
		"besseli -2.3 0.1", "besselk 0.3 100.1", "airyai -1000.1", "airybiprime -0.1", "airyaiprime 9.1",
		"hyp0f1 0.3 -1000000.1", "hyp1f1 1.3 0.3 -5.1", "hyp1f1 -3.3 0.7 -2000.1", "hyp1f1 -7 -9 2.1", "hyp2f1 0.1 -2.3 0.7 0.999",
		"hyp2f1 0.1 0.2 0.7 -1000.1", "hyp2f1 0.1 0.2 0.7 1", "hyp1f2 1 2 3 -10000.1", "hyp2f2 0.1 0.2 0.3 -0.4 -3.1", "hyp3f2 0.1 0.2 0.3 0.4 0.6 -0.9",
	} {
		got, err := call(t, d, text)
		require.NoError(t, err, text)
		relative := new(big.Float).Quo(d.Width(got).Big(nil), d.Mig(got).Big(nil))
		assert.Negative(t, relative.Cmp(big.NewFloat(0x1p-165)), "%s: %.3g", text, relative)
	}
}

func TestSpecialFunctionsAreTightOnWideIntervals(t *testing.T) {
	d := float64s(t)
	// The ranges are mpmath's.
	for text, want := range map[string][2]float64{
		"gamma [1,3]": {0.8856031944, 2}, "gamma [-0.9,-0.1]": {-10.6862870212, -3.5446436112}, "loggamma [1,2]": {-0.1214862905, 0},
		"besselj 0 [0,10]": {-0.4027593957, 1}, "besselj 1 [-3,3]": {-0.5818652243, 0.5818652243}, "bessely 0 [1,3]": {0.0882569642, 0.5207864124},
		"airyai [-4,inf]": {-0.4190154780, 0.5356566560}, "zeta [-6,-1]": {-1.0 / 12, 0.0091598901}, "hyp1f1 1 2 [-20,-10]": {0.05, 0.0999954600},
	} {
		got, err := call(t, d, text)
		require.NoError(t, err, text)
		assert.LessOrEqual(t, got.Lo(), want[0]+1e-9, text)
		assert.GreaterOrEqual(t, got.Hi(), want[1]-1e-9, text)
		assert.Less(t, d.Width(got), 1.4*(want[1]-want[0]), "%s: %v", text, got)
	}
}

func edgesOfSpecialFunctions[E any](t *testing.T, d interval.Domain[E]) {
	expect(t, d, nil, map[string]string{
		"gamma [3,5]": "[2,24]", "gamma [2,inf]": "[1,inf]", "erf [entire]": "[-1,1]", "erfc [0,inf]": "[0,1]", "zeta [-2,0]": "[-0.5,0]",
		"besseli 0 [entire]": "[1,inf]", "lambertw [0,inf]": "[0,inf]", "agm [0,2] 2": "[0,2]", "airyaiprime [-inf,0]": "[entire]",
	})
	expect(t, d, domain.ErrUndecidable, map[string]string{
		"gamma [-0.5,0.5]": "[entire]", "gamma [0,1]": "[1,inf]", "digamma [-1,0]": "[entire]", "polygamma 1 [-1,1]": "[0,inf]",
		"zeta [0,1]": "[-inf,-0.5]", "lambertw [-1,0]": "[-1,0]", "lambertwm1 [-1,1]": "[-inf,-1]", "ellipe [1,2]": "1",
		"besselj 0.5 [-1,0]": "0", "besselk 1 [0,inf]": "[0,inf]", "bernoulli [1,2]": "[entire]", "hyp1f1 1 [-1.5,-0.5] 1": "[entire]",
	})
	expect(t, d, domain.ErrUndefined, map[string]string{
		"gamma -3": "[empty]", "loggamma [-1,0]": "[empty]", "e1 [-1,0]": "[empty]", "lambertw [-2,-0.5]": "[empty]", "ellipk [1,2]": "[empty]",
		"bessely [1,2] 0": "[empty]", "besselj 0.5 [-2,-1]": "[empty]", "bernoulli [1.25,1.5]": "[empty]", "hyp2f1 1 1 2 [1,2]": "[empty]",
	})
}

func TestEdgesOfSpecialFunctions(t *testing.T) {
	edgesOfSpecialFunctions(t, float64s(t))
	edgesOfSpecialFunctions(t, over(t, decimal.New(20)))
	edgesOfSpecialFunctions(t, over(t, rational.Field()))
	expect(t, over(t, rational.Field()), nil, map[string]string{"bernoulli 10": "5/66"})
	expect(t, float64s(t), nil, map[string]string{"gamma [200,1e300]": "1e400", "erfc 1e6": "1e-400"})
}
