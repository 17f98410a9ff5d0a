package conformance

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

func (s *subject[E]) functionLaws() []law[E] {
	judged := s.elementary != nil && s.embedding != nil && s.coordinates != nil && (s.declared.Accuracy != domain.Rounded || s.rounder != nil)
	return []law[E]{
		{"unknown functions are refused", s.elementary != nil, once, (*trial[E]).unknownFunctionsAreRefused},
		{"accurate functions", judged, fewTrials, (*trial[E]).accurateFunctions},
		{"accurate special functions", judged, fewTrials, (*trial[E]).accurateSpecialFunctions},
		{"directed rounding", s.directed != nil && s.real != nil, manyTrials, (*trial[E]).directedRounding},
	}
}

func (t *trial[E]) unknownFunctionsAreRefused() {
	_, err := t.elementary.Apply("?", t.One())
	t.refusedWith(err, "an unknown function", errors.ErrUnsupported)
	_, err = t.elementary.Apply(domain.Sqrt)
	t.refusedWith(err, "sqrt of nothing", errors.ErrUnsupported)
}

func (t *trial[E]) accurateFunctions()        { t.accurateFunction(domain.Functions()) }
func (t *trial[E]) accurateSpecialFunctions() { t.accurateFunction(domain.SpecialFunctions()) }

// accurateFunction compares with big floats of far higher precision, at short
// positive arguments that the domain holds exactly. A function may be refused.
func (t *trial[E]) accurateFunction(all []domain.Function) {
	f := all[t.index%len(all)]
	const guardBits = 200
	bits := guardBits
	if t.rounder != nil {
		bits += t.rounder.ErrorBound(big.NewRat(1, 1)).Denom().BitLen()
	}
	floats := bigfloat.New(min(bits, bigfloat.MaxBits))
	args, wide := make([]E, f.Arity()), make([]bigfloat.Float, f.Arity())
	t.setup = string(f) + " of"
	for i := range args {
		x := big.NewRat(1+t.random.Int64N(16), pick[int64](t.random, 1, 4, 16))
		a, ok := t.convert(x)
		if !ok || !constant(x).within(t.coordinates(a), new(big.Rat)) {
			return
		}
		args[i], t.setup = a, fmt.Sprint(t.setup, " ", x.RatString())
		wide[i], _ = floats.FromRat(x)
	}
	reference, referenceErr := floats.Apply(f, wide...)
	value, err := t.elementary.Apply(f, args...)
	if err != nil {
		t.expect(referenceErr != nil || t.exact() || !errors.Is(err, domain.ErrUndefined), "a value, since there is one")
	}
	if err != nil || referenceErr != nil {
		return
	}
	exact := floats.Rat(reference, nil)
	slack := floats.ErrorBound(exact)
	if t.declared.Accuracy == domain.Rounded {
		slack.Add(slack, t.rounder.ErrorBound(exact))
	}
	t.expect(t.proper(value) && constant(exact).within(t.coordinates(value), slack), "a value within the declared accuracy, got "+t.show(value))
}

// directedRounding claims that the two sides bracket the exact result, and are so
// close that the domain's own rounding is one of them.
func (t *trial[E]) directedRounding() {
	a, b, x, y, finite := t.operands()
	if !finite {
		return
	}
	down, up := t.directed.Toward(-1), t.directed.Toward(1)
	bracket := func(exact *big.Rat, operation string, apply func(d domain.Semiring[E]) E) {
		lo, own, hi := apply(down), apply(t.Semiring), apply(up)
		if t.proper(lo, own, hi) {
			t.expect(t.value(lo).Cmp(exact) <= 0 && exact.Cmp(t.value(hi)) <= 0, "the two roundings of "+operation+" to bracket it")
			t.expect(t.Equal(own, lo) || t.Equal(own, hi), "the domain's own "+operation+" to be one of its two roundings")
		}
	}
	bracket(new(big.Rat).Add(x, y), "a + b", func(d domain.Semiring[E]) E { return d.Add(a, b) })
	bracket(new(big.Rat).Mul(x, y), "ab", func(d domain.Semiring[E]) E { return d.Mul(a, b) })
	if t.divider != nil && y.Sign() != 0 {
		bracket(new(big.Rat).Quo(x, y), "a/b", func(d domain.Semiring[E]) E {
			quotient, _ := orNil(domain.AsDivider(d)).Div(a, b)
			return quotient
		})
	}
}
