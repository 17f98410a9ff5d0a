package elementary

import (
	"math"
	"math/bits"
)

// A hyperSeries is Σ tₖ with t₀ = 1 and tₖ₊₁/tₖ = z × Π (upper + k) / Π (lower + k).
// No k! is implied. It ends where an upper factor is 0, and a lower one must not be 0
// before that. Each list has at most four parameters, best in ascending order.
type hyperSeries struct {
	upper, lower []parameter
	// length, if positive, cuts the series off after that many terms.
	length int
	// remainder makes the series asymptotic. The function that it stands for is within
	// 2^remainder(n) × |tₙ| of the first n terms. It is +∞ where no theorem says so.
	remainder func(n int) float64
}

const maxTerms = 1 << 23

// A hyperPlan says how many terms to sum and how large they are.
type hyperPlan struct {
	// tops has an entry for each term: it and all later ones are below 2^tops[k]. It
	// lives in the scratch until the next plan.
	tops []int64
	tail bound
}

// guard returns the bits that make up for an error of 32n² units in n terms.
func (p hyperPlan) guard() int64 { return 2*int64(bits.Len(uint(len(p.tops)))) + 5 }

// plan finds the terms that bring the tail down to 2^−prec of the greatest, for
// 0 < |z| ≤ size. It fails if an asymptotic series turns first, or past maxTerms.
//
// The bound on a term is m × 2ᵉ in float64, and grows by 2⁻⁴⁰ in each step to cover
// the roundings.
func (c calc) plan(s hyperSeries, size bound) (hyperPlan, bool) {
	z, zExp := float64(size.m)*(0x1p-31+0x1p-71), size.top()
	turn := 0.0
	for i := range s.upper {
		turn = max(turn, math.Abs(s.upper[i].estimate()))
	}
	m, e, peak := 0.5, int64(1), int64(1)
	p := hyperPlan{tops: append(c.tops[:0], e)}
	for k := 0; k+1 != s.length; k++ {
		above, below, before := z, 1.0, e
		for i := range s.upper {
			f, exp := s.upper[i].factor(k)
			above, e = above*f, e+exp
		}
		if above == 0 && s.remainder == nil {
			break
		}
		for i := range s.lower {
			f, exp := s.lower[i].factor(k)
			below, e = below*f, e-exp
		}
		if above == 0 {
			return p.closed(c), !math.IsInf(s.remainder(k+1), 1)
		}
		if below == 0 || k == maxTerms || max(e, -e) > 1<<56 {
			return p, false
		}
		const exponentMask, half = 0x7ff << 52, 1022
		raw := math.Float64bits(m * (above / below))
		m, e = math.Float64frombits(raw&^exponentMask|half<<52), e+zExp+int64(raw>>52)-half
		if room := peak - int64(c.prec) - e; room >= 0 {
			if excess := s.tailExcess(k+1, size); excess <= float64(room) {
				p.tail = ulp(e + int64(excess) + 1)
				break
			}
		}
		if s.remainder != nil && e > before && float64(k) > turn {
			return p, false
		}
		peak, p.tops = max(peak, e), append(p.tops, e)
	}
	return p.closed(c), true
}

// closed makes each bound hold for the later terms too.
func (p hyperPlan) closed(c calc) hyperPlan {
	for k := len(p.tops) - 1; k > 0; k-- {
		p.tops[k-1] = max(p.tops[k-1], p.tops[k])
	}
	c.tops = p.tops
	return p
}

// tailExcess returns an x such that what follows n terms is at most 2ˣ|tₙ|.
func (s hyperSeries) tailExcess(n int, size bound) float64 {
	if s.remainder != nil {
		return max(s.remainder(n), 0)
	}
	ratio := s.ratioFrom(n, size)
	if ratio >= 1 {
		return math.Inf(1)
	}
	_, exp := math.Frexp(1 - ratio)
	return float64(1 - exp)
}

// ratioFrom bounds |tₖ₊₁/tₖ| for all k ≥ n. It uses that (|a| + j)/(b + j) is at most
// max(1, |a|/b) for b > 0 and j ≥ 0.
func (s hyperSeries) ratioFrom(n int, size bound) float64 {
	if len(s.upper) > len(s.lower) {
		return math.Inf(1)
	}
	ratio := math.Ldexp(float64(size.m), int(max(-400, min(size.e, 400)))) * (1 + 0x1p-40)
	for i := range s.lower {
		b := s.lower[i].plus(int64(n)).estimate()
		switch {
		case b < 0.5:
			return math.Inf(1)
		case i < len(s.upper):
			ratio *= max(1, math.Abs(s.upper[i].plus(int64(n)).estimate())/b)
		default:
			ratio /= b
		}
	}
	return ratio
}

// reaches reports whether an asymptotic series gives the precision of c.
func (c calc) reaches(s hyperSeries, z ball) bool {
	_, ok := c.plan(s, z.size())
	return ok
}

// growth returns about the binary exponent of the greatest term.
func (c calc) growth(s hyperSeries, z ball) int64 {
	p, ok := c.withPrec(1).plan(s, z.size())
	if !ok {
		return 0
	}
	return p.tops[0]
}
