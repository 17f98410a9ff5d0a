package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of package limb.
const (
	limbBits = 52
	halfBits = limbBits / 2
	limbTile = 8
	nextLimb = limbTile * limbTile

	columnSignature = "func(sums, a, b *uint64, terms int)"
	dotSignature    = "func(x, y *uint64, blocks int) (low, high uint64)"
	dotBlock        = 16
)

func limbColumnIFMA() {
	function("columnIFMA", columnSignature, "is columnGo.")
	sums, a, b := argument("sums"), argument("a"), argument("b")
	low, high := vectors(limbTile, build.ZMM), vectors(limbTile, build.ZMM)
	for i := range limbTile {
		build.VMOVDQU64(word(sums, i*limbTile), low[i])
		build.VMOVDQU64(word(sums, nextLimb+i*limbTile), high[i])
	}
	repeat("term", argument("terms"), func() {
		fromB := build.ZMM()
		build.VMOVDQU64(word(b, 0), fromB)
		for i := range limbTile {
			fromA := build.ZMM()
			build.VPBROADCASTQ(word(a, i), fromA)
			build.VPMADD52LUQ(fromA, fromB, low[i])
			build.VPMADD52HUQ(fromA, fromB, high[i])
		}
		advance(a, limbTile)
		advance(b, limbTile)
	})
	mask := splat(build.ZMM(), 1<<limbBits-1)
	for i := range limbTile {
		carry := build.ZMM()
		build.VPSRLQ(operand.U8(limbBits), low[i], carry)
		build.VPADDQ(carry, high[i], high[i])
		build.VPANDQ(mask, low[i], low[i])
		build.VMOVDQU64(low[i], word(sums, i*limbTile))
		build.VMOVDQU64(high[i], word(sums, nextLimb+i*limbTile))
	}
	finish()
}

// halfSums holds a sum of products of 26-bit halves: low + middle·2²⁶ + high·2⁵².
type halfSums struct{ low, middle, high reg.VecVirtual }

func newHalfSums() halfSums {
	s := vectors(3, build.YMM)
	for _, v := range s {
		build.VPXOR(v, v, v)
	}
	return halfSums{s[0], s[1], s[2]}
}

// addProducts adds half·b0 to one sum and half·b1 to the next, and uses up half.
func addProducts(half, b0, b1, first, second reg.VecVirtual) {
	product := build.YMM()
	build.VPMULUDQ(half, b0, product)
	build.VPADDQ(product, first, first)
	build.VPMULUDQ(half, b1, half)
	build.VPADDQ(half, second, second)
}

// fold moves the middle sum into the other two.
func (s halfSums) fold() {
	part := build.YMM()
	build.VPSRLQ(operand.U8(halfBits), s.middle, part)
	build.VPADDQ(part, s.high, s.high)
	keepLow(s.middle, halfBits)
	build.VPSLLQ(operand.U8(halfBits), s.middle, s.middle)
	build.VPADDQ(s.middle, s.low, s.low)
}

// keepLow masks by shifting, which needs no spare register.
func keepLow(v reg.VecVirtual, bits int) {
	build.VPSLLQ(operand.U8(64-bits), v, v)
	build.VPSRLQ(operand.U8(64-bits), v, v)
}

func limbColumnAVX2() {
	const side = 4
	function("columnAVX2", columnSignature, "is columnGo on limbs whose 26-bit halves stand 32 bits apart.")
	sums := argument("sums")
	for row := 0; row < limbTile; row += side {
		for col := 0; col < limbTile; col += side {
			a, b := argument("a"), argument("b")
			var rows [side]halfSums
			for i := range rows {
				rows[i] = newHalfSums()
			}
			repeat(fmt.Sprintf("block_%d_%d", row, col), argument("terms"), func() {
				b0, b1 := build.YMM(), build.YMM()
				build.VMOVDQU(word(b, col), b0)
				build.VPSRLQ(operand.U8(32), b0, b1)
				for i, s := range rows {
					a0, a1 := build.YMM(), build.YMM()
					build.VPBROADCASTD(word(a, row+i), a0)
					addProducts(a0, b0, b1, s.low, s.middle)
					build.VPBROADCASTD(word(a, row+i).Offset(4), a1)
					addProducts(a1, b0, b1, s.middle, s.high)
				}
				advance(a, limbTile)
				advance(b, limbTile)
			})
			for i, s := range rows {
				s.addTo(word(sums, (row+i)*limbTile+col))
			}
		}
	}
	finish()
}

// addTo adds the sums to two limbs in memory and carries out of the lower.
func (s halfSums) addTo(lowPlace operand.Mem) {
	highPlace := lowPlace.Offset(nextLimb * wordBytes)
	s.fold()
	build.VPADDQ(lowPlace, s.low, s.low)
	build.VPADDQ(highPlace, s.high, s.high)
	build.VPSRLQ(operand.U8(limbBits), s.low, s.middle)
	build.VPADDQ(s.middle, s.high, s.high)
	keepLow(s.low, limbBits)
	build.VMOVDQU(s.low, lowPlace)
	build.VMOVDQU(s.high, highPlace)
}

const dotDoc = "returns the scalar product of 16·blocks limbs as low + high·2⁵²."

func limbDotIFMA() {
	const lanes = 8
	function("dotIFMA", dotSignature, dotDoc)
	x, y := argument("x"), argument("y")
	sums := vectors(2*dotBlock/lanes, build.ZMM)
	for _, v := range sums {
		build.VPXORQ(v, v, v)
	}
	repeat("block", argument("blocks"), func() {
		prefetch(x, dotBlock)
		for v := range dotBlock / lanes {
			fromX, fromY := build.ZMM(), build.ZMM()
			build.VMOVDQU64(word(x, v*lanes), fromX)
			build.VMOVDQU64(word(y, v*lanes), fromY)
			build.VPMADD52LUQ(fromX, fromY, sums[2*v])
			build.VPMADD52HUQ(fromX, fromY, sums[2*v+1])
		}
		advance(x, dotBlock)
		advance(y, dotBlock)
	})
	for i, name := range []string{"low", "high"} {
		upper := build.YMM()
		build.VPADDQ(sums[i+2], sums[i], sums[i])
		build.VEXTRACTI64X4(operand.U8(1), sums[i], upper)
		build.VPADDQ(sums[i].AsY(), upper, upper)
		returnSum(upper, name)
	}
	finish()
}

func limbDotAVX2() {
	const lanes = 4
	function("dotAVX2", dotSignature, dotDoc)
	x, y := argument("x"), argument("y")
	mask, s := splat(build.YMM(), 1<<halfBits-1), newHalfSums()
	repeat("block", argument("blocks"), func() {
		prefetch(x, dotBlock)
		for v := range dotBlock / lanes {
			x0, x1 := halves(word(x, v*lanes), mask)
			y0, y1 := halves(word(y, v*lanes), mask)
			addProducts(x0, y0, y1, s.low, s.middle)
			addProducts(x1, y0, y1, s.middle, s.high)
		}
		advance(x, dotBlock)
		advance(y, dotBlock)
	})
	s.fold()
	returnSum(s.low, "low")
	returnSum(s.high, "high")
	finish()
}

func limbDotShortAVX2() {
	const lanes = 4
	function("dotShortAVX2", "func(x *int32, y *uint64, blocks int) (low, high int64)", "returns the scalar product of 16·blocks terms as low + high·2²⁶.")
	x, y := argument("x"), argument("y")
	mask, s := splat(build.YMM(), 1<<halfBits-1), newHalfSums()
	repeat("block", argument("blocks"), func() {
		prefetch(x, dotBlock/2)
		for v := range dotBlock / lanes {
			short := build.YMM()
			build.VPMOVZXDQ(word(x, v*lanes/2), short)
			y0, y1 := halves(word(y, v*lanes), mask)
			build.VPMULDQ(short, y0, y0)
			build.VPMULDQ(short, y1, y1)
			build.VPADDQ(y0, s.low, s.low)
			build.VPADDQ(y1, s.middle, s.middle)
		}
		advance(x, dotBlock/2)
		advance(y, dotBlock)
	})
	returnSum(s.low, "low")
	returnSum(s.middle, "high")
	finish()
}

func halves(place operand.Mem, mask reg.VecVirtual) (low, high reg.VecVirtual) {
	low, high = build.YMM(), build.YMM()
	build.VMOVDQU(place, low)
	build.VPSRLQ(operand.U8(halfBits), low, high)
	build.VPAND(mask, low, low)
	return low, high
}

// prefetch asks early for that many words of a matrix's row, which is seldom in cache.
func prefetch(row reg.Register, words int) {
	const ahead, line = 256, 8
	for at := 0; at < words; at += line {
		build.PREFETCHT0(word(row, ahead+at))
	}
}

// returnSum stores the sum of four lanes in the named result.
func returnSum(v reg.VecVirtual, name string) {
	pair, swapped, total := build.XMM(), build.XMM(), build.GP64()
	build.VEXTRACTI128(operand.U8(1), v, pair)
	build.VPADDQ(v.AsX(), pair, pair)
	build.VPUNPCKHQDQ(pair, pair, swapped)
	build.VPADDQ(swapped, pair, pair)
	build.VMOVQ(pair, total)
	build.Store(total, build.Return(name))
}
