package conformance

import "github.com/uninum/uninum/domain"

func (s *subject[E]) ringLaws() []law[E] {
	return []law[E]{
		{"subtraction", s.ring != nil, manyTrials, (*trial[E]).subtraction},
		{"division by zero", s.divider != nil, fewTrials, (*trial[E]).divisionByZero},
		{"quotients", s.divider != nil && s.exact(), manyTrials, (*trial[E]).quotients},
		{"inverses", s.field != nil, manyTrials, (*trial[E]).inverses},
		{"greatest common divisors", s.gcd != nil, fewTrials, (*trial[E]).greatestCommonDivisors},
	}
}

func (t *trial[E]) subtraction() {
	a, b, r := t.draw(), t.draw(), t.ring
	t.same(r.Neg(r.Neg(a)), a, "−(−a) = a")
	t.same(r.Sub(a, b), r.Add(a, r.Neg(b)), "a − b = a + (−b)")
	if t.decisive() {
		t.expect(t.IsZero(r.Sub(a, a)), "a − a = 0, got "+t.show(r.Sub(a, a)))
	}
}

func (t *trial[E]) divisionByZero() {
	_, err := t.divider.Div(t.draw(), t.Zero())
	t.refusedWith(err, "a/0", domain.ErrDivisionByZero)
	if t.field != nil {
		_, err = t.field.Inv(t.Zero())
		t.refusedWith(err, "Inv(0)", domain.ErrDivisionByZero)
	}
}

func (t *trial[E]) quotients() {
	a, b := t.draw(), t.draw()
	if t.IsZero(b) {
		return
	}
	if q, err := t.divider.Div(a, b); err != nil {
		t.refusedWith(err, "a/b", domain.ErrUndefined, domain.ErrOverflow)
	} else {
		t.same(t.Mul(q, b), a, "(a/b)b = a")
	}
	// A zero divisor may be refused. These conditions rule one out.
	_, inverseErr := t.divider.Div(t.One(), b)
	regular := t.field != nil || t.gcd != nil || t.real != nil || t.ordered != nil || inverseErr == nil
	if product := t.Mul(a, b); regular && t.proper(product) {
		q, err := t.divider.Div(product, b)
		if t.expect(err == nil, "b to divide ab") {
			t.same(t.Mul(q, b), product, "(ab/b)b = ab")
		}
	}
}

func (t *trial[E]) inverses() {
	a := t.draw()
	if t.IsZero(a) {
		return
	}
	inverse, err := t.field.Inv(a)
	switch {
	case err == nil:
		quotient, err := t.field.Div(t.One(), a)
		if t.expect(err == nil, "1/a to exist, since Inv(a) does") && t.exact() {
			t.same(inverse, quotient, "Inv(a) = 1/a")
			t.same(t.Mul(inverse, a), t.One(), "Inv(a) a = 1")
		}
	case t.decisive():
		t.expect(isOneOf(err, domain.ErrOverflow), "a to have an inverse")
	default:
		t.refusedWith(err, "Inv(a)", domain.ErrUndecidable, domain.ErrOverflow)
	}
}

func (t *trial[E]) greatestCommonDivisors() {
	a, b, c, r := t.draw(), t.draw(), t.draw(), t.gcd
	g := r.GCD(a, b)
	t.same(g, r.GCD(r.Neg(b), a), "gcd(a, b) = gcd(−b, a)")
	t.same(r.GCD(r.Mul(a, c), r.Mul(b, c)), r.Mul(g, r.GCD(c, r.Zero())), "gcd(ac, bc) = gcd(a, b) gcd(c, 0)")
	for _, x := range []E{a, b} {
		_, err := r.Div(x, g)
		t.expect(err == nil || r.IsZero(x) || !t.proper(g), "gcd(a, b) to divide both")
	}
}
