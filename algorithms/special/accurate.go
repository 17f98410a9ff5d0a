package special

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/series"
)

type (
	box   = interval.Interval[bigfloat.Float]
	boxes = interval.Domain[bigfloat.Float]
)

// maxLength bounds the bits of a fraction that stands for a value.
const maxLength = 1 << 24

// workspace returns intervals that keep so many bits through a recurrence, each step of
// which costs about two.
func workspace(p polynomial, bits int) (boxes, error) {
	return interval.Over(bigfloat.New(min(bits+2*p.degree+32, bigfloat.MaxBits)))
}

func length(r *big.Rat) int { return max(r.Num().BitLen(), r.Denom().BitLen()) }

// ends returns the bounds of y, or nil if they are too long to multiply out.
func ends(y box) (lo, hi *big.Rat) {
	for _, x := range []bigfloat.Float{y.Lo(), y.Hi()} {
		if exact := x.Big(nil); exact.IsInf() || max(exact.MantExp(nil), -exact.MantExp(nil)) > maxLength {
			return nil, nil
		}
	}
	var floats bigfloat.Domain
	return floats.Rat(y.Lo(), nil), floats.Rat(y.Hi(), nil)
}

// precision returns about the number of bits of a rounding domain.
func precision[E any](d domain.Semiring[E]) int {
	rounder, ok := domain.AsRounder(d)
	if !ok {
		return 0
	}
	unit := rounder.ErrorBound(big.NewRat(1, 1))
	return max(unit.Denom().BitLen()-unit.Num().BitLen(), 0)
}

// rounded returns the value, correctly rounded.
func rounded[E any](ctx context.Context, d domain.Real[E], p polynomial, args []E) (E, error) {
	exact := make([]*big.Rat, len(args))
	for i, x := range args {
		exact[i] = d.Rat(x, nil)
	}
	y, err := nearEnough(ctx, p, exact, precision(d), func(lo, hi *big.Rat) bool {
		below, errBelow := d.FromRat(lo)
		above, errAbove := d.FromRat(hi)
		return errBelow == nil && errAbove == nil && d.Equal(below, above) || errBelow != nil && errAbove != nil && lo.Sign() == hi.Sign()
	})
	if err != nil {
		return d.Zero(), err
	}
	return d.FromRat(y)
}

// nearEnough encloses the value at rising precision, and returns a bound once both round alike.
// What stays undecided, such as a zero or a tie, is worked out exactly.
func nearEnough(ctx context.Context, p polynomial, args []*big.Rat, leastBits int, roundAlike func(lo, hi *big.Rat) bool) (*big.Rat, error) {
	longest := 0
	for _, x := range args {
		longest = max(longest, length(x))
	}
	if int64(longest)*int64(p.degree) > 4*maxLength {
		return nil, fmt.Errorf("%s: the degree times the length of an argument is %w of %d bits", p.family, domain.ErrLimit, 4*maxLength)
	}
	for bits := leastBits; bits/4 <= leastBits+longest+p.degree; bits = 2*bits + 2*p.degree + 64 {
		w, err := workspace(p, bits)
		if err != nil {
			return nil, err
		}
		around := make([]box, len(args))
		for i, x := range args {
			around[i], _ = w.FromRat(x) // intervals hold every rational
		}
		y, err := compute(ctx, w, p, around)
		if err != nil && !errors.Is(err, domain.ErrPartial) {
			return nil, err
		}
		if lo, hi := ends(y); err == nil && lo != nil && roundAlike(lo, hi) {
			return lo, nil
		}
	}
	values := make([]rational.Rat, len(args))
	for i, x := range args {
		values[i] = rational.FromBig(x)
	}
	y, err := compute(ctx, rational.Field(), p, values)
	return y.Big(nil), err
}

// boundsOf returns the bounds of arguments that are bounded real intervals, and otherwise nil.
func boundsOf[E any](d domain.Semiring[E], args []E) (bounds []domain.Coordinate) {
	coordinates := domain.CoordinatesIn(d)
	_, hulls := domain.AsHuller(d)
	if _, embeds := domain.AsEmbedding(d); coordinates == nil || !hulls || !embeds {
		return nil
	}
	wide := false
	for _, x := range args {
		all := coordinates(x)
		if len(all) != 1 || all[0].Lo == nil || all[0].Hi == nil {
			return nil
		}
		bounds, wide = append(bounds, all[0]), wide || all[0].Lo.Cmp(all[0].Hi) != 0
	}
	if !wide && bitsOf(d) == 0 {
		return nil // the recurrence is exact
	}
	return bounds
}

// bitsOf returns about the precision of the bounds of an interval, or 0 if they are exact.
func bitsOf[E any](d domain.Semiring[E]) int {
	embedding, _ := domain.AsEmbedding(d)
	third, _ := embedding.FromRat(big.NewRat(1, 3)) // intervals hold every rational
	around := domain.CoordinatesIn(d)(third)[0]
	return new(big.Rat).Sub(around.Hi, around.Lo).Denom().BitLen() - 1
}

var errUnbounded = errors.New("the enclosure has no bounds")

// enclosed avoids the recurrence on intervals, which widens them by up to two bits a step.
func enclosed[E any](ctx context.Context, d domain.Ring[E], p polynomial, bounds []domain.Coordinate) (E, error) {
	lo, hi, err := boundsOn(ctx, p, bounds, bitsOf(d))
	if err != nil {
		return d.Zero(), err
	}
	embedding, _ := domain.AsEmbedding(d)
	huller, _ := domain.AsHuller(d)
	below, errBelow := embedding.FromRat(lo)
	above, errAbove := embedding.FromRat(hi)
	return huller.Hull(below, above), cmp.Or(errBelow, errAbove)
}

// boundsOn bounds the values to that many bits, or for 0 to more than the arguments have.
func boundsOn(ctx context.Context, p polynomial, bounds []domain.Coordinate, bits int) (lo, hi *big.Rat, err error) {
	if bits == 0 {
		for _, b := range bounds {
			bits = max(bits, length(b.Lo)+64, length(b.Hi)+64)
		}
	}
	w, err := workspace(p, bits)
	if err != nil {
		return nil, nil, err
	}
	args := make([]box, len(bounds))
	for i, b := range bounds {
		lo, _ := w.FromRat(b.Lo) // as above
		hi, _ := w.FromRat(b.Hi)
		args[i] = w.Hull(lo, hi)
	}
	y, err := centered(ctx, w, p, args)
	if lo, hi = ends(y); lo == nil {
		err = cmp.Or(err, errUnbounded)
	}
	return lo, hi, err
}

// expand returns the first Taylor coefficients of p in one of its arguments.
func expand(ctx context.Context, w boxes, p polynomial, args []box, which, terms int) ([]box, error) {
	d := series.Over(w, terms)
	lifted := make([]series.Series[box], len(args))
	for i, x := range args {
		if lifted[i] = d.New(x); i == which {
			lifted[i] = d.New(x, w.One())
		}
	}
	y, err := compute(ctx, d, p, lifted)
	return d.Coefficients(y), err
}

// centered is a Taylor form in x about the middle of all arguments, with a mean value
// term for each parameter. Its order doubles while the remainder dominates.
func centered(ctx context.Context, w boxes, p polynomial, args []box) (y box, err error) {
	const highestOrder = 128
	if y, err = compute(ctx, w, p, args); err != nil {
		return y, err
	}
	if unit := w.Hull(w.One(), w.Neg(w.One())); (p.family == Legendre || p.family == ChebyshevT) && w.Subset(args[0], unit) {
		y = w.Intersect(y, unit)
	}
	last, middle, drift := len(args)-1, make([]box, len(args)), w.Zero()
	for i, x := range args {
		middle[i], _ = w.Point(w.Mid(x)) // the bounds are finite
		if i < last && !w.Equal(x, middle[i]) {
			slope, err := expand(ctx, w, p, args, i, 2)
			if err != nil {
				return y, err
			}
			drift = w.Add(drift, w.Mul(slope[1], w.Sub(x, middle[i])))
		}
	}
	step, line := w.Sub(args[last], middle[last]), slices.Concat(middle[:last], args[last:])
	for order := 2; order <= highestOrder; order *= 2 {
		near, errNear := expand(ctx, w, p, middle, last, order)
		far, errFar := expand(ctx, w, p, line, last, order+1)
		if err := cmp.Or(errNear, errFar); err != nil {
			return y, err
		}
		sum, term := drift, w.Zero()
		for k, coefficient := range append(near, far[order]) {
			power, _ := w.Pown(step, k) // k is not negative
			sum, term = w.Add(sum, term), w.Mul(coefficient, power)
		}
		y = w.Intersect(y, w.Add(sum, term))
		if w.Width(w.Add(term, term)).Big(nil).Cmp(w.Width(sum).Big(nil)) <= 0 {
			break
		}
	}
	return y, nil
}
