package ode

import "math"

// How far a Taylor series is good for. Steps and coefficients are given by their sizes.

// truncated returns the step at which the last terms of a component are negligible.
func (m *taylor[E]) truncated(i int, sizes []float64) float64 {
	const lastTerms, margin, decay = 3, 1, 8
	order, degree := m.terms.Terms()-1, len(sizes)-1
	if 2*degree <= order {
		// The series may go on after a gap, which only the equation can tell.
		return m.span - spanBits
	}
	step := math.Inf(1)
	for k := degree; k > max(degree-lastTerms, order/2); k-- {
		// Term k must be below the tolerance of some term. It must also be below one that
		// varies, or a slope that is tiny here but growing would be missed.
		accurate, falling := (m.scale(i, nothing)-m.goal-margin-sizes[k])/float64(k), nothing
		for j := 1; j < k && sizes[k] != nothing; j++ {
			if sizes[j] != nothing {
				accurate = max(accurate, (sizes[j]-m.goal-margin-sizes[k])/float64(k-j))
				falling = max(falling, (sizes[j]-decay-sizes[k])/float64(k-j))
			}
		}
		switch {
		case sizes[k] == nothing:
		case falling == nothing:
			step = min(step, m.span-spanBits)
		default:
			step = min(step, accurate, falling)
		}
	}
	return step
}

// cancels reports whether some term is so much greater than its sum that rounding would
// pass the tolerance.
func (m *taylor[E]) cancels(x expansion[E], y []E, step float64) bool {
	const roundings = 2
	for i, sizes := range x.sizes {
		most := m.scale(i, m.c.Size(y[i])) + max(m.bits-m.goal-roundings, 1)
		for k, size := range sizes {
			if size+float64(k)*step > most {
				return true
			}
		}
	}
	return false
}

// land accepts the sum y at t if it satisfies the equation there. If not, there is a kink
// on the way or a term beyond the last, and bisection finds the place where it starts to tell.
func (m *taylor[E]) land(x expansion[E], t E, y []E) bool {
	const slack = 4
	// The integral of a defect that grows as the first missing term is the step times it, over the order.
	order := m.c.Int(m.terms.Terms())
	excessAt := func(t E, y []E) float64 {
		f, err := m.eval(t, y)
		if err != nil {
			return math.Inf(1)
		}
		h := m.c.Sub(t, m.t)
		defects, point := make([]E, len(y)), m.c.Quo(h, x.unit)
		for i, p := range x.values {
			defects[i] = m.c.Quo(m.c.Sub(m.c.Mul(point, m.derivativeAt(p, point)), m.c.Mul(h, f[i])), order)
		}
		return m.excess(defects, m.allowed(y, m.drift(h)))
	}
	for i := range m.noise {
		m.noise[i] = nothing
	}
	excess := excessAt(t, y)
	if excess > slack {
		m.probe(m.c.Sub(t, m.t))
		excess = excessAt(t, y)
	}
	for good, goodY := m.t, m.y; excess > slack; {
		if !m.separable(good, t) {
			if m.c.Equal(good, m.t) {
				return false
			}
			// A jump is passed, and the edge of the slope's domain is not.
			if math.IsInf(excess, 1) {
				t, y = good, goodY
			}
			break
		}
		middle := m.between(good, t)
		middleY := m.valuesAt(x.values, m.c.Quo(m.c.Sub(middle, m.t), x.unit))
		if e := excessAt(middle, middleY); e <= slack/2 {
			good, goodY = middle, middleY
		} else {
			t, y, excess = middle, middleY, e
		}
	}
	m.accept(t, y)
	return true
}

func (m *taylor[E]) derivativeAt(p []E, x E) E {
	sum := m.c.Zero()
	for k := len(p) - 1; k > 0; k-- {
		sum = m.c.Add(m.c.Mul(sum, x), m.c.Mul(m.c.Int(k), p[k]))
	}
	return sum
}
