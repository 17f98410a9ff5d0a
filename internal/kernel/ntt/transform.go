package ntt

import (
	"context"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

const (
	lanes = 4
	// minSize is a vector of the last layer's blocks.
	minSize = 4 * lanes
	// Two blocks of cachedSize and their roots fit the first cache.
	cachedSize = 1 << 10
	// Blocks from sharedSize up are worth sharing out among the cores.
	sharedSize = 1 << 14
)

func convolutionNanos(size int) int { return min(size, 1<<24) * ceilLog2(size) / 2 }

// A transform convolves rows of one size modulo one prime.
type transform struct {
	field
	// w is the roots of unity in bit-reversed order: w[2j]² = w[j] = −w[2j+1]².
	w []float64
}

// newTransform fills w, which is half as long as the rows. That costs less than a
// layer, so no table is kept.
func newTransform(f field, w []float64) transform {
	w[0] = 1
	for k, n := 2, 1; n < len(w); k, n = k+1, 2*n {
		f.combine(w[n:2*n], w, w, f.roots[k], 0)
	}
	return transform{f, w}
}

// convolve takes reduced rows of a power of two n ≥ minSize, which may be the same
// row. It leaves n times term k of their cyclic convolution in x[−k mod n], within 4p:
// the way back is the transposed transform, which needs no inverse roots.
func (t transform) convolve(x, y []float64) {
	if ceilLog2(len(x))%2 == 0 {
		t.block(x, y, 0)
		return
	}
	half := len(x) / 2
	t.fold(x[:half], x[half:])
	if &x[0] != &y[0] {
		t.fold(y[:half], y[half:])
	}
	t.blocks(x, y, 0, 2)
	t.fold(x[:half], x[half:])
}

// blocks calls block for that many equal parts.
func (t transform) blocks(x, y []float64, first, count int) {
	n, nanos := len(x)/count, 0
	if len(x) >= sharedSize {
		nanos = convolutionNanos(n)
	}
	parallel.For(context.Background(), count, nanos, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			t.block(x[i*n:][:n], y[i*n:][:n], first+i)
		}
	})
}

// block multiplies remainders number j, whose length is a power of four. It goes
// depth first, so that each part is finished while it is in the cache.
func (t transform) block(x, y []float64, j int) {
	n := len(x)
	split := func(quarter, first int) {
		if t.forward(x, quarter, t.w, first); &x[0] != &y[0] {
			t.forward(y, quarter, t.w, first)
		}
	}
	if n > cachedSize {
		split(n/4, j)
		t.blocks(x, y, 4*j, 4)
		t.backward(x, n/4, t.w, j)
		return
	}
	for count := 1; count < n; count *= 4 {
		split(n/4/count, j*count)
	}
	t.multiply(x, y)
	for count := n / 4; count > 0; count /= 4 {
		t.backward(x, n/4/count, t.w, j*count)
	}
}
