//go:build !amd64 || purego

package ntt

func (f field) forward(x []float64, quarter int, w []float64, first int) {
	f.forwardGo(x, quarter, w, first)
}

func (f field) backward(x []float64, quarter int, w []float64, first int) {
	f.backwardGo(x, quarter, w, first)
}

func (f field) multiply(x, y []float64)                 { f.multiplyGo(x, y) }
func (f field) combine(z, x, y []float64, a, b float64) { f.combineGo(z, x, y, a, b) }
func (field) fold(x, y []float64)                       { foldGo(x, y) }
