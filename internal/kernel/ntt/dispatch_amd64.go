//go:build !purego

package ntt

import "github.com/uninum/uninum/internal/kernel/isa"

// With quarter = 1 the vector forms leave each 16 values transposed, and expect them
// so. Only products place by place lie between.

func (f field) forward(x []float64, quarter int, w []float64, first int) {
	blocks := len(x) / (4 * quarter)
	switch _ = w[2*(first+blocks)-1]; {
	case f.level < isa.AVX2:
		f.forwardGo(x, quarter, w, first)
	case quarter == 1:
		forwardLastAVX2(&f.p, &x[0], &w[first], &w[2*first], blocks/lanes)
	default:
		forwardAVX2(&f.p, &x[0], &w[first], &w[2*first], blocks, quarter)
	}
}

func (f field) backward(x []float64, quarter int, w []float64, first int) {
	blocks := len(x) / (4 * quarter)
	switch _ = w[2*(first+blocks)-1]; {
	case f.level < isa.AVX2:
		f.backwardGo(x, quarter, w, first)
	case quarter == 1:
		backwardLastAVX2(&f.p, &x[0], &w[first], &w[2*first], blocks/lanes)
	default:
		backwardAVX2(&f.p, &x[0], &w[first], &w[2*first], blocks, quarter)
	}
}

func (f field) suitsVectors(n int) bool { return f.level >= isa.AVX2 && n%lanes == 0 }

func (f field) multiply(x, y []float64) {
	if _ = y[len(x)-1]; f.suitsVectors(len(x)) {
		multiplyAVX2(&f.p, &x[0], &y[0], len(x)/lanes)
	} else {
		f.multiplyGo(x, y)
	}
}

func (f field) combine(z, x, y []float64, a, b float64) {
	if _, _ = x[len(z)-1], y[len(z)-1]; f.suitsVectors(len(z)) {
		combineAVX2(&f.p, &z[0], &x[0], &y[0], a, b, len(z)/lanes)
	} else {
		f.combineGo(z, x, y, a, b)
	}
}

func (f field) fold(x, y []float64) {
	if _ = y[len(x)-1]; f.suitsVectors(len(x)) {
		foldAVX2(&x[0], &y[0], len(x)/lanes)
	} else {
		foldGo(x, y)
	}
}
