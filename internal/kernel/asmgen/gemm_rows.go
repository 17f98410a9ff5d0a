package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These passes over the operands are bound by memory, so AVX-512 would gain nothing.

const ymmBytes = 32

func packLines() {
	function("packAVX2", "func(to, from *byte, stride, depth, strips, lines int)",
		"cuts depth rows, stride bytes apart, into strips that are so many cache lines wide.")
	to, from, width, stripBytes := argument("to"), argument("from"), argument("lines"), argument("depth")
	build.IMUL3Q(operand.U8(lineBytes), width, width)
	build.IMULQ(width, stripBytes)
	build.SUBQ(width, stripBytes)
	stride := argument("stride")
	repeat("row", argument("depth"), func() {
		source, target := build.GP64(), build.GP64()
		build.MOVQ(from, source)
		build.MOVQ(to, target)
		repeat("strip", argument("strips"), func() {
			repeat("line", argument("lines"), func() {
				build.PREFETCHT0(operand.Mem{Base: source, Index: stride, Scale: 4})
				for at := 0; at < lineBytes; at += ymmBytes {
					v := build.YMM()
					build.VMOVUPD(operand.Mem{Base: source, Disp: at}, v)
					build.VMOVUPD(v, operand.Mem{Base: target, Disp: at})
				}
				build.ADDQ(operand.U8(lineBytes), source)
				build.ADDQ(operand.U8(lineBytes), target)
			})
			build.ADDQ(stripBytes, target)
		})
		build.ADDQ(stride, from)
		build.ADDQ(width, to)
	})
	finish()
}

func addMultiple(s semiring) {
	function(s.name+"RowAVX2", "func(c *float64, a float64, b *float64, quads int)", "is axpyGo on that many groups of four values.")
	c, b, a := argument("c"), argument("b"), build.YMM()
	build.VBROADCASTSD(build.Load(build.Param("a"), build.XMM()), a)
	repeat("quad", argument("quads"), func() {
		sum, term := build.YMM(), build.YMM()
		build.VMOVUPD(word(c, 0), sum)
		build.VMOVUPD(word(b, 0), term)
		switch {
		case s.plus == nil:
			build.VFMADD231PD(a, term, sum)
		case s.times == nil:
			build.VADDPD(a, term, term)
		default:
			s.times(a, term, term)
		}
		if s.plus != nil {
			s.plus(sum, term, sum)
		}
		build.VMOVUPD(sum, word(c, 0))
		advance(c, 4)
		advance(b, 4)
	})
	finish()
}

func surveyRow() {
	const notEqual, notLessOrEqual = operand.U8(4), operand.U8(6) // both hold for a NaN
	function("surveyAVX2", "func(row *float64, quads int, free, alsoFree, limit float64) (refused, rough bool)",
		"is admission.surveyGo on that many groups of four values.")
	parameter := func(name string) reg.VecVirtual {
		v := build.YMM()
		build.VBROADCASTSD(build.Load(build.Param(name), build.XMM()), v)
		return v
	}
	free, alsoFree, limit := parameter("free"), parameter("alsoFree"), parameter("limit")
	magnitude, rounder := splat(build.YMM(), math.MaxInt64), splatFloat(build.YMM(), 3<<51)
	greatestWhole := splatFloat(build.YMM(), 1<<wholeBits-1)
	refused, rough, row := splat(build.YMM(), 0), splat(build.YMM(), 0), argument("row")
	repeat("quad", argument("quads"), func() {
		x, t := build.YMM(), build.YMM()
		build.VMOVUPD(word(row, 0), x)
		for _, exempt := range []reg.VecVirtual{free, alsoFree} {
			build.VCMPPD(notEqual, exempt, x, t)
			build.VANDPD(t, x, x)
		}
		build.VADDPD(rounder, x, t)
		build.VSUBPD(rounder, t, t)
		build.VXORPD(x, t, t)
		build.VORPD(t, rough, rough)
		build.VANDPD(magnitude, x, x)
		build.VCMPPD(notLessOrEqual, greatestWhole, x, t)
		build.VORPD(t, rough, rough)
		build.VCMPPD(notLessOrEqual, limit, x, t)
		build.VORPD(t, refused, refused)
		advance(row, 4)
	})
	for i, flags := range []reg.VecVirtual{refused, rough} {
		set := build.GP8()
		build.VPTEST(flags, flags)
		build.SETNE(set)
		build.Store(set, build.ReturnIndex(i))
	}
	finish()
}

func narrowRow() {
	const wholeInfinity = 1<<(wholeBits+2) - 1
	function("narrowAVX2", "func(to *int32, from *float64, quads int)", "is narrowGo on that many groups of four values.")
	top, bottom := splatFloat(build.YMM(), wholeInfinity), splatFloat(build.YMM(), -wholeInfinity)
	to, from := argument("to"), argument("from")
	repeat("quad", argument("quads"), func() {
		x, whole := build.YMM(), build.XMM()
		build.VMINPD(word(from, 0), top, x)
		build.VMAXPD(bottom, x, x)
		build.VCVTTPD2DQY(x, whole)
		build.VMOVDQU(whole, word(to, 0))
		advance(from, 4)
		advance(to, 2)
	})
	finish()
}
