//go:build !purego

package limb

import "github.com/uninum/uninum/internal/kernel/isa"

func column(level isa.Level, sums, a, b []uint64, terms int) {
	_, _, _ = sums[2*Area-1], a[:terms*Side], b[:terms*Side]
	switch {
	case level >= isa.IFMA:
		columnIFMA(&sums[0], &a[0], &b[0], terms)
	case level >= isa.AVX2:
		columnAVX2(&sums[0], &a[0], &b[0], terms)
	default:
		columnGo(sums, a, b, terms)
	}
}

// dotBlocks returns the scalar product of whole blocks as low + high·2⁵².
func dotBlocks(level isa.Level, x, y []uint64) (low, high uint64) {
	if level >= isa.IFMA {
		return dotIFMA(&x[0], &y[0], len(x)/dotBlock)
	}
	return dotAVX2(&x[0], &y[0], len(x)/dotBlock)
}

// dotShortBlocks returns the scalar product of whole blocks as low + high·2²⁶.
func dotShortBlocks(x []int32, y []uint64) (low, high int64) {
	return dotShortAVX2(&x[0], &y[0], len(x)/dotBlock)
}
