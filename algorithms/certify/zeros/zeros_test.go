package zeros

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/padic"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/testkit/shared"
)

func parsed(t require.TestingT, text string) Polynomial {
	p, err := complexPolys.Parse(text)
	require.NoError(t, err)
	return Polynomial{Coefficients: p.Coefficients()}
}

func texts(t require.TestingT, p Polynomial, digits int) (list []string) {
	found, _, err := Digits(context.Background(), p, digits)
	require.NoError(t, err)
	for _, root := range found {
		list = append(list, slices.Repeat([]string{root.Text}, root.Multiplicity)...)
	}
	return list
}

func TestKnownRoots(t *testing.T) {
	for _, c := range []struct {
		p      string
		digits int
		want   string
	}{
		{"8x^4-20x^3-18x^2+81x-54", 50, "-2 1.5 1.5 1.5"},
		{"x^6-x^2", 30, "-1 -i 0 0 i 1"},
		{"(x^2+2)*(x^2-x+1)*(x-3)", 5, "-1.4142i 1.4142i 0.5-0.86603i 0.5+0.86603i 3"},
		{"(x-i)^2*(x^2+1)*(x-2)*(x-1-i)", 9, "-i i i i 1+i 2"},
		{"(x-1e-500)*(x-1)*(x+1e500)", 9, "-1e+500 1e-500 1"},
		{"(x-1)^2+1e-2000", 9, "1-1e-1000i 1+1e-1000i"},
		{"(x-1e-300)^2+1", 9, "1e-300-i 1e-300+i"},
		{"(x-1)^3-1e-3000", 9, "1-8.66025404e-1001i 1+8.66025404e-1001i 1"},
		{"(x+0.25)*(x-0.35)", 1, "-0.2 0.4"},
	} {
		want := strings.Fields(c.want)
		for i, text := range want {
			z, err := fractions.Parse(text)
			require.NoError(t, err)
			value, _ := certify.Round(z.Re.Big(nil), z.Im.Big(nil), c.digits)
			want[i] = value.Text
		}
		assert.ElementsMatch(t, want, texts(t, parsed(t, c.p), c.digits), c.p)
	}
}

func TestPlantedRootsComeBack(t *testing.T) {
	part := rapid.Custom(func(t *rapid.T) rational.Rat {
		x := big.NewRat(rapid.Int64Range(-2, 2).Draw(t, "num"), rapid.Int64Range(1, 3).Draw(t, "den"))
		offset := new(big.Rat).SetFrac(big.NewInt(rapid.Int64Range(0, 2).Draw(t, "offset")), new(big.Int).Lsh(big.NewInt(1), rapid.UintRange(0, 300).Draw(t, "shift")))
		return rational.FromBig(x.Add(x, offset))
	})
	rapid.Check(t, func(rt *rapid.T) {
		var planted []Fraction
		for range rapid.IntRange(1, 4).Draw(rt, "count") {
			z := Fraction{Re: part.Draw(rt, "re"), Im: part.Draw(rt, "im")}
			if planted = append(planted, z); rapid.Bool().Draw(rt, "mirror") {
				planted = append(planted, fractions.Conj(z))
			}
		}
		product := complexPolys.One()
		var exact, rounded, reals []string
		for _, z := range planted {
			product = complexPolys.Mul(product, complexPolys.New(fractions.Neg(z), fractions.One()))
			value, _ := certify.Round(z.Re.Big(nil), z.Im.Big(nil), 25)
			if exact, rounded = append(exact, fractions.Format(z)), append(rounded, value.Text); z.Im.Sign() == 0 && z.Re.Sign() >= 0 {
				reals = append(reals, value.Text)
			}
		}
		p := Polynomial{Coefficients: product.Coefficients()}
		assert.ElementsMatch(rt, rounded, texts(rt, p, 25))
		found, err := Fractions(t.Context(), p)
		require.NoError(rt, err)
		var got []string
		for _, z := range found {
			got = append(got, fractions.Format(z))
		}
		assert.ElementsMatch(rt, exact, got)
		p.From = new(big.Rat)
		assert.ElementsMatch(rt, reals, texts(rt, p, 25))
	})
}

func TestFractionsRefuseANearMiss(t *testing.T) {
	_, err := Fractions(t.Context(), parsed(t, "x^2-1-1e-100"))
	assert.ErrorIs(t, err, domain.ErrInexact)
}

func TestEnclosedCoefficients(t *testing.T) {
	if testing.Short() {
		t.Skip("a double root takes the highest precision")
	}
	// (x − π)²(x + 1)
	p := Polynomial{Enclose: func(_ context.Context, line certify.Line) (boxes []certify.Box, err error) {
		pi, err := line.Apply(domain.Pi)
		square, twice := line.Sqr(pi), line.Add(pi, pi)
		for _, a := range []certify.Interval{square, line.Sub(square, twice), line.Sub(line.One(), twice), line.One()} {
			boxes = append(boxes, certify.Box{Re: a, Im: line.Zero()})
		}
		return boxes, err
	}}
	assert.Equal(t, []string{"-1", "3.1415926535897932385", "3.1415926535897932385"}, texts(t, p, 20))
}

func TestPublicPolynomials(t *testing.T) {
	const digits = 50
	files, err := filepath.Glob(filepath.Join(shared.Data(t, "polys"), "*.pol"))
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		table, err := formats.ReadMatrix(formats.File(file), formats.Options{})
		require.NoError(t, err)
		rows, _ := table.Dims()
		p := Polynomial{Coefficients: make([]Fraction, rows)}
		for cell := range table.Cells() {
			p.Coefficients[cell.Row], err = fractions.Parse(cell.Value)
			require.NoError(t, err)
		}
		reference, err := os.ReadFile(strings.TrimSuffix(file, "pol") + "res")
		require.NoError(t, err)
		var want []string
		for line := range strings.Lines(strings.TrimSpace(string(reference))) {
			re, im, _ := strings.Cut(strings.Trim(line, "()\r\n "), ", ")
			x, y := new(big.Rat), new(big.Rat)
			_, err := fmt.Sscan(re+" "+im, x, y)
			require.NoError(t, err, file)
			value, _ := certify.Round(x, y, digits)
			want = append(want, value.Text)
		}
		assert.ElementsMatch(t, want, texts(t, p, digits), file)
	}
}

func TestPAdicRoots(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		prime := rapid.SampledFrom([]int64{2, 3, 7}).Draw(rt, "prime")
		d, err := padic.New(big.NewInt(prime), 12)
		require.NoError(rt, err)
		// x² − prime has no root.
		p := realPolys.New(rational.FromInt64(-prime), rationals.Zero(), rationals.One())
		var want, got []string
		for range rapid.IntRange(1, 5).Draw(rt, "count") {
			x := big.NewRat(rapid.Int64Range(-50, 50).Draw(rt, "num"), rapid.Int64Range(1, 9).Draw(rt, "den"))
			image, _ := d.FromRat(x)
			p, want = realPolys.Mul(p, realPolys.New(rationals.Neg(rational.FromBig(x)), rationals.One())), append(want, d.Format(image))
		}
		found, err := PAdic(t.Context(), d, p.Coefficients())
		require.NoError(rt, err)
		for _, x := range found {
			got = append(got, d.Format(x))
		}
		assert.ElementsMatch(rt, want, got)
	})
}

func rangeOf(t require.TestingT, sources ...string) Range {
	var formulas [3]*formula.Formula
	for i, source := range sources {
		var err error
		formulas[i], err = formula.Parse(source)
		require.NoError(t, err)
	}
	return Range{F: formulas[0], Variable: "x", From: formulas[1], To: formulas[2]}
}

func TestInRange(t *testing.T) {
	for want, r := range map[string]Range{
		"[0 3.1415926535897932385] 0 true": rangeOf(t, "sin(x)", "0", "pi"),
		"[3.1415926535897932385] 1 false":  rangeOf(t, "tan(x)", "4", "1"),
		"[1 1] 0 false":                    rangeOf(t, "log(x)^2-1e-70", "1/2", "2"),
		"[] 0 false":                       rangeOf(t, "log(x)", "1+1e-25", "2"),
		"[1 1 3] 0 false":                  rangeOf(t, "(x-1)*(x-1-1e-30)*sqrt(3-x)", "0", "4"),
		"[230.2585092994045684] 0 false":   rangeOf(t, "exp(x)-1e100", "-1e10", "1e10"),
		"[1e-300] 0 false":                 rangeOf(t, "sin(x)-1e-300", "-1", "1"),
	} {
		census, err := InRange(t.Context(), r, 20)
		require.NoError(t, err)
		var found []string
		for _, root := range census.Roots {
			found = append(found, root.Text)
		}
		assert.Equal(t, want, fmt.Sprint(found, len(census.Poles), census.AtEnd))
	}
}

func TestSecantFillsThePrecision(t *testing.T) {
	const goal = 5000
	two := wide.FromInt(big.NewInt(2))
	x, ok := newGuesser(rangeOf(t, "x^2-2").F, "x").secant(t.Context(), wide.One(), two, goal)
	require.True(t, ok)
	want := new(big.Float).SetPrec(2 * goal).Sqrt(big.NewFloat(2))
	assert.Less(t, want.Sub(want, x.Big(nil)).MantExp(nil), 8-goal)
}

func BenchmarkDigits(b *testing.B) {
	for _, degree := range []int{5, 20, 100, 1000} {
		var p Polynomial
		for k := range degree + 1 {
			p.Coefficients = append(p.Coefficients, Fraction{Re: rational.FromInt64(int64((k*k*k*7+k*13+5)%199 - 99))})
		}
		b.Run(fmt.Sprint(degree), func(b *testing.B) {
			for b.Loop() {
				texts(b, p, 100)
			}
		})
	}
}

func BenchmarkInRange(b *testing.B) {
	r := rangeOf(b, "cos(x)-x", "0", "1")
	for b.Loop() {
		_, err := InRange(b.Context(), r, 100)
		require.NoError(b, err)
	}
}
