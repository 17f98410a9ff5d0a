package modular

import (
	"context"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/matrix"
)

// MulAdd performs C += A·B, reducing each entry once. It declines only if an entry
// is not an element.
func (d BigDomain) MulAdd(ctx context.Context, c, a, b matrix.Dense[integer.Int]) bool {
	if !d.holds(a) || !d.holds(b) || !d.holds(c) {
		return false
	}
	mulAdd(ctx, d, c, a, b)
	return true
}

// Dot returns c + x·y, reducing once.
func (d BigDomain) Dot(c integer.Int, x, y []integer.Int) integer.Int {
	w := newWorkspace()
	defer w.release()
	if c.Big(&w.sum) == nil {
		return ints.NaN()
	}
	for k := range x {
		if x[k].Big(&w.x) == nil || y[k].Big(&w.y) == nil {
			return ints.NaN()
		}
		w.sum.Add(&w.sum, w.product.Mul(&w.x, &w.y))
	}
	return d.reduce(w)
}

func (d BigDomain) holds(m matrix.Dense[integer.Int]) bool {
	w := newWorkspace()
	defer w.release()
	for i := range m.Rows() {
		for _, a := range m.Row(i) {
			if !d.isResidue(a, w) {
				return false
			}
		}
	}
	return true
}

func (d BigDomain) limbs() int { return (d.n.BitLen() + limb.Bits - 1) / limb.Bits }

func (d BigDomain) termNanos() float64 { return 30 + float64(d.limbs()*d.limbs())/2 }

func (d BigDomain) split(limbs []uint64, residues []integer.Int) {
	w := newWorkspace()
	defer w.release()
	count := d.limbs()
	for k, a := range residues {
		limb.Split(limbs[k*count:][:count], a.Big(&w.x).Bits())
	}
}

func (d BigDomain) addTile(c matrix.Dense[integer.Int], sums []uint64) {
	w := newWorkspace()
	defer w.release()
	for i := range c.Rows() {
		row := c.Row(i)
		for j := range row {
			limb.Join(&w.y, sums[i*limb.Side+j:], limb.Area)
			w.sum.Add(row[j].Big(&w.x), &w.y)
			row[j] = d.reduce(w)
		}
	}
}
