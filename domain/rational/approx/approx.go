// Package approx is rational arithmetic of finite precision. Every result is the
// first convergent of its magnitude's continued fraction that lies within a chosen
// error, so sizes stay bounded and simple fractions come back exact.
//
// A rounded value rounds to itself. Under an absolute error ε its denominator is
// below 1/ε, and about 1/√ε as a rule.
package approx

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational/internal/euclid"
	"github.com/uninum/uninum/domain/rational/internal/rounded"
)

// MaxExponent bounds the range. A result that rounds to 2^MaxExponent or more in
// magnitude overflows, and one that rounds to less than 2^−MaxExponent becomes 0.
// It also bounds the bits in the denominator of the error.
const MaxExponent = 1 << 16

// Domain is the rationals rounded to an error. Its elements are rational.Rat. It is
// a [domain.Field], [domain.Extended], [domain.Real], [domain.Text],
// [domain.Rounder], [domain.Pivoter] and [domain.Elementary].
type Domain struct{ field }

type field = rounded.Field

// Absolute returns the arithmetic that moves no result by more than eps. The error
// matches [domain.ErrLimit] unless 0 < eps < 1, within [MaxExponent].
func Absolute(eps *big.Rat) (Domain, error) { return within(eps, false) }

// Relative returns the arithmetic that moves no result x by more than eps·|x|,
// unless it underflows. It has the errors of [Absolute].
func Relative(eps *big.Rat) (Domain, error) { return within(eps, true) }

func within(eps *big.Rat, relative bool) (Domain, error) {
	if eps == nil || eps.Sign() <= 0 || eps.Num().Cmp(eps.Denom()) >= 0 {
		return Domain{}, fmt.Errorf("the error of approx is %w: it must be above 0 and below 1", domain.ErrLimit)
	}
	if eps.Denom().BitLen() > MaxExponent {
		return Domain{}, fmt.Errorf("the error of approx is %w of %d bits in its denominator", domain.ErrLimit, MaxExponent)
	}
	t := &tolerance{
		eps:      new(big.Rat).Set(eps),
		bits:     new(big.Int).Quo(eps.Denom(), eps.Num()).BitLen() - 1,
		relative: relative,
		name:     "approx:" + scientific(eps),
	}
	if relative {
		t.name += ":rel"
	}
	return Domain{rounded.New(t)}, nil
}

// scientific prints a positive x as 2.5e-7, or as a fraction if no decimal equals it.
func scientific(x *big.Rat) string {
	places, terminates := x.FloatPrec()
	if !terminates {
		return x.String()
	}
	digits := strings.TrimLeft(x.FloatString(places), "0.")
	return strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + "e" + strconv.Itoa(len(digits)-1-places)
}

// tolerance is the [rounded.Rule] of an error eps ≤ 2^−bits.
type tolerance struct {
	eps      *big.Rat
	bits     int
	relative bool
	name     string
}

func (t *tolerance) String() string { return t.name }

// Size allows for jumps at the distance eps from a result, whose terms are as long as
// those of both together.
func (t *tolerance) Size() (bits int, maxExp int64) { return 2 * t.eps.Denom().BitLen(), MaxExponent }

func (t *tolerance) Round(x *rounded.Fraction) {
	// Rounding is monotonic and keeps powers of two, or under an absolute error takes
	// the tiny ones to 0, so what is far out of range needs none.
	if exponent := x.Num.BitLen() - x.Den.BitLen(); max(exponent, -exponent) <= MaxExponent+1 {
		t.shorten(x)
	}
	switch exponent := x.Num.BitLen() - x.Den.BitLen(); {
	case exponent >= MaxExponent && x.Num.Cmp(x.Work[0].Lsh(&x.Den, MaxExponent)) >= 0:
		x.SetOverflow()
	case exponent <= -MaxExponent && x.Den.Cmp(x.Work[0].Lsh(&x.Num, MaxExponent)) > 0:
		x.SetZero()
	}
}

// shorten replaces x by its first convergent within the error.
func (t *tolerance) shorten(x *rounded.Fraction) {
	// A convergent misses by R/(Q·den), which is R/(Q·num) of x.
	scale := &x.Den
	if t.relative {
		scale = &x.Num
	}
	allowed := x.Work[0].Mul(scale, t.eps.Num())
	w := euclid.Start(&x.Num, &x.Den)
	defer w.Release()
	w.Seek(func() bool {
		if !w.Ended() && w.R[1].BitLen()+t.eps.Denom().BitLen() > allowed.BitLen()+w.Q[1].BitLen()+1 {
			return false
		}
		return x.Work[1].Mul(&w.R[1], t.eps.Denom()).Cmp(x.Work[2].Mul(allowed, &w.Q[1])) <= 0
	}, func() int {
		// The convergents before P/Q miss by more than 1/2Q², and by more than 1/4PQ of x.
		p, q := w.Lengths()
		if t.relative {
			return (t.bits - 2 - p - q) / 2
		}
		return (t.bits-1)/2 - q
	})
	x.Set(&w.P[1], &w.Q[1])
}

func (t *tolerance) ErrorBound(x *big.Rat) *big.Rat {
	if !t.relative {
		return x.Set(t.eps)
	}
	bound := new(big.Rat).Mul(x, t.eps)
	if bound.Denom().BitLen()-bound.Num().BitLen() < MaxExponent {
		return bound
	}
	// An underflow loses all of x.
	if least := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), MaxExponent)); x.Cmp(least) > 0 {
		x = least
	}
	if x.Cmp(bound) > 0 {
		return x
	}
	return bound
}
