package bigfloat

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

const (
	// Fixed-point factors carry at least this many bits beyond the precision.
	minGuardBits = 24
	// Past this many limbs, math/big's subquadratic products beat the tiles.
	maxTileLimbs = 256
	// About what it takes to convert or to round one entry, for each limb.
	nanosPerLimb = 10
)

// MulAdd performs C += A·B with one rounding for each entry. It declines if A or
// B holds an infinity or NaN.
//
// Each row of A and column of B is turned into fixed point on a scale of its
// own, and the integers are multiplied exactly. An entry too small for the bits
// that this drops to be negligible is computed by [Domain.Dot] instead, so the
// error never exceeds 1.25 roundings of |c| + Σ|a||b|.
func (d Domain) MulAdd(ctx context.Context, c, a, b matrix.Dense[Float]) bool {
	rows, cols, depth := c.Rows(), c.Cols(), a.Cols()
	if rows == 0 || cols == 0 || depth == 0 {
		return true
	}
	balance, ok := balanceScales(a, b)
	if !ok {
		return false
	}
	limbs := (d.bits + minGuardBits + limb.Bits) / limb.Bits
	p := &product{d: d, c: c, a: a, b: b}
	if depth*min(rows, cols) < 4 || min(rows, cols) == 1 || limbs > maxTileLimbs {
		parallel.For(ctx, rows*cols, (depth+2)*limbs*nanosPerLimb, func(lo, hi int) {
			for entry := lo; entry < hi; entry++ {
				p.byDot(entry/cols, entry%cols, nil)
			}
		})
		return true
	}
	p.factors = packFactors(ctx, a, b, balance, limbs)
	defer p.tiles.Release()
	across := limb.Strips(cols)
	parallel.For(ctx, limb.Strips(rows)*across, p.tiles.TileNanos()+limb.Area*limbs*nanosPerLimb, func(lo, hi int) {
		sums := make([]uint64, p.tiles.SumLimbs()*limb.Area)
		// Room for a sum, for a C that still notices it, and for the sign.
		words := make([]big.Word, wordsFor(p.tiles.SumLimbs()*limb.Bits+d.bits)+4)
		for tile := lo; tile < hi && ctx.Err() == nil; tile++ {
			p.updateTile(tile/across*limb.Side, tile%across*limb.Side, sums, words)
		}
	})
	return true
}

type product struct {
	d       Domain
	c, a, b matrix.Dense[Float]
	factors
}

func (p *product) byDot(i, j int, store *slab) {
	data, stride := p.b.Raw()
	entry := &p.c.Row(i)[j]
	*entry = p.d.dot(*entry, p.a.Row(i), data[j:], stride, store)
}

func (p *product) updateTile(top, left int, sums []uint64, words []big.Word) {
	rows, cols := p.rows[top:min(top+limb.Side, len(p.rows))], p.cols[left:min(left+limb.Side, len(p.cols))]
	var meets [limb.Area]bool
	var entries, terms int
	for i := range rows {
		for j := range cols {
			if n := rows[i].overlap(&cols[j]); n > 0 {
				meets[i*limb.Side+j], entries, terms = true, entries+1, terms+n
			}
		}
	}
	// A step of the whole tile costs about as much as two single terms.
	dense := terms > 2*p.a.Cols()
	if dense {
		p.tiles.Tile(sums, top, left)
	}
	store := make(slab, entries*wordsFor(p.d.bits))
	for i := range rows {
		row := p.c.Row(top + i)[left:]
		for j := range cols {
			at := i*limb.Side + j
			if meets[at] && (!dense || !p.finish(&row[j], &rows[i], &cols[j], sums[at:], words, &store)) {
				p.byDot(top+i, left+j, &store)
			}
		}
	}
}

// finish adds a fixed-point sum to c and reports true, unless that would not be
// accurate enough.
func (p *product) finish(c *Float, row, col *line, sums []uint64, words []big.Word, store *slab) bool {
	if c.form != finite {
		return true
	}
	// Every term is below 2^top.
	top := row.scale + col.scale
	low, termBits := top-2*int64(p.width), int64(bits.Len(uint(p.a.Cols())))
	size, exact := int64(-8*MaxExp), row.exact && col.exact
	if len(c.mant) > 0 {
		size, exact = int64(c.exp), exact && int64(c.exp)-int64(c.precision()) >= low
		if size > top+termBits+int64(p.d.bits)+2 {
			return true
		}
	}
	sum := accumulator{words[:wordsFor(int(max(top+termBits, size)+2-low))], low}
	p.unbias(sum.words, row, col, sums)
	if len(c.mant) > 0 {
		sum.add(c.neg, c.mant, c.low())
	}
	result := p.d.roundSum(sum, store)
	if len(result.mant) > 0 {
		size = max(size, int64(result.exp))
	}
	// Truncation costs a term less than 2^(top−width+1). All of it must stay below a
	// quarter of a rounding of |c| or of the result, each at most |c| + Σ|a||b|.
	if !exact && top-int64(p.width)+1+termBits > size-int64(p.d.bits)-3 {
		return false
	}
	*c = result
	return true
}
