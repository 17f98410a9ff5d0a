package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These repeat package gemm's constants.
const (
	tileRows  = 6
	lineBytes = 64
	wholeBits = 28
)

// A vectorUnit holds a tile of tileRows × vectors registers.
type vectorUnit struct {
	name           string
	allocate       func() reg.VecVirtual
	bytes, vectors int
}

type instruction func(...operand.Op)

// A semiring is its ⊙ and ⊕ on floats, and on 32-bit integers where that is exact.
// VMINPD and VMAXPD return the operand written first on a tie or a NaN, so the sum
// goes first, and a before b. A nil times is +.
type semiring struct {
	name                  string
	times, plus           instruction
	wholeTimes, wholePlus instruction
}

func gemmKernels() {
	for _, unit := range []vectorUnit{{"AVX512", build.ZMM, 64, 4}, {"AVX2", build.YMM, 32, 2}} {
		for _, s := range []semiring{
			{name: "plusTimes"},
			{"minPlus", nil, build.VMINPD, build.VPADDD, build.VPMINSD},
			{"maxPlus", nil, build.VMAXPD, build.VPADDD, build.VPMAXSD},
			{"maxMin", build.VMINPD, build.VMAXPD, build.VPMINSD, build.VPMAXSD},
			{name: "maxTimes", times: build.VMULPD, plus: build.VMAXPD},
		} {
			unit.floatTiles(s)
			if unit.bytes == ymmBytes {
				addMultiple(s)
			}
			if s.wholePlus != nil {
				unit.wholeTiles(s)
			}
		}
	}
	packLines()
	surveyRow()
	narrowRow()
}

// A tileLoop emits the loop over a row of tiles, for one type of lane.
type tileLoop struct {
	vectorUnit
	laneBytes        int
	broadcast        instruction
	times, plus      instruction // both nil for the fused + and ×
	sums             []reg.VecVirtual
	rowsOfA          [tileRows]reg.Register
	b, column, inner reg.Register
	ones             operand.Mem // a vector of 1.0, for which no register is left
}

func (u vectorUnit) floatTiles(s semiring) {
	t := &tileLoop{vectorUnit: u, laneBytes: 8, broadcast: build.VBROADCASTSD, times: s.times, plus: s.plus}
	t.emit(s.name+u.name, "is tilesGo for that operation.", func() {
		t.eachOfC(func(sum reg.VecVirtual, place operand.Mem) { build.VMOVUPD(place, sum) })
	}, func() {
		t.eachOfC(func(sum reg.VecVirtual, place operand.Mem) { build.VMOVUPD(sum, place) })
	})
}

// wholeTiles starts each sum from its first term, which an idempotent ⊕ may take twice.
func (u vectorUnit) wholeTiles(s semiring) {
	t := &tileLoop{vectorUnit: u, laneBytes: 4, broadcast: build.VBROADCASTSS, times: s.wholeTimes, plus: s.wholePlus}
	t.emit(s.name+"Whole"+u.name, "is "+s.name+u.name+" for an A and a B of int32.", func() {
		t.step(0, func(i, v int, a, b reg.VecVirtual) { t.times(a, b, t.sums[i*t.vectors+v]) })
	}, func() {
		// Scaling up and back turns what lies beyond every finite sum into an infinity.
		const headroom = 1024 - (wholeBits + 1)
		up, down := splatFloat(u.allocate(), math.Ldexp(1, headroom)), splatFloat(u.allocate(), math.Ldexp(1, -headroom))
		t.eachOfC(func(sum reg.VecVirtual, place operand.Mem) {
			for half := range 2 {
				wide, old := u.allocate(), u.allocate()
				build.VCVTDQ2PD(u.half(sum, half), wide)
				build.VMULPD(up, wide, wide)
				build.VMULPD(down, wide, wide)
				build.VMOVUPD(place.Offset(half*u.bytes), old)
				s.plus(old, wide, wide)
				build.VMOVUPD(wide, place.Offset(half*u.bytes))
			}
		})
	})
}

// half returns the lower half of v, after moving the upper one there if which is 1.
func (u vectorUnit) half(v reg.VecVirtual, which int) reg.Register {
	lower, extract := v.AsX(), instruction(func(o ...operand.Op) { build.VEXTRACTI128(o[0], o[1], o[2]) })
	if u.bytes == 64 {
		lower, extract = v.AsY(), build.VEXTRACTI64X4
	}
	if which == 1 {
		extract(operand.U8(1), v, lower)
	}
	return lower
}

func (t *tileLoop) emit(name, doc string, begin, end func()) {
	const unrolled = 4
	function(name, "func(c *[6]*float64, a *[6]*byte, b *byte, depth, strips int)", doc)
	t.sums, t.b, t.column = vectors(tileRows*t.vectors, t.allocate), argument("b"), build.GP64()
	build.XORQ(t.column, t.column)
	if t.times == nil && t.plus != nil {
		t.ones = operand.Mem{Base: build.GP64()}
		build.LEAQ(build.AllocLocal(2*t.bytes).Offset(t.bytes-1), t.ones.Base)
		build.ANDQ(operand.I8(-t.bytes), t.ones.Base)
		build.VMOVUPD(splatFloat(t.allocate(), 1), t.ones)
	}
	repeat("strip", argument("strips"), func() {
		a := argument("a")
		for i := range t.rowsOfA {
			t.rowsOfA[i] = build.GP64()
			build.MOVQ(word(a, i), t.rowsOfA[i])
		}
		t.eachRowOfC(func(_ int, row operand.Mem) {
			for line := 0; line < t.bytesOfC(); line += lineBytes {
				build.PREFETCHT0(row.Offset(2*t.bytesOfC() + line - 1))
			}
		})
		t.inner = build.GP64()
		build.XORQ(t.inner, t.inner)
		begin()
		rounds := argument("depth")
		build.SHRQ(operand.U8(2), rounds)
		repeat("round", rounds, func() { t.steps(unrolled) })
		rest := argument("depth")
		build.ANDQ(operand.U8(unrolled-1), rest)
		repeat("rest", rest, func() { t.steps(1) })
		end()
		build.ADDQ(operand.U32(t.bytesOfC()), t.column)
	})
	finish()
}

// bytesOfC is the length of a tile's row in C.
func (t *tileLoop) bytesOfC() int { return t.vectors * t.bytes / t.laneBytes * wordBytes }

func (t *tileLoop) steps(count int) {
	for k := range count {
		t.step(k, t.accumulate)
	}
	build.ADDQ(operand.U8(count*t.laneBytes), t.inner)
	build.ADDQ(operand.U32(count*t.vectors*t.bytes), t.b)
}

// accumulate adds a ⊙ b to vector v of row i.
//
// AMD's cores add and compare on the same two pipes, and multiply on two others. So a
// sum is taken as a·1 + b, with the same bits, wherever a or b may be overwritten.
func (t *tileLoop) accumulate(i, v int, a, b reg.VecVirtual) {
	sum, term := t.sums[i*t.vectors+v], t.allocate()
	switch {
	case t.plus == nil:
		build.VFMADD231PD(a, b, sum)
		return
	case t.times != nil:
		t.times(a, b, term)
	case v == t.vectors-1:
		term = a
		build.VFMADD132PD(t.ones, b, term)
	case i == tileRows-1:
		term = b
		build.VFMADD132PD(t.ones, a, term)
	default:
		build.VADDPD(a, b, term)
	}
	t.plus(sum, term, sum)
}

// step visits the factors of each sum, from k places along the inner dimension.
func (t *tileLoop) step(k int, visit func(i, v int, a, b reg.VecVirtual)) {
	fromB := vectors(t.vectors, t.allocate)
	for v := range fromB {
		build.VMOVUPD(operand.Mem{Base: t.b, Disp: (k*t.vectors + v) * t.bytes}, fromB[v])
	}
	for i, row := range t.rowsOfA {
		fromA := t.allocate()
		t.broadcast(operand.Mem{Base: row, Index: t.inner, Scale: 1, Disp: k * t.laneBytes}, fromA)
		for v := range fromB {
			visit(i, v, fromA, fromB[v])
		}
	}
}

func (t *tileLoop) eachRowOfC(visit func(i int, row operand.Mem)) {
	c := argument("c")
	for i := range tileRows {
		row := build.GP64()
		build.MOVQ(word(c, i), row)
		visit(i, operand.Mem{Base: row, Index: t.column, Scale: 1})
	}
}

func (t *tileLoop) eachOfC(visit func(sum reg.VecVirtual, place operand.Mem)) {
	t.eachRowOfC(func(i int, row operand.Mem) {
		for v := range t.vectors {
			visit(t.sums[i*t.vectors+v], row.Offset(v*t.bytesOfC()/t.vectors))
		}
	})
}

func splatFloat(v reg.VecVirtual, x float64) reg.VecVirtual { return splat(v, math.Float64bits(x)) }
