package rational

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/domain/rational/internal/euclid"
)

// ContinuedFraction returns the terms of a = t₀ + 1/(t₁ + 1/(t₂ + …)), where t₀ is
// ⌊a⌋, the others are positive, and the last of those is above 1. It returns nil
// if a is not finite.
func (a Rat) ContinuedFraction() []integer.Int {
	var terms []integer.Int
	for w := range a.steps() {
		terms = append(terms, integer.FromBig(&w.Term))
	}
	return terms
}

// Convergents yields the values of the ever longer beginnings of the continued
// fraction, from ⌊a⌋ to a. It yields nothing if a is not finite.
func (a Rat) Convergents() iter.Seq[Rat] {
	return func(yield func(Rat) bool) {
		for w := range a.steps() {
			if !yield(fromCoprime(&w.P[1], &w.Q[1])) {
				return
			}
		}
	}
}

// FromContinuedFraction returns t₀ + 1/(t₁ + 1/(t₂ + …)). The error matches
// [domain.ErrUndefined] unless there are terms, all are finite, and all after the
// first are positive.
func FromContinuedFraction(terms []integer.Int) (Rat, error) {
	if len(terms) == 0 {
		return Rat{}, fmt.Errorf("%w: a continued fraction needs a term", domain.ErrUndefined)
	}
	w := Rat{}.walk()
	defer w.Release()
	for i, term := range terms {
		if !term.IsFinite() || i > 0 && term.Sign() <= 0 {
			return Rat{}, fmt.Errorf("%w: term %d of a continued fraction cannot be %s", domain.ErrUndefined, i+1, numeral.Quote(term.String()))
		}
		w.Append(term.Big(&w.Term))
	}
	return fromCoprime(&w.P[1], &w.Q[1]), nil
}

// BestApproximation returns the fraction nearest to a whose denominator is at most
// maxDen. Of two as near, it takes the one with the smaller denominator, and then
// the one nearer to zero. The error matches [domain.ErrUndefined] if maxDen is
// below 1, and [domain.ErrOverflow] if a is not finite.
func (a Rat) BestApproximation(maxDen integer.Int) (Rat, error) {
	switch {
	case maxDen.Sign() <= 0:
		return Rat{}, fmt.Errorf("%w: no denominator is at most %s", domain.ErrUndefined, numeral.Quote(maxDen.String()))
	case !a.IsFinite():
		return Rat{}, Field().Check(a)
	case ints.Cmp(a.Den(), maxDen) != domain.Greater:
		return a, nil
	case a.Sign() < 0:
		best, err := Field().Neg(a).BestApproximation(maxDen)
		return Field().Neg(best), err
	}
	limit := maxDen.Big(nil)
	w := a.walk()
	defer w.Release()
	w.Seek(
		func() bool { return w.Q[1].Cmp(limit) > 0 },
		func() int { return limit.BitLen() - 1 - w.Q[1].BitLen() })
	// The rival of the last convergent within the limit is the last semiconvergent
	// within it, which is the next convergent with its last term lowered.
	var change, product, other big.Int
	change.Div(change.Sub(limit, &w.Q[1]), &w.Q[0])
	p := w.P[1].Add(&w.P[1], product.Mul(&change, &w.P[0]))
	q := w.Q[1].Add(&w.Q[1], product.Mul(&change, &w.Q[0]))
	r := w.R[1].Sub(&w.R[1], product.Mul(&change, &w.R[0]))
	if product.Mul(r, &w.Q[0]).Cmp(other.Mul(&w.R[0], q)) < 0 {
		return fromCoprime(p, q), nil
	}
	return fromCoprime(&w.P[0], &w.Q[0]), nil
}

// Simplest returns the fraction from lo to hi, both included, with the least
// denominator and the least magnitude of numerator. A bound may be infinite. The
// error matches [domain.ErrUndefined] if there is no fraction in the range.
func Simplest(lo, hi Rat) (Rat, error) {
	field := Field()
	switch order := field.Cmp(lo, hi); {
	case order == domain.Greater || order == domain.Undecided || order == domain.Equal && !lo.IsFinite():
		return Rat{}, fmt.Errorf("%w: no fraction lies from %s to %s", domain.ErrUndefined, numeral.Quote(lo.String()), numeral.Quote(hi.String()))
	case hi.Sign() < 0:
		simplest, err := Simplest(field.Neg(hi), field.Neg(lo))
		return field.Neg(simplest), err
	case lo.Sign() <= 0:
		return Rat{}, nil
	case !hi.IsFinite():
		hi = field.Add(lo, field.One())
	}
	low, high := lo.walk(), hi.walk()
	defer low.Release()
	defer high.Release()
	// What is left of low is at most what is left of high. Taking reciprocals swaps them.
	for ; ; low, high = high, low {
		low.Step()
		high.Step()
		if !low.Ended() && low.Term.Cmp(&high.Term) == 0 {
			continue
		}
		if !low.Ended() {
			low.Append(low.Term.SetInt64(1))
		}
		return fromCoprime(&low.P[1], &low.Q[1]), nil
	}
}

// walk starts on the convergents of a finite a.
func (a Rat) walk() *euclid.Walk {
	var num, den big.Int
	return euclid.Start(a.num.Big(&num), a.Den().Big(&den))
}

// steps yields a walk at each convergent of a.
func (a Rat) steps() iter.Seq[*euclid.Walk] {
	return func(yield func(*euclid.Walk) bool) {
		if !a.IsFinite() {
			return
		}
		w := a.walk()
		defer w.Release()
		for more := true; more; more = yield(w) && !w.Ended() {
			w.Step()
		}
	}
}

func fromCoprime(num, den *big.Int) Rat {
	return coprime(integer.FromBig(num), integer.FromBig(den))
}
