//go:build !purego

package isa

import "golang.org/x/sys/cpu"

func detect() Level {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return Go
	case !cpu.X86.HasAVX512F:
		return AVX2
	case !cpu.X86.HasAVX512IFMA:
		return AVX512
	}
	return IFMA
}
