package poly_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/rational"
)

// sylvester expands the determinant that defines the resultant.
func sylvester[E any](ring domain.Ring[E], a, b []E) E {
	m, n := len(a)-1, len(b)-1
	var rows [][]E
	for i := range m + n {
		row, coef, at := slices.Repeat([]E{ring.Zero()}, m+n), a, i
		if i >= n {
			coef, at = b, i-n
		}
		for k, c := range coef {
			row[at+len(coef)-1-k] = c
		}
		rows = append(rows, row)
	}
	var expand func(row int, columns []int) E
	expand = func(row int, columns []int) E {
		if len(columns) == 0 {
			return ring.One()
		}
		sum := ring.Zero()
		for i, j := range slices.Backward(columns) {
			sum = ring.Neg(sum)
			if !ring.IsZero(rows[row][j]) {
				sum = ring.Add(sum, ring.Mul(rows[row][j], expand(row+1, slices.Concat(columns[:i], columns[i+1:]))))
			}
		}
		return sum
	}
	columns := make([]int, m+n)
	for j := range columns {
		columns[j] = j
	}
	return expand(0, columns)
}

func checkAlgebra[E any](t *testing.T, base domain.Ring[E], terms int, texts ...string) {
	d := poly.Over(base, "x")
	nonzero := spelled(base, terms, texts...).Filter(func(p poly.Poly[E]) bool { return p.Degree() >= 0 })
	t.Run(d.String(), rapid.MakeCheck(func(t *rapid.T) {
		a, b, c := nonzero.Draw(t, "a"), nonzero.Draw(t, "b"), nonzero.Draw(t, "c")
		resultant := sylvester(base, a.Coefficients(), b.Coefficients())
		require.True(t, base.Equal(resultant, must(d.Resultant(a, b))))

		q, r, err := d.PseudoQuoRem(a, b)
		require.NoError(t, err)
		scaled := a
		for range a.Degree() - b.Degree() + 1 {
			scaled = d.Mul(scaled, d.New(d.Coefficient(b, b.Degree())))
		}
		requireEqual(t, d, scaled, d.Add(d.Mul(q, b), r))
		require.Less(t, r.Degree(), b.Degree())

		ac, bc := d.Mul(a, c), d.Mul(b, c)
		requireEqual(t, d, a, must(d.Div(ac, c)))
		g := d.GCD(ac, bc)
		requireEqual(t, d, g, d.GCD(d.Neg(bc), ac))
		requireEqual(t, d, g, d.Mul(d.GCD(a, b), d.GCD(c, d.Zero())))
		aRest, bRest := must(d.Div(ac, g)), must(d.Div(bc, g))
		require.False(t, base.IsZero(sylvester(base, aRest.Coefficients(), bRest.Coefficients())))

		if domain.Has(base, domain.AbilityField) {
			q, r, err := d.QuoRem(ac, b)
			require.NoError(t, err)
			requireEqual(t, d, ac, d.Add(d.Mul(q, b), r))
			require.Less(t, r.Degree(), b.Degree())

			h, u, v, err := d.ExtendedGCD(ac, bc)
			require.NoError(t, err)
			requireEqual(t, d, g, h)
			requireEqual(t, d, g, d.Add(d.Mul(u, ac), d.Mul(v, bc)))
			require.Less(t, u.Degree(), max(1, bRest.Degree()))
			require.Less(t, v.Degree(), max(1, aRest.Degree()))
		}
		checkSquareFree(t, d, base, d.Mul(d.Mul(ac, c), c))
	}))
}

func checkSquareFree[E any](t *rapid.T, d poly.Domain[E], base domain.Ring[E], p poly.Poly[E]) {
	content, factors, err := d.SquareFree(p)
	require.NoError(t, err)
	product, last := d.New(content), 0
	for _, factor := range factors {
		require.Greater(t, factor.Multiplicity, last)
		require.Positive(t, factor.Poly.Degree())
		last = factor.Multiplicity
		for range factor.Multiplicity {
			product = d.Mul(product, factor.Poly)
		}
	}
	requireEqual(t, d, p, product)
	if part := must(d.SquareFreePart(p)); part.Degree() > 0 {
		require.False(t, base.IsZero(must(d.Resultant(part, d.Derivative(part)))))
	}
}

func TestDivisionAndCommonFactors(t *testing.T) {
	checkAlgebra(t, integer.Ring(), 5, "0", "-1", "2", "-6", "15", "1e20")
	checkAlgebra(t, rational.Field(), 5, "0", "-1", "2/3", "-7/4", "5")
	checkAlgebra(t, modular.New(2), 6)
	checkAlgebra(t, modular.New(3), 6, "2")
	complexRing, _ := domain.AsRing(gaussian)
	checkAlgebra(t, complexRing, 4, "i", "-1", "1/2-3i")
	checkAlgebra(t, poly.Over(integer.Ring(), "y"), 3, "y", "-2", "2*y+2", "1-y^2")
}

func TestGCDOfDegree200(t *testing.T) {
	// By Eisenstein's criterion at 2 the cofactors are irreducible, and they differ.
	random, q := seeded(), rational.Field()
	irreducible := func() poly.Poly[rational.Rat] {
		middle := overQ.New(randomList(random, q, 99, 1e9, 1)...)
		return overQ.Add(parse(t, overQ, "x^100+2"), overQ.Mul(parse(t, overQ, "2x"), middle))
	}
	common := overQ.New(append(randomList(random, q, 100, 1e9, 1000), q.One())...)
	requireEqual(t, overQ, common, overQ.GCD(overQ.Mul(irreducible(), common), overQ.Mul(irreducible(), common)))
}

func TestGCDSurvivesUnluckyPrimes(t *testing.T) {
	// The three greatest primes below 2⁶³.
	const first, second, third = "9223372036854775783", "9223372036854775643", "9223372036854775549"
	for _, c := range []struct{ a, b, want string }{
		{"(x+1)*(x+2)", "(x+1)*(x+2+" + first + ")", "x+1"},
		{"(x+1e30)*(x+2)", "(x+1e30)*(x+2+" + second + ")", "x+1e30"},
		{"x+2", "x+2+" + first + "*" + second + "*" + third, "1"},
		{"(" + first + "x+1)*(x+2)", "(" + first + "x+1)*(x+3)", first + "x+1"},
		{"(x+1+" + first + ")*(x+2)", "(x+1+" + first + ")*(x+3)", "x+1+" + first},
		{"(x-1e400)*(x+2)", "(x-1e400)*(x+3)", "x-1e400"},
		{"-6x^3+6x", "4x^2+4x", "2x^2+2x"},
		{"0", "-2x", "2x"},
		{"0", "0", "0"},
	} {
		requireEqual(t, overZ, parse(t, overZ, c.want), overZ.GCD(parse(t, overZ, c.a), parse(t, overZ, c.b)))
	}
}

func TestPrimitive(t *testing.T) {
	content, part, err := overZ.Primitive(parse(t, overZ, "-6x^2+4"))
	require.NoError(t, err)
	assert.Equal(t, []string{"-2", "3*x^2-2"}, []string{content.String(), overZ.Format(part)})
	inY, inX, err := bivariate.Primitive(parse(t, bivariate, "(1-y^2)*x+y+1"))
	require.NoError(t, err)
	assert.Equal(t, []string{"-y-1", "(y-1)*x-1"}, []string{bivariate.Format(bivariate.New(inY)), bivariate.Format(inX)})
}

func squareFree[E any](t *testing.T, d poly.Domain[E], text string) map[int]string {
	_, factors, err := d.SquareFree(parse(t, d, text))
	require.NoError(t, err)
	found := map[int]string{}
	for _, factor := range factors {
		found[factor.Multiplicity] = d.Format(factor.Poly)
	}
	return found
}

func TestSquareFree(t *testing.T) {
	assert.Equal(t, map[int]string{1: "x+2", 3: "x-3/2"}, squareFree(t, overQ, "8x^4-20x^3-18x^2+81x-54"))
	assert.Equal(t, map[int]string{1: "x+2", 3: "2*x-3"}, squareFree(t, overZ, "8x^4-20x^3-18x^2+81x-54"))
	assert.Equal(t, map[int]string{2: "x-1", 100000: "x"}, squareFree(t, overZ, "x^100000*(x-1)^2"))
	assert.Equal(t, map[int]string{2: "x^2+x", 4: "x+2", 9: "x^2+1"},
		squareFree(t, poly.Over(modular.New(3), "x"), "x^2*(x+1)^2*(x+2)^4*(x^2+1)^9"))
	assert.Empty(t, squareFree(t, overZ, "12"))

	_, err := overQ.SquareFreePart(overQ.Zero())
	assert.ErrorIs(t, err, domain.ErrUndefined)
	imperfect := poly.Over(inner(named("mod:3"), "y"), "x")
	assert.Equal(t, map[int]string{2: "x+y", 3: "x+1"}, squareFree(t, imperfect, "(x+y)^2*(x+1)^3"))
	_, err = imperfect.SquareFreePart(parse(t, imperfect, "x^3-y"))
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

func divide[E any](t *testing.T, d poly.Domain[E], a, b string) error {
	_, err := d.Div(parse(t, d, a), parse(t, d, b))
	return err
}

func TestQuotientsThatDoNotExist(t *testing.T) {
	assert.ErrorIs(t, divide(t, overQ, "x", "0"), domain.ErrDivisionByZero)
	assert.ErrorIs(t, divide(t, overQ, "1", "x"), domain.ErrNoQuotient)
	assert.ErrorIs(t, divide(t, overQ, "x^100000", "x+1e100"), domain.ErrNoQuotient)
	assert.NoError(t, divide(t, overQ, "x^1000-1", "x/3-1/3"))
	assert.ErrorIs(t, divide(t, overZ, "x", "2"), domain.ErrNoQuotient)
	assert.ErrorIs(t, divide(t, overZ, "x+1", "2x+2"), domain.ErrNoQuotient)
	assert.NoError(t, divide(t, overFloat, "x+1", "49"))
	assert.ErrorIs(t, divide(t, overFloat, "x^2+1", "x+1"), domain.ErrNoQuotient)

	boxes := poly.Over(intervals, "x")
	assert.ErrorIs(t, divide(t, boxes, "x+[1,2]", "x+[1,2]"), domain.ErrUndecidable)
	assert.ErrorIs(t, divide(t, boxes, "x+[1,2]", "x+[3,4]"), domain.ErrNoQuotient)
	assert.ErrorIs(t, divide(t, boxes, "1", "[-1,1]*x+1"), domain.ErrUndecidable)
	assert.ErrorIs(t, divide(t, boxes, "x", "[-1,1]*x"), domain.ErrUndecidable)
	assert.NotErrorIs(t, divide(t, boxes, "x", "[-1,1]*x"), domain.ErrPartial)
	assert.ErrorIs(t, divide(t, boxes, "x", "[-1,1]"), domain.ErrPartial)
	assert.ErrorIs(t, divide(t, boxes, "0", "[-1,1]"), domain.ErrUndecidable)
}

func TestDivisionKeepsTheQuotientOnTheLeft(t *testing.T) {
	random, base := seeded(), matrices{}
	d := poly.Over(base, "x")
	q, r := d.New(randomMatrices(random, 4)...), d.New(randomMatrices(random, 3)...)
	b := d.New(append(randomMatrices(random, 3), base.One())...)
	gotQ, gotR, err := d.QuoRem(d.Add(d.Mul(q, b), r), b)
	require.NoError(t, err)
	requireEqual(t, d, q, gotQ)
	requireEqual(t, d, r, gotR)
	_, _, err = d.QuoRem(q, r)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	_, _, err = d.PseudoQuoRem(q, b)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

func refusesCommonFactors[E any](t *testing.T, d poly.Domain[E]) {
	x := d.Variable()
	_, _, primitiveErr := d.Primitive(x)
	_, _, _, extendedErr := d.ExtendedGCD(x, x)
	_, resultantErr := d.Resultant(x, x)
	_, partErr := d.SquareFreePart(x)
	for _, err := range []error{d.Check(d.GCD(x, x)), primitiveErr, extendedErr, resultantErr, partErr} {
		assert.ErrorIs(t, err, errors.ErrUnsupported, d.String())
	}
}

func TestCommonFactorsNeedAnExactDomainOfThem(t *testing.T) {
	refusesCommonFactors(t, overFloat)
	refusesCommonFactors(t, tropical)
	refusesCommonFactors(t, poly.Over(modular.New(6), "x"))
	refusesCommonFactors(t, poly.Over(matrices{}, "x"))
	_, _, _, err := overZ.ExtendedGCD(overZ.One(), overZ.One())
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}
