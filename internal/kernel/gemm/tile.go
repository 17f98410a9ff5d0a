package gemm

import "math"

// A tile of C is updated from a strip of A and a strip of B. A strip holds, for
// each step along the inner dimension, tileRows or tileCols consecutive values.
const tileRows, tileCols = 8, 24

// tileGo is the twin of the assembly: c ⊕= a ⊙ b for one tile, step by step.
func tileGo(op Op, c []float64, stride int, a, b []float64, depth int) {
	for k := range depth {
		for i, factor := range a[k*tileRows:][:tileRows] {
			axpy(op, c[i*stride:][:tileCols], factor, b[k*tileCols:])
		}
	}
}

// axpy performs c ⊕= a ⊙ b along a row. A tie or a NaN leaves c as it is, and
// + with × is fused, both as in the vector instructions.
func axpy[F Float](op Op, c []F, a F, b []F) {
	b = b[:len(c)]
	switch op {
	case PlusTimes:
		for j, x := range b {
			c[j] = F(math.FMA(float64(a), float64(x), float64(c[j])))
		}
	case MinPlus:
		for j, x := range b {
			if sum := a + x; sum < c[j] {
				c[j] = sum
			}
		}
	case MaxPlus:
		for j, x := range b {
			if sum := a + x; sum > c[j] {
				c[j] = sum
			}
		}
	case MaxMin:
		for j, x := range b {
			if x >= a {
				x = a
			}
			if x > c[j] {
				c[j] = x
			}
		}
	}
}

// Dot returns c + x·y, by fused steps from left to right.
func Dot[F Float](c F, x, y []F) F {
	sum := float64(c)
	for k, value := range x {
		sum = math.FMA(float64(value), float64(y[k]), sum)
	}
	return F(sum)
}
