package zeros

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/series"
)

// Range is a formula in x, and the finite ends between which its roots are wanted.
type Range struct {
	Formula, From, To *formula.Formula
	// MaxEvaluations bounds each search, as in [budget.Limits].
	MaxEvaluations int
}

// Census is what a range holds, as [roots.IntervalNewton] proves it.
type Census struct {
	// Roots rise, and are repeated by multiplicity.
	Roots []certify.Value
	Poles []certify.Interval
	// AtEnd means that a root cannot be told from an end, and may lie just beyond it.
	AtEnd bool
	// Bits is the precision of the enclosures.
	Bits int
}

// InRange returns all roots in the range with that many digits. The interval Newton method
// isolates them at a low precision, Brent's method refines each, and one more step of
// interval Newton proves it.
func InRange(ctx context.Context, r Range, digits int) (census Census, err error) {
	var brackets []bracket
	var failure error
	searched := false
	census.Roots, census.Bits, err = certify.Digits(ctx, digits, func(ctx context.Context, line certify.Line) (boxes []certify.Box, err error) {
		if !searched {
			// More precision would only repeat this failure.
			if brackets, census.Poles, failure = r.search(ctx, bitsOf(line)); failure != nil {
				return nil, nil
			}
			searched = true
		}
		f, err := formula.Compile(ctx, line, r.Formula, "x")
		rough, roughErr := formula.Compile(ctx, line.Base(), r.Formula, "x")
		from, to, endErr := r.ends(ctx, line)
		if err = cmp.Or(err, roughErr, endErr); err != nil {
			return nil, err
		}
		census.AtEnd = false
		for i := range brackets {
			x := brackets[i].refine(ctx, line, f, rough)
			if line.Disjoint(x, line.Hull(from, to)) {
				continue
			}
			for _, end := range []certify.Interval{from, to} {
				census.AtEnd = census.AtEnd || line.Cmp(x, end) == domain.Undecided
			}
			boxes = append(boxes, certify.Box{Re: x, Im: line.Zero()})
		}
		return boxes, ctx.Err()
	})
	for i, root := range census.Roots {
		census.Roots[i] = breakTies(root, digits)
	}
	return census, cmp.Or(failure, err)
}

func (r Range) ends(ctx context.Context, line certify.Line) (from, to certify.Interval, err error) {
	from, err = formula.Evaluate(ctx, line, r.From)
	to, toErr := formula.Evaluate(ctx, line, r.To)
	return from, to, cmp.Or(err, toErr)
}

// A bracket holds one root, and the slopes of the formula round it.
type bracket struct{ x, slope certify.Interval }

// search isolates the roots. While a place is in doubt it raises the precision, to some
// times that of the digits.
func (r Range) search(ctx context.Context, bits int) (brackets []bracket, poles []certify.Interval, err error) {
	const firstBits, leastReach = 64, 512
	limits := budget.Limits{Tolerance: big.NewRat(1, 1<<8), MaxEvaluations: r.MaxEvaluations}
	for precision := firstBits; ; precision *= 2 {
		line := newLine(precision)
		brackets, poles, err = r.searchIn(ctx, line, limits)
		// A pole must stay one at the precision of the digits, since noise can look like one.
		if precision >= max(2*bits, leastReach) || !errors.Is(err, domain.ErrUndecidable) && (len(poles) == 0 || precision >= bits) {
			return brackets, poles, err
		}
	}
}

func (r Range) searchIn(ctx context.Context, line certify.Line, limits budget.Limits) (brackets []bracket, poles []certify.Interval, err error) {
	value, err := formula.Compile(ctx, line, r.Formula, "x")
	from, to, endErr := r.ends(ctx, line)
	if err = cmp.Or(err, endErr); err != nil {
		return nil, nil, err
	}
	f := roots.Function[certify.Interval]{
		Value:  func(x certify.Interval) (certify.Interval, error) { return value(x) },
		Series: formula.Expansion[certify.Interval](ctx, r.Formula, "x"),
	}
	found, err := roots.IntervalNewton(ctx, line, f, line.Hull(from, to), limits)
	if err != nil {
		return nil, nil, err
	}
	brackets = make([]bracket, len(found.Value.Roots))
	for i, x := range found.Value.Roots {
		if brackets[i].x = x; wide.Equal(x.Lo(), x.Hi()) {
			continue
		}
		terms, err := series.Expand(line, f.Series, x, 2)
		if err != nil || line.Subset(line.Zero(), terms[1]) {
			return nil, nil, fmt.Errorf("the slope near %s is %w", nearText(number{Re: x.Lo()}), domain.ErrUndecidable)
		}
		brackets[i].slope = terms[1]
	}
	return brackets, found.Value.Poles, nil
}

// refine narrows the bracket to about the precision of the line, and returns it.
func (b *bracket) refine(ctx context.Context, line certify.Line, f func(...certify.Interval) (certify.Interval, error), rough func(...bigfloat.Float) (bigfloat.Float, error)) certify.Interval {
	if !wide.Equal(b.x.Lo(), b.x.Hi()) {
		// Any guess in the bracket keeps the proof, so a failure only costs another round.
		guess, _ := roots.Brent(ctx, bigfloat.New(bitsOf(line)), func(x bigfloat.Float) (bigfloat.Float, error) { return rough(x) }, b.x.Lo(), b.x.Hi(), budget.Limits{})
		if at, err := line.Point(guess.Value); err == nil && line.Subset(at, b.x) {
			y, err := f(at)
			if step, divErr := line.Div(y, b.slope); err == nil && divErr == nil {
				b.x = line.Intersect(b.x, line.Sub(at, step))
			}
		}
	}
	return b.x
}
