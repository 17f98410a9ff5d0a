package gemm

import "math"

// Dot returns c + x·y by fused steps. A long sum is taken in four interleaved
// parts, so that no step waits for the one before.
func Dot[F Float](c F, x, y []F) F {
	const long = 32
	sum, y := float64(c), y[:len(x)]
	if len(x) >= long {
		second, third, fourth := negativeZero, negativeZero, negativeZero
		for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
			sum = math.FMA(float64(x[0]), float64(y[0]), sum)
			second = math.FMA(float64(x[1]), float64(y[1]), second)
			third = math.FMA(float64(x[2]), float64(y[2]), third)
			fourth = math.FMA(float64(x[3]), float64(y[3]), fourth)
		}
		sum = (sum + second) + (third + fourth)
	}
	for k, value := range x {
		sum = math.FMA(float64(value), float64(y[k]), sum)
	}
	return F(sum)
}

// Adding negativeZero changes nothing, not even the sign of a zero.
var negativeZero = math.Copysign(0, -1)
