package poly_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/rational"
)

func TestCoefficientsAreCopiedAndTrimmed(t *testing.T) {
	coef := []float64{1, 2, 0}
	p := overFloat.New(coef...)
	coef[0], p.Coefficients()[1] = 7, 7
	assert.Equal(t, []float64{1, 2}, p.Coefficients())
	assert.Equal(t, []int{1, -1}, []int{p.Degree(), overFloat.New(0, 0).Degree()})
	assert.Equal(t, 1, tropical.New(rational.Rat{}, rational.Rat{}, rational.Field().Inf(1)).Degree())
}

func TestVariablesMustBeFreeNames(t *testing.T) {
	nested := inner(inner(gaussian, "y"), "x")
	for _, variable := range []string{"", "2", "x y", " x", "x+1", "(x)", "x", "y", "i"} {
		assert.Panics(t, func() { poly.Over(nested, variable) }, variable)
	}
	assert.Panics(t, func() { poly.Over(minPlus, "inf") })
	d := poly.Over(nested, "λ_1")
	assert.Equal(t, "x*λ_1^2", d.Format(parse(t, d, "λ_1 x λ_1")))
}

func abilities[E any](d poly.Domain[E]) (offered []domain.Ability) {
	for _, ability := range []domain.Ability{
		domain.AbilityRing, domain.AbilityDivider, domain.AbilityField, domain.AbilityGCDRing, domain.AbilityOrdered,
		domain.AbilityText, domain.AbilityReal, domain.AbilityComposite, domain.AbilityRounder, domain.AbilityEncloser,
	} {
		if domain.Has(d, ability) {
			offered = append(offered, ability)
		}
	}
	return offered
}

func TestAbilitiesFollowTheCoefficients(t *testing.T) {
	const ring, divider, text, composite = domain.AbilityRing, domain.AbilityDivider, domain.AbilityText, domain.AbilityComposite
	assert.Equal(t, []domain.Ability{ring, divider, domain.AbilityGCDRing, text, composite}, abilities(bivariate))
	assert.Equal(t, []domain.Ability{ring, divider, text, composite, domain.AbilityRounder}, abilities(overFloat))
	assert.Equal(t, []domain.Ability{ring, divider, text}, abilities(poly.Over(modular.New(6), "x")))
	assert.Equal(t, []domain.Ability{ring}, abilities(poly.Over(matrices{}, "x")))
	assert.Equal(t, []domain.Ability{text}, abilities(tropical))
	assert.Equal(t, domain.Properties{Accuracy: domain.Exact, Commutative: true, Idempotent: true, Positive: true}, tropical.Properties())
	assert.Equal(t, "poly/poly/integer", bivariate.String())
	assert.ErrorIs(t, tropical.Check(tropical.Neg(tropical.One())), errors.ErrUnsupported)
}

func TestCoordinatesListTheOuterPowerFirst(t *testing.T) {
	d := poly.Over(inner(gaussian, "y"), "x")
	var found []domain.Coordinate
	for _, c := range d.Coordinates(parse(t, d, "3i*x^2*y")) {
		if c.Lo.Sign() != 0 {
			found = append(found, c)
		}
	}
	require.Len(t, found, 1)
	assert.Equal(t, []int{2, 1}, found[0].Powers)
	assert.True(t, found[0].Imaginary)
	assert.Equal(t, "3", found[0].Hi.RatString())
}

func TestConstantsKeepTheirAbilities(t *testing.T) {
	assert.Equal(t, "3.5", overFloat.Format(must(overFloat.Apply(domain.Sqrt, overFloat.New(12.25)))))
	assert.Equal(t, "1", overFloat.Format(must(overFloat.Apply(domain.Exp, overFloat.Zero()))))
	_, err := overFloat.Apply(domain.Sqrt, overFloat.New(0, 0, 1))
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	assert.Equal(t, "1/9007199254740992", overFloat.ErrorBound(big.NewRat(1, 1)).String())

	boxes, two := poly.Over(intervals, "x"), big.NewRat(2, 1)
	for text, want := range map[string]bool{"[1,3]": true, "[-1,1]*x+2": true, "x+2": false, "0": false} {
		assert.Equal(t, want, boxes.Contains(parse(t, boxes, text), two), text)
	}
}

func TestPivotsGoByDegreeThenByCoefficient(t *testing.T) {
	order := []poly.Poly[float64]{overFloat.New(-3), overFloat.New(2), overFloat.New(0, 9), overFloat.New(99, 1)}
	for i, a := range order {
		for j, b := range order {
			assert.Equal(t, i < j, overFloat.BetterPivot(a, b))
		}
	}
}

func checkCalculus[E any](t *testing.T, base domain.Semiring[E], texts ...string) {
	d, polys := poly.Over(base, "x"), spelled(base, 9, texts...)
	rapid.Check(t, func(t *rapid.T) {
		p, q := polys.Draw(t, "p"), polys.Draw(t, "q")
		composed, power := d.Zero(), d.One()
		for _, c := range p.Coefficients() {
			composed, power = d.Add(composed, d.Mul(d.New(c), power)), d.Mul(power, q)
		}
		requireEqual(t, d, composed, d.Compose(p, q))
		x := d.Coefficient(q, 1)
		require.True(t, base.Equal(must(d.Eval(composed, x)), must(d.Eval(p, must(d.Eval(q, x))))))
		requireEqual(t, d, d.Add(d.Mul(d.Derivative(p), q), d.Mul(p, d.Derivative(q))), d.Derivative(d.Mul(p, q)))
	})
}

func TestEvaluationCompositionAndDerivative(t *testing.T) {
	checkCalculus(t, rational.Field(), "-1", "2/3", "5")
	checkCalculus(t, modular.New(6), "2", "3", "5")
	checkCalculus(t, minPlus, "-1", "2/3", "5")
	assert.Equal(t, "9*x^2-1", overZ.Format(overZ.Derivative(parse(t, overZ, "3x^3-x+4"))))
	assert.Equal(t, "3*x^2+0", tropical.Format(tropical.Derivative(parse(t, tropical, "3x^3+x+4"))))
	assert.Equal(t, "3", must(tropical.Eval(parse(t, tropical, "x^2+1*x+7"), rational.FromInt64(2))).String())
	_, err := overFloat.Eval(overFloat.New(0, 0, 1), 1e200)
	assert.ErrorIs(t, err, domain.ErrOverflow)
}
