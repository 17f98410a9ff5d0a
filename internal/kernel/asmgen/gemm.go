package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The packed tile, as package gemm lays it out.
const tileRows, tileCols = 8, 24

// A vectorUnit says how much of a tile fits its registers at once.
type vectorUnit struct {
	name                 string
	allocate             func() reg.VecVirtual
	lanes, rows, vectors int
}

// A step emits sum = sum ⊕ a ⊙ b. VMINPD and VMAXPD return the operand written
// first on a tie or a NaN, so sum goes first, and a before b.
type step func(sum, a, b, scratch reg.VecVirtual)

func floatTiles() {
	steps := []struct {
		name string
		emit step
	}{
		{"plusTimes", func(sum, a, b, _ reg.VecVirtual) { build.VFMADD231PD(a, b, sum) }},
		{"minPlus", func(sum, a, b, t reg.VecVirtual) { build.VADDPD(a, b, t); build.VMINPD(sum, t, sum) }},
		{"maxPlus", func(sum, a, b, t reg.VecVirtual) { build.VADDPD(a, b, t); build.VMAXPD(sum, t, sum) }},
		{"maxMin", func(sum, a, b, t reg.VecVirtual) { build.VMINPD(a, b, t); build.VMAXPD(sum, t, sum) }},
	}
	for _, unit := range []vectorUnit{{"AVX512", build.ZMM, 8, 8, 3}, {"AVX2", build.YMM, 4, 4, 2}} {
		for _, s := range steps {
			function(s.name+unit.name, "func(c *float64, stride int, a, b *float64, depth int)", "is tileGo for that operation.")
			for row := 0; row < tileRows; row += unit.rows {
				for col := 0; col < tileCols; col += unit.lanes * unit.vectors {
					unit.block(row, col, s.emit)
				}
			}
			finish()
		}
	}
}

// block updates the part of the tile that starts at (row, col) and fits the registers.
func (u vectorUnit) block(row, col int, emit step) {
	sums := vectors(u.rows*u.vectors, u.allocate)
	u.eachOfC(row, col, func(i int, place operand.Mem) { build.VMOVUPD(place, sums[i]) })
	a, b := argument("a"), argument("b")
	repeat(fmt.Sprintf("block_%d_%d", row, col), argument("depth"), func() {
		fromB := vectors(u.vectors, u.allocate)
		for v := range fromB {
			build.VMOVUPD(word(b, col+v*u.lanes), fromB[v])
		}
		for i := range u.rows {
			fromA := u.allocate()
			build.VBROADCASTSD(word(a, row+i), fromA)
			for v := range fromB {
				emit(sums[i*u.vectors+v], fromA, fromB[v], u.allocate())
			}
		}
		advance(a, tileRows)
		advance(b, tileCols)
	})
	u.eachOfC(row, col, func(i int, place operand.Mem) { build.VMOVUPD(sums[i], place) })
}

func (u vectorUnit) eachOfC(row, col int, visit func(i int, place operand.Mem)) {
	c, stride := argument("c"), argument("stride")
	for i := -row; i < u.rows; i++ {
		for v := 0; i >= 0 && v < u.vectors; v++ {
			visit(i*u.vectors+v, word(c, col+v*u.lanes))
		}
		if i < u.rows-1 {
			build.LEAQ(operand.Mem{Base: c, Index: stride, Scale: wordBytes}, c)
		}
	}
}
