package machine

import "math"

// A side is a direction of rounding. Its operations round to nearest, find the
// sign of the error exactly, and step to the next float if the exact result lies
// on that side.
type side float64

const (
	up   side = 1
	down side = -1
)

// The error of a product this large is a multiple of the least subnormal number,
// so a fused multiply-add finds it exactly.
const clearOfUnderflow = 0x1p-960

func ordinary(x float64) bool {
	size := math.Abs(x)
	return clearOfUnderflow <= size && size <= math.MaxFloat64
}

// step returns x, or its neighbour if excess, the exact result minus x, points to
// this side. A zero x has the sign of the exact result.
func (s side) step(x, excess float64) float64 {
	bits := math.Float64bits(x)
	next := bits + uint64(int64(bits^math.Float64bits(float64(s)))>>63|1)
	if excess*float64(s) > 0 {
		bits = next
	}
	return math.Float64frombits(bits)
}

func (s side) add(a, b float64) float64 {
	sum := a + b
	// Knuth's two-sum. An overflow anywhere in it leaves NaN.
	fromB := sum - a
	excess := (a - (sum - fromB)) + (b - fromB)
	switch {
	case !math.IsNaN(excess):
		return s.step(sum, excess)
	case !finite(a) || !finite(b):
		return canonical(sum)
	}
	// Only terms of 2⁹⁷⁰ and more overflow there, and they halve exactly.
	return 2 * s.add(a/2, b/2)
}

func (s side) mul(a, b float64) float64 {
	product := float64(a * b) // the conversion forbids fusing
	switch {
	case ordinary(product):
		return s.step(product, math.FMA(a, b, -product))
	case a == 0 || b == 0 || !finite(a) || !finite(b):
		return canonical(product)
	}
	a, aExp := math.Frexp(a)
	b, bExp := math.Frexp(b)
	return s.scale(s.mul(a, b), aExp+bExp)
}

// div needs a finite nonzero b.
func (s side) div(a, b float64) float64 {
	quotient := a / b
	switch {
	case ordinary(quotient) && ordinary(a):
		return s.step(quotient, math.FMA(-quotient, b, a)*math.Copysign(1, b))
	case a == 0 || !finite(a):
		return canonical(quotient)
	}
	a, aExp := math.Frexp(a)
	b, bExp := math.Frexp(b)
	return s.scale(s.div(a, b), aExp-bExp)
}

// sqrt needs a finite positive a.
func (s side) sqrt(a float64) float64 {
	if a < clearOfUnderflow {
		return s.sqrt(a*0x1p200) * 0x1p-100
	}
	root := math.Sqrt(a)
	return s.step(root, math.FMA(-root, root, a))
}

// scale returns a × 2ᵉ.
func (s side) scale(a float64, e int) float64 {
	scaled := Float64().Scale(a, e)
	switch {
	case !finite(scaled):
		return scaled
	case scaled == 0:
		return s.step(scaled, a)
	}
	return s.step(scaled, a-math.Ldexp(scaled, -e))
}

func (s side) float32(x float64) float32 {
	switch size := math.Abs(x); {
	case size >= 0x1p128 || size > math.MaxFloat32 && x*float64(s) > 0:
		return float32(math.Copysign(math.Inf(1), x))
	case size > math.MaxFloat32:
		return float32(math.Copysign(math.MaxFloat32, x))
	}
	narrow := float32(x)
	if (x-float64(narrow))*float64(s) > 0 {
		return math.Nextafter32(narrow, float32(math.Inf(int(s))))
	}
	return narrow
}

// canonical replaces a NaN, whose bits differ between CPUs, by one that is fixed.
func canonical(x float64) float64 {
	if math.IsNaN(x) {
		return math.NaN()
	}
	return x
}
