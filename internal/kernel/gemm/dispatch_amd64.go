//go:build !purego

package gemm

import "github.com/uninum/uninum/internal/kernel/isa"

type tileKernel func(c *float64, stride int, a, b *float64, depth int)

var (
	avx512 = [...]tileKernel{PlusTimes: plusTimesAVX512, MinPlus: minPlusAVX512, MaxPlus: maxPlusAVX512, MaxMin: maxMinAVX512}
	avx2   = [...]tileKernel{PlusTimes: plusTimesAVX2, MinPlus: minPlusAVX2, MaxPlus: maxPlusAVX2, MaxMin: maxMinAVX2}
)

func tile(level isa.Level, op Op, c []float64, stride int, a, b []float64, depth int) {
	_, _, _ = c[(tileRows-1)*stride+tileCols-1], a[depth*tileRows-1], b[depth*tileCols-1]
	switch {
	case level >= isa.AVX512:
		avx512[op](&c[0], stride, &a[0], &b[0], depth)
	case level >= isa.AVX2:
		avx2[op](&c[0], stride, &a[0], &b[0], depth)
	default:
		tileGo(op, c, stride, a, b, depth)
	}
}
