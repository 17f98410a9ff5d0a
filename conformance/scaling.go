package conformance

import (
	"math"
	"math/big"
	"strconv"
)

func (s *subject[E]) scalingLaws() []law[E] {
	measured := s.scaler != nil && s.tier() != nil
	return []law[E]{
		{"scaling multiplies", s.scaler != nil, manyTrials, (*trial[E]).scalingMultiplies},
		{"scaling is exact", measured, manyTrials, (*trial[E]).scalingIsExact},
		{"exponents", measured, manyTrials, (*trial[E]).exponents},
		{"overflow is reported", s.scaler != nil && !s.exact(), once, (*trial[E]).overflowIsReported},
	}
}

func (t *trial[E]) radix() E { return t.scaler.Scale(t.One(), 1) }

func (t *trial[E]) scalingMultiplies() {
	a := t.draw()
	t.expect(t.Equal(t.scaler.Scale(a, 0), a), "Scale(a, 0) = a")
	t.same(t.scaler.Scale(a, 1), t.Mul(a, t.radix()), "Scale(a, 1) = a ⊙ Scale(1, 1)")
}

func (t *trial[E]) scalingIsExact() {
	a, e := t.draw(), pick(t.random, t.random.IntN(21)-10, wideExponent(t.random))
	t.setup = "e = " + strconv.Itoa(e)
	exact := power(t.value(t.radix()), e)
	exact.Mul(exact, t.value(a))
	scaled := t.scaler.Scale(a, e)
	t.accurate(scaled, exact, "Scale(a, e)")
	if want, ok := t.convert(exact); ok && sameRat(t.value(want), exact) {
		t.expect(t.Equal(scaled, want), "Scale(a, e) to be exact")
	}
}

func (t *trial[E]) exponents() {
	a := t.draw()
	if t.IsZero(a) {
		return
	}
	radix, size, e := t.value(t.radix()), new(big.Rat).Abs(t.value(a)), t.scaler.Exponent(a)
	t.setup = "e = Exponent(a) = " + strconv.Itoa(e)
	plausible := -size.Denom().BitLen() <= e && e <= size.Num().BitLen()
	t.expect(plausible && power(radix, e-1).Cmp(size) <= 0 && size.Cmp(power(radix, e)) < 0, "radixᵉ⁻¹ ≤ |a| < radixᵉ")
}

// overflowIsReported squares the radix until Check objects. That reaches exponents
// at which no rational could be written out.
func (t *trial[E]) overflowIsReported() {
	a := t.radix()
	for e := 1; e < math.MaxInt/4 && t.proper(a); e *= 2 {
		t.setup = "e = " + strconv.Itoa(e)
		if !t.expect(!t.IsZero(a) && t.scaler.Exponent(a) == e+1, "radixᵉ to have its exponent, or Check to refuse it") {
			return
		}
		if a = t.Mul(a, a); !t.proper(a) {
			t.expect(!t.proper(t.scaler.Scale(t.One(), 2*e)), "Scale(1, 2e) to overflow, as radixᵉ ⊙ radixᵉ does")
		}
	}
}
