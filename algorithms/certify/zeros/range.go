package zeros

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// Range is a formula in one variable, and the finite ends between which its roots are wanted.
type Range struct {
	F, From, To *formula.Formula
	Variable    string
	// MaxEvaluations bounds each search, as in [budget.Limits].
	MaxEvaluations int
}

// Census is what a range holds, as [roots.IntervalNewton] proves it.
type Census struct {
	// Roots rise, and are repeated by multiplicity.
	Roots []certify.Value
	Poles []certify.Interval
	// Unsure lists the roots whose multiplicity is not proved. They are in Roots once.
	Unsure []certify.Interval
	// AtEnd means that a root cannot be told from an end, and may lie just beyond it.
	AtEnd bool
	// Bits is the precision of the enclosures.
	Bits int
}

// InRange returns all roots in the range with that many digits. The interval Newton method
// isolates them at a low precision, the secant method or Brent's refines each, and one more step of
// interval Newton proves it.
func InRange(ctx context.Context, r Range, digits int) (census Census, err error) {
	var found roots.Census[bigfloat.Float]
	var failure error
	rounds, g := 0, newGuesser(r.F, r.Variable)
	census.Roots, census.Bits, err = certify.Digits(ctx, digits, func(ctx context.Context, line certify.Line) (boxes []certify.Box, err error) {
		if rounds++; rounds == 1 {
			// More precision would only repeat this failure.
			if found, failure = r.search(ctx, bitsOf(line)); failure != nil {
				return nil, nil
			}
		}
		f, err := formula.Compile(ctx, line, r.F, r.Variable)
		from, to, endErr := r.ends(ctx, line)
		if err = cmp.Or(err, endErr); err != nil {
			return nil, err
		}
		census.Poles, census.Unsure, census.AtEnd = found.Poles, nil, false
		for i := range found.Roots {
			refine(ctx, &found.Roots[i], line, f, g, rounds > 1)
			x := found.Roots[i].X
			if line.Disjoint(x, line.Hull(from, to)) {
				continue
			}
			for _, end := range []certify.Interval{from, to} {
				census.AtEnd = census.AtEnd || line.Cmp(x, end) == domain.Undecided
			}
			if found.Roots[i].Unsure {
				census.Unsure = append(census.Unsure, x)
			}
			boxes = append(boxes, certify.Box{Re: x, Im: line.Zero()})
		}
		return boxes, ctx.Err()
	})
	for i := 0; i < len(census.Roots) && rounds > 1; i++ {
		census.Roots[i] = breakTies(census.Roots[i], digits)
	}
	return census, cmp.Or(failure, err)
}

func (r Range) ends(ctx context.Context, line certify.Line) (from, to certify.Interval, err error) {
	from, err = formula.Evaluate(ctx, line, r.From)
	to, toErr := formula.Evaluate(ctx, line, r.To)
	return from, to, cmp.Or(err, toErr)
}

// A bracket holds one root, and the slopes of the formula round it.
type bracket = roots.Enclosure[bigfloat.Float]

// search isolates the roots. While a place is in doubt it raises the precision, to some
// times that of the digits.
func (r Range) search(ctx context.Context, bits int) (roots.Census[bigfloat.Float], error) {
	const firstBits, leastReach = 64, 512
	for precision := firstBits; ; precision *= 2 {
		found, err := r.searchIn(ctx, newLine(precision))
		inDoubt := errors.Is(err, domain.ErrUndecidable) || slices.ContainsFunc(found.Roots, func(b bracket) bool { return b.Unsure })
		// A pole must stay one at the precision of the digits, since noise can look like one.
		if precision >= max(2*bits, leastReach) || !inDoubt && (len(found.Poles) == 0 || precision >= bits) {
			return found, err
		}
	}
}

func (r Range) searchIn(ctx context.Context, line certify.Line) (none roots.Census[bigfloat.Float], err error) {
	value, err := formula.Compile(ctx, line, r.F, r.Variable)
	from, to, endErr := r.ends(ctx, line)
	if err = cmp.Or(err, endErr); err != nil {
		return none, err
	}
	f := roots.Function[certify.Interval]{
		Value:  func(x certify.Interval) (certify.Interval, error) { return value(x) },
		Series: formula.Expansion[certify.Interval](ctx, r.F, r.Variable),
	}
	found, err := roots.Isolate(ctx, line, f, line.Hull(from, to), budget.Limits{MaxEvaluations: r.MaxEvaluations})
	return found.Value, err
}

// refine narrows the bracket to about the precision of the line. Any guess in it keeps the
// proof, so a poor one only costs another round, which is careful.
func refine(ctx context.Context, b *bracket, line certify.Line, f func(...certify.Interval) (certify.Interval, error), g guesser, careful bool) {
	lo, hi := b.X.Lo(), b.X.Hi()
	if wide.Equal(lo, hi) {
		return
	}
	guess, ok := lo, false
	if !careful {
		guess, ok = g.secant(ctx, lo, hi, bitsOf(line))
	}
	if !ok {
		guess = g.brent(ctx, lo, hi, bitsOf(line))
	}
	if at, err := line.Point(guess); err == nil && line.Subset(at, b.X) {
		y, err := f(at)
		if step, divErr := line.Div(y, b.Slope); err == nil && divErr == nil {
			b.X = line.Intersect(b.X, line.Sub(at, step))
		}
	}
}
