package aberth

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
)

// Hull returns the corners of the Newton polygon over the powers below count that have a
// term. For i < j < k, corner says whether j lies strictly outside the chord from i to k.
func Hull(count int, has func(k int) bool, corner func(i, j, k int) bool) []int {
	var hull []int
	for k := range count {
		if !has(k) {
			continue
		}
		for len(hull) > 1 && !corner(hull[len(hull)-2], hull[len(hull)-1], k) {
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, k)
	}
	return hull
}

// Start returns a point for each root of a polynomial with coefficients of those sizes,
// the first and last finite. They lie on circles whose sizes are the max-plus roots of
// the sizes, from the smallest out (Bini's choice).
func (c Plane[E]) Start(sizes []float64) []complexes.Number[E] {
	hull := Hull(len(sizes), func(k int) bool { return !math.IsInf(sizes[k], -1) }, func(i, j, k int) bool {
		// Circles that nearly coincide are one.
		const apart = 1.0 / 64
		return (sizes[j]-sizes[i])/float64(j-i) > (sizes[k]-sizes[j])/float64(k-j)+apart
	})
	var points []complexes.Number[E]
	for edge := 1; edge < len(hull); edge++ {
		lo, count := hull[edge-1], hull[edge]-hull[edge-1]
		size := (sizes[lo] - sizes[hull[edge]]) / float64(count)
		for j := range count {
			// The offset keeps off every axis of symmetry, and the golden angle spreads lone points.
			const offset, golden = 0.7, 2 * math.Pi / (math.Phi * math.Phi)
			points = append(points, c.Polar(size, (2*math.Pi*float64(j)+offset)/float64(count)+golden*float64(edge-1)))
		}
	}
	return points
}

// Polar returns about the number of that size and argument.
func (c Plane[E]) Polar(size, angle float64) complexes.Number[E] {
	const near = 500
	if math.Abs(size) < near {
		return c.fromShadow(cmplx.Rect(math.Exp2(size), angle))
	}
	whole, fraction := math.Modf(size)
	scale := c.Keep(domain.Power(c.Field, c.Frac(2, 1), big.NewInt(int64(whole))))
	return c.Times(c.Polar(fraction, angle), c.Real(scale))
}
