package conformance

import (
	"errors"

	"github.com/uninum/uninum/domain"
)

func (s *subject[E]) closureLaws() []law[E] {
	// Where ⊕ only selects, a closure is 1 or a top element, and nothing is rounded.
	identities := s.closed != nil && (s.exact() || s.declared.Selective)
	return []law[E]{
		{"closure errors", s.closed != nil, fewTrials, (*trial[E]).closureErrors},
		{"closure is a fixed point", identities, manyTrials, (*trial[E]).closureIsFixedPoint},
		{"closure exists", identities, manyTrials, (*trial[E]).closureExists},
		{"closure is least", identities && s.exact() && s.declared.Idempotent, manyTrials, (*trial[E]).closureIsLeast},
		{"closure of a sum", identities, manyTrials, (*trial[E]).closureOfSum},
		{"closure of a product", identities, manyTrials, (*trial[E]).closureOfProduct},
		{"linear operations", s.linear != nil, manyTrials, (*trial[E]).linearOperations},
	}
}

// star returns a* and whether it exists.
func (t *trial[E]) star(a E) (E, bool) {
	star, err := t.closed.Star(a)
	return star, err == nil
}

func (t *trial[E]) closureErrors() {
	star, ok := t.star(t.Zero())
	t.expect(ok && t.Equal(star, t.One()), "0* = 1")
	if _, err := t.closed.Star(t.draw()); err != nil {
		t.refusedWith(err, "a*", domain.ErrNoClosure, domain.ErrUndecidable, domain.ErrOverflow, errors.ErrUnsupported)
	}
}

func (t *trial[E]) closureIsFixedPoint() {
	a := t.draw()
	if star, ok := t.star(a); ok {
		t.same(star, t.Add(t.One(), t.Mul(a, star)), "a* = 1 ⊕ a a*")
		t.same(star, t.Add(t.One(), t.Mul(star, a)), "a* = 1 ⊕ a* a")
	}
}

// closureExists refutes a refusal by a fixed point. Rounding can make a false
// one of anything but 1.
func (t *trial[E]) closureExists() {
	a, b, one := t.draw(), t.draw(), t.One()
	if !t.exact() && !t.Equal(b, one) {
		return
	}
	if t.Equal(b, t.Add(one, t.Mul(a, b))) && t.Equal(b, t.Add(one, t.Mul(b, a))) {
		_, err := t.closed.Star(a)
		t.expect(!errors.Is(err, domain.ErrNoClosure), "a* to exist, since b = 1 ⊕ ab = 1 ⊕ ba")
	}
}

// closureIsLeast is Kleene's induction, where x ≤ y means x ⊕ y = y.
func (t *trial[E]) closureIsLeast() {
	a, b := t.draw(), t.draw()
	star, ok := t.star(a)
	if ok && t.Equal(t.Add(t.Mul(a, b), b), b) {
		t.same(t.Mul(star, b), b, "a* b = b, since ab ≤ b")
	}
	if ok && t.Equal(t.Add(t.Mul(b, a), b), b) {
		t.same(t.Mul(b, star), b, "b a* = b, since ba ≤ b")
	}
}

// closureOfSum is the first of Conway's identities.
func (t *trial[E]) closureOfSum() {
	a, b := t.draw(), t.draw()
	aStar, ok := t.star(a)
	if !ok {
		return
	}
	whole, wholeExists := t.star(t.Add(a, b))
	inner, innerExists := t.star(t.Mul(aStar, b))
	if wholeExists && innerExists {
		t.same(whole, t.Mul(inner, aStar), "(a ⊕ b)* = (a* b)* a*")
	}
}

// closureOfProduct is the second of Conway's identities.
func (t *trial[E]) closureOfProduct() {
	a, b := t.draw(), t.draw()
	whole, wholeExists := t.star(t.Mul(a, b))
	inner, innerExists := t.star(t.Mul(b, a))
	if wholeExists && innerExists {
		t.same(whole, t.Add(t.One(), t.Mul(t.Mul(a, inner), b)), "(ab)* = 1 ⊕ a(ba)* b")
	}
}

// linearOperations ties the semiring to its ring, whose own laws bound the error.
func (t *trial[E]) linearOperations() {
	a, b, ring := t.draw(), t.draw(), t.linear.Ring()
	t.expect(t.alike(t.Add(a, b), ring.Add(a, b)), "a ⊕ b to be the ring's sum")
	t.expect(t.alike(t.Mul(a, b), ring.Mul(a, b)), "a ⊙ b to be the ring's product")
	divider, ok := domain.AsDivider(ring)
	if rest := ring.Sub(ring.One(), a); ok && t.proper(rest) {
		quotient, err := divider.Div(ring.One(), rest)
		star, exists := t.star(a)
		if t.expect(exists == (err == nil), "a* to exist exactly when 1/(1 − a) does") && exists {
			t.same(star, quotient, "a* = 1/(1 − a)")
		}
	}
}
