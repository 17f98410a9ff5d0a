package precision

import (
	"context"
	"math"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

// extremes holds decimal logarithms, so that no size of number is out of range.
type extremes struct {
	err, size, relative float64
	// contains is false if an enclosure misses the reference.
	contains bool
}

var nothing = extremes{math.Inf(-1), math.Inf(-1), math.Inf(-1), true}

func newExtremes(err, size float64, contains bool) extremes {
	if math.IsInf(size, -1) {
		return extremes{err, size, nothing.relative, contains}
	}
	return extremes{err, size, err - size, contains}
}

func (e extremes) with(other extremes) extremes {
	return extremes{max(e.err, other.err), max(e.size, other.size), max(e.relative, other.relative), e.contains && other.contains}
}

// digits returns the correct digits in norm and in the worst entry.
func (e extremes) digits() (inNorm, worstEntry Digits) {
	if math.IsInf(e.err, -1) {
		return Digits(math.Inf(1)), Digits(math.Inf(1))
	}
	if math.IsInf(e.size, -1) {
		return 0, 0
	}
	return Digits(max(0, e.size-e.err)), Digits(max(0, -e.relative))
}

func measure(ctx context.Context, x, truth Answer) extremes {
	rows := make([]extremes, truth.rows)
	parallel.For(ctx, truth.rows, 500*truth.cols, func(lo, hi int) {
		var g gauge
		for i := lo; i < hi; i++ {
			rows[i] = nothing
			for j := range truth.cols {
				rows[i] = rows[i].with(g.entry(x, truth, i, j))
			}
		}
	})
	all := nothing
	for _, row := range rows {
		all = all.with(row)
	}
	return all
}
