package conformance

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

func (s *subject[E]) orderLaws() []law[E] {
	return []law[E]{
		{"order", s.ordered != nil, manyTrials, (*trial[E]).order},
		{"arithmetic respects order", s.ordered != nil && s.exact() && s.ordinary(), manyTrials, (*trial[E]).monotony},
		{"infinities", s.extended != nil, fewTrials, (*trial[E]).infinities},
		{"failures are carried", s.line() != nil, fewTrials, (*trial[E]).failuresAreCarried},
		{"overflow is carried", s.line() == nil && s.checker != nil && s.real != nil && s.ordinary(), heavyTrials, (*trial[E]).overflowIsCarried},
		{"path operations", s.path != nil && s.decisive(), manyTrials, (*trial[E]).pathOperations},
		{"pivots", s.pivoter != nil, manyTrials, (*trial[E]).pivots},
	}
}

// line returns the domain that supplies infinities and NaN, or nil.
func (s *subject[E]) line() domain.Extended[E] {
	if s.path == nil {
		return s.extended
	}
	line, _ := s.path.Line()
	return line
}

func (t *trial[E]) order() {
	a, b, c, cmp := t.draw(), t.draw(), t.draw(), t.ordered.Cmp
	ab := cmp(a, b)
	if ab == domain.Undecided {
		t.expect(!t.decisive() && cmp(b, a) == ab, "Cmp(a, b) to be decided")
		return
	}
	t.expect(domain.Less <= ab && ab <= domain.Greater && cmp(b, a) == -ab, "Cmp(b, a) = −Cmp(a, b)")
	t.expect((ab == domain.Equal) == t.Equal(a, b), "Cmp(a, b) to agree with Equal")
	if bc := cmp(b, c); ab == bc || ab == domain.Equal {
		t.expect(cmp(a, c) == bc, "Cmp to be transitive")
	}
	if t.real != nil {
		if x, y := t.value(a), t.value(b); x != nil && y != nil {
			t.expect(int(ab) == x.Cmp(y), "Cmp(a, b) to agree with the rationals")
		}
	}
}

func (t *trial[E]) monotony() {
	a, b, c, cmp := t.draw(), t.draw(), t.draw(), t.ordered.Cmp
	if left, right := t.Add(a, c), t.Add(b, c); t.proper(left, right) {
		t.expect(cmp(left, right) == cmp(a, b), "a + c and b + c to compare as a and b do")
	}
	if left, right := t.Mul(a, c), t.Mul(b, c); t.proper(left, right) {
		t.expect(cmp(left, right) == cmp(a, b)*cmp(c, t.Zero()), "ac − bc to have the sign of (a − b)c")
	}
}

func (t *trial[E]) infinities() {
	a, x := t.draw(), t.extended
	top, bottom, nan := x.Inf(1), x.Inf(-1), x.NaN()
	t.expect(x.InfSign(top) == 1 && x.InfSign(x.Inf(0)) == 1 && x.InfSign(bottom) == -1, "InfSign to give the sign of an infinity")
	t.expect(x.InfSign(a) == 0 && x.InfSign(nan) == 0, "InfSign to be 0 for a and for NaN")
	t.expect(x.Cmp(bottom, a) == domain.Less && x.Cmp(a, top) == domain.Less && x.Cmp(bottom, top) == domain.Less, "−∞ < a < ∞")
	t.expect(x.Cmp(top, a) == domain.Greater && x.Cmp(a, bottom) == domain.Greater, "∞ > a > −∞")
	t.expect(x.Cmp(top, top) == domain.Equal && x.Cmp(bottom, bottom) == domain.Equal, "an infinity to compare as Equal with itself")
	t.expect(x.Equal(top, x.Inf(1)) && x.Equal(bottom, x.Inf(-1)) && !x.Equal(top, bottom), "Equal to tell the infinities apart")
	for _, other := range []E{a, top, bottom, nan} {
		t.expect(x.Cmp(nan, other) == domain.Undecided && x.Cmp(other, nan) == domain.Undecided, "NaN to compare as Undecided")
	}
	for _, special := range []E{top, bottom, nan} {
		t.expect(x.Check(special) != nil, "Check to refuse ±∞ and NaN")
		t.expect(!x.IsZero(special) && !x.Equal(special, a) && !x.Equal(a, special), "±∞ and NaN to differ from 0 and a")
		t.expect(t.real == nil || t.value(special) == nil, "Rat to be nil for ±∞ and NaN")
	}
	if r := t.ring; r != nil {
		t.expect(x.InfSign(r.Neg(top)) == -1 && x.InfSign(r.Neg(bottom)) == 1, "Neg to exchange the infinities")
		t.expect(x.Cmp(r.Neg(nan), a) == domain.Undecided, "−NaN to be NaN")
	}
	if t.text != nil {
		t.expect(domain.InfinitySign(t.spell(top)) == 1 && domain.InfinitySign(t.spell(bottom)) == -1, "Format to spell the infinities")
		t.expect(t.spell(nan) != t.spell(a) && domain.InfinitySign(t.spell(nan)) == 0, "NaN to have a text of its own")
	}
}

func (t *trial[E]) failuresAreCarried() {
	a, line := t.draw(), t.line()
	failures := []E{line.NaN()}
	if t.path == nil {
		failures = append(failures, line.Inf(1), line.Inf(-1))
	}
	for _, failure := range failures {
		t.setup = "x = " + t.show(failure)
		for _, b := range append([]E{a}, failures...) {
			t.expect(!t.proper(t.Add(b, failure)) && !t.proper(t.Add(failure, b)), "Check to refuse every sum with x")
			// In a path semiring, no edge stays no edge.
			if t.path == nil || !t.IsZero(b) {
				t.expect(!t.proper(t.Mul(b, failure)) && !t.proper(t.Mul(failure, b)), "Check to refuse every product with x")
			}
		}
	}
}

func (t *trial[E]) pathOperations() {
	a, b := t.draw(), t.draw()
	line, op := t.path.Line()
	low, high := a, b
	if line.Cmp(a, b) == domain.Greater {
		low, high = b, a
	}
	sum, product := high, low
	if op == domain.MinPlus {
		sum = low
	}
	t.expect(line.Equal(t.Add(a, b), sum), "a ⊕ b to be the better of the two")
	if op != domain.MaxMin {
		if t.IsZero(a) || t.IsZero(b) {
			return
		}
		if product = either(op == domain.MaxTimes, line.Mul, line.Add)(a, b); line.Check(product) != nil {
			t.expect(!t.proper(t.Mul(a, b)), "Check to refuse a ⊙ b, since a + b overflows")
			t.expect(!t.proper(t.Add(t.Mul(a, b), a)), "Check to refuse ab ⊕ a, since ab overflows")
			return
		}
	}
	t.expect(line.Equal(t.Mul(a, b), product), "a ⊙ b to be the operation that Line names")
}

// pivots claims a strict weak order, which for floats is that of magnitudes.
// overflowIsCarried serves a domain without infinities. It doubles 1 until Check objects.
func (t *trial[E]) overflowIsCarried() {
	const mostDoublings = 1100
	a, x := t.draw(), t.One()
	for k := 0; k < mostDoublings && t.proper(x); k++ {
		x = t.Add(x, x)
	}
	if t.setup = "x = an overflow"; !t.proper(x) {
		t.expect(!t.proper(t.Add(a, x)) && !t.proper(t.Add(x, a)), "Check to refuse every sum with x")
		t.expect(t.IsZero(a) || !t.proper(t.Mul(a, x)) && !t.proper(t.Mul(x, a)), "Check to refuse every product with x")
	}
}

func (t *trial[E]) pivots() {
	a, b, c, better := t.draw(), t.draw(), t.draw(), t.pivoter.BetterPivot
	if t.IsZero(a) || t.IsZero(b) || t.IsZero(c) {
		return
	}
	t.expect(!better(a, b) || !better(b, a), "a and b not each to be better than the other")
	t.expect(!better(a, c) || better(a, b) || better(b, c), "a better than b, or b than c, since a is better than c")
	if t.real != nil && (t.scaler != nil || !t.exact()) {
		larger := new(big.Rat).Abs(t.value(a)).Cmp(new(big.Rat).Abs(t.value(b))) > 0
		t.expect(better(a, b) == larger || !better(a, b) && t.scaler == nil, "the number of larger magnitude to be better")
	}
}
