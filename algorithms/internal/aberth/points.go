package aberth

import (
	"math"

	"github.com/uninum/uninum/domain/complexes"
)

// Points are approximations to all roots. Most distances between them come from their
// shadows in float64.
type Points[E any] struct {
	Z       []complexes.Number[E]
	shadows []complex128
}

// NewPoints takes over z.
func (c Plane[E]) NewPoints(z []complexes.Number[E]) Points[E] {
	p := Points[E]{z, make([]complex128, len(z))}
	for i := range z {
		c.Move(p, i, z[i])
	}
	return p
}

// Move puts point i at z.
func (c Plane[E]) Move(p Points[E], i int, z complexes.Number[E]) {
	p.Z[i], p.shadows[i] = z, c.shadow(z)
}

// gap returns the difference of two shadows and its norm, if 30 bits of those are right.
func gap(a, b complex128) (difference complex128, norm float64, ok bool) {
	norm = normOf(a - b)
	return a - b, norm, inRange(norm) && norm > 0x1p-40*normOf(a)
}

// Distance returns the size of |zᵢ − zⱼ|, within 2⁻²⁸ if the field has as many bits.
func (c Plane[E]) Distance(p Points[E], i, j int) float64 {
	if _, norm, ok := gap(p.shadows[i], p.shadows[j]); ok {
		return math.Log2(norm) / 2
	}
	return c.Modulus(c.Minus(p.Z[i], p.Z[j]))
}

// repulsion returns Σ 1/(zᵢ − zⱼ) over the points other than zᵢ, and the size of the
// distance to the nearest.
func (c Plane[E]) repulsion(p Points[E], i int) (sum complexes.Number[E], nearest float64) {
	var far complex128
	sum, nearest = c.Real(c.Zero()), math.Inf(1)
	least := math.Inf(1)
	for j, shadow := range p.shadows {
		if d, norm, ok := gap(p.shadows[i], shadow); ok {
			far += complex(real(d)/norm, -imag(d)/norm)
			least = min(least, norm)
		} else if j != i {
			d := c.Minus(p.Z[i], p.Z[j])
			if !c.Vanishes(d) {
				sum = c.Plus(sum, c.Over(c.Real(c.One()), d))
			}
			if c.Machine != nil {
				nearest = min(nearest, c.Modulus(d))
			}
		}
	}
	if far != 0 {
		sum = c.Plus(sum, c.fromShadow(far))
	}
	return sum, min(nearest, math.Log2(least)/2)
}
