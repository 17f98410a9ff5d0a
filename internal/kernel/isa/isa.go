// Package isa says which instruction sets the kernels may use.
package isa

// Level is an instruction set. A CPU that has one has those below it.
type Level uint8

// The levels, from the portable one up.
const (
	Go     Level = iota
	AVX2         // with FMA
	AVX512       // the foundation
	IFMA         // AVX-512 with 52-bit multiply-adds
)

var best = detect()

// Best returns the highest level of this CPU and build. The build tag purego
// lowers it to Go, and GODEBUG=cpu.avx512f=off to AVX2.
func Best() Level { return best }

// String returns the level's name.
func (l Level) String() string { return [...]string{"Go", "AVX2", "AVX-512", "AVX-512 IFMA"}[l] }
