package conformance

import (
	"math"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func loopDot[E any](d domain.Semiring[E]) func(c E, x, y []E) E {
	return func(c E, x, y []E) E {
		for k := range x {
			c = d.Add(c, d.Mul(x[k], y[k]))
		}
		return c
	}
}

// byDots returns the kernel that applies dot to each row and column.
func byDots[E any](dot func(c E, x, y []E) E) kernel[E] {
	return func(c, a, b matrix.Dense[E]) bool {
		columns := b.Transposed()
		for i := range c.Rows() {
			for j := range c.Cols() {
				c.Set(i, j, dot(c.At(i, j), a.Row(i), columns.Row(j)))
			}
		}
		return true
	}
}

// fixedPointDot drops what is negligible beside the largest entry of x.
func fixedPointDot(c float64, x, y []float64) float64 {
	largest := 0.0
	for _, a := range x {
		largest = max(largest, math.Abs(a))
	}
	for k, a := range x {
		if math.Abs(a) > largest*0x1p-200 {
			c += a * y[k]
		}
	}
	return c
}

func forgetfulDot(c float64, x, y []float64) float64 {
	return loopDot(floats)(either(math.IsNaN(c), 0, c), x, y)
}

func kernelFaults() []fault {
	type dense = matrix.Dense[float64]
	loop := byDots(loopDot(floats))
	product := func(what string, broken kernel[float64]) fault {
		return breaks("product kernel", what, floats, func(m *floatMutant) { m.mulAdd = broken })
	}
	faults := []fault{
		product("a column past the last whole tile is lost", func(c, a, b dense) bool {
			cols := either(c.Cols() > 32, c.Cols()-1, c.Cols())
			return loop(c.View(0, c.Rows(), 0, cols), a, b)
		}),
		product("it writes beside C", func(c, a, b dense) bool {
			if data, stride := c.Raw(); c.Rows() > 1 && stride > c.Cols() {
				data[c.Cols()]++
			}
			return loop(c, a, b)
		}),
		product("it clears A", func(c, a, b dense) bool {
			defer a.Fill(0)
			return loop(c, a, b)
		}),
		product("it declines too late", func(c, a, b dense) bool { return !loop(c, a, b) }),
		product("small entries are dropped", byDots(fixedPointDot)),
		product("eight bits are lost", byDots(func(c float64, x, y []float64) float64 {
			return math.Float64frombits(math.Float64bits(loopDot(floats)(c, x, y)) &^ 0xff)
		})),
		breaks("product kernel", "a sum wraps round", modular.New(1<<31-1), func(m *mutant[uint64]) {
			m.mulAdd = byDots(func(c uint64, x, y []uint64) uint64 {
				for k := range x {
					c += x[k] * y[k]
				}
				return c % (1<<31 - 1)
			})
		}),
		breaks("product kernel carries failures", "NaN in C is lost", floats, func(m *floatMutant) { m.mulAdd = byDots(forgetfulDot) }),
		breaks("dot kernel", "small entries are dropped", floats, func(m *floatMutant) { m.dot = fixedPointDot }),
		breaks("dot kernel", "it reorders y", floats, func(m *floatMutant) {
			m.dot = func(c float64, x, y []float64) float64 {
				defer slices.Reverse(y)
				return loopDot(floats)(c, x, y)
			}
		}),
		breaks("dot kernel carries failures", "NaN in c is lost", floats, func(m *floatMutant) { m.dot = forgetfulDot }),
		breaks("min-plus kernel", "min drops NaN", floats, func(m *floatMutant) {
			dropping := mutate(shortest)
			dropping.add = func(a, b float64) float64 { return either(math.IsNaN(b), a, min(a, b)) }
			m.pathMulAdd = func(_ domain.PathOp, c, a, b dense) bool { return byDots(loopDot(dropping))(c, a, b) }
		}),
	}
	for _, name := range []string{"min-plus", "max-plus", "max-min"} {
		faults = append(faults, breaks(name+" kernel", "another semiring's", floats, func(m *floatMutant) {
			m.pathMulAdd = func(op domain.PathOp, c, a, b dense) bool {
				return byDots(loopDot(semiring.ForOp(floats, (op+1)%3)))(c, a, b)
			}
		}))
	}
	return faults
}
