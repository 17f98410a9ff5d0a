// Package limb multiplies matrices of natural numbers exactly. The numbers are
// cut into limbs of 52 bits, the width of the vector multiplier. Residues need
// one or two limbs, and big floats as many as their precision.
package limb

import (
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/isa"
	"github.com/uninum/uninum/internal/kernel/scratch"
)

const (
	// Bits is the width of a limb.
	Bits = 52
	// Mask is the greatest limb.
	Mask = 1<<Bits - 1
	// Side is the number of rows and of columns in a tile of the product.
	Side = 8
	// Area is the number of entries in a tile.
	Area = Side * Side
	// MaxLimbs is the most limbs that a number may have.
	MaxLimbs = maxTerms

	// A word holds the low halves of this many products, and the high halves of as
	// many from the column before.
	maxTerms = 1024
)

var buffers scratch.Pool[uint64]

// Product holds the packed factors of A·B.
//
// Side rows of A, or columns of B, form a strip. A strip is cut into layers along
// the inner dimension, and a layer holds limb after limb, ascending for A and
// descending for B. So all products of one weight are one contiguous run.
type Product struct {
	level        isa.Level
	buffer       *[]uint64
	a, b         []uint64
	depth, limbs int
	layerDepth   int // a power of two, at most maxTerms/limbs
}

// NewProduct makes room for a rows×depth and a depth×cols matrix whose entries
// have that many limbs. Every entry must then be set.
func NewProduct(rows, cols, depth, limbs int) *Product {
	return newProduct(isa.Best(), rows, cols, depth, limbs)
}

func newProduct(level isa.Level, rows, cols, depth, limbs int) *Product {
	sizeA, sizeB := Strips(rows)*Side*depth*limbs, Strips(cols)*Side*depth*limbs
	buffer := buffers.Get(sizeA + sizeB)
	return &Product{
		level: level, buffer: buffer, a: (*buffer)[:sizeA], b: (*buffer)[sizeA:],
		depth: depth, limbs: limbs, layerDepth: 1 << (bits.Len(uint(maxTerms/limbs)) - 1),
	}
}

// Strips returns the number of strips that so many rows or columns fill.
func Strips(lines int) int { return (lines + Side - 1) / Side }

// Release gives up the storage.
func (p *Product) Release() { buffers.Put(p.buffer) }

// SetA sets entry (i, k) of A from its limbs, least significant first.
func (p *Product) SetA(i, k int, limbs []uint64) {
	at, step := p.locate(i, k)
	p.store(p.a, at, step, limbs)
}

// SetB sets entry (k, j) of B from its limbs, least significant first.
func (p *Product) SetB(k, j int, limbs []uint64) {
	at, step := p.locate(j, k)
	p.store(p.b, at+(p.limbs-1)*step, -step, limbs)
}

// SetRowA sets row i of A from the limbs of one entry after another.
func (p *Product) SetRowA(i int, limbs []uint64) {
	if p.limbs > 1 {
		for k := range p.depth {
			p.SetA(i, k, limbs[k*p.limbs:][:p.limbs])
		}
		return
	}
	at, _ := p.locate(i, 0)
	p.store(p.a, at, Side, limbs[:p.depth])
}

// SetRowB is [Product.SetRowA] for row k of B.
func (p *Product) SetRowB(k int, limbs []uint64) {
	if p.limbs > 1 {
		for j := range len(limbs) / p.limbs {
			p.SetB(k, j, limbs[j*p.limbs:][:p.limbs])
		}
		return
	}
	for j := 0; j < len(limbs); j += Side {
		p.store(p.b, j*p.depth+k*Side, 1, limbs[j:min(j+Side, len(limbs))])
	}
}

func (p *Product) locate(line, k int) (at, step int) {
	first, lane := k&^(p.layerDepth-1), line&(Side-1)
	return (line-lane)*p.depth*p.limbs + (first*p.limbs+k-first)*Side + lane, min(p.layerDepth, p.depth-first) * Side
}

func (p *Product) store(strips []uint64, at, step int, limbs []uint64) {
	spread := p.level == isa.AVX2 || p.level == isa.AVX512
	for _, x := range limbs {
		if spread {
			// Without IFMA the multiplier takes 32 bits, so the halves stand apart.
			x = x&(1<<(Bits/2)-1) | x>>(Bits/2)<<32
		}
		strips[at] = x
		at += step
	}
}

// SumLimbs returns the number of limbs in an entry of the product.
func (p *Product) SumLimbs() int { return 2*p.limbs + 1 }

// TileNanos estimates the time of one call of Tile.
func (p *Product) TileNanos() int { return (2*p.depth*p.limbs + 20) * p.limbs }

// Tile computes the entries from (top, left), both multiples of Side. Limb t of
// entry (top+i, left+j) becomes sums[t*Area+i*Side+j]. Entries outside the
// matrix get arbitrary values.
func (p *Product) Tile(sums []uint64, top, left int) {
	n := p.limbs
	clear(sums[:p.SumLimbs()*Area])
	for first := 0; first < p.depth; first += p.layerDepth {
		depth := min(p.layerDepth, p.depth-first)
		a, b := p.a[(top*p.depth+first*Side)*n:], p.b[(left*p.depth+first*Side)*n:]
		for t := range 2*n - 1 {
			lo, hi := max(0, t-n+1), min(t, n-1)
			column(p.level, sums[t*Area:], a[lo*depth*Side:], b[(n-1-t+lo)*depth*Side:], (hi-lo+1)*depth)
		}
		column(p.level, sums[(2*n-1)*Area:], a, b, 0)
	}
}

// columnGo is the twin of the assembly. To each entry of a tile, held in two
// consecutive limbs of sums, it adds that many products, and it leaves the lower
// limb below 2⁵².
func columnGo(sums, a, b []uint64, terms int) {
	a, b = a[:terms*Side], b[:terms*Side]
	for entry := range Area {
		low, high := sums[entry], uint64(0)
		for i, j := entry/Side, entry%Side; i < len(a); i, j = i+Side, j+Side {
			high, low = mulAdd(high, low, a[i], b[j])
		}
		sums[entry] = low & Mask
		sums[Area+entry] += high<<(64-Bits) | low>>Bits
	}
}

// mulAdd adds x·y to a 128-bit number.
func mulAdd(high, low, x, y uint64) (newHigh, newLow uint64) {
	productHigh, productLow := bits.Mul64(x, y)
	low, carry := bits.Add64(low, productLow, 0)
	high, _ = bits.Add64(high, productHigh, carry)
	return high, low
}
