package minimum

import (
	"maps"
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// attain looks near a narrow box for a point at which the squares, absolute values, sines
// and cosines in f are exactly at their extremes. Newton's method proves that there is one,
// and so bounds f as no point with finitely many bits could: (x² − 2)² reaches 0.
func (s *search) attain(narrow *box) {
	b, free := narrow.clone(), narrow.free()
	centre := s.centre(b)
	offsets, unknowns := make([]certify.Interval, len(free)), make([]int, len(free))
	for k, i := range free {
		radius := s.floats.Add(s.floats.Scale(s.line.Width(b.x[i]), 2), s.floats.Scale(s.floats.Add(s.line.Mag(b.x[i]), s.floor(i)), 2-s.resolution))
		offsets[k], unknowns[k] = s.line.Hull(s.point(s.floats.Neg(radius)), s.point(radius)), k
		if b.x[i] = s.line.Add(centre.x[i], offsets[k]); !s.interior(i, b.x[i]) {
			return
		}
	}
	over, err := s.values(b.x, nil)
	at, errAtCentre := s.values(centre.x, nil)
	if err != nil || errAtCentre != nil {
		return
	}
	d := derivation[bigfloat.Float]{evaluator: s.evaluator, free: free}
	jets, extremes := d.jets(over), map[int]certify.Interval{}
	equations := map[int]equation{}
	for k, n := range s.tape {
		if len(n.args) == 0 || jets[n.args[0]].gradient == nil || !s.bounded(jets[n.args[0]].gradient) {
			continue
		}
		u, gradient := n.args[0], jets[n.args[0]].gradient
		if (n.op == power && n.n%2 == 0 || n.calls(domain.Abs)) && s.holdsZero(over[u]) {
			extremes[u], equations[u] = s.line.Zero(), equation{at[u], gradient}
		} else if sign, ok := s.crest(n, over[k]); ok {
			// The sine has its crests at the zeros of the cosine, and the other way round.
			other, slope := domain.Sin, over[k]
			if n.calls(domain.Sin) {
				other, slope = domain.Cos, s.line.Neg(slope)
			}
			residual, _ := s.line.Apply(other, at[u]) // both are defined everywhere
			extremes[k], equations[k] = sign, equation{residual, d.addTo(nil, slope, gradient)}
		}
	}
	var residuals []certify.Interval
	var jacobian [][]certify.Interval
	for _, k := range slices.Sorted(maps.Keys(equations)) {
		residuals, jacobian = append(residuals, equations[k].residual), append(jacobian, equations[k].gradient)
	}
	// The unknowns that no equation needs stay at the centre.
	_, pivots := s.precondition(jacobian, unknowns)
	for k, i := range free {
		if !slices.Contains(pivots, k) {
			offsets[k], b.x[i] = s.line.Zero(), centre.x[i]
		}
	}
	if _, exists := s.newton(jacobian, residuals, offsets, pivots); exists && pivots != nil {
		if values, err := s.values(b.x, extremes); err == nil && !below(s.upper, last(values).Hi()) {
			s.upper, s.incumbent = last(values).Hi(), b
		}
	}
}

// An equation has its value at the centre of a box, and its gradient on all of it.
type equation struct {
	residual certify.Interval
	gradient []certify.Interval
}

// crest returns 1 or −1 for a sine or cosine that may reach that, and keeps its sign.
func (s *search) crest(n node, image certify.Interval) (sign certify.Interval, ok bool) {
	if sign = s.line.One(); !s.positive(image) {
		sign = s.line.Neg(sign)
	}
	return sign, (n.calls(domain.Sin) || n.calls(domain.Cos)) && !s.holdsZero(image) && s.line.Subset(sign, image)
}
