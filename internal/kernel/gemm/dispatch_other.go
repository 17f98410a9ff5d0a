//go:build !amd64 || purego

package gemm

import "github.com/uninum/uninum/internal/kernel/isa"

func tile(_ isa.Level, op Op, c []float64, stride int, a, b []float64, depth int) {
	tileGo(op, c, stride, a, b, depth)
}
