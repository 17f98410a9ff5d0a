package minimum

import "github.com/uninum/uninum/domain/interval"

// add adds factor × a to y.
func (d derivation[B]) add(y *jet[B], factor interval.Interval[B], a jet[B]) {
	y.gradient, y.triangle = d.addTo(y.gradient, factor, a.gradient), d.addTo(y.triangle, factor, a.triangle)
}

func (d derivation[B]) addTo(sums []interval.Interval[B], factor interval.Interval[B], terms []interval.Interval[B]) []interval.Interval[B] {
	if sums == nil && terms != nil {
		sums = d.zeros(len(terms))
	}
	plain := d.line.Equal(factor, d.line.One())
	for i, term := range terms {
		if d.line.IsZero(term) {
			continue
		}
		if !plain {
			term = d.line.Mul(factor, term)
		}
		if !d.line.IsZero(sums[i]) {
			term = d.line.Add(sums[i], term)
		}
		sums[i] = term
	}
	return sums
}

// square adds factor × ∇a·∇aᵀ to the Hessian of y.
func (d derivation[B]) square(y *jet[B], factor interval.Interval[B], a jet[B]) {
	d.outer(y, factor, a.gradient, a.gradient, func(i int) interval.Interval[B] { return d.line.Sqr(a.gradient[i]) })
}

// cross adds factor × (∇a·∇bᵀ + ∇b·∇aᵀ) to the Hessian of y.
func (d derivation[B]) cross(y *jet[B], factor interval.Interval[B], a, b jet[B]) {
	g, h := a.gradient, b.gradient
	diagonal := func(i int) interval.Interval[B] { return d.line.Mul(g[i], h[i]) }
	d.outer(y, factor, g, h, diagonal)
	d.outer(y, factor, h, g, diagonal)
}

func (d derivation[B]) outer(y *jet[B], factor interval.Interval[B], g, h []interval.Interval[B], diagonal func(int) interval.Interval[B]) {
	if !d.second || g == nil || h == nil {
		return
	}
	if y.triangle == nil {
		y.triangle = d.zeros(len(g) * (len(g) + 1) / 2)
	}
	for i := range g {
		if row := y.triangle[i*(i+1)/2:]; !d.line.IsZero(g[i]) {
			d.addTo(row, d.line.Mul(factor, g[i]), h[:i])
			row[i] = d.line.Add(row[i], d.line.Mul(factor, diagonal(i)))
		}
	}
}
