package modular

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/domain/rational"
)

// FromInteger returns the residue of a finite v.
func (d Domain) FromInteger(v integer.Int) uint64 {
	small, ok := v.Int64()
	switch {
	case !ok:
		return d.FromInt(v.Big(nil))
	case uint64(max(small, -small)) < d.n && small != math.MinInt64:
		return uint64(small) + d.n&uint64(small>>63)
	case small < 0:
		return d.Neg(d.reduce(0, -uint64(small)))
	}
	return d.reduce(0, uint64(small))
}

// FromInt returns the residue of v.
func (d Domain) FromInt(v *big.Int) uint64 {
	var rest uint64
	for _, word := range slices.Backward(v.Bits()) {
		rest = d.shiftIn(rest, uint64(word), bits.UintSize)
	}
	if v.Sign() < 0 {
		return d.Neg(rest)
	}
	return rest
}

// Lift stores a in z, and returns z.
func (Domain) Lift(a uint64, z *big.Int) *big.Int { return z.SetUint64(a) }

// shiftIn returns the residue of rest·2^width + digit, for a digit of that width.
func (d Domain) shiftIn(rest, digit uint64, width uint) uint64 {
	return d.reduce(rest>>(64-width), rest<<width|digit)
}

// FromRat returns the residue of r, if its denominator has an inverse.
func (d Domain) FromRat(r *big.Rat) (uint64, error) { return fromFraction(d, rational.FromBig(r)) }

// Parse returns the residue of the exact value of text, so 1/2 and 0.5 are the
// inverse of 2.
func (d Domain) Parse(text string) (uint64, error) { return parse(d, text) }

// Format returns the decimal digits of a.
func (Domain) Format(a uint64) string { return strconv.FormatUint(a, 10) }

// Recover returns the fraction that a stands for whose numerator and denominator
// are below √(n/2) in magnitude, or nil if there is none.
func (d Domain) Recover(a uint64) *big.Rat { return recoverFraction(fromWord(a), fromWord(d.n)) }

// residues is what [Domain] and [BigDomain] have in common.
type residues[E any] interface {
	domain.Divider[E]
	FromInteger(v integer.Int) E
}

func parse[E any, D residues[E]](d D, text string) (E, error) {
	value, err := rational.Field().Parse(text)
	if err != nil {
		return d.Zero(), err
	}
	return fromFraction(d, value)
}

func fromFraction[E any, D residues[E]](d D, r rational.Rat) (E, error) {
	if r.IsInt() {
		return d.FromInteger(r.Num()), nil
	}
	value, err := d.Div(d.FromInteger(r.Num()), d.FromInteger(r.Den()))
	if err != nil {
		return d.Zero(), fmt.Errorf("%s is %w of %v: its denominator has no inverse", numeral.Quote(r.String()), domain.ErrNotElement, d)
	}
	return value, nil
}

func recoverFraction(residue, modulus *big.Int) *big.Rat {
	fraction, ok := rational.Reconstruct(residue, modulus, nil)
	if !ok {
		return nil
	}
	return fraction.Big(nil)
}

func fromWord(v uint64) *big.Int { return new(big.Int).SetUint64(v) }
