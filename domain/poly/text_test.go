package poly_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/poly/ratfunc"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/semiring"
)

var sevenAdic = named("padic:7:9")

// reprints takes each text with what it must print as, or "" if that is itself.
func reprints[E any](t *testing.T, d poly.Domain[E], cases map[string]string) {
	for text, want := range cases {
		if want == "" {
			want = text
		}
		assert.Equal(t, want, d.Format(parse(t, d, text)), "%s in %v", text, d)
	}
}

func TestSpellings(t *testing.T) {
	reprints(t, overQ, map[string]string{
		"3*x^2+1": "", "-x+1/2": "", "7/10*x": "", "0": "", "-1": "", "x^100000-x": "",
		"1 + 2 x": "2*x+1", "x/2": "1/2*x", "x**2": "x^2", "1/2x": "1/2*x", "x+0.1": "x+1/10",
		"1e-3*x": "1/1000*x", "1E+2x": "100*x", "0x": "0", "0x1p-1x": "1/2*x", "x-x": "0", "−x": "-x",
		"(x+1)^2*(x-1)": "x^3+x^2-x-1", "2(x+1)(x-1)": "2*x^2-2", "-x^2": "", "(-x)^2": "x^2", "-2^2": "-4",
		"x*-2": "-2*x", "x--1": "x+1", "x^(2)": "x^2", "x^0": "1", "2^-1*x": "1/2*x", "1/2^3*x": "1/8*x",
		"12/2/3": "2", "(x^2-1)/(x-1)": "x+1", "x^3/x": "x^2", "(x^2+x)/x": "x+1", "-(x-1)": "-x+1", "+x": "x",
		"(x+0.1)*(x+0.6)-0.2*0.3": "x^2+7/10*x", "0e8888888888*x": "0",
	})
	reprints(t, overZ, map[string]string{"(2x+4)/2": "x+2", "4/2*x": "2*x"})
	reprints(t, overFloat, map[string]string{"1e-7*x^2-1e21": "", "x/3": "0.3333333333333333*x"})
	reprints(t, poly.Over(modular.New(7), "x"), map[string]string{"-x-1": "6*x+6", "x/2": "4*x", "(x+1)^7": "x^7+1"})
	reprints(t, bivariate, map[string]string{
		"(y+1)*x^2+y": "", "x*y+y^2": "y*x+y^2", "-2*y*x+(-y+1)": "", "y+1": "", "(x+y)(x-y)": "x^2-y^2",
	})
	reprints(t, poly.Over(gaussian, "x"), map[string]string{
		"(1+2i)*x": "", "2i*x": "", "-i*x+(1/2-3i)": "", "x*2i": "2i*x", "(x+i)(x-i)": "x^2+1", "x+1+i": "x+(1+i)",
	})
	reprints(t, poly.Over(intervals, "x"), map[string]string{
		"[1,2]*x": "", "x-[1, 2]": "x+[-2,-1]", "(1±0.5)x": "[0.5,1.5]*x", "[-inf,0]*x": "",
	})
	reprints(t, poly.Over(sevenAdic, "x"), map[string]string{
		"(22+O(7^5))*x": "", "O(7^5)*x": "", "x+22+O(7^5)": "x+(22+O(7^5))", "2*3*x": "(6+O(7^9))*x",
	})
	reprints(t, tropical, map[string]string{
		"inf": "", "0": "", "x+0": "", "1*x+(-3)": "", "-1*x": "", "0*x-3": "x+(-3)", "inf*x+2": "2", "3+5": "3", "(x+1)^2": "x^2+1*x+2",
	})
}

func readsBack[E any](t *testing.T, base domain.Semiring[E], texts ...string) {
	d, polys := poly.Over(base, "x"), spelled(base, 5, texts...)
	t.Run(d.String(), rapid.MakeCheck(func(t *rapid.T) {
		p := polys.Draw(t, "p")
		requireEqual(t, d, p, parse(t, d, d.Format(p)))
	}))
}

func TestWhatIsPrintedReadsBack(t *testing.T) {
	q := named("rational")
	readsBack(t, q, "-1", "-3/4", "1e30")
	readsBack(t, machine.Float64(), "-1", "0.1", "-5e-324", "1e300")
	readsBack(t, named("bigfloat:9:down"), "-1", "0.1", "-0.1", "1e-30")
	readsBack(t, intervals, "-1", "0.1", "[-inf,0]", "[entire]")
	readsBack(t, named("complex/float64"), "-1", "i", "-i", "-1e-9i", "-1e-9-1e-9i")
	readsBack(t, named("complex/interval/float64"), "-1", "i", "[1,2]-[3,4]i")
	readsBack(t, sevenAdic, "-1", "1/7", "O(7^-2)", "1+O(7)", "3*7^-1000")
	readsBack(t, minPlus, "-1", "1", "-2/3")
	readsBack(t, semiring.MaxPlus(machine.Float64()), "-1", "1", "1e-9")
	readsBack(t, semiring.MaxMin(rational.Field()), "-1", "0", "1")
	readsBack(t, erased.Erase(semiring.Boolean()))
	readsBack(t, inner(erased.Erase(minPlus), "y"), "-1", "y", "-1*y", "y+0", "y-1")
	readsBack(t, inner(inner(q, "z"), "y"), "-1", "-y", "z", "(z+1)*y", "-z*y/2", "y-z")
	readsBack(t, erased.Erase(must(ratfunc.Over(q, "y"))), "-1", "1/y", "-1/2/y", "(y+1)/(y-1)", "y/2")
}

func TestCoefficientsAreRoundedWithTheirSign(t *testing.T) {
	// With three bits, 0.1 lies between 3/32 and 7/64.
	base := named("bigfloat:3:down")
	d := poly.Over(base, "x")
	var got []string
	for _, c := range d.Coordinates(parse(t, d, "-0.1*x^3 + 0.1x^2 - 1/10*x - 0.1")) {
		got = append(got, c.Lo.String())
	}
	assert.Equal(t, []string{"-7/64", "-7/64", "3/32", "-7/64"}, got)
}

func TestLongTextReadsBack(t *testing.T) {
	p := overQ.New(randomList(seeded(), rational.Field(), 30_000, 99, 9)...)
	requireEqual(t, overQ, p, parse(t, overQ, overQ.Format(p)))
	central := overZ.Coefficient(parse(t, overZ, "(x+1)^1000"), 500)
	assert.Equal(t, new(big.Int).Binomial(1000, 500).String(), central.String())
}

func refuses[E any](t *testing.T, d poly.Domain[E], want error, texts ...string) {
	for _, text := range texts {
		_, err := d.Parse(text)
		assert.ErrorIs(t, err, want, "%.40q in %v", text, d)
	}
}

func TestBadText(t *testing.T) {
	refuses(t, overQ, domain.ErrSyntax, "", " ", "-", "x+", "*x", "/x", "x*/2", "x^", "x^x", "2^x", "x^1.5", "x^2^3", "x^()",
		"(x", "x)", "()", "x2", "x 2", "2 3", "xx", "y", "sin(x)", "1..2x", "x/0", "1/0", "x/(x-x)", "[1,2]*x", "[x", "x\xff", "nan")
	refuses(t, bivariate, domain.ErrSyntax, "z*x", "xy", "(y+)*x")
	refuses(t, tropical, domain.ErrSyntax, "-x", "1-x*2", "x-(3)", "x/2")
	refuses(t, overZ, domain.ErrNotElement, "x/2", "0.5*x", "1/2", "1/x", "x^-1", "(x^2+1)/(x+1)", "inf*x")
	refuses(t, poly.Over(modular.New(7), "x"), domain.ErrNotElement, "1/7")
	refuses(t, tropical, domain.ErrNotElement, "x-inf")
	refuses(t, overFloat, domain.ErrOverflow, "1e999*x", "(1e200x)^2")
	_, err := overQ.Parse("x + q")
	require.ErrorContains(t, err, `at character 5, "q"`)
}

func TestTextPastTheLimits(t *testing.T) {
	nested := func(depth int, text string) string {
		return strings.Repeat("(", depth) + text + strings.Repeat(")", depth)
	}
	assert.Equal(t, "x", overQ.Format(parse(t, overQ, nested(100, "x"))))
	refuses(t, overQ, domain.ErrLimit, nested(1001, "x"), strings.Repeat("(", 1e6), "x^1048577", "x^99999999999999999999",
		"x^1000000*x^1000000", "(x^2+1)^1000000", "(x+1)^100000", "9^2000000000", "2e8888888888*x", "x^20000/(x+1e1000)")
	refuses(t, bivariate, domain.ErrLimit, "y^9999999*x", "(x+y+1)^10000")
	refuses(t, poly.Over(erased.Erase(semiring.Boolean()), "x"), domain.ErrLimit, "(x+1)^1000000")

	deep := poly.Over(inner(inner(inner(inner(inner(gaussian, "z"), "y"), "w"), "v"), "u"), "x")
	refuses(t, deep, domain.ErrSyntax, nested(99, "q"))
	refuses(t, deep, domain.ErrNotElement, nested(99, "1/z"))
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"(y+1)*x^2+y", "-2x**3/(4)", "(x-1e-2)(y^(2)+0x1p2)"} {
		f.Add(text)
	}
	d := poly.Over(inner(gaussian, "y"), "x")
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := d.Parse(text); err == nil {
			requireEqual(t, d, p, parse(t, d, d.Format(p)))
		}
	})
}
