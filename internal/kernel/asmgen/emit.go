package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const wordBytes = 8

// function starts a leaf function that keeps none of its pointers.
func function(name, signature, doc string) {
	build.TEXT(name, build.NOSPLIT, signature)
	build.Pragma("noescape")
	build.Doc(name + " " + doc)
}

func finish() {
	build.VZEROUPPER()
	build.RET()
}

func argument(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }

// word addresses the 64-bit word at that index from base.
func word(base reg.Register, index int) operand.Mem {
	return operand.Mem{Base: base, Disp: index * wordBytes}
}

func advance(pointer reg.Register, words int) { build.ADDQ(operand.U32(words*wordBytes), pointer) }

// repeat runs body count times, possibly none, and uses up count.
func repeat(label string, count reg.Register, body func()) {
	build.TESTQ(count, count)
	build.JZ(operand.LabelRef(label + "_done"))
	build.Label(label)
	body()
	build.DECQ(count)
	build.JNZ(operand.LabelRef(label))
	build.Label(label + "_done")
}

func vectors(n int, allocate func() reg.VecVirtual) []reg.VecVirtual {
	registers := make([]reg.VecVirtual, n)
	for i := range registers {
		registers[i] = allocate()
	}
	return registers
}

// splat fills v with a constant in every 64-bit lane.
func splat(v reg.VecVirtual, value uint64) reg.VecVirtual {
	scalar := build.GP64()
	build.MOVQ(operand.U64(value), scalar)
	build.VMOVQ(scalar, v.AsX())
	build.VPBROADCASTQ(v.AsX(), v)
	return v
}
