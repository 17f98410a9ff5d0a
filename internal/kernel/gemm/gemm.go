// Package gemm computes C ⊕= A ⊙ B on machine floats, in the ordinary and the
// tropical semirings.
//
// Each entry of C takes its terms one by one in the order of the inner index,
// so the result depends on neither the instruction set nor the threads. Tiles
// are computed in float64. For float32 that changes no tropical result, since
// rounding twice from that width is harmless and keeps the order. Tropical
// operands that hold only short integers go through 32-bit lanes, twice as many
// at a time and to the same bits.
package gemm

import (
	"context"
	"unsafe"

	"github.com/uninum/uninum/internal/kernel/isa"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/kernel/scratch"
)

// Float is a machine float.
type Float interface{ float32 | float64 }

// A number is a float, or the integer that stands for one in a narrow lane.
type number interface{ Float | int32 }

// Op names a semiring.
type Op uint8

// The semirings that have a kernel.
const (
	PlusTimes Op = iota
	MinPlus
	MaxPlus
	MaxMin
	MaxTimes
)

// View is a row-major matrix: entry (i, j) is Data[i*Stride+j].
type View[F number] struct {
	Data               []F
	Rows, Cols, Stride int
}

func (v View[F]) row(i int) []F { return v.Data[i*v.Stride:][:v.Cols] }

// part returns the block that starts at (top, left), cut short at the edges of v.
func (v View[F]) part(top, left, rows, cols int) View[F] {
	return View[F]{v.Data[top*v.Stride+left:], min(rows, v.Rows-top), min(cols, v.Cols-left), v.Stride}
}

var widened scratch.Pool[float64]

// MulAdd performs C ⊕= A ⊙ B. In a tropical semiring it returns false, with C
// unchanged, if A or B holds a NaN, the wrong infinity, or a value so large that
// a term could overflow.
func MulAdd[F Float](ctx context.Context, op Op, c, a, b View[F]) bool {
	return mulAdd(ctx, isa.Best(), op, c, a, b)
}

func mulAdd[F Float](ctx context.Context, level isa.Level, op Op, c, a, b View[F]) bool {
	if c.Rows == 0 || c.Cols == 0 || a.Cols == 0 {
		return true
	}
	admit := admissionFor[F](op)
	if isThin(c.Rows, a.Cols, c.Cols) {
		return direct(ctx, level, op, admit, c, a, b)
	}
	if Width[F]() == 64 {
		return tiled(ctx, level, op, admit, floats(c), floats(a), floats(b))
	}
	buffer := widened.Get(c.Rows*c.Cols + a.Cols*(c.Rows+c.Cols))
	defer widened.Put(buffer)
	wideC, rest := widen(ctx, c, *buffer)
	wideA, rest := widen(ctx, a, rest)
	wideB, _ := widen(ctx, b, rest)
	if !tiled(ctx, level, op, admit, wideC, wideA, wideB) {
		return ctx.Err() != nil
	}
	parallel.For(ctx, c.Rows, c.Cols, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := c.row(i)
			for j, x := range wideC.row(i) {
				// A term that underflows ties with a zero of either sign.
				if op != MaxTimes || F(x) != row[j] {
					row[j] = F(x)
				}
			}
		}
	})
	return true
}

// widen copies v to the front of buffer, and returns the rest of that too.
func widen[F Float](ctx context.Context, v View[F], buffer []float64) (wide View[float64], rest []float64) {
	wide = View[float64]{buffer, v.Rows, v.Cols, v.Cols}
	parallel.For(ctx, v.Rows, v.Cols, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := wide.row(i)
			for j, x := range v.row(i) {
				row[j] = float64(x)
			}
		}
	})
	return wide, buffer[v.Rows*v.Cols:]
}

// Width returns the bits of an F.
func Width[F Float]() int { return 8 * int(unsafe.Sizeof(F(0))) }

// floats and floatsOf return their argument, for an F that is float64.
func floats[F number](v View[F]) View[float64] {
	return View[float64]{floatsOf(v.Data), v.Rows, v.Cols, v.Stride}
}

func floatsOf[F number](values []F) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(&values[0])), len(values))
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
