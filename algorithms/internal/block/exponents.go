package block

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// NoExponent stands for the exponent of zero.
const NoExponent = math.MinInt32

// Exponents returns that of each entry.
func Exponents[E any](ctx context.Context, d domain.Semiring[E], scaler domain.Scaler[E], a matrix.Dense[E]) matrix.Dense[int32] {
	exponents := NewDense[int32](a.Dims())
	sweeper, sweeps := domain.AsSweeper(d)
	parallel.For(ctx, a.Rows(), a.Cols()*ScalarNanos/4, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := exponents.Row(i)
			if sweeps {
				sweeper.Exponents(row, a.Row(i))
				continue
			}
			for j, x := range a.Row(i) {
				if row[j] = NoExponent; !d.IsZero(x) {
					row[j] = int32(scaler.Exponent(x))
				}
			}
		}
	})
	return exponents
}

// Greatest returns each row's greatest exponent, each column's once those are
// subtracted, and the least that is left of any after both. A line of zeros gets 0.
func Greatest(exponents matrix.Dense[int32]) (rows, cols []int, least int) {
	rows = make([]int, exponents.Rows())
	var mutex sync.Mutex
	all := newRanges(exponents.Cols())
	parallel.For(context.Background(), len(rows), 2*len(all), func(lo, hi int) {
		own := newRanges(len(all))
		for i := lo; i < hi; i++ {
			rows[i] = widen(own, exponents.Row(i))
		}
		mutex.Lock()
		defer mutex.Unlock()
		for j, r := range own {
			all[j] = exponentRange{min(all[j].least, r.least), max(all[j].greatest, r.greatest)}
		}
	})
	cols = make([]int, len(all))
	for j, r := range all {
		if r.least <= r.greatest {
			cols[j], least = r.greatest, min(least, r.least-r.greatest)
		}
	}
	return rows, cols, least
}

type exponentRange struct{ least, greatest int }

func newRanges(n int) []exponentRange {
	return slices.Repeat([]exponentRange{{math.MaxInt, math.MinInt}}, n)
}

// widen makes the ranges of the columns hold a row less its top, which it returns.
func widen(ranges []exponentRange, row []int32) int {
	top := int32(NoExponent)
	for _, e := range row {
		top = max(top, e)
	}
	if top == NoExponent {
		return 0
	}
	for j, e := range row {
		if r, left := &ranges[j], int(e)-int(top); e != NoExponent && (left < r.least || left > r.greatest) {
			*r = exponentRange{min(r.least, left), max(r.greatest, left)}
		}
	}
	return int(top)
}
