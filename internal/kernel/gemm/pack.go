package gemm

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/kernel/scratch"
)

var buffers scratch.Pool[float64]

// An admission says which values the vector instructions treat as the semiring does.
type admission struct {
	zero  float64 // the semiring's zero
	limit uint64  // the bits of the greatest magnitude allowed besides zero's
}

func admissionFor[F Float](op Op) admission {
	half := math.MaxFloat64 / 2
	if Width[F]() == 32 {
		half = math.MaxFloat32 / 2
	}
	switch op {
	case MinPlus:
		return admission{math.Inf(1), math.Float64bits(half)}
	case MaxPlus:
		return admission{math.Inf(-1), math.Float64bits(half)}
	case MaxMin:
		return admission{math.Inf(-1), math.Float64bits(math.Inf(1))}
	}
	return admission{0, math.MaxUint64}
}

// weight is 0 for the semiring's zero. Otherwise it is odd and grows with the
// magnitude, NaN being greatest, so one maximum tells both whether values are
// admitted and whether they are all zero.
func (ad admission) weight(x float64) uint64 {
	bits := math.Float64bits(x)
	weight := bits<<1 | 1
	if bits == math.Float64bits(ad.zero) {
		weight = 0
	}
	return weight
}

func (ad admission) admits(weight uint64) bool { return weight>>1 <= ad.limit }

func admitsAll[F Float](ad admission, v View[F]) bool {
	var heaviest uint64
	for i := range v.Rows {
		for _, x := range v.row(i) {
			heaviest = max(heaviest, ad.weight(float64(x)))
		}
	}
	return ad.admits(heaviest)
}

// An operand is a matrix cut into strips of one width, and each strip into
// layers of blockDepth steps.
type operand struct {
	values                       []float64
	nonzero                      []bool // by strip, then layer
	width, depth, strips, layers int
}

func newOperand(lines, width, depth int) operand {
	o := operand{width: width, depth: depth, strips: ceilDiv(lines, width), layers: ceilDiv(depth, blockDepth)}
	o.nonzero = make([]bool, o.strips*o.layers)
	return o
}

func (o *operand) size() int { return o.strips * o.width * o.depth }

func (o *operand) layer(strip, layer int) []float64 {
	start, first := strip*o.width*o.depth, layer*blockDepth
	return o.values[start+first*o.width : start+min(first+blockDepth, o.depth)*o.width]
}

// live returns a layer of a strip, or nil if all of it is the semiring's zero.
func (o *operand) live(strip, layer int) []float64 {
	if !o.nonzero[strip*o.layers+layer] {
		return nil
	}
	return o.layer(strip, layer)
}

type packed struct {
	a, b   operand
	buffer *[]float64
}

func (p *packed) release() { buffers.Put(p.buffer) }

// pack copies A and B into strips, and reports whether all their values are admitted.
func pack[F Float](ctx context.Context, ad admission, a, b View[F]) (*packed, bool) {
	p := &packed{a: newOperand(a.Rows, tileRows, a.Cols), b: newOperand(b.Cols, tileCols, a.Cols)}
	p.buffer = buffers.Get(p.a.size() + p.b.size())
	p.a.values, p.b.values = (*p.buffer)[:p.a.size()], (*p.buffer)[p.a.size():]
	var refused atomic.Bool
	strips := p.a.strips + p.b.strips
	parallel.For(ctx, strips, len(*p.buffer)/strips, func(lo, hi int) {
		for strip := lo; strip < hi; strip++ {
			o, index, source, fill := &p.a, strip, a, packRows[F]
			if strip >= p.a.strips {
				o, index, source, fill = &p.b, strip-p.a.strips, b, packColumns[F]
			}
			for layer := range o.layers {
				heaviest := fill(ad, o.layer(index, layer), source, index*o.width, layer*blockDepth)
				o.nonzero[index*o.layers+layer] = heaviest != 0
				if !ad.admits(heaviest) {
					refused.Store(true)
				}
			}
		}
	})
	return p, !refused.Load()
}

// packRows fills a layer from the rows of A that start at top, and returns the
// greatest weight. Padding is 0, so that no stale subnormal slows the tile.
func packRows[F Float](ad admission, layer []float64, a View[F], top, first int) (heaviest uint64) {
	rows := min(tileRows, a.Rows-top)
	if rows < tileRows {
		clear(layer)
	}
	for i := range rows {
		for k, x := range a.row(top + i)[first:][:len(layer)/tileRows] {
			layer[k*tileRows+i] = float64(x)
			heaviest = max(heaviest, ad.weight(float64(x)))
		}
	}
	return heaviest
}

// packColumns is packRows for the columns of B that start at left.
func packColumns[F Float](ad admission, layer []float64, b View[F], left, first int) (heaviest uint64) {
	cols := min(tileCols, b.Cols-left)
	if cols < tileCols {
		clear(layer)
	}
	for k := range len(layer) / tileCols {
		step := layer[k*tileCols:][:cols]
		for j, x := range b.row(first + k)[left:][:cols] {
			step[j] = float64(x)
			heaviest = max(heaviest, ad.weight(float64(x)))
		}
	}
	return heaviest
}
