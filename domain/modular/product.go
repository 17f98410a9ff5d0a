package modular

import (
	"context"
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/kernel/scratch"
	"github.com/uninum/uninum/matrix"
)

// packer is a ring of residues that can multiply matrices on the limb kernel.
type packer[E any] interface {
	Dot(c E, x, y []E) E
	// limbs returns how many limbs a residue has.
	limbs() int
	// termNanos estimates the time of one term of Dot.
	termNanos() float64
	// split stores the limbs of one residue after another, the least significant first.
	split(limbs []uint64, residues []E)
	// addTile adds to c the sums of [limb.Product.Tile].
	addTile(c matrix.Dense[E], sums []uint64)
}

// mulAdd performs C += A·B, reducing each entry once.
func mulAdd[E any](ctx context.Context, d packer[E], c, a, b matrix.Dense[E]) {
	rows, cols, depth, limbs := c.Rows(), c.Cols(), a.Cols(), d.limbs()
	if rows == 0 || cols == 0 || depth == 0 {
		return
	}
	if depth <= 2 || cols == 1 {
		mulAddThin(ctx, d, c, a, b)
		return
	}
	p := limb.NewProduct(rows, cols, depth, limbs)
	defer p.Release()
	parallel.For(ctx, rows+depth, 3*limbs*max(depth, cols), func(lo, hi int) {
		buffer := buffers.Get(max(depth, cols) * limbs)
		defer buffers.Put(buffer)
		for line := lo; line < hi; line++ {
			if line < rows {
				d.split(*buffer, a.Row(line))
				p.SetRowA(line, *buffer)
			} else {
				d.split(*buffer, b.Row(line-rows))
				p.SetRowB(line-rows, (*buffer)[:cols*limbs])
			}
		}
	})
	across := limb.Strips(cols)
	parallel.For(ctx, limb.Strips(rows)*across, p.TileNanos()+int(5*d.termNanos()+4)*limb.Area, func(lo, hi int) {
		sums := buffers.Get(p.SumLimbs() * limb.Area)
		defer buffers.Put(sums)
		for tile := lo; tile < hi; tile++ {
			top, left := tile/across*limb.Side, tile%across*limb.Side
			p.Tile(*sums, top, left)
			d.addTile(c.View(top, min(top+limb.Side, rows), left, min(left+limb.Side, cols)), *sums)
		}
	})
}

var buffers scratch.Pool[uint64]

// mulAddThin serves products too thin to repay packing.
func mulAddThin[E any](ctx context.Context, d packer[E], c, a, b matrix.Dense[E]) {
	columns := b.Transposed()
	parallel.For(ctx, c.Rows(), c.Cols()*int(float64(a.Cols()+4)*d.termNanos()+4), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row, factors := c.Row(i), a.Row(i)
			for j := range row {
				row[j] = d.Dot(row[j], factors, columns.Row(j))
			}
		}
	})
}

// MulAdd performs C += A·B, reducing each entry once. It never declines.
func (d Domain) MulAdd(ctx context.Context, c, a, b matrix.Dense[uint64]) bool {
	if depth := a.Cols(); d.limbs() == 1 && (depth <= shallow || depth <= 4*shallow && c.Cols() <= shallow) {
		d.mulAddShallow(ctx, c, a, b)
	} else {
		mulAdd(ctx, d, c, a, b)
	}
	return true
}

// Up to this depth, scalar products cost less than the packing of tiles.
const shallow = 4

func (d Domain) mulAddShallow(ctx context.Context, c, a, b matrix.Dense[uint64]) {
	fromB, stride := b.Raw()
	parallel.For(ctx, c.Rows(), c.Cols()*(a.Cols()+3), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row, factors := c.Row(i), a.Row(i)
			for j, low := range row {
				var high, carry uint64
				for k, factor := range factors {
					upper, lower := bits.Mul64(factor, fromB[k*stride+j])
					low, carry = bits.Add64(low, lower, 0)
					high, _ = bits.Add64(high, upper, carry)
				}
				row[j] = d.reduce(high, low) // the sum is below 2¹²n²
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
	return d.addWide(c, limb.Dot(x, y))
}

// addWide returns the residue of c + sum.
func (d Domain) addWide(c uint64, sum limb.Wide) uint64 {
	if sum.High >= d.n {
		sum.High = d.reduce(0, sum.High)
	}
	return d.Add(c, d.reduce(sum.High, sum.Low))
}

func (d Domain) limbs() int {
	if d.n > limb.Mask {
		return 2
	}
	return 1
}

func (Domain) termNanos() float64 { return 0.25 }

func (d Domain) split(limbs, residues []uint64) {
	if d.limbs() == 1 {
		copy(limbs, residues)
		return
	}
	for k, x := range residues {
		limbs[2*k], limbs[2*k+1] = x&limb.Mask, x>>limb.Bits
	}
}

func (d Domain) addTile(c matrix.Dense[uint64], sums []uint64) {
	for i := range c.Rows() {
		row := c.Row(i)
		for j := range row {
			if at := i*limb.Side + j; len(sums) == 3*limb.Area && sums[2*limb.Area+at] < limb.MaxDot {
				row[j] = d.addWide(row[j], limb.EntryOf(sums, at))
				continue
			}
			var rest uint64
			for at := len(sums) - limb.Area + i*limb.Side + j; at >= 0; at -= limb.Area {
				rest = d.shiftIn(rest, sums[at], limb.Bits)
			}
			row[j] = d.Add(row[j], rest)
		}
	}
}
