package precision

import (
	"context"
	"math"

	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

var (
	exactDigits = Digits(math.Inf(1))
	// none is the logarithm of 0.
	none = math.Inf(-1)
)

// extremes holds decimal logarithms, so that no size of number is out of range.
type extremes struct {
	// stray is the greatest error of an entry whose reference is 0.
	err, size, relative, stray float64
	// contains is false if an enclosure or a residue disagrees with the reference, and
	// recovered is false if the reference cannot be recovered from a residue.
	contains, recovered bool
}

var nothing = extremes{none, none, none, none, true, true}

func newExtremes(err, size float64, contains bool) extremes {
	if size == none {
		return extremes{err, size, none, err, contains, true}
	}
	return extremes{err, size, err - size, none, contains, true}
}

func (e extremes) with(o extremes) extremes {
	return extremes{max(e.err, o.err), max(e.size, o.size), max(e.relative, o.relative), max(e.stray, o.stray), e.contains && o.contains, e.recovered && o.recovered}
}

// digits returns the correct digits in norm and in the worst entry.
func (e extremes) digits() (inNorm, worstEntry Digits) {
	switch {
	case e.err == none:
		return exactDigits, exactDigits
	case e.size == none:
		return 0, 0
	}
	return Digits(max(0, e.size-e.err)), Digits(max(0, -e.relative))
}

// entryDigits returns those of the worst entry, with zeros counted against the given size.
func (e extremes) entryDigits(size float64) Digits {
	if e.stray == none {
		return Digits(max(0, -e.relative))
	}
	return Digits(max(0, min(-e.relative, size-e.stray)))
}

// A measurement has the extremes of an answer, and those of each of its blocks.
type measurement struct {
	extremes
	blocks matrix.Dense[extremes]
}

// mapSide is the most blocks across a matrix. A vector gets twice as many.
const mapSide = 48

func measure(ctx context.Context, x, truth Answer) measurement {
	x = x.pairedWith(truth)
	side := mapSide
	if min(truth.rows, truth.cols) == 1 {
		side *= 2
	}
	m := measurement{nothing, matrix.Filled(min(truth.rows, side), min(truth.cols, side), nothing)}
	cut := func(block, blocks, lines int) int { return int(int64(block) * int64(lines) / int64(blocks)) }
	down, across := m.blocks.Dims()
	parallel.For(ctx, down*across, 500*min(1+truth.rows/side, 1<<10)*min(1+truth.cols/side, 1<<10), func(lo, hi int) {
		var g gauge
		for k := lo; k < hi; k++ {
			row, col, found := k/across, k%across, nothing
			for i := cut(row, down, truth.rows); i < cut(row+1, down, truth.rows); i++ {
				for j := cut(col, across, truth.cols); j < cut(col+1, across, truth.cols); j++ {
					found = found.with(g.entry(x, truth, i, j))
				}
			}
			m.blocks.Set(row, col, found)
		}
	})
	for i := range down {
		for _, block := range m.blocks.Row(i) {
			m.extremes = m.with(block)
		}
	}
	return m
}

func (m measurement) byEntry() [][]Digits {
	if m.err == none || m.blocks.Rows()*m.blocks.Cols() < 2 {
		return nil
	}
	return matrix.Map(m.blocks, func(e extremes) Digits { return e.entryDigits(m.size) }).ToRows()
}
