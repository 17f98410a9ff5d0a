package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const residueLanes = 4

type (
	// A modulus is a prime and its reciprocal, in every lane.
	modulus struct{ p, inverse reg.VecVirtual }
	// A quartet is one vector from each quarter of a block.
	quartet [4]reg.VecVirtual
	// A butterfly takes two layers of a transform at once.
	butterfly func(m modulus, x quartet, outer, even, odd reg.VecVirtual) quartet
)

func transformKernels() {
	transformLayer("forward", modulus.forward)
	transformLayer("backward", modulus.backward)
	lastTransformLayer("forward", func(m modulus, x quartet, outer, even, odd reg.VecVirtual) quartet {
		return m.forward(x.transposed(), outer, even, odd)
	})
	lastTransformLayer("backward", func(m modulus, x quartet, outer, even, odd reg.VecVirtual) quartet {
		return m.backward(x, outer, even, odd).transposed()
	})

	function("multiplyAVX2", "func(prime, x, y *float64, vectors int)", "is multiplyGo.")
	m, x, y := loadModulus(), argument("x"), argument("y")
	eachResidueVector([]reg.Register{x, y}, func() {
		build.VMOVUPD(m.times(loadResidues(word(y, 0)), m.reduced(loadResidues(word(x, 0)))), word(x, 0))
	})

	function("combineAVX2", "func(prime, z, x, y *float64, a, b float64, vectors int)", "is combineGo.")
	m, x, y = loadModulus(), argument("x"), argument("y")
	z, a, b := argument("z"), spreadResidue(build.Load(build.Param("a"), build.XMM())), spreadResidue(build.Load(build.Param("b"), build.XMM()))
	eachResidueVector([]reg.Register{x, y, z}, func() {
		sum := residueOp(build.VADDPD, m.times(loadResidues(word(x, 0)), a), m.times(loadResidues(word(y, 0)), b))
		build.VMOVUPD(m.reduced(sum), word(z, 0))
	})

	function("foldAVX2", "func(x, y *float64, vectors int)", "is foldGo.")
	x, y = argument("x"), argument("y")
	eachResidueVector([]reg.Register{x, y}, func() {
		sum, difference := sumAndDifference(loadResidues(word(x, 0)), loadResidues(word(y, 0)))
		build.VMOVUPD(sum, word(x, 0))
		build.VMOVUPD(difference, word(y, 0))
	})
}

// eachResidueVector is the loop, and the end, of a function that goes along lists.
func eachResidueVector(lists []reg.Register, body func()) {
	repeat("vector", argument("vectors"), func() {
		body()
		for _, list := range lists {
			advance(list, residueLanes)
		}
	})
	finish()
}

func transformLayer(name string, emit butterfly) {
	function(name+"AVX2", "func(prime, x, outer, inner *float64, blocks, quarter int)", "is "+name+"Go for quarters of whole vectors.")
	m, x, outer, inner := loadModulus(), argument("x"), argument("outer"), argument("inner")
	quarter, threeQuarters := argument("quarter"), build.GP64()
	build.SHLQ(operand.U8(3), quarter)
	build.LEAQ(operand.Mem{Base: quarter, Index: quarter, Scale: 2}, threeQuarters)
	places := [4]operand.Mem{{Base: x}, {Base: x, Index: quarter, Scale: 1}, {Base: x, Index: quarter, Scale: 2}, {Base: x, Index: threeQuarters, Scale: 1}}
	repeat("block", argument("blocks"), func() {
		root, even, odd, count := spreadResidue(word(outer, 0)), spreadResidue(word(inner, 0)), spreadResidue(word(inner, 1)), build.GP64()
		build.MOVQ(quarter, count)
		build.SHRQ(operand.U8(5), count)
		repeat("vector", count, func() {
			emit(m, loadQuartet(places), root, even, odd).store(places)
			advance(x, residueLanes)
		})
		build.ADDQ(threeQuarters, x)
		advance(outer, 1)
		advance(inner, 2)
	})
	finish()
}

// lastTransformLayer has a block of four residues in each lane.
func lastTransformLayer(name string, emit butterfly) {
	function(name+"LastAVX2", "func(prime, x, outer, inner *float64, groups int)", "is "+name+"Go for groups of four blocks of four.")
	m, x, outer, inner := loadModulus(), argument("x"), argument("outer"), argument("inner")
	places := [4]operand.Mem{word(x, 0), word(x, residueLanes), word(x, 2*residueLanes), word(x, 3*residueLanes)}
	repeat("group", argument("groups"), func() {
		const swapMiddle = 0b11_01_10_00
		low, high := loadResidues(word(inner, 0)), loadResidues(word(inner, residueLanes))
		even, odd := residueOp(build.VUNPCKLPD, low, high), residueOp(build.VUNPCKHPD, low, high)
		build.VPERMPD(operand.U8(swapMiddle), even, even)
		build.VPERMPD(operand.U8(swapMiddle), odd, odd)
		emit(m, loadQuartet(places), loadResidues(word(outer, 0)), even, odd).store(places)
		advance(x, 4*residueLanes)
		advance(outer, residueLanes)
		advance(inner, 2*residueLanes)
	})
	finish()
}

func (m modulus) forward(x quartet, outer, even, odd reg.VecVirtual) (y quartet) {
	b, d := sumAndDifference(x[1], m.times(x[3], outer))
	a, c := sumAndDifference(m.reduced(x[0]), m.times(x[2], outer))
	y[0], y[1] = sumAndDifference(a, m.times(b, even))
	y[2], y[3] = sumAndDifference(c, m.times(d, odd))
	return y
}

func (m modulus) backward(x quartet, outer, even, odd reg.VecVirtual) quartet {
	a, b := sumAndDifference(x[0], x[1])
	c, d := sumAndDifference(x[2], x[3])
	b, d = sumAndDifference(m.times(b, even), m.times(d, odd))
	a, c = sumAndDifference(a, c)
	return quartet{m.reduced(a), m.reduced(b), m.times(c, outer), m.times(d, outer)}
}

// times adds what the rounded product dropped to its remainder. Both are exact. It uses up a.
func (m modulus) times(a, w reg.VecVirtual) reg.VecVirtual {
	product := residueOp(build.VMULPD, a, w)
	build.VFMSUB213PD(product, w, a)
	return residueOp(build.VADDPD, m.reduced(product), a)
}

// reduced works in place.
func (m modulus) reduced(a reg.VecVirtual) reg.VecVirtual {
	const nearestQuietly = 8
	q := residueOp(build.VMULPD, a, m.inverse)
	build.VROUNDPD(operand.U8(nearestQuietly), q, q)
	build.VFNMADD231PD(q, m.p, a)
	return a
}

func loadModulus() modulus {
	prime := argument("prime")
	return modulus{spreadResidue(word(prime, 0)), spreadResidue(word(prime, 1))}
}

// residueOp returns a op b in a new register.
func residueOp(op func(...operand.Op), a, b reg.VecVirtual) reg.VecVirtual {
	result := build.YMM()
	op(b, a, result)
	return result
}

func sumAndDifference(a, b reg.VecVirtual) (sum, difference reg.VecVirtual) {
	return residueOp(build.VADDPD, a, b), residueOp(build.VSUBPD, a, b)
}

func spreadResidue(from operand.Op) reg.VecVirtual {
	v := build.YMM()
	build.VBROADCASTSD(from, v)
	return v
}

func loadResidues(from operand.Mem) reg.VecVirtual {
	v := build.YMM()
	build.VMOVUPD(from, v)
	return v
}

func loadQuartet(places [4]operand.Mem) (x quartet) {
	for i, place := range places {
		x[i] = loadResidues(place)
	}
	return x
}

func (x quartet) store(places [4]operand.Mem) {
	for i, place := range places {
		build.VMOVUPD(x[i], place)
	}
}

func (x quartet) transposed() (y quartet) {
	const lowHalves, highHalves = 0x20, 0x31
	for i, unpack := range []func(...operand.Op){build.VUNPCKLPD, build.VUNPCKHPD} {
		upper, lower := residueOp(unpack, x[0], x[1]), residueOp(unpack, x[2], x[3])
		y[i], y[i+2] = build.YMM(), build.YMM()
		build.VPERM2F128(operand.U8(lowHalves), lower, upper, y[i])
		build.VPERM2F128(operand.U8(highHalves), lower, upper, y[i+2])
	}
	return y
}
