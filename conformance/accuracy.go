package conformance

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// The laws of this file compute each result in rationals, and ask a tier whether
// the domain's own result may stand for it.

// tier reports whether a is a result that the declared accuracy allows for exact.
type tier[E any] func(a E, exact *big.Rat) bool

// tier returns nil if the domain gives no means to judge a result.
func (s *subject[E]) tier() tier[E] {
	switch {
	case s.real != nil && s.exact():
		return func(a E, exact *big.Rat) bool { return sameRat(s.value(a), exact) }
	case s.bounded():
		return func(a E, exact *big.Rat) bool {
			x := s.value(a)
			return x != nil && distance(x, exact).Cmp(s.rounder.ErrorBound(exact)) <= 0
		}
	}
	return nil
}

// bounded reports whether the domain rounds rationals, and says by how much.
func (s *subject[E]) bounded() bool {
	return s.declared.Accuracy == domain.Rounded && s.real != nil && s.rounder != nil
}

func (s *subject[E]) accuracyLaws() []law[E] {
	judged := s.tier() != nil
	arithmetic := judged && (s.path != nil || s.ordinary())
	return []law[E]{
		{"error bound", s.rounder != nil, fewTrials, (*trial[E]).errorBound},
		{"small numbers", !judged && s.real != nil && s.ordinary(), fewTrials, (*trial[E]).smallNumbers},
		{"accurate conversion", judged, manyTrials, (*trial[E]).accurateConversion},
		{"accurate sums", arithmetic, manyTrials, (*trial[E]).accurateSums},
		{"accurate products", arithmetic, manyTrials, (*trial[E]).accurateProducts},
		{"accurate differences", judged && s.ring != nil, manyTrials, (*trial[E]).accurateDifferences},
		{"accurate quotients", judged && s.field != nil, manyTrials, (*trial[E]).accurateQuotients},
	}
}

// accurate claims that a is exact as far as the tier asks, or overflowed with cause.
func (t *trial[E]) accurate(a E, exact *big.Rat, operation string) {
	t.tested = true
	if t.proper(a) && t.tier()(a, exact) || !t.proper(a) && t.nearOverflow(exact) {
		return
	}
	approximate := new(big.Float).SetPrec(200).SetRat(exact).Text('g', 40)
	miss := ""
	if t.bounded() && t.proper(a) && t.value(a) != nil {
		miss = fmt.Sprintf(", which is off by %.3g where ErrorBound allows %.3g",
			new(big.Float).SetRat(distance(t.value(a), exact)), new(big.Float).SetRat(t.rounder.ErrorBound(exact)))
	}
	t.fail(fmt.Sprintf("expected %s to be %s within the declared accuracy, got %s%s", operation, approximate, t.show(a), miss))
}

// unjudged says what the suite cannot see of a domain that is not exact, and otherwise is empty.
func (s *subject[E]) unjudged() string {
	const untested = "so nothing tests that products associate and distribute, nor how near results are: "
	switch {
	case s.exact() || s.bounded() || s.judgedByCoordinates() || s.encloser != nil:
		return ""
	case s.decisive():
		return "Properties.Accuracy is Rounded, " + untested + "declare it Exact, or give it ErrorBound with Rat or Coordinates"
	}
	return "Properties.Accuracy is Enclosing, " + untested + "give a ring Contains or Coordinates"
}

// smallNumbers stands in for a bound on the error: nothing rounds among short numbers that the domain holds.
func (t *trial[E]) smallNumbers() {
	held := func(x *big.Rat) (E, bool) {
		a, ok := t.convert(x)
		return a, ok && sameRat(t.value(a), x)
	}
	x, y := big.NewRat(t.random.Int64N(13)-6, 2), big.NewRat(t.random.Int64N(13)-6, 2)
	t.setup = "x = " + x.RatString() + ", y = " + y.RatString()
	a, holdsX := held(x)
	b, holdsY := held(y)
	if sum, ok := held(new(big.Rat).Add(x, y)); ok && holdsX && holdsY {
		t.same(t.Add(a, b), sum, "x ⊕ y to be exact")
	}
	if product, ok := held(new(big.Rat).Mul(x, y)); ok && holdsX && holdsY {
		t.same(t.Mul(a, b), product, "x ⊙ y to be exact")
	}
}

// nearOverflow reports whether 2x or −2x is beyond the domain's range.
func (s *subject[E]) nearOverflow(x *big.Rat) bool {
	double := new(big.Rat).Add(x, x)
	_, err := s.embedding.FromRat(double)
	_, negatedErr := s.embedding.FromRat(new(big.Rat).Neg(double))
	return errors.Is(err, domain.ErrOverflow) || errors.Is(negatedErr, domain.ErrOverflow)
}

// operands draws a and b with their values. The last result is false unless both are finite.
func (t *trial[E]) operands() (a, b E, x, y *big.Rat, finite bool) {
	a, b = t.draw(), t.draw()
	x, y = t.value(a), t.value(b)
	return a, b, x, y, x != nil && y != nil
}

// exactOperations returns what ⊕ and ⊙ mean on rationals.
func (s *subject[E]) exactOperations() (add, mul func(z, x, y *big.Rat) *big.Rat) {
	if s.path == nil {
		return (*big.Rat).Add, (*big.Rat).Mul
	}
	switch _, op := s.path.Line(); op {
	case domain.MinPlus:
		return extreme(-1), (*big.Rat).Add
	case domain.MaxPlus:
		return extreme(1), (*big.Rat).Add
	case domain.MaxTimes:
		return extreme(1), (*big.Rat).Mul
	}
	return extreme(1), extreme(-1)
}

// extreme returns min for −1, and max for 1.
func extreme(side int) func(z, x, y *big.Rat) *big.Rat {
	return func(z, x, y *big.Rat) *big.Rat {
		if x.Cmp(y) == side {
			return z.Set(x)
		}
		return z.Set(y)
	}
}

func (t *trial[E]) errorBound() {
	x := t.number()
	saved := new(big.Rat).Set(x)
	bound := t.rounder.ErrorBound(x)
	t.expect(bound.Sign() >= 0, "ErrorBound(x) ≥ 0")
	first := new(big.Rat).Set(bound)
	scribble(bound)
	t.expect(sameRat(x, saved) && sameRat(t.rounder.ErrorBound(x), first), "ErrorBound to return a new number and leave x unchanged")
}

func (t *trial[E]) accurateConversion() {
	x := t.number()
	if a, ok := t.convert(x); ok {
		t.accurate(a, x, "FromRat(x)")
	}
}

func (t *trial[E]) accurateSums() {
	if a, b, x, y, finite := t.operands(); finite {
		add, _ := t.exactOperations()
		t.accurate(t.Add(a, b), add(new(big.Rat), x, y), "a ⊕ b")
	}
}

func (t *trial[E]) accurateProducts() {
	if a, b, x, y, finite := t.operands(); finite {
		_, mul := t.exactOperations()
		t.accurate(t.Mul(a, b), mul(new(big.Rat), x, y), "a ⊙ b")
	}
}

func (t *trial[E]) accurateDifferences() {
	if a, b, x, y, finite := t.operands(); finite {
		t.accurate(t.ring.Sub(a, b), new(big.Rat).Sub(x, y), "a − b")
		t.accurate(t.ring.Neg(a), new(big.Rat).Neg(x), "−a")
		// Nearly everything cancels in (a + b) − a if b is small.
		if sum := t.Add(a, b); t.proper(sum) {
			t.accurate(t.ring.Sub(sum, a), new(big.Rat).Sub(t.value(sum), x), "(a + b) − a")
		}
	}
}

func (t *trial[E]) accurateQuotients() {
	a, b, x, y, finite := t.operands()
	if !finite || y.Sign() == 0 {
		return
	}
	judge := func(q E, err error, exact *big.Rat, operation string) {
		if err == nil {
			t.accurate(q, exact, operation)
		} else {
			t.expect(errors.Is(err, domain.ErrOverflow) && t.nearOverflow(exact), operation+" to exist")
		}
	}
	quotient, err := t.field.Div(a, b)
	judge(quotient, err, new(big.Rat).Quo(x, y), "a/b")
	inverse, err := t.field.Inv(b)
	judge(inverse, err, new(big.Rat).Inv(y), "Inv(b)")
}

func distance(x, y *big.Rat) *big.Rat {
	difference := new(big.Rat).Sub(x, y)
	return difference.Abs(difference)
}
