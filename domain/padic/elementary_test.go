package padic_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/padic"
)

// Computed by PARI/GP, with the sign of each square root chosen as Apply documents.
var vectors = []struct {
	prime          string
	f              domain.Function
	argument, want string
}{
	{"7", domain.Sqrt, "2+O(7^20)", "75182500718243698+O(7^20)"},
	{"7", domain.Sqrt, "2/49+O(7^10)", "5916488742/7+O(7^11)"},
	{"5", domain.Sqrt, "298023223876953124+O(5^25)", "109561565064733307+O(5^25)"},
	{"3", domain.Sqrt, "63+O(3^30)", "54904929226383+O(3^29)"},
	{"2", domain.Sqrt, "17+O(2^40)", "494790715113+O(2^39)"},
	{"2", domain.Sqrt, "17179869177/16+O(2^30)", "6922223797/4+O(2^31)"},
	{"17", domain.Sqrt, "2+O(17^12)", "544610447984326+O(17^12)"},
	{"65537", domain.Sqrt, "2+O(65537^4)", "7611021086214524936+O(65537^4)"},
	{"2305843009213693951", domain.Sqrt, "2+O(2305843009213693951^2)", "5316911980663783408432781676116967425+O(2305843009213693951^2)"},
	{"7", domain.Exp, "7+O(7^20)", "20586210475743186+O(7^20)"},
	{"3", domain.Exp, "6078832729528464402+O(3^40)", "3444868905089159761+O(3^40)"},
	{"5", domain.Exp, "298023223876953000+O(5^25)", "57026417805671751+O(5^25)"},
	{"2", domain.Exp, "4+O(2^40)", "490575118669+O(2^40)"},
	{"2", domain.Exp, "5726623064+O(2^33)", "983880569+O(2^33)"},
	{"2305843009213693951", domain.Exp, "2305843009213693951+O(2305843009213693951^3)", "6129982163463555428116476125461573246318492761433571328+O(2305843009213693951^3)"},
	{"7", domain.Log, "8+O(7^20)", "15219497126128666+O(7^20)"},
	{"7", domain.Log, "3+O(7^20)", "2351602919243417+O(7^20)"},
	{"3", domain.Log, "2+O(3^40)", "5017095483222178455+O(3^40)"},
	{"5", domain.Log, "59131592039078001+O(5^25)", "214934978799812375+O(5^25)"},
	{"2", domain.Log, "3+O(2^40)", "975537629428+O(2^40)"},
	{"2", domain.Log, "4772185885+O(2^33)", "994858132+O(2^33)"},
	{"2", domain.Log, "1023+O(2^10)", "O(2^10)"},
	{"2305843009213693951", domain.Log, "2+O(2305843009213693951^2)", "5229749491612783757746202891325460951+O(2305843009213693951^2)"},
}

func ExampleDomain_Hensel() {
	d, _ := padic.New(big.NewInt(7), 5)
	two, _ := d.Parse("2")
	three, _ := d.Parse("3")
	root, _ := d.Hensel([]padic.Number{d.Neg(two), d.Zero(), d.One()}, three)
	fmt.Println(d.Format(root), d.Format(d.Mul(root, root)))
	// Output: 4567+O(7^5) 2+O(7^5)
}

func apply(t require.TestingT, d padic.Domain, f domain.Function, args ...padic.Number) padic.Number {
	value, err := d.Apply(f, args...)
	require.NoError(t, err)
	return value
}

func parseAll(t require.TestingT, d padic.Domain, texts []string) (numbers []padic.Number) {
	for _, text := range texts {
		numbers = append(numbers, parse(t, d, text))
	}
	return numbers
}

func TestFunctionsAgreeWithPARI(t *testing.T) {
	for _, v := range vectors {
		d := newDomain(t, v.prime, 50)
		assert.Equal(t, v.want, d.Format(apply(t, d, v.f, parse(t, d, v.argument))), "%s of %s", v.f, v.argument)
	}
}

func TestExpAndLogAgreeWithTheSeries(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, digits := drawDomain(t)
		p := d.Prime()
		x := new(big.Rat).SetFrac(big.NewInt(rapid.Int64Range(1, 999).Draw(t, "num")), new(big.Int).Add(p, big.NewInt(1)))
		x.Mul(x, power(p, rapid.Int64Range(1, 4).Draw(t, "shift")+1-int64(p.Bit(0))))
		if p.BitLen() > 64 && digits > 6 {
			d, digits = newDomain(t, p.String(), 6), 6
		}
		// Term i has at least the valuation i/2.
		sum, term := big.NewRat(1, 1), big.NewRat(1, 1)
		for i := int64(1); i <= 2*int64(digits); i++ {
			sum.Add(sum, term.Mul(term, x).Quo(term, big.NewRat(i, 1)))
		}
		a, _ := d.FromRat(x)
		exponential := apply(t, d, domain.Exp, a)
		requireDigits(t, d, exponential, sum)
		require.Equal(t, int64(digits), exponential.Precision())
		for _, argument := range []padic.Number{exponential, d.Neg(exponential)} {
			logarithm := apply(t, d, domain.Log, argument)
			requireDigits(t, d, logarithm, x)
			require.GreaterOrEqual(t, logarithm.Precision(), int64(digits))
		}
	})
}

func TestSqrtAndPowOfFractions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, digits := drawDomain(t)
		x, n := drawFraction(t, d), rapid.Int64Range(-9, 9).Draw(t, "n")
		if x.Sign() == 0 || digits < 3 {
			return
		}
		square, _ := d.FromRat(new(big.Rat).Mul(x, x))
		root := apply(t, d, domain.Sqrt, square)
		require.True(t, d.Contains(root, x) != d.Contains(d.Neg(root), x))
		require.Len(t, d.Digits(root), digits-1+int(d.Prime().Bit(0)))

		a, _ := d.FromRat(x)
		short := d.Add(a, parse(t, d, fmt.Sprintf("O(%v^%d)", d.Prime(), a.Valuation()+rapid.Int64Range(1, 4).Draw(t, "known"))))
		want := new(big.Rat).Quo(power(x.Num(), n), power(x.Denom(), n))
		requireDigits(t, d, apply(t, d, domain.Pow, short, parse(t, d, fmt.Sprint(n))), want)
	})
}

func TestEdgesOfTheFunctions(t *testing.T) {
	for _, c := range []struct {
		prime string
		f     domain.Function
		args  []string
		want  string
		err   error
	}{
		{"7", domain.Sqrt, []string{"0"}, "0", nil},
		{"7", domain.Sqrt, []string{"3"}, "", domain.ErrUndefined},
		{"7", domain.Sqrt, []string{"1/7"}, "", domain.ErrUndefined},
		{"7", domain.Sqrt, []string{"O(7^4)"}, "", domain.ErrUndecidable},
		{"2", domain.Sqrt, []string{"5"}, "", domain.ErrUndefined},
		{"2", domain.Sqrt, []string{"3+O(2^2)"}, "", domain.ErrUndefined},
		{"2", domain.Sqrt, []string{"1+O(2^2)"}, "", domain.ErrUndecidable},
		{"2", domain.Sqrt, []string{"1+O(2^3)"}, "1+O(2^2)", nil},
		{"7", domain.Exp, []string{"0"}, "1+O(7^5)", nil},
		{"7", domain.Exp, []string{"O(7^2)"}, "1+O(7^2)", nil},
		{"7", domain.Exp, []string{"1"}, "", domain.ErrUndefined},
		{"2", domain.Exp, []string{"2"}, "", domain.ErrUndefined},
		{"2", domain.Exp, []string{"O(2)"}, "", domain.ErrUndecidable},
		{"7", domain.Log, []string{"1"}, "O(7^5)", nil},
		{"2", domain.Log, []string{"1+O(2)"}, "O(2^2)", nil},
		{"7", domain.Log, []string{"0"}, "", domain.ErrUndefined},
		{"7", domain.Log, []string{"7"}, "", domain.ErrUndefined},
		{"7", domain.Log, []string{"O(7^0)"}, "", domain.ErrUndecidable},
		{"7", domain.Pow, []string{"0", "0"}, "1+O(7^5)", nil},
		{"7", domain.Pow, []string{"0", "-1"}, "", domain.ErrDivisionByZero},
		{"7", domain.Pow, []string{"O(7^2)", "3"}, "O(7^6)", nil},
		{"7", domain.Pow, []string{"O(7^2)", "-3"}, "", domain.ErrUndecidable},
		{"7", domain.Pow, []string{"2+O(7)", "7"}, "30+O(7^2)", nil},
		{"7", domain.Pow, []string{"1/49", "9e18"}, "", domain.ErrOverflow},
		// 16808 has the digits of 1, but 2^16808 is not 2.
		{"7", domain.Pow, []string{"2", "16808"}, fmt.Sprint(new(big.Int).Exp(big.NewInt(2), big.NewInt(16808), big.NewInt(16807)), "+O(7^5)"), nil},
		{"7", domain.Pow, []string{"2", "1+O(7^5)"}, "", domain.ErrUndecidable},
		{"7", domain.Pow, []string{"2", "1/7"}, "", domain.ErrUndefined},
		{"7", domain.Pow, []string{"512", "1/3"}, "8+O(7^5)", nil},
		{"7", domain.Sin, []string{"7"}, "", errors.ErrUnsupported},
		{"7", domain.Exp, nil, "", errors.ErrUnsupported},
	} {
		d := newDomain(t, c.prime, 5)
		got, err := d.Apply(c.f, parseAll(t, d, c.args)...)
		if assert.ErrorIs(t, err, c.err, "%s%v", c.f, c.args) && err == nil {
			assert.Equal(t, c.want, d.Format(got), "%s%v", c.f, c.args)
		}
	}
}

func TestComputedExponentsStayIntegers(t *testing.T) {
	d := newDomain(t, "7", 5)
	two := d.Add(d.One(), d.One())
	exponent := d.Sub(apply(t, d, domain.Pow, two, two), d.Mul(two, parse(t, d, "3")))
	requireDigits(t, d, apply(t, d, domain.Pow, two, exponent), big.NewRat(1, 4))
}

// The roots may be close together, huge, tiny or 0.
func TestLiftFindsTheNearestRoot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, digits := drawDomain(t)
		root, gap := drawFraction(t, d), rapid.Int64Range(-3, 5).Draw(t, "gap")
		other := new(big.Rat).Add(root, power(d.Prime(), gap))
		near := new(big.Rat).Add(root, power(d.Prime(), gap+rapid.Int64Range(1, 3).Draw(t, "closer")))
		c0, _ := d.FromRat(new(big.Rat).Mul(root, other))
		c1, _ := d.FromRat(new(big.Rat).Add(root, other))
		start, _ := d.FromRat(near)
		got, err := d.Hensel([]padic.Number{c0, d.Neg(c1), d.One()}, start)
		if digits < 25 && err != nil {
			require.ErrorIs(t, err, domain.ErrUndecidable)
			return
		}
		require.NoError(t, err)
		requireDigits(t, d, got, root)
		require.False(t, d.Contains(got, other))
	})
}

func TestLift(t *testing.T) {
	d := newDomain(t, "7", 20)
	for _, c := range []struct {
		coefficients []string
		near, want   string
		err          error
	}{
		// From PARI/GP's polrootspadic.
		{[]string{"-6", "0", "0", "1"}, "3", "74501260446390690+O(7^20)", nil},
		{[]string{"-2+O(7^3)", "0", "1"}, "3+O(7)", "108+O(7^3)", nil},
		{[]string{"-3", "7"}, "0", "3/7+O(7^19)", nil},
		{[]string{"-2", "0", "1"}, "1", "", domain.ErrUndefined},
		{[]string{"1", "-2", "1"}, "1", "", domain.ErrUndecidable},
		{[]string{"5"}, "1", "", domain.ErrUndefined},
		{nil, "1", "", domain.ErrUndefined},
	} {
		got, err := d.Hensel(parseAll(t, d, c.coefficients), parse(t, d, c.near))
		if assert.ErrorIs(t, err, c.err, c.coefficients) && err == nil {
			assert.Equal(t, c.want, d.Format(got))
		}
	}
}
