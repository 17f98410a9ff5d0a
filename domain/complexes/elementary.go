package complexes

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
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
// log(−1) = πi and asin(2) = π/2 − 1.32i. Hypot and atan2 take real arguments only.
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
	c := formulas[E]{Domain: d}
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
	return value, !leavesLine || f == domain.Atan2, err
}

type box = Number[interval.Interval[bigfloat.Float]]

// applyRounded encloses the value at rising precision, until both ends of each
// part round alike. A part that lies on a boundary, such as 0, never gets there.
func (d Domain[E]) applyRounded(f domain.Function, args []Number[E]) (Number[E], error) {
	const guardBits, patience = 40, 4096
	start := guardBits
	if d.rounder != nil {
		bound := d.rounder.ErrorBound(big.NewRat(1, 1))
		start += max(0, bound.Denom().BitLen()-bound.Num().BitLen())
	}
	for bits := min(start, bigfloat.MaxBits); ; bits = min(2*bits, bigfloat.MaxBits) {
		last := bits >= min(4*start+patience, bigfloat.MaxBits)
		line, _ := interval.Over(bigfloat.New(bits))
		plane, _ := Over(line)
		boxes := make([]box, len(args))
		for i, z := range args {
			boxes[i].Re, _ = line.FromRat(d.real.Rat(z.Re, nil))
			boxes[i].Im, _ = line.FromRat(d.real.Rat(z.Im, nil))
		}
		value, err := plane.Apply(f, boxes...)
		switch {
		case errors.Is(err, domain.ErrUndefined):
			return d.Zero(), fmt.Errorf("%s is %w there", f, domain.ErrUndefined)
		case err == nil:
			result, decided, err := d.roundBox(line, value)
			if decided || last && isNarrow(line, value, start) {
				return result, err
			}
		case !errors.Is(err, domain.ErrUndecidable):
			return d.Zero(), err
		}
		if last {
			return d.Zero(), fmt.Errorf("%s in %v is %w", f, d, domain.ErrUndecidable)
		}
	}
}

// roundBox rounds the corner of a box that is nearest to zero, and reports whether
// the others round to the same.
func (d Domain[E]) roundBox(line interval.Domain[bigfloat.Float], value box) (_ Number[E], decided bool, _ error) {
	decided = true
	round := func(part interval.Interval[bigfloat.Float]) (E, error) {
		near, far := part.Lo(), part.Hi()
		if far.Sign() < 0 {
			near, far = far, near
		} else if near.Sign() < 0 {
			near, far = bigfloat.Float{}, line.Mag(part)
		}
		x, err := d.fromFloat(near)
		y, farErr := d.fromFloat(far)
		decided = decided && (err != nil || farErr == nil && d.ring.Equal(x, y))
		return x, err
	}
	re, reErr := round(value.Re)
	im, imErr := round(value.Im)
	return Number[E]{re, im}, decided, cmp.Or(reErr, imErr)
}

// isNarrow reports whether both sides of a box are below 2^−bits of its size.
func isNarrow(line interval.Domain[bigfloat.Float], value box, bits int) bool {
	floats := bigfloat.New(bits)
	size := line.Max(line.Abs(value.Re), line.Abs(value.Im))
	allowed := floats.Scale(size.Lo(), -bits)
	underflows := floats.IsZero(floats.Scale(size.Hi(), -bits))
	return underflows || floats.Cmp(line.Width(value.Re), allowed) <= domain.Equal && floats.Cmp(line.Width(value.Im), allowed) <= domain.Equal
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
