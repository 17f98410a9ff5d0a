package gemm

import (
	"context"
	"runtime"
	"unsafe"

	"github.com/uninum/uninum/internal/kernel/isa"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/kernel/scratch"
)

// A tile of C is tileRows high and as wide as a strip of B. A is read by rows, and
// B is packed so that the rows of a strip follow each other.
//
// Zeros are skipped by rows of tiles in A and by panels in B, a layer deep. None of
// those depends on the instruction set or the threads, so nor does the sign of a zero.
const (
	tileRows   = 6
	lineBytes  = 64
	panelBytes = 4 * lineBytes // the widest strip
	// A layer of a tile's rows of A stays in the L1 cache, and one of a block of B in L2.
	layerDepth  = 256
	blockPanels = 4
	// A band of C is high enough to repay the packing of B, and low enough to end soon.
	minBandRows, maxBandRows = 8 * tileRows, 256 * tileRows
	// Narrow lanes repay the conversions if no dimension is less.
	minNarrow = 32
)

// A lane is the type in which tiles are computed.
type lane interface{ float64 | int32 }

// A workspace is what one goroutine needs to update its part of C.
type workspace struct {
	packed [blockPanels*layerDepth*panelBytes + lineBytes]byte
	near   [tileRows * (layerDepth + 16)]float64
	ragged [tileRows * panelBytes / 4]float64
}

var (
	workspaces scratch.Pool[workspace]
	narrowed   scratch.Pool[int32]
)

func tiled(ctx context.Context, level isa.Level, op Op, admit admission, c, a, b View[float64]) bool {
	if op != PlusTimes {
		var narrowA, narrowB View[int32]
		if level > isa.Go && op != MaxTimes && min(c.Rows, c.Cols, a.Cols) >= minNarrow {
			if _, rough := admit.survey(level, a.row(0)); !rough {
				// The padding keeps the rows of a tile out of each other's cache sets.
				stride := a.Cols + lineBytes/4
				buffer := narrowed.Get(a.Rows*stride + b.Rows*b.Cols)
				defer narrowed.Put(buffer)
				narrowA = View[int32]{*buffer, a.Rows, a.Cols, stride}
				narrowB = View[int32]{(*buffer)[a.Rows*stride:], b.Rows, b.Cols, b.Cols}
			}
		}
		admitted, whole := admit.inspect(ctx, level, a, b, narrowA, narrowB)
		if !admitted || ctx.Err() != nil {
			return admitted
		}
		if whole {
			var zero [1]int32
			narrowGo(zero[:], []float64{admit.zero})
			(&product[int32]{level, op, zero[0], c, narrowA, narrowB, packStrips[int32], tiles[int32]}).run(ctx)
			return true
		}
	}
	(&product[float64]{level, op, admit.zero, c, a, b, packStrips[float64], tiles[float64]}).run(ctx)
	return true
}

// A product is C ⊕= A ⊙ B on admitted operands.
type product[T lane] struct {
	level isa.Level
	op    Op
	zero  T
	c     View[float64]
	a, b  View[T]
	// With stand-ins for these, a test runs the strips of a level that its CPU lacks.
	packStrips func(level isa.Level, packed []T, b View[T])
	tiles      func(level isa.Level, op Op, c View[float64], a View[T], packed []T)
}

func lanesIn[T lane](bytes int) int { return bytes / int(unsafe.Sizeof(T(0))) }

// stripBytes returns the width of a strip.
func stripBytes(level isa.Level) int {
	if level >= isa.AVX512 {
		return panelBytes
	}
	return lineBytes
}

// run shares out C by bands of rows and blocks of columns.
func (p *product[T]) run(ctx context.Context) {
	const stepsPerNano, partsPerCore = 16, 4
	rows, panelCols := p.c.Rows, lanesIn[T](panelBytes)
	cols := min(p.c.Cols, blockPanels*panelCols)
	blocks := ceilDiv(p.c.Cols, cols)
	bandRows := maxBandRows
	if rows > minBandRows {
		bands := max(ceilDiv(partsPerCore*runtime.GOMAXPROCS(0), blocks), ceilDiv(rows, maxBandRows))
		bandRows = max(minBandRows, ceilDiv(rows, bands*tileRows)*tileRows)
	}
	bands := ceilDiv(rows, bandRows)
	nanos := float64(min(rows, bandRows)+tileRows) * float64(p.a.Cols+8) * float64(max(cols, 8)) / stepsPerNano
	parallel.For(ctx, bands*blocks, int(min(nanos, 1e9)), func(lo, hi int) {
		buffer := workspaces.Get(1)
		defer workspaces.Put(buffer)
		// With a single panel the layers can be deeper, and A is read in longer runs.
		depth := layerDepth
		if p.c.Cols <= panelCols {
			depth *= blockPanels
		}
		for part := lo; part < hi; part++ {
			top, left := part/blocks*bandRows, part%blocks*cols
			c := p.c.part(top, left, bandRows, cols)
			for k := 0; k < p.a.Cols && ctx.Err() == nil; k += depth {
				p.addLayer(&(*buffer)[0], c, p.a.part(top, k, bandRows, depth), p.b.part(k, left, depth, cols))
			}
		}
	})
}

// addLayer takes one layer of a block of B, without the zero panels at its sides.
func (p *product[T]) addLayer(w *workspace, c View[float64], a, b View[T]) {
	panelCols, stripCols := lanesIn[T](panelBytes), lanesIn[T](stripBytes(p.level))
	left, right := 0, b.Cols
	for left < right && p.isZero(b.part(0, left, b.Rows, panelCols)) {
		left += panelCols
	}
	if left >= right {
		return
	}
	for last := (right - 1) / panelCols * panelCols; last > left && p.isZero(b.part(0, last, b.Rows, panelCols)); last -= panelCols {
		right = last
	}
	c, b = c.part(0, left, c.Rows, right-left), b.part(0, left, b.Rows, right-left)

	var packed []T
	whole := b.Cols / stripCols * stripCols
	for top := 0; top < c.Rows; top += tileRows {
		fromA := a.part(top, 0, tileRows, a.Cols)
		if p.isZero(fromA) {
			continue
		}
		if packed == nil {
			packed = p.pack(w, b)
		}
		if c.Cols > 2*panelCols {
			fromA = p.gather(w, fromA)
		}
		if whole > 0 {
			p.tiles(p.level, p.op, c.part(top, 0, tileRows, whole), fromA, packed)
		}
		if whole < c.Cols {
			edge := c.part(top, whole, tileRows, stripCols)
			full := View[float64]{w.ragged[:], edge.Rows, stripCols, stripCols}
			copyColumns(full, edge, edge.Cols)
			p.tiles(p.level, p.op, full, fromA, packed[whole*b.Rows:])
			copyColumns(edge, full, edge.Cols)
		}
	}
}

func (p *product[T]) isZero(v View[T]) bool {
	for i := range v.Rows {
		for _, x := range v.row(i) {
			if x != p.zero {
				return false
			}
		}
	}
	return true
}

// gather copies a tile's rows of A, which in place may compete for the same cache sets.
func (p *product[T]) gather(w *workspace, a View[T]) View[T] {
	near := View[T]{unsafe.Slice((*T)(unsafe.Pointer(&w.near)), len(w.near)), a.Rows, a.Cols, len(w.near) / tileRows}
	for i := range a.Rows {
		copy(near.row(i), a.row(i))
	}
	return near
}

// pack returns B in strips. Padding is 0, so that no stale subnormal slows the tile.
func (p *product[T]) pack(w *workspace, b View[T]) []T {
	stripCols := lanesIn[T](stripBytes(p.level))
	aligned := w.packed[-uintptr(unsafe.Pointer(&w.packed))%lineBytes:]
	packed := unsafe.Slice((*T)(unsafe.Pointer(&aligned[0])), lanesIn[T](len(aligned)))
	whole := b.Cols / stripCols * stripCols
	if whole > 0 {
		p.packStrips(p.level, packed, b.part(0, 0, b.Rows, whole))
	}
	if whole < b.Cols {
		last := packed[whole*b.Rows:][:b.Rows*stripCols]
		clear(last)
		clear(w.ragged[:tileRows*stripCols])
		copyColumns(View[T]{last, b.Rows, stripCols, stripCols}, b.part(0, whole, b.Rows, stripCols), b.Cols-whole)
	}
	return packed
}

// copyColumns copies the first few columns, for which a call of copy would be slower.
func copyColumns[T lane](to, from View[T], cols int) {
	for i := range from.Rows {
		target := to.Data[i*to.Stride:][:cols]
		for j, x := range from.Data[i*from.Stride:][:cols] { //nolint:staticcheck // see above
			target[j] = x
		}
	}
}
