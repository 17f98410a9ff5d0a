// Package bigmath has correctly rounded elementary functions for [big.Float].
//
// As in math/big, a function stores its result in z and returns z, which may be one
// of the operands. The exact value is rounded once, to the precision and in the mode
// of z, and z.Acc tells the direction. If z has precision 0, it takes the greatest
// of the operands', or 64 if they have none. A nil z stands for a new one.
//
// Infinities and signed zeros give the limits that IEEE 754 lists, such as
// atan(+∞) = π/2 and sin(−0) = −0. Nothing panics. An error matches
//
//   - [domain.ErrUndefined] at a pole or outside the function's domain, as for log(0),
//     sqrt(−1) and sin(∞), and for a nil operand;
//   - [domain.ErrLimit] for a precision above [MaxPrec], and for sin, cos and tan of
//     2^4194304 or more;
//   - [domain.ErrOverflow] if a finite value is beyond the range of big.Float.
//
// An overflow stores ±∞ in every mode. After any other error, z is unchanged and the
// result is nil. A value below the range becomes ±0, unless the mode leads away from
// 0: then it becomes the least float of its sign, for which z.Acc says Exact.
package bigmath

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
)

// MaxPrec is the greatest precision of a result.
const MaxPrec = 1 << 24

const defaultPrec = 64

// Apply sets z to f of the arguments. For an unknown function or a wrong number of
// arguments, the error matches [errors.ErrUnsupported].
func Apply(z *big.Float, f domain.Function, args ...*big.Float) (*big.Float, error) {
	if err := elementary.CheckCall(f, len(args)); err != nil {
		return nil, err
	}
	if slices.Contains(args, nil) {
		return nil, fmt.Errorf("%s is %w for a nil operand", f, domain.ErrUndefined)
	}
	if z == nil {
		z = new(big.Float)
	}
	prec := z.Prec()
	if prec == 0 {
		for _, x := range args {
			prec = max(prec, x.Prec())
		}
		prec = cmp.Or(prec, defaultPrec)
	}
	if prec > MaxPrec {
		return nil, fmt.Errorf("a precision of %d bits is %w of %d", prec, domain.ErrLimit, MaxPrec)
	}
	value, err := evaluate(f, int(prec), args)
	if err != nil {
		return nil, err
	}
	return store(z.SetPrec(prec), f, value)
}

// An outcome is an exact float, which may be ±0 or ±∞, or else a nonzero number
// that rounds as the value does.
type outcome struct {
	exact   *big.Float
	standIn elementary.Number
}

func evaluate(f domain.Function, prec int, args []*big.Float) (outcome, error) {
	if slices.ContainsFunc(args, isSpecial) {
		return evaluateSpecial(f, prec, args)
	}
	return evaluateFinite(f, prec, args...)
}

// evaluateFinite ignores the sign of a zero.
func evaluateFinite(f domain.Function, prec int, args ...*big.Float) (outcome, error) {
	numbers := make([]elementary.Number, 0, 2)
	for _, x := range args {
		numbers = append(numbers, elementary.FromFloat(x))
	}
	value, err := elementary.Binary(f, prec, numbers...)
	if err == nil && value.Num.Sign() == 0 {
		return outcome{exact: new(big.Float)}, nil
	}
	return outcome{standIn: value}, err
}

func store(z *big.Float, f domain.Function, value outcome) (*big.Float, error) {
	if value.exact != nil {
		return z.Set(value.exact), nil
	}
	x := value.standIn.Float()
	if x.Sign() != 0 && !x.IsInf() {
		z.Set(x)
	} else {
		storeOutOfRange(z, x)
	}
	if z.IsInf() {
		return z, fmt.Errorf("%w: %s is beyond the range of big.Float", domain.ErrOverflow, f)
	}
	return z, nil
}

// storeOutOfRange stores a value that left the range towards limit, which is ±0 or
// ±∞. Letting math/big overflow or underflow by itself sets the accuracy.
func storeOutOfRange(z, limit *big.Float) {
	half, outward := big.NewFloat(0.5), big.ToPositiveInf
	if limit.Signbit() {
		half, outward = big.NewFloat(-0.5), big.ToNegativeInf
	}
	z.Set(half)
	if limit.IsInf() {
		z.SetMantExp(z.SetMantExp(z, big.MaxExp), 1)
		return
	}
	z.SetMantExp(z, big.MinExp)
	if z.Mode() != outward && z.Mode() != big.AwayFromZero {
		z.SetMantExp(z, -1)
	}
}
