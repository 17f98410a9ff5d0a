// Package gemm computes C ⊕= A ⊙ B on machine floats, in the ordinary and the
// tropical semirings.
//
// Each entry of C takes its terms one by one in the order of the inner index,
// so the result depends on neither the instruction set nor the threads. Tiles
// are computed in float64. For float32 that changes no tropical result, since
// rounding a sum twice from that width is harmless and keeps the order.
package gemm

import (
	"context"
	"unsafe"

	"github.com/uninum/uninum/internal/kernel/isa"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// Float is a machine float.
type Float interface{ float32 | float64 }

// Op names a semiring.
type Op uint8

// The semirings that have a kernel.
const (
	PlusTimes Op = iota
	MinPlus
	MaxPlus
	MaxMin
)

// View is a row-major matrix: entry (i, j) is Data[i*Stride+j].
type View[F Float] struct {
	Data               []F
	Rows, Cols, Stride int
}

func (v View[F]) row(i int) []F { return v.Data[i*v.Stride:][:v.Cols] }

const (
	// A strip of A of this depth stays in the L1 cache, and blockStrips strips of B in L2.
	blockDepth  = 256
	blockStrips = 10
	// Below this many uses of each packed value, packing costs more than it saves.
	minReuse = 16
)

// MulAdd performs C ⊕= A ⊙ B. In a tropical semiring it returns false, with C
// unchanged, if A or B holds a NaN, the wrong infinity, or a value so large that
// a sum could overflow.
func MulAdd[F Float](ctx context.Context, op Op, c, a, b View[F]) bool {
	return mulAdd(ctx, isa.Best(), op, c, a, b)
}

func mulAdd[F Float](ctx context.Context, level isa.Level, op Op, c, a, b View[F]) bool {
	if c.Rows == 0 || c.Cols == 0 || a.Cols == 0 {
		return true
	}
	admit := admissionFor[F](op)
	if a.Cols*min(c.Rows, c.Cols) < minReuse || min(c.Rows, c.Cols) == 1 {
		return direct(ctx, op, admit, c, a, b)
	}
	p, ok := pack(ctx, admit, a, b)
	defer p.release()
	if ok {
		tileNanos := a.Cols*tileRows*tileCols/16 + 100
		blocks := ceilDiv(p.b.strips, blockStrips)
		// Consecutive items share a block of B.
		parallel.For(ctx, blocks*p.a.strips, tileNanos*min(p.b.strips, blockStrips), func(lo, hi int) {
			spare := buffers.Get(tileRows * tileCols)
			defer buffers.Put(spare)
			for lo < hi {
				block, first := lo/p.a.strips, lo%p.a.strips
				last := min(p.a.strips, first+hi-lo)
				updateBlock(level, op, c, p, first, last, block*blockStrips, *spare)
				lo += last - first
			}
		})
	}
	return ok
}

// updateBlock applies strips [first, last) of A to one block of strips of B.
func updateBlock[F Float](level isa.Level, op Op, c View[F], p *packed, first, last, left int, spare []float64) {
	inPlace := asFloat64(c.Data)
	for layer := range p.a.layers {
		for i := first; i < last; i++ {
			fromA := p.a.live(i, layer)
			for j := left; fromA != nil && j < min(left+blockStrips, p.b.strips); j++ {
				fromB := p.b.live(j, layer)
				if fromB == nil {
					continue
				}
				corner := i*tileRows*c.Stride + j*tileCols
				part := View[F]{c.Data[corner:], min(tileRows, c.Rows-i*tileRows), min(tileCols, c.Cols-j*tileCols), c.Stride}
				if inPlace != nil && part.Rows == tileRows && part.Cols == tileCols {
					tile(level, op, inPlace[corner:], c.Stride, fromA, fromB, len(fromA)/tileRows)
				} else {
					updateCopy(level, op, part, fromA, fromB, spare)
				}
			}
		}
	}
}

// updateCopy serves a ragged or float32 tile through a full float64 one.
func updateCopy[F Float](level isa.Level, op Op, c View[F], a, b, spare []float64) {
	for i := range c.Rows {
		convert(spare[i*tileCols:], c.row(i))
	}
	tile(level, op, spare, tileCols, a, b, len(a)/tileRows)
	for i := range c.Rows {
		convert(c.row(i), spare[i*tileCols:][:c.Cols])
	}
}

// direct serves thin products without packing.
func direct[F Float](ctx context.Context, op Op, admit admission, c, a, b View[F]) bool {
	if op != PlusTimes && (!admitsAll(admit, a) || !admitsAll(admit, b)) {
		return false
	}
	parallel.For(ctx, c.Rows, a.Cols*(c.Cols+3), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := c.row(i)
			for k, factor := range a.row(i) {
				if float64(factor) != admit.zero {
					axpy(op, row, factor, b.row(k))
				}
			}
		}
	})
	return true
}

func convert[To, From Float](to []To, from []From) {
	to = to[:len(from)]
	for j, x := range from {
		to[j] = To(x)
	}
}

// Width returns the bits of an F.
func Width[F Float]() int { return 8 * int(unsafe.Sizeof(F(0))) }

// asFloat64 returns the same slice if F is float64, and nil otherwise.
func asFloat64[F Float](values []F) []float64 {
	if Width[F]() != 64 {
		return nil
	}
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(values))), len(values))
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
