package ntt

import (
	"math"

	"github.com/uninum/uninum/internal/kernel/isa"
)

// Residues are whole float64 values, reduced only as far as keeps them exact, that
// is within 8p < 2⁵³. Below, bounds are magnitudes in units of p.

// A field does the loops modulo one prime.
type field struct {
	*prime
	level isa.Level
}

// times returns a·w less a multiple of p. Three roundings go into the quotient, so
// for a within A ≤ 8 and a reduced w the result is within 1/2 + 3A/16.
func (m *prime) times(a, w float64) float64 {
	q := math.RoundToEven(float64(a*w) * m.inverse)
	return float64(int64(a)*int64(w) - int64(q)*int64(m.word))
}

// reduced returns a less a multiple of p, of magnitude at most p/2 + 2.
func (m *prime) reduced(a float64) float64 {
	return float64(int64(a) - int64(math.RoundToEven(a*m.inverse))*int64(m.word))
}

// forwardGo splits each block of 4·quarter residues in four. Block j is a remainder
// modulo xⁿ − w[j]², and the first is block first. It keeps residues within 3.
func (m *prime) forwardGo(x []float64, quarter int, w []float64, first int) {
	for j := first; len(x) > 0; j, x = j+1, x[4*quarter:] {
		x0, x1, x2, x3 := x[:quarter], x[quarter:][:quarter], x[2*quarter:][:quarter], x[3*quarter:][:quarter]
		outer, even, odd := w[j], w[2*j], w[2*j+1]
		for i := range x0 {
			a, b, c, d := m.reduced(x0[i]), x1[i], m.times(x2[i], outer), m.times(x3[i], outer)
			b, d = m.times(b+d, even), m.times(b-d, odd)
			x0[i], x1[i], x2[i], x3[i] = a+c+b, a+c-b, a-c+d, a-c-d
		}
	}
}

// backwardGo is the transpose of forwardGo. It keeps residues within 2.
func (m *prime) backwardGo(x []float64, quarter int, w []float64, first int) {
	for j := first; len(x) > 0; j, x = j+1, x[4*quarter:] {
		x0, x1, x2, x3 := x[:quarter], x[quarter:][:quarter], x[2*quarter:][:quarter], x[3*quarter:][:quarter]
		outer, even, odd := w[j], w[2*j], w[2*j+1]
		for i := range x0 {
			a, b, c, d := x0[i]+x1[i], m.times(x0[i]-x1[i], even), x2[i]+x3[i], m.times(x2[i]-x3[i], odd)
			x0[i], x1[i], x2[i], x3[i] = m.reduced(a+c), m.reduced(b+d), m.times(a-c, outer), m.times(b-d, outer)
		}
	}
}

// multiplyGo sets x to x·y, place by place: within 2 for operands within 8.
func (m *prime) multiplyGo(x, y []float64) {
	for i := range x {
		x[i] = m.times(y[i], m.reduced(x[i]))
	}
}

// combineGo sets z to a·x + b·y, reduced, for reduced a and b and x and y within 8.
func (m *prime) combineGo(z, x, y []float64, a, b float64) {
	for i := range z {
		z[i] = m.reduced(m.times(x[i], a) + m.times(y[i], b))
	}
}

// foldGo sets x and y to their sum and difference.
func foldGo(x, y []float64) {
	for i := range x {
		x[i], y[i] = x[i]+y[i], x[i]-y[i]
	}
}
