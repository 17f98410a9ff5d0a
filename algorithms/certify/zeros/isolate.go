package zeros

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/aberth"
	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// Two disks are apart if their centres are 2^margin times the greater radius apart.
const margin = 3

// A survey has a disk round each of n points, of radius n·|p(zᵢ)|/|aₙ·∏(zᵢ − zⱼ)|. The
// disks hold all roots, and k of them that meet no other hold exactly k (Smith, 1970).
type survey struct {
	*factor
	plane
	points aberth.Points[bigfloat.Float]
	bits   int
	// These are sizes: a bound on |p|, about |p′|, the radius, and the least distance to another point.
	values, slopes, radii, nearest []float64
}

// isolate returns the roots in disks of their own, as far as the coefficients allow.
func (f *factor) isolate(ctx context.Context) ([]root, error) {
	const firstBits = 128
	n := f.degree()
	s := &survey{factor: f, plane: newPlane(ctx, firstBits), bits: firstBits}
	if s.Vanishes(f.coefficients[0]) {
		return []root{{disk: &disk{factor: f, radius: nothing, isReal: true, isImaginary: true, final: true}, multiplicity: f.multiplicity}}, nil
	}
	p, _ := f.at(ctx, s.bits)
	// Within this, no power of a root underflows, and sizes are good to far less than the slack.
	if reach := 2*slices.Max(p.Sizes) - p.Sizes[0] - p.Sizes[n]; max(reach*float64(n), slices.Max(p.Sizes), -slices.Max(p.Sizes)) > bigfloat.MaxExp/4 {
		return nil, fmt.Errorf("the spread of the coefficients is %w for degree %d", domain.ErrLimit, n)
	}
	s.values, s.slopes, s.radii, s.nearest = make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	active := block.Sequence(n)
	if z, ok := s.inMachine(ctx, p, active); ok {
		s.points = s.NewPoints(z)
		active = s.measure(ctx, active)
		s.stir(ctx, active, 53)
	} else {
		s.points = s.NewPoints(s.Start(p.Sizes))
	}
	for len(active) > 0 {
		p, _ = f.at(ctx, s.bits)
		s.Iterate(ctx, p, s.points, active, sweepsFor(n))
		if active = s.measure(ctx, active); len(active) == 0 || s.bits >= f.mostBits || s.Err() != nil {
			break
		}
		s.bits *= 2
		s.plane = newPlane(ctx, s.bits)
		s.stir(ctx, active, s.bits/2)
	}
	if len(active) > 0 && (f.exact != nil || math.IsInf(slices.Max(s.radii), 1)) {
		s.Fail(fmt.Errorf("%w: %d roots are not told apart at %d bits", domain.ErrUndecidable, len(active), s.bits))
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	return s.roots(ctx), nil
}

// sweepsFor is the most sweeps at one precision. What is left goes on at the next.
func sweepsFor(degree int) int { return 64 + degree }

// inMachine iterates in float64, if the coefficients and the roots fit.
func (s *survey) inMachine(ctx context.Context, p aberth.Polynomial[bigfloat.Float], all []int) ([]number, bool) {
	const reach = 1800
	top, bottom := slices.Max(p.Sizes), min(p.Sizes[0], p.Sizes[p.Degree()])
	if top-bottom > reach {
		return nil, false
	}
	same := func(x float64) float64 { return x }
	c := aberth.Plane[float64]{Calc: calc.New(ctx, machine.Float64(), unlimited), Machine: &aberth.Machine[float64]{To: same, From: same}}
	scaled, shift := make([]complexes.Number[float64], len(s.coefficients)), -int(top+bottom)/2
	for k, a := range s.coefficients {
		scaled[k] = complexes.Number[float64]{Re: s.Machine.To(wide.Scale(a.Re, shift)), Im: s.Machine.To(wide.Scale(a.Im, shift))}
	}
	points := c.NewPoints(c.Start(p.Sizes))
	c.Iterate(ctx, c.NewPolynomial(scaled), points, all, sweepsFor(p.Degree()))
	z := make([]number, len(all))
	for i, x := range points.Z {
		if c.Err() != nil || math.IsInf(c.Modulus(x), 0) {
			return nil, false
		}
		z[i] = number{Re: s.Machine.From(x.Re), Im: s.Machine.From(x.Im)}
	}
	return z, true
}

// measure finds the disks after some points have moved. It returns the points whose
// disks are still too large.
func (s *survey) measure(ctx context.Context, moved []int) (active []int) {
	n := s.degree()
	p, _ := s.at(ctx, s.bits)
	parallel.For(ctx, len(moved), aberth.Cost(n, s.bits)/2, func(lo, hi int) {
		c := newPlane(ctx, s.bits)
		for _, i := range moved[lo:hi] {
			z := s.points.Z[i]
			size := c.Modulus(z)
			doubt, _ := s.doubt(size)
			s.values[i] = calc.SumSize(c.Modulus(c.Value(p, c.Powers(z, n))), calc.SumSize(p.Noise(size, s.bits), doubt))
		}
	})
	lead := p.Sizes[n]
	if s.doubts != nil {
		lead = less(lead, s.doubts[n])
	}
	for i := range n {
		s.slopes[i], s.nearest[i] = lead, math.Inf(1)
	}
	for i := 0; i < n && s.Err() == nil; i++ {
		for j := i + 1; j < n; j++ {
			d := s.Distance(s.points, i, j)
			s.slopes[i], s.slopes[j], s.nearest[i], s.nearest[j] = s.slopes[i]+d, s.slopes[j]+d, min(s.nearest[i], d), min(s.nearest[j], d)
		}
		if s.radii[i] = s.values[i] - s.slopes[i] + math.Log2(float64(n)) + slack; !(s.radii[i]+margin < s.nearest[i]) {
			active = append(active, i)
		}
	}
	return active
}

// groups joins those of the points whose disks are not apart.
func (s *survey) groups(points []int) (groups [][]int) {
	for rest := slices.Clone(points); len(rest) > 0; {
		group := []int{rest[0]}
		rest = rest[1:]
		for next := 0; next < len(group); next++ {
			i := group[next]
			rest = slices.DeleteFunc(rest, func(j int) bool {
				reach := max(s.radii[i], s.radii[j]) + margin
				near := reach >= max(s.nearest[i], s.nearest[j]) && reach >= s.Distance(s.points, i, j)
				if near {
					group = append(group, j)
				}
				return near
			})
		}
		groups = append(groups, group)
	}
	return groups
}

// roots returns a root for each group of disks.
func (s *survey) roots(ctx context.Context) (found []root) {
	n := s.degree()
	p, _ := s.at(ctx, s.bits)
	groups := s.groups(block.Sequence(n))
	for _, group := range groups {
		i := group[0]
		d := &disk{factor: s.factor, center: s.points.Z[i], radius: s.radii[i], final: len(group) > 1}
		for _, j := range group[1:] {
			d.radius = max(d.radius, calc.SumSize(s.Distance(s.points, i, j), s.radii[j])+slack)
		}
		if len(group) == 1 {
			size := s.Modulus(d.center)
			d.anchor, d.room, d.loss = d.center, s.nearest[i], p.Noise(size, 0)-s.slopes[i]-size
			d.snapToAxes()
		}
		switch r := (root{disk: d, multiplicity: s.multiplicity * len(group)}); {
		case !s.real || d.isReal || len(groups) < n:
			found = append(found, r)
		case d.center.Im.Sign() > 0:
			found = append(found, root{d, r.multiplicity, true}, r)
		}
	}
	return found
}
