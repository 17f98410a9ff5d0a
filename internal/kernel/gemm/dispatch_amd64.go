//go:build !purego

package gemm

import (
	"unsafe"

	"github.com/uninum/uninum/internal/kernel/isa"
)

// tiles performs C ⊕= A ⊙ B for a row of tiles. Where that has too few rows, the last
// one stands in for the others, and gets the same result more than once.
func tiles[T lane](level isa.Level, op Op, c View[float64], a View[T], packed []T) {
	if level == isa.Go {
		tilesGo(op, c, floats(a), floatsOf(packed))
		return
	}
	var rowsOfC [tileRows]*float64
	var rowsOfA [tileRows]*byte
	_, _, _ = c.row(c.Rows-1), a.row(c.Rows-1), packed[a.Cols*c.Cols-1]
	for i := range tileRows {
		row := min(i, c.Rows-1)
		rowsOfC[i], rowsOfA[i] = &c.Data[row*c.Stride], address(&a.Data[row*a.Stride])
	}
	whole, b := unsafe.Sizeof(T(0)) == 4, address(&packed[0])
	if level >= isa.AVX512 {
		tilesAVX512(op, whole, &rowsOfC, &rowsOfA, b, a.Cols, c.Cols/lanesIn[T](panelBytes))
	} else {
		tilesAVX2(op, whole, &rowsOfC, &rowsOfA, b, a.Cols, c.Cols/lanesIn[T](lineBytes))
	}
}

// The kernels are called by name: through a table, their arguments would escape.
func tilesAVX2(op Op, whole bool, c *[tileRows]*float64, a *[tileRows]*byte, b *byte, depth, strips int) {
	switch {
	case op == PlusTimes:
		plusTimesAVX2(c, a, b, depth, strips)
	case op == MaxTimes:
		maxTimesAVX2(c, a, b, depth, strips)
	case op == MinPlus && whole:
		minPlusWholeAVX2(c, a, b, depth, strips)
	case op == MinPlus:
		minPlusAVX2(c, a, b, depth, strips)
	case op == MaxPlus && whole:
		maxPlusWholeAVX2(c, a, b, depth, strips)
	case op == MaxPlus:
		maxPlusAVX2(c, a, b, depth, strips)
	case op == MaxMin && whole:
		maxMinWholeAVX2(c, a, b, depth, strips)
	case op == MaxMin:
		maxMinAVX2(c, a, b, depth, strips)
	}
}

func tilesAVX512(op Op, whole bool, c *[tileRows]*float64, a *[tileRows]*byte, b *byte, depth, strips int) {
	switch {
	case op == PlusTimes:
		plusTimesAVX512(c, a, b, depth, strips)
	case op == MaxTimes:
		maxTimesAVX512(c, a, b, depth, strips)
	case op == MinPlus && whole:
		minPlusWholeAVX512(c, a, b, depth, strips)
	case op == MinPlus:
		minPlusAVX512(c, a, b, depth, strips)
	case op == MaxPlus && whole:
		maxPlusWholeAVX512(c, a, b, depth, strips)
	case op == MaxPlus:
		maxPlusAVX512(c, a, b, depth, strips)
	case op == MaxMin && whole:
		maxMinWholeAVX512(c, a, b, depth, strips)
	case op == MaxMin:
		maxMinAVX512(c, a, b, depth, strips)
	}
}

var axpyKernels = [...]func(c *float64, a float64, b *float64, quads int){
	PlusTimes: plusTimesRowAVX2, MinPlus: minPlusRowAVX2, MaxPlus: maxPlusRowAVX2, MaxMin: maxMinRowAVX2, MaxTimes: maxTimesRowAVX2,
}

func axpy(op Op, c []float64, a float64, b []float64) {
	axpyKernels[op](&c[0], a, &b[:len(c)][0], len(c)/4)
	axpyGo(op, c[len(c)&^3:], a, b[len(c)&^3:])
}

func packStrips[T lane](level isa.Level, packed []T, b View[T]) {
	if level == isa.Go {
		packGo(floatsOf(packed), floats(b))
		return
	}
	_, _ = packed[b.Rows*b.Cols-1], b.row(b.Rows-1)
	width := stripBytes(level)
	packAVX2(address(&packed[0]), address(&b.Data[0]), b.Stride*int(unsafe.Sizeof(T(0))), b.Rows, b.Cols/lanesIn[T](width), width/lineBytes)
}

func (ad admission) survey(level isa.Level, row []float64) (refused, rough bool) {
	if level == isa.Go {
		return ad.surveyGo(row)
	}
	refused, rough = surveyAVX2(&row[0], len(row)/4, ad.zero, ad.free, ad.limit)
	restRefused, restRough := ad.surveyGo(row[len(row)&^3:])
	return refused || restRefused, rough || restRough
}

func narrow(to []int32, from []float64) {
	narrowAVX2(&to[:len(from)][0], &from[0], len(from)/4)
	narrowGo(to[len(from)&^3:], from[len(from)&^3:])
}

func address[T lane](x *T) *byte { return (*byte)(unsafe.Pointer(x)) }
