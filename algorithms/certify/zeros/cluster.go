package zeros

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/aberth"
	"github.com/uninum/uninum/domain/bigfloat"
)

// stir prepares for a higher precision the points that an earlier one left in doubt.
func (s *survey) stir(ctx context.Context, active []int, earlierBits int) {
	for _, group := range s.groups(active) {
		if len(group) > 1 && s.restart(ctx, group) {
			continue
		}
		// A nudge parts points that coincide, and takes them off an axis of symmetry.
		const nudgeBits = 8
		for _, i := range group {
			size := s.Modulus(s.points.Z[i])
			if size = max(min(s.nearest[i], size)-nudgeBits, size-float64(earlierBits)); !math.IsInf(size, 0) {
				s.Move(s.points, i, s.Plus(s.points.Z[i], s.Polar(size, float64(i+1))))
			}
		}
	}
}

// restart starts the k points of a tight cluster afresh, from the Newton polygon at its
// centre. Aberth's method would close in on it by a share of a bit in each sweep.
func (s *survey) restart(ctx context.Context, group []int) bool {
	const tightBits = 3
	k, first := len(group), group[0]
	center, spread, clearance := number{}, nothing, s.Modulus(s.points.Z[first])
	for j, z := range s.points.Z {
		if slices.Contains(group, j) {
			center, spread = s.Plus(center, z), max(spread, s.Distance(s.points, first, j))
		} else {
			clearance = min(clearance, s.Distance(s.points, first, j))
		}
	}
	if spread+tightBits > clearance {
		return false
	}
	derivatives := make([]aberth.Polynomial[bigfloat.Float], k+1)
	derivatives[0], derivatives[1] = s.at(ctx, s.bits)
	for j := 2; j <= k; j++ {
		derivatives[j] = s.Derivative(derivatives[j-1])
	}
	// Derivative k − 1 has a simple root in the cluster.
	center = s.Over(center, s.Real(s.Int(k)))
	for steps, last := 0, clearance-1; steps < 2*bits.Len(uint(s.bits)); steps++ {
		powers := s.Powers(center, s.degree())
		slope := s.Value(derivatives[k], powers)
		if s.Vanishes(slope) {
			return false
		}
		step := s.Over(s.Value(derivatives[k-1], powers), slope)
		size := s.Modulus(step)
		if size >= last {
			break
		}
		center, last = s.Minus(center, step), size-1
	}
	taylor, powers, at, factorial := make([]float64, k+1), s.Powers(center, s.degree()), s.Modulus(center), 0.0
	for j, p := range derivatives {
		factorial += math.Log2(float64(max(j, 1)))
		taylor[j] = max(s.Modulus(s.Value(p, powers)), p.GreatestTerm(at)-float64(s.bits)) - factorial
	}
	offsets := s.Start(taylor)
	if len(offsets) != k || s.Modulus(offsets[k-1]) > spread-tightBits {
		return false
	}
	for j, i := range group {
		s.Move(s.points, i, s.Plus(center, offsets[j]))
	}
	return true
}
