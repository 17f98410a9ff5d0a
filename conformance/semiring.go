package conformance

import "github.com/uninum/uninum/domain"

func (s *subject[E]) semiringLaws() []law[E] {
	declared := s.declared
	return []law[E]{
		{"declarations", true, once, (*trial[E]).declarations},
		{"equality", true, manyTrials, (*trial[E]).equality},
		{"neutral elements", true, manyTrials, (*trial[E]).neutralElements},
		{"sums commute", true, manyTrials, (*trial[E]).sumsCommute},
		{"sums associate", s.exact() || declared.Selective, manyTrials, (*trial[E]).sumsAssociate},
		{"products associate", s.exact(), manyTrials, (*trial[E]).productsAssociate},
		{"products distribute", s.exact(), manyTrials, (*trial[E]).productsDistribute},
		// A rounded product of polynomials depends on the order of its inner sums.
		{"commutative", declared.Commutative && (s.exact() || s.composite == nil), manyTrials, (*trial[E]).commutative},
		{"idempotent", declared.Idempotent, manyTrials, (*trial[E]).idempotent},
		{"selective", declared.Selective, manyTrials, (*trial[E]).selective},
		{"cancellative", declared.Cancellative && s.exact(), manyTrials, (*trial[E]).cancellative},
		{"ranks", s.selector != nil, manyTrials, (*trial[E]).ranks},
		{"positive", declared.Positive, manyTrials, (*trial[E]).positive},
	}
}

// declarationBehind names what a law follows from, if a wrong declaration is a likely cause of its failure.
var declarationBehind = map[string]string{
	"products associate": "Accuracy", "products distribute": "Accuracy", "commutative": "Commutative", "idempotent": "Idempotent",
	"selective": "Selective", "cancellative": "Cancellative", "positive": "Positive",
}

func (t *trial[E]) declarations() {
	t.expect(t.String() != "", "a name")
	t.expect(t.declared.Accuracy <= domain.Exact, "a known accuracy")
	t.expect(t.declared.Idempotent || !t.declared.Selective, "a selective semiring to be declared idempotent")
	t.expect(t.declared.Commutative || t.field == nil, "a field to be declared commutative")
	t.expect(t.field == nil || t.ring != nil && t.divider != nil, "a field to offer subtraction and division")
	t.expect(t.extended == nil || t.ordered != nil && t.checker != nil, "a domain with infinities to offer order and checking")
	t.expect(t.real == nil || t.decisive(), "a real domain, whose elements are single numbers, not to be declared enclosing")
	t.expect(t.real == nil || t.embedding != nil, "a real domain to offer conversion from rationals")
}

// equality also makes sure that the other laws are not passed for want of proper
// elements, or of different ones.
func (t *trial[E]) equality() {
	a, b := t.draw(), t.draw()
	t.expect(t.proper(a, b), "Check to accept a and b")
	t.expect(!t.Equal(t.Zero(), t.One()), "0 ≠ 1")
	t.expect(t.Equal(a, a), "a = a")
	t.expect(t.Equal(a, b) == t.Equal(b, a), "a = b exactly when b = a")
	t.expect(t.IsZero(a) == t.Equal(a, t.Zero()), "IsZero(a) exactly when a = 0")
	if t.real != nil {
		if x, y := t.value(a), t.value(b); x != nil || y != nil {
			t.expect(t.Equal(a, b) == sameRat(x, y), "a = b exactly when they are the same rational")
		}
	}
}

func (t *trial[E]) neutralElements() {
	a, zero, one := t.draw(), t.Zero(), t.One()
	t.expect(t.Equal(t.Add(a, zero), a) && t.Equal(t.Add(zero, a), a), "a ⊕ 0 = 0 ⊕ a = a")
	t.expect(t.Equal(t.Mul(a, one), a) && t.Equal(t.Mul(one, a), a), "a ⊙ 1 = 1 ⊙ a = a")
	t.expect(t.IsZero(t.Mul(a, zero)) && t.IsZero(t.Mul(zero, a)), "a ⊙ 0 = 0 ⊙ a = 0")
}

func (t *trial[E]) sumsCommute() {
	a, b := t.draw(), t.draw()
	t.same(t.Add(a, b), t.Add(b, a), "a ⊕ b = b ⊕ a")
}

func (t *trial[E]) sumsAssociate() {
	a, b, c := t.draw(), t.draw(), t.draw()
	t.same(t.Add(t.Add(a, b), c), t.Add(a, t.Add(b, c)), "(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)")
}

func (t *trial[E]) productsAssociate() {
	a, b, c := t.draw(), t.draw(), t.draw()
	t.same(t.Mul(t.Mul(a, b), c), t.Mul(a, t.Mul(b, c)), "(ab)c = a(bc)")
}

func (t *trial[E]) productsDistribute() {
	a, b, c := t.draw(), t.draw(), t.draw()
	t.same(t.Mul(a, t.Add(b, c)), t.Add(t.Mul(a, b), t.Mul(a, c)), "a(b ⊕ c) = ab ⊕ ac")
	t.same(t.Mul(t.Add(b, c), a), t.Add(t.Mul(b, a), t.Mul(c, a)), "(b ⊕ c)a = ba ⊕ ca")
}

func (t *trial[E]) commutative() {
	a, b := t.draw(), t.draw()
	t.same(t.Mul(a, b), t.Mul(b, a), "ab = ba")
}

func (t *trial[E]) idempotent() {
	a := t.draw()
	t.expect(t.Equal(t.Add(a, a), a), "a ⊕ a = a")
}

func (t *trial[E]) selective() {
	a, b := t.draw(), t.draw()
	sum := t.Add(a, b)
	t.expect(t.Equal(sum, a) || t.Equal(sum, b), "a ⊕ b to be a or b")
}

func (t *trial[E]) positive() {
	a, b, c := t.draw(), t.draw(), t.draw()
	t.expect(!t.IsZero(t.Add(a, b)) || t.IsZero(a) && t.IsZero(b), "a ⊕ b = 0 only if a = b = 0")
	if t.exact() && t.Equal(t.Add(t.Add(a, b), c), a) {
		t.same(t.Add(a, b), a, "a ⊕ b = a, since a ⊕ b ⊕ c = a")
	}
}

func (t *trial[E]) cancellative() {
	a, b, c := t.draw(), t.draw(), t.draw()
	if left, right := t.Mul(a, b), t.Mul(a, c); !t.IsZero(a) && t.proper(left, right) {
		t.expect(t.Equal(left, right) == t.Equal(b, c), "ab = ac only if b = c")
	}
}

func (t *trial[E]) ranks() {
	a, b := t.draw(), t.draw()
	rank := t.selector.Rank(a, b)
	t.expect(t.Equal(t.Add(a, b), either(rank == domain.Less, b, a)) && (rank != domain.Equal || t.Equal(a, b)), "Rank to name the term that a ⊕ b picks")
}
