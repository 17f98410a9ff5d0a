package interval_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

func TestProperties(t *testing.T) {
	properties(t, machine.Float32())
	properties(t, bigfloat.New(2))
	properties(t, bigfloat.New(7))
	properties(t, decimal.New(1))
	properties(t, decimal.New(5))
	properties(t, rational.Field())
}

// A subject knows the narrowest bounds of an exact value from its base alone.
type subject[E any] struct {
	interval.Domain[E]
	numbers domain.Real[E]
	order   domain.Extended[E]
}

func properties[E any](t *testing.T, base domain.Semiring[E]) {
	s := subject[E]{Domain: over(t, base)}
	s.numbers, _ = domain.AsReal(base)
	s.order, _ = domain.AsExtended(base)
	t.Run(base.String()+"/arithmetic", rapid.MakeCheck(s.arithmetic))
	t.Run(base.String()+"/unbounded", s.unbounded)
	t.Run(base.String()+"/functions", rapid.MakeCheck(s.functions))
}

func (s subject[E]) round(x *big.Rat, sign int) E {
	directed, ok := domain.AsDirected(s.Base())
	if !ok {
		exact, _ := s.numbers.FromRat(x)
		return exact
	}
	side, _ := domain.AsEmbedding(directed.Toward(sign))
	bound, err := side.FromRat(x)
	switch {
	case err == nil:
		return bound
	case x.Sign() == sign:
		return s.order.Inf(sign)
	}
	field, _ := domain.AsField(s.Base())
	if sign > 0 {
		return field.Neg(directed.Greatest())
	}
	return directed.Greatest()
}

// draw returns a bounded interval of fractions times powers of two up to ±scale.
func (s subject[E]) draw(t *rapid.T, scale int) (a interval.Interval[E], ends []*big.Rat) {
	number := func() *big.Rat {
		x := big.NewRat(rapid.Int64Range(-40, 40).Draw(t, "numerator"), rapid.Int64Range(1, 12).Draw(t, "denominator"))
		x.Mul(x, new(big.Rat).SetFloat64(math.Ldexp(1, rapid.IntRange(-scale, min(scale, 120)).Draw(t, "exponent"))))
		return s.numbers.Rat(s.round(x, 1), nil)
	}
	ends = []*big.Rat{number(), number()}
	if rapid.IntRange(0, 5).Draw(t, "point") == 5 {
		ends[1] = ends[0]
	}
	slices.SortFunc(ends, (*big.Rat).Cmp)
	a, err := s.New(s.round(ends[0], -1), s.round(ends[1], 1))
	require.NoError(t, err)
	return a, ends
}

// requireHull requires got to be the narrowest interval round the values.
func (s subject[E]) requireHull(t *rapid.T, op string, got interval.Interval[E], values []*big.Rat) {
	lo, hi := slices.MinFunc(values, (*big.Rat).Cmp), slices.MaxFunc(values, (*big.Rat).Cmp)
	if !s.order.Equal(s.round(lo, -1), got.Lo()) || !s.order.Equal(s.round(hi, 1), got.Hi()) {
		t.Fatalf("%s ranges from %v to %v, and gave %s", op, lo, hi, s.Format(got))
	}
	require.True(t, s.Contains(got, lo) && s.Contains(got, hi), op)
	back, err := s.Parse(s.Format(got))
	require.NoError(t, err)
	require.True(t, s.Equal(got, back), s.Format(got))
}

func (s subject[E]) arithmetic(t *rapid.T) {
	scale := rapid.SampledFrom([]int{0, 3, 150}).Draw(t, "scale")
	a, x := s.draw(t, scale)
	b, y := s.draw(t, scale)
	corners := func(op func(z, x, y *big.Rat) *big.Rat) (values []*big.Rat) {
		for i := range 4 {
			values = append(values, op(new(big.Rat), x[i/2], y[i%2]))
		}
		return values
	}
	s.requireHull(t, "a+b", s.Add(a, b), corners((*big.Rat).Add))
	s.requireHull(t, "a-b", s.Sub(a, b), corners((*big.Rat).Sub))
	s.requireHull(t, "a*b", s.Mul(a, b), corners((*big.Rat).Mul))
	if quotient, err := s.Div(a, b); y[0].Sign()*y[1].Sign() > 0 {
		require.NoError(t, err)
		s.requireHull(t, "a/b", quotient, corners((*big.Rat).Quo))
	} else {
		require.ErrorIs(t, err, domain.ErrPartial)
	}

	mid, radius := s.numbers.Rat(s.Mid(a), nil), s.numbers.Rat(s.Rad(a), nil)
	require.True(t, s.Contains(a, mid))
	require.True(t, new(big.Rat).Sub(mid, radius).Cmp(x[0]) <= 0 && new(big.Rat).Add(mid, radius).Cmp(x[1]) >= 0)

	n := rapid.IntRange(-13, 13).Draw(t, "n")
	power, err := s.Pown(a, n)
	if x[0].Sign()*x[1].Sign() <= 0 {
		if n < 0 {
			require.ErrorIs(t, err, domain.ErrPartial)
			return
		}
		x = append(x, new(big.Rat))
	}
	require.NoError(t, err)
	for i, base := range x {
		x[i] = big.NewRat(1, 1)
		for range max(n, -n) {
			x[i].Mul(x[i], base)
		}
		if n < 0 {
			x[i].Inv(x[i])
		}
	}
	s.requireHull(t, "a^n", power, x)
}

// unbounded holds every base to the results of float64, which the public vectors
// vouch for, on operands where nothing rounds.
func (s subject[E]) unbounded(t *testing.T) {
	reference, ends := float64s(t), []string{"-inf", "-2", "-1", "0", "1", "2", "inf"}
	texts := []string{"[empty]"}
	for i, lo := range ends[:6] {
		for _, hi := range ends[max(i, 1):] {
			texts = append(texts, "["+lo+","+hi+"]")
		}
	}
	for _, aText := range texts {
		for _, bText := range texts {
			a, b := parse(t, s.Domain, aText), parse(t, s.Domain, bText)
			x, y := parse(t, reference, aText), parse(t, reference, bText)
			quotient, _ := s.Div(a, b)
			wanted, _ := reference.Div(x, y)
			got := []interval.Interval[E]{s.Add(a, b), s.Sub(a, b), s.Mul(a, b), quotient}
			for i, want := range []box{reference.Add(x, y), reference.Sub(x, y), reference.Mul(x, y), wanted} {
				if !s.Equal(parse(t, s.Domain, reference.Format(want)), got[i]) {
					t.Fatalf("%s %c %s gave %s", aText, "+-*/"[i], bText, s.Format(got[i]))
				}
			}
		}
	}
}

func unary(f func(float64) float64) func(x, y float64) float64 {
	return func(x, _ float64) float64 { return f(x) }
}

var references = map[domain.Function]func(x, y float64) float64{
	domain.Pi: func(_, _ float64) float64 { return math.Pi }, domain.Napier: func(_, _ float64) float64 { return math.E },
	domain.Abs: unary(math.Abs), domain.Sqrt: unary(math.Sqrt), domain.Cbrt: unary(math.Cbrt),
	domain.Exp: unary(math.Exp), domain.Expm1: unary(math.Expm1),
	domain.Log: unary(math.Log), domain.Log1p: unary(math.Log1p), domain.Log2: unary(math.Log2), domain.Log10: unary(math.Log10),
	domain.Sin: unary(math.Sin), domain.Cos: unary(math.Cos), domain.Tan: unary(math.Tan),
	domain.Asin: unary(math.Asin), domain.Acos: unary(math.Acos), domain.Atan: unary(math.Atan),
	domain.Sinh: unary(math.Sinh), domain.Cosh: unary(math.Cosh), domain.Tanh: unary(math.Tanh),
	domain.Asinh: unary(math.Asinh), domain.Acosh: unary(math.Acosh), domain.Atanh: unary(math.Atanh),
	domain.Pow: math.Pow, domain.Hypot: math.Hypot, domain.Atan2: math.Atan2,
}

// candidates returns the points of an interval where a function can be extreme.
func candidates(ends []*big.Rat) []float64 {
	lo, _ := ends[0].Float64()
	hi, _ := ends[1].Float64()
	points := []float64{lo, hi, -1, -1e-300, 0, 1}
	for k := range 4 {
		points = append(points, (math.Ceil(lo/(math.Pi/2))+float64(k))*(math.Pi/2))
	}
	return slices.DeleteFunc(points, func(x float64) bool { return x < lo || x > hi })
}

// functions compares with package math, whose error is far below these bases' own.
func (s subject[E]) functions(t *rapid.T) {
	a, x := s.draw(t, 1)
	b, y := s.draw(t, 0)
	all := domain.Functions()
	for _, f := range all[rapid.IntRange(0, 2).Draw(t, "third")*len(all)/3:][:len(all)/3+1] {
		got, err := s.Apply(f, []interval.Interval[E]{a, b}[:f.Arity()]...)
		var values []*big.Rat
		whole := true
		for _, x := range candidates(x) {
			for _, y := range candidates(y) {
				value := references[f](x, y)
				if math.IsNaN(value) || math.IsInf(value, 0) {
					whole = whole && f == domain.Pow
				} else if err == nil || f.Arity() < 2 && f != domain.Tan && x != -1e-300 {
					values = append(values, new(big.Rat).SetFloat64(value))
				}
			}
		}
		if err != nil {
			require.ErrorIs(t, err, domain.ErrPartial, f)
		}
		require.True(t, whole || err != nil, f)
		if len(values) == 0 || f == domain.Pow && len(values) < len(candidates(x))*len(candidates(y)) {
			continue
		}
		// Each bound is the rounding of something within the reference's error of the extreme.
		for sign, extreme := range map[int]*big.Rat{-1: slices.MinFunc(values, (*big.Rat).Cmp), 1: slices.MaxFunc(values, (*big.Rat).Cmp)} {
			bound := map[int]E{-1: got.Lo(), 1: got.Hi()}[sign]
			near, _ := extreme.Float64()
			slack := new(big.Rat).SetFloat64(float64(sign) * (1e-10*math.Abs(near) + 1e-12))
			inner, outer := s.round(new(big.Rat).Sub(extreme, slack), sign), s.round(new(big.Rat).Add(extreme, slack), sign)
			if int(s.order.Cmp(inner, bound)) == sign || err == nil && int(s.order.Cmp(bound, outer)) == sign {
				t.Fatalf("%s of %s, %s reaches %g, and gave %s", f, s.Format(a), s.Format(b), near, s.Format(got))
			}
		}
	}
}
