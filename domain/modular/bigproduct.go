package modular

import (
	"context"
	"math/big"
	"math/bits"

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
		words := a.Big(&w.x).Bits()
		for t := range count {
			limbs[k*count+t] = limb.BitsAt(words, t*limb.Bits) & limb.Mask
		}
	}
}

func (d BigDomain) addTile(c matrix.Dense[integer.Int], sums []uint64) {
	w := newWorkspace()
	defer w.release()
	for i := range c.Rows() {
		row := c.Row(i)
		for j := range row {
			join(&w.y, sums[i*limb.Side+j:])
			w.sum.Add(row[j].Big(&w.x), &w.y)
			row[j] = d.reduce(w)
		}
	}
}

// join stores in z the number whose limbs are sums[0], sums[limb.Area], ….
func join(z *big.Int, sums []uint64) {
	words, word, filled := z.Bits()[:0], big.Word(0), 0
	for at := 0; at < len(sums); at += limb.Area {
		for value, left := sums[at], limb.Bits; left > 0; {
			word |= big.Word(value) << filled
			taken := min(left, bits.UintSize-filled)
			value, left, filled = value>>taken, left-taken, filled+taken
			if filled == bits.UintSize {
				words, word, filled = append(words, word), 0, 0
			}
		}
	}
	z.SetBits(append(words, word))
}
