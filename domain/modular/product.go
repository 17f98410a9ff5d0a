package modular

import (
	"context"

	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// MulAdd performs C += A·B, reducing each entry once. It never declines.
func (d Domain) MulAdd(ctx context.Context, c, a, b matrix.Dense[uint64]) bool {
	rows, cols, depth := c.Rows(), c.Cols(), a.Cols()
	if rows == 0 || cols == 0 || depth == 0 {
		return true
	}
	if depth <= 2 || cols == 1 {
		d.mulAddThin(ctx, c, a, b)
		return true
	}
	limbs := 1
	if d.n > limb.Mask {
		limbs = 2
	}
	p := limb.NewProduct(rows, cols, depth, limbs)
	defer p.Release()
	parallel.For(ctx, rows+depth, 3*max(depth, cols), func(lo, hi int) {
		for line := lo; line < hi; line++ {
			if line < rows {
				for k, x := range a.Row(line) {
					p.SetA(line, k, []uint64{x & limb.Mask, x >> limb.Bits}[:limbs])
				}
				continue
			}
			for j, x := range b.Row(line - rows) {
				p.SetB(line-rows, j, []uint64{x & limb.Mask, x >> limb.Bits}[:limbs])
			}
		}
	})
	across := limb.Strips(cols)
	parallel.For(ctx, limb.Strips(rows)*across, p.TileNanos()+5*limb.Area, func(lo, hi int) {
		var sums [5 * limb.Area]uint64
		for tile := lo; tile < hi; tile++ {
			top, left := tile/across*limb.Side, tile%across*limb.Side
			p.Tile(sums[:], top, left)
			d.addTile(c.View(top, min(top+limb.Side, rows), left, min(left+limb.Side, cols)), sums[:p.SumLimbs()*limb.Area])
		}
	})
	return true
}

func (d Domain) addTile(c matrix.Dense[uint64], sums []uint64) {
	for i := range c.Rows() {
		row := c.Row(i)
		for j := range row {
			var rest uint64
			for at := len(sums) - limb.Area + i*limb.Side + j; at >= 0; at -= limb.Area {
				rest = d.shiftIn(rest, sums[at], limb.Bits)
			}
			row[j] = d.Add(row[j], rest)
		}
	}
}

// mulAddThin serves products too thin to repay packing.
func (d Domain) mulAddThin(ctx context.Context, c, a, b matrix.Dense[uint64]) {
	columns := b.Transposed()
	parallel.For(ctx, c.Rows(), c.Cols()*(a.Cols()/4+5), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row, factors := c.Row(i), a.Row(i)
			for j := range row {
				row[j] = d.Dot(row[j], factors, columns.Row(j))
			}
		}
	})
}

// Dot returns c + x·y.
func (d Domain) Dot(c uint64, x, y []uint64) uint64 {
	if d.n > limb.Mask || len(x) <= 1 || len(x) > limb.MaxDot {
		for k, value := range x {
			c = d.Add(c, d.Mul(value, y[k]))
		}
		return c
	}
	high, low := limb.Dot(x, y)
	if high >= d.n {
		high = d.reduce(0, high)
	}
	return d.Add(c, d.reduce(high, low))
}
