package interval_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

func over[E any](t testing.TB, base domain.Semiring[E]) interval.Domain[E] {
	d, err := interval.Over(base)
	require.NoError(t, err)
	return d
}

func float64s(t testing.TB) interval.Domain[float64] { return over(t, machine.Float64()) }

func parse[E any](t testing.TB, d interval.Domain[E], text string) interval.Interval[E] {
	a, err := d.Parse(text)
	require.NoError(t, err, text)
	return a
}

// without is float64 less one ability, on both sides too.
type without struct {
	machine.Domain[float64]
	lacking domain.Ability
}

func (d without) Offers(ability domain.Ability) bool { return ability != d.lacking }

func (d without) Toward(sign int) domain.Semiring[float64] {
	return arithmeticOnly{d.Domain.Toward(sign).(realField)}
}

type realField interface {
	domain.Field[float64]
	domain.Real[float64]
}

type arithmeticOnly struct{ realField }

func TestOver(t *testing.T) {
	d := over(t, bigfloat.New(128))
	assert.Equal(t, "interval/bigfloat:128", d.String())
	assert.Equal(t, bigfloat.New(128), d.Base())
	assert.Equal(t, domain.Enclosing, d.Properties().Accuracy)
	for _, ability := range []domain.Ability{
		domain.AbilityField, domain.AbilityOrdered, domain.AbilityChecker, domain.AbilityText, domain.AbilityEmbedding,
		domain.AbilityEncloser, domain.AbilityComposite, domain.AbilityPivoter, domain.AbilityElementary,
	} {
		assert.True(t, domain.Has(d, ability), ability)
	}

	_, err := interval.Over(integer.Ring())
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	_, err = interval.Over(d)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	_, err = interval.Over(without{lacking: domain.AbilityDirected})
	assert.ErrorContains(t, err, "float64 does not offer directed rounding")
}

func TestBaseWithoutTextOrFunctions(t *testing.T) {
	d := over(t, without{})
	assert.False(t, domain.Has(d, domain.AbilityText) || domain.Has(d, domain.AbilityElementary))
	_, err := d.Parse("1")
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	_, err = d.Apply(domain.Exp, d.One())
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	a, _ := d.New(-2, 3)
	a, err = d.Pown(a, 5)
	require.NoError(t, err)
	assert.Equal(t, "[-32,243]", d.Format(a))
}

func TestNew(t *testing.T) {
	d, inf := float64s(t), math.Inf(1)
	for _, bad := range [][2]float64{{2, 1}, {inf, inf}, {-inf, -inf}, {inf, -inf}, {math.NaN(), 1}, {1, math.NaN()}} {
		_, err := d.New(bad[0], bad[1])
		assert.ErrorIs(t, err, domain.ErrNotElement, bad)
	}
	short := over(t, bigfloat.New(2))
	five, err := short.Point(bigfloat.New(53).FromInt(big.NewInt(5)))
	require.NoError(t, err)
	assert.Equal(t, "[4,6]", short.Format(five))
}

func TestParse(t *testing.T) {
	d, inf := float64s(t), math.Inf(1)
	for text, want := range map[string][2]float64{
		"3e-500": {0, 0x1p-1074}, "1.00000000000000003": {1, 1 + 0x1p-52}, "0e8888888888": {0, 0},
		"1e400": {math.MaxFloat64, inf}, "-1e2000000000": {-inf, -math.MaxFloat64}, "[-1e400,1e400]": {-inf, inf},
		"[2]": {2, 2}, " [ -1 , 0x1.8p1 ] ": {-1, 3}, "[−∞, 1/4]": {-inf, 0.25}, "[1,+Infinity]": {1, inf},
		"[Entire]": {-inf, inf}, "[ empty ]": {inf, -inf}, "1/3": {0x1.5555555555555p-2, 0x1.5555555555556p-2},
		"1.5±0.1": {0x1.6666666666666p0, 0x1.999999999999ap0}, "0.1 +/- 0.1": {0, 0.2}, "[1±0]": {1, 1},
		"[1.00000000000000001,1.00000000000000002]": {1, 1 + 0x1p-52}, "[0.1,1/10]": {0x1.9999999999999p-4, 0.1},
	} {
		a := parse(t, d, text)
		assert.Equal(t, want, [2]float64{a.Lo(), a.Hi()}, text)
	}
	for want, texts := range map[error]string{
		domain.ErrSyntax:     "|[|]|[]|[1|1]|1,2|[1,]|[,1]|[1,2,3]|[[1]]|[nan,1]|empty|1±|±1|1±1±1|[1;2]|[1 2]",
		domain.ErrLimit:      "2e8888888888|[0,2e8888888888]|1±1e-2000000",
		domain.ErrNotElement: "[2,1]|inf|[inf,inf]|[-inf,-inf]|[inf,-inf]|1±-1|[1e401,1e400]|[2e-500,1e-500]|[1.00000000000000002,1.00000000000000001]|[1.00000000000000001,1]",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			_, err := d.Parse(text)
			assert.ErrorIs(t, err, want, text)
		}
	}
}

func TestFormat(t *testing.T) {
	d := over(t, machine.Float32())
	for text, want := range map[string]string{
		"2": "[2,2]", "[entire]": "[-inf,inf]", "[empty]": "[empty]", "-0": "[0,0]",
		"0.1": "[0.0999999940395355224609375,0.100000001490116119384765625]",
	} {
		assert.Equal(t, want, d.Format(parse(t, d, text)))
	}
	tens, fractions := over(t, decimal.New(2)), over(t, rational.Field())
	assert.Equal(t, "[1.2,1.3]", tens.Format(parse(t, tens, "1.25")))
	assert.Equal(t, "[7/5,8/5]", fractions.Format(parse(t, fractions, "1.5±0.1")))
}

func TestDivisionThroughZero(t *testing.T) {
	d := over(t, rational.Field())
	for _, c := range []struct {
		a, b, hull, pair string
		kind             error
	}{
		{"[1,2]", "[4,8]", "[1/8,1/2]", "[1/8,1/2][empty]", nil},
		{"[empty]", "[-1,1]", "[empty]", "[empty][empty]", nil},
		{"[1,2]", "[-2,4]", "[-inf,inf]", "[-inf,-1/2][1/4,inf]", domain.ErrUndecidable},
		{"[-2,-1]", "[-2,4]", "[-inf,inf]", "[-inf,-1/4][1/2,inf]", domain.ErrUndecidable},
		{"[1,2]", "[entire]", "[-inf,inf]", "[-inf,0][0,inf]", domain.ErrUndecidable},
		{"[1,2]", "[0,4]", "[1/4,inf]", "[1/4,inf][empty]", domain.ErrUndecidable},
		{"[1,2]", "[-4,0]", "[-inf,-1/4]", "[-inf,-1/4][empty]", domain.ErrUndecidable},
		{"0", "[-1,1]", "[0,0]", "[-inf,inf][empty]", domain.ErrUndecidable},
		{"[1,2]", "0", "[empty]", "[empty][empty]", domain.ErrDivisionByZero},
		{"0", "0", "[empty]", "[-inf,inf][empty]", domain.ErrDivisionByZero},
	} {
		a, b := parse(t, d, c.a), parse(t, d, c.b)
		hull, err := d.Div(a, b)
		assert.Equal(t, c.hull, d.Format(hull), c)
		assert.ErrorIs(t, err, c.kind, c)
		assert.Equal(t, c.kind != nil, errors.Is(err, domain.ErrPartial), c)
		first, second := d.DivPair(a, b)
		assert.Equal(t, c.pair, d.Format(first)+d.Format(second), c)
	}
}

func TestAbilities(t *testing.T) {
	d := float64s(t)
	for pair, want := range map[[2]string]domain.Order{
		{"[1,2]", "[3,inf]"}: domain.Less, {"3", "[1,2]"}: domain.Greater, {"2", "2"}: domain.Equal,
		{"[1,2]", "[2,3]"}: domain.Undecided, {"[1,2]", "[1,2]"}: domain.Undecided, {"[empty]", "1"}: domain.Undecided,
	} {
		assert.Equal(t, want, d.Cmp(parse(t, d, pair[0]), parse(t, d, pair[1])), pair)
	}

	assert.NoError(t, d.Check(d.Entire()))
	assert.ErrorIs(t, d.Check(d.Empty()), domain.ErrPartial)
	assert.ErrorIs(t, d.Check(d.Empty()), domain.ErrUndefined)

	assert.True(t, d.BetterPivot(parse(t, d, "[-3,-2]"), parse(t, d, "[1,100]")))
	assert.False(t, d.BetterPivot(parse(t, d, "[-100,100]"), parse(t, d, "1e-9")))

	a, hair := parse(t, d, "[1,inf]"), big.NewRat(1, 1<<62)
	assert.True(t, d.Contains(a, big.NewRat(1, 1)))
	assert.False(t, d.Contains(a, hair.Sub(big.NewRat(1, 1), hair)))
	assert.False(t, d.Contains(d.Empty(), new(big.Rat)))
	coordinates := d.Coordinates(a)
	require.Len(t, coordinates, 1)
	assert.Equal(t, "1/1", coordinates[0].Lo.String())
	assert.Nil(t, coordinates[0].Hi)
}

func TestMidInOtherBases(t *testing.T) {
	// Rounding the sum first would give 5.1 + 5.3 = 10, and so 5.
	tens, fractions := over(t, decimal.New(2)), over(t, rational.Field())
	assert.Equal(t, "5.2", tens.Mid(parse(t, tens, "[5.1,5.3]")).String())
	for text, want := range map[string]string{"[1/3,1/2]": "5/12", "[3,inf]": "3", "[-inf,3]": "3", "[entire]": "0"} {
		assert.Equal(t, want, fractions.Mid(parse(t, fractions, text)).String())
	}
}

func TestArithmeticDoesNotAllocate(t *testing.T) {
	d := float64s(t)
	a, b := parse(t, d, "[-0.1,0.3]"), parse(t, d, "[1.1,inf]")
	assert.Zero(t, testing.AllocsPerRun(10, func() { _, _ = d.Div(d.Add(d.Mul(a, a), b), d.Sub(b, a)) }))
}

func BenchmarkMulAdd(b *testing.B) {
	d := float64s(b)
	sum, x, y := d.Zero(), parse(b, d, "0.1"), parse(b, d, "-1/3")
	for b.Loop() {
		sum = d.Add(sum, d.Mul(x, y))
	}
}
