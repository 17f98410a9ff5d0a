package complexes_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/rational"
)

// The values are mpmath's, rounded from 400 digits.
func TestSpecialFunctionsRoundBothParts(t *testing.T) {
	for _, row := range []struct {
		f            domain.Function
		x, y, re, im float64
	}{
		{"gamma", 1, 1, 0.49801566811835607, -0.15494982830181067},
		{"gamma", -20.5, 3, 5.442304277725334e-23, -1.5696186469392755e-23},
		{"gamma", -3, 6.223015277861142e-61, -0.20935294473863342, 2.6782300737649836e+59},
		{"gamma", 0.25, -300, -1.3100079062607443e-205, 2.2079648040360924e-206},
		{"gamma", 0, 0x1p-1000, -0.5772156649015329, -0x1p1000},
		{"factorial", 0, 1, 0.49801566811835607, -0.15494982830181067},
		{"loggamma", -7.5, 0, -8.404537371451598, -25.132741228718345},
		{"loggamma", -7.25, -0.5, -8.750943326773791, 23.365992828634706},
		{"loggamma", 0.125, 9, -14.042103090935747, 10.182787250798242},
		{"loggamma", 0, 8.452712498170644e+270, -1.3277489743579761e+271, 5.264623740073543e+273},
		{"digamma", -2.5, 1, 1.1546043967509456, 2.8105638599909457},
		{"digamma", 0, -0.5, -0.32888635722945936, -2.712688574959648},
		{"zeta", 0.5, 14.134725141734695, -1.0483650805588237e-16, 6.585259277605158e-16},
		{"zeta", 0.5, 10000, -0.33937380263883443, -0.03709150597320603},
		{"zeta", -30, 7, 1277069227858.9302, -159401999543.40033},
		{"zeta", 1, 9.094947017729282e-13, 0.5772156649015329, -1099511627776.0},
		{"zeta", 1000, 1, 1.0, -5.963193128158978e-302},
		{"zeta", 0, -1, 0.0033002236853241027, 0.4181554491413217},
		{"erf", 1, 2, -0.536643565778565, -5.049143703447035},
		{"erf", 0, 3, 0.0, 1629.9946226015657},
		{"erf", -20, 1, -1.0, 1.0415155073282036e-175},
		{"erf", 0.125, 12, 2.430885741919732e+60, -1.5860565915906504e+61},
		{"erfc", 9, -4, -3.326315326351674e-30, -5.294031217900333e-31},
		{"erfc", -2, 0.5, 2.0035022433130365, -0.004740903031294336},
	} {
		got, err := floats.Apply(row.f, number{Re: row.x, Im: row.y})
		require.NoError(t, err, row)
		assert.Equal(t, number{Re: row.re, Im: row.im}, got, row)
	}
}

func boxRound(t require.TestingT, z number, radius float64) complexes.Number[interval.Interval[float64]] {
	re, err := line.New(z.Re-radius, z.Re+radius)
	require.NoError(t, err)
	im, err := line.New(z.Im-radius, z.Im+radius)
	require.NoError(t, err)
	return complexes.Number[interval.Interval[float64]]{Re: re, Im: im}
}

func TestSpecialFunctionsEncloseTheirCorners(t *testing.T) {
	functions := []domain.Function{domain.Gamma, domain.Factorial, domain.LogGamma, domain.Digamma, domain.Zeta, domain.Erf, domain.Erfc}
	rapid.Check(t, func(t *rapid.T) {
		f := rapid.SampledFrom(functions).Draw(t, "f")
		z := number{Re: float64(rapid.IntRange(-48, 48).Draw(t, "x")) / 4, Im: float64(rapid.IntRange(-48, 48).Draw(t, "y")) / 4}
		radius := math.Ldexp(1, -rapid.IntRange(0, 40).Draw(t, "bits"))
		box, err := boxes.Apply(f, boxRound(t, z, radius))
		if err != nil {
			require.ErrorIs(t, err, domain.ErrUndecidable)
			require.True(t, z.Im == 0 && z.Re <= 1 || radius > 0x1p-14)
			return
		}
		for _, step := range []number{{Re: 1, Im: 1}, {Re: 1, Im: -1}, {Re: -1, Im: 1}, {Re: -1, Im: -1}} {
			w, err := floats.Apply(f, number{Re: z.Re + step.Re*radius, Im: z.Im + step.Im*radius})
			require.NoError(t, err)
			require.True(t, box.Re.Lo() <= w.Re && w.Re <= box.Re.Hi() && box.Im.Lo() <= w.Im && w.Im <= box.Im.Hi())
		}
	})
}

func TestSpecialFunctionsSayWhyTheyFail(t *testing.T) {
	for _, row := range []struct {
		f    domain.Function
		z    number
		kind error
	}{
		{domain.Gamma, number{Re: -2}, domain.ErrUndefined},
		{domain.LogGamma, number{Re: -2}, domain.ErrUndefined},
		{domain.Zeta, number{Re: 1}, domain.ErrUndefined},
		{domain.Gamma, number{Re: 200, Im: 1}, domain.ErrOverflow},
		{domain.Gamma, number{Re: 1e100, Im: 1}, domain.ErrOverflow},
		{domain.Erf, number{Re: 1, Im: 1e100}, domain.ErrOverflow},
		{domain.Zeta, number{Re: 0.5, Im: 1e12}, domain.ErrLimit},
	} {
		_, err := floats.Apply(row.f, row.z)
		assert.ErrorIs(t, err, row.kind, row)
	}
	tiny, err := floats.Apply(domain.Gamma, number{Re: 1, Im: 1e100})
	require.NoError(t, err)
	assert.True(t, floats.IsZero(tiny))

	_, err = boxes.Apply(domain.LogGamma, boxRound(t, number{Re: -2.5}, 1e-9))
	assert.ErrorIs(t, err, domain.ErrUndecidable)

	exact, _ := complexes.Over(rational.Field())
	_, err = exact.Apply(domain.Gamma, exact.I())
	assert.ErrorIs(t, err, domain.ErrInexact)
}
