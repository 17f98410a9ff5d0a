package idempotent

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// LegendreRange returns the exact range of [Legendre] at each slope, for points and values
// that are known to intervals. If slopes is nil, they are the breakpoints of both bounds.
// The field must be exact.
func LegendreRange[E any](ctx context.Context, d domain.Field[E], x, f []semiring.Interval[E], slopes []E) (at []E, ranges []semiring.Interval[E], err error) {
	line, ok := domain.AsExtended(d)
	if !ok || d.Properties().Accuracy != domain.Exact {
		return nil, nil, fmt.Errorf("%w: the range of a transform needs an exact real field, and not %v", errors.ErrUnsupported, d)
	}
	left, right := endsOf(x)
	low, high := endsOf(f)
	// The greatest value may use either end of an x. The least uses the one that the sign of p makes worse.
	const falling, rising, upper = 0, 1, 2
	transforms := func(slopes []E) (t [3]Transform[E], err error) {
		for k, data := range [3][2][]E{falling: {right, high}, rising: {left, high}, upper: {slices.Concat(left, right), slices.Concat(low, low)}} {
			if t[k], err = Legendre(ctx, d, data[0], data[1], slopes); err != nil {
				break
			}
		}
		return t, err
	}
	negative := func(p E) bool { return line.Cmp(p, d.Zero()) == domain.Less }
	t, err := transforms(slopes)
	if err == nil && slopes == nil {
		slopes = slices.Concat(t[upper].Slopes, slices.DeleteFunc(t[rising].Slopes, negative),
			slices.DeleteFunc(t[falling].Slopes, func(p E) bool { return !negative(p) }))
		if !slices.EqualFunc(left, right, d.Equal) {
			slopes = append(slopes, d.Zero())
		}
		slices.SortFunc(slopes, func(p, q E) int { return int(line.Cmp(p, q)) })
		t, err = transforms(slices.CompactFunc(slopes, d.Equal))
	}
	if err != nil {
		return nil, nil, err
	}
	for k, p := range t[upper].Slopes {
		least := t[rising].Values[k]
		if negative(p) {
			least = t[falling].Values[k]
		}
		ranges = append(ranges, semiring.Interval[E]{Lo: least, Hi: t[upper].Values[k]})
	}
	return t[upper].Slopes, ranges, nil
}

func endsOf[E any](intervals []semiring.Interval[E]) (lo, hi []E) {
	for _, a := range intervals {
		lo, hi = append(lo, a.Lo), append(hi, a.Hi)
	}
	return lo, hi
}

// ResiduateRange returns the range of the greatest X with AX ⪯ B, as the entries of A and B
// run through their intervals. X falls with A and rises with B, so the range is exact, but
// for rounding outward. A bound may be the top of [semiring.Complete].
func ResiduateRange[E any](ctx context.Context, s *semiring.Intervals[E], a, b matrix.Matrix[semiring.Interval[E]]) (x matrix.Dense[semiring.Interval[E]], err error) {
	lower, upper := s.Bounds()
	down, downErr := newDivision(lower)
	up, upErr := newDivision(upper)
	if err := cmp.Or(downErr, upErr, checkSystem(ctx, s, a, b)); err != nil {
		return x, err
	}
	lo := func(_, _ int, a semiring.Interval[E]) (E, bool) { return a.Lo, true }
	hi := func(_, _ int, a semiring.Interval[E]) (E, bool) { return a.Hi, true }
	least, loErr := down.greatest(ctx, matrix.Compress(a, hi), matrix.ToDense(matrix.Compress(b, lo), lower.Zero()))
	most, hiErr := up.greatest(ctx, matrix.Compress(a, lo), matrix.ToDense(matrix.Compress(b, hi), lower.Zero()))
	if err := cmp.Or(loErr, hiErr); err != nil {
		return x, err
	}
	return matrix.Generate(least.Rows(), least.Cols(), func(i, j int) semiring.Interval[E] {
		return semiring.Interval[E]{Lo: least.At(i, j), Hi: most.At(i, j)}
	}), nil
}
