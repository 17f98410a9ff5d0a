package complexes

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/internal/elementary"
)

// The functions of one argument that only complex numbers have. Arg is in (−π, π].
const (
	Re   domain.Function = "re"
	Im   domain.Function = "im"
	Conj domain.Function = "conj"
	Arg  domain.Function = "arg"
)

// Functions returns [Re], [Im], [Conj] and [Arg].
func Functions() []domain.Function { return []domain.Function{Re, Im, Conj, Arg} }

// Apply returns the principal value of f. Zero has no sign, so on a branch cut the
// value is that reached by turning anticlockwise round the branch point: √−1 = i,
// log(−1) = πi and asin(2) = π/2 − 1.32i. Hypot and atan2 take real arguments only, as
// do the special functions other than gamma, factorial, loggamma, digamma, zeta, erf and
// erfc. Those want a narrow rectangle: a wide one may give [domain.ErrUndecidable].
//
// With rounding parts, each is correctly rounded unless thousands of bits cannot
// decide it, and then it misses by far less than a rounding of the whole number.
func (d Domain[E]) Apply(f domain.Function, args ...Number[E]) (Number[E], error) {
	arity := f.Arity()
	if slices.Contains(Functions(), f) {
		arity = 1
	}
	if arity >= 0 && len(args) != arity {
		return d.Zero(), fmt.Errorf("%w: %s takes %d arguments, not %d", errors.ErrUnsupported, f, arity, len(args))
	}
	for _, z := range args {
		if err := d.Check(z); err != nil {
			return z, err
		}
	}
	switch f {
	case Re:
		return d.FromReal(args[0].Re), nil
	case Im:
		return d.FromReal(args[0].Im), nil
	case Conj:
		return d.Conj(args[0]), nil
	}
	if value, settled, err := d.applyOnLine(f, args); settled {
		return d.FromReal(value), err
	}
	if d.real != nil && d.Properties().Accuracy == domain.Rounded {
		return d.applyRounded(f, args)
	}
	if elementary.TakesComplex(f) {
		return d.applySpecial(f, args[0])
	}
	c := formulas[E]{d: d}
	if f == domain.Pow {
		value := c.pow(args[0], args[1])
		return value, c.err
	}
	value := c.apply(f, args[0])
	return value, c.err
}

// applyOnLine settles the cases in which the arguments and the value are real.
func (d Domain[E]) applyOnLine(f domain.Function, args []Number[E]) (value E, settled bool, err error) {
	reals := make([]E, len(args))
	for i, z := range args {
		if reals[i] = z.Re; !d.ring.IsZero(z.Im) {
			return value, false, nil
		}
	}
	if f == Arg || f == domain.Cbrt && !slices.Contains([]domain.Order{domain.Greater, domain.Equal}, d.ordered.Cmp(reals[0], d.ring.Zero())) {
		return value, false, nil
	}
	value, err = d.elementary.Apply(f, reals...)
	leavesLine := errors.Is(err, domain.ErrPartial) || errors.Is(err, domain.ErrUndefined) && !errors.Is(err, domain.ErrInexact)
	staysReal := f == domain.Atan2 || elementary.TakesComplex(f) && f != domain.LogGamma
	return value, !leavesLine || staysReal, err
}

// applyRounded encloses the value at rising precision, until both ends of each
// part round alike. A part that lies on a boundary, such as 0, never gets there.
func (d Domain[E]) applyRounded(f domain.Function, args []Number[E]) (Number[E], error) {
	const guardBits, patience = 40, 4096
	start := guardBits
	if d.rounder != nil {
		bound := d.rounder.ErrorBound(big.NewRat(1, 1))
		start += max(0, bound.Denom().BitLen()-bound.Num().BitLen())
	}
	exact := make([][2]*big.Rat, len(args))
	for i, z := range args {
		exact[i] = [2]*big.Rat{d.real.Rat(z.Re, nil), d.real.Rat(z.Im, nil)}
	}
	// A part stays as it was decided: a later round may take a formula that is accurate only in norm.
	var rounded [2]E
	var decided [2]bool
	var failures [2]error
	for bits := min(start, bigfloat.MaxBits); ; bits = min(max(2*bits, start+hiddenBits(f, exact[0])), bigfloat.MaxBits) {
		last := bits >= min(4*start+patience, bigfloat.MaxBits)
		parts, narrow, err := enclose(f, exact, bits, start)
		switch {
		case errors.Is(err, domain.ErrUndefined):
			return d.Zero(), fmt.Errorf("%s is %w there", f, domain.ErrUndefined)
		case err == nil:
			for i := range parts {
				if !decided[i] {
					rounded[i], decided[i], failures[i] = d.round(parts[i])
				}
			}
			if decided[0] && decided[1] || last && narrow {
				return Number[E]{rounded[0], rounded[1]}, cmp.Or(failures[:]...)
			}
		case !errors.Is(err, domain.ErrUndecidable):
			return d.Zero(), err
		}
		if last {
			return d.Zero(), fmt.Errorf("%s in %v is %w", f, d, domain.ErrUndecidable)
		}
	}
}

// round rounds the near end, and reports whether the far one rounds to the same.
func (d Domain[E]) round(part ends) (_ E, decided bool, _ error) {
	x, err := d.fromFloat(part.near)
	y, farErr := d.fromFloat(part.far)
	return x, err != nil || farErr == nil && d.ring.Equal(x, y), err
}

// fromFloat rounds x into the domain of the parts.
func (d Domain[E]) fromFloat(x bigfloat.Float) (E, error) {
	const longestFraction = 1 << 20
	exact := bigfloat.New(bigfloat.MinBits).WithMode(big.ToZero)
	if err := exact.Check(x); err != nil {
		return d.ring.Zero(), fmt.Errorf("%w in %v", domain.ErrOverflow, d)
	}
	e := exact.Exponent(x)
	if max(e, -e) <= longestFraction {
		return d.real.FromRat(exact.Rat(x, nil))
	}
	// Only binary floats reach so far, and they read hexadecimal text at no cost.
	if d.text != nil {
		if value, err := d.text.Parse(exact.Format(x)); !errors.Is(err, domain.ErrLimit) {
			return value, err
		}
	}
	return d.real.FromRat(exact.Rat(exact.Scale(x, max(-longestFraction, min(e, longestFraction))-e), nil))
}
