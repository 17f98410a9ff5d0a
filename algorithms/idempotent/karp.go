package idempotent

import (
	"slices"

	"github.com/uninum/uninum/domain"
)

// karp does what howard does, by Karp's formula: the mean is the greatest over v of the least over
// k < n of (Dₙ(v) ⊘ Dₖ(v))^(1/(n−k)), where Dₖ(v) is the best walk of k arcs from v. The Dₖ are
// computed twice, so that only two are stored.
func (p *policy) karp(nodes []int32) (mean walk) {
	n := len(nodes)
	for place, node := range nodes {
		p.mark[node] = int32(place)
	}
	longest, least := p.eachLength(nodes, func([]walk) {}), make([]walk, n)
	p.eachLength(nodes, func(walks []walk) {
		for v := 0; v < n && p.failed() == nil; v++ {
			if rest := p.without(longest[v], walks[v]); least[v].hops == 0 || p.compareMeans(rest, least[v]) == domain.Less {
				least[v] = rest
			}
		}
	})
	for v := 0; v < n && p.failed() == nil; v++ {
		if v == 0 || p.compareMeans(least[v], mean) == domain.Greater {
			mean = least[v]
		}
	}
	p.value[nodes[0]], p.known[nodes[0]] = p.empty(), true
	p.settle(nodes, mean)
	return mean
}

// eachLength visits D₀ to Dₙ₋₁, and returns Dₙ. The mark of a node is its place among the nodes.
func (p *policy) eachLength(nodes []int32, visit func([]walk)) []walk {
	walks, longer, unit := slices.Repeat([]walk{p.empty()}, len(nodes)), make([]walk, len(nodes)), p.unit()
	for hops := 1; hops <= len(nodes) && p.failed() == nil; hops++ {
		visit(walks)
		var bits int64
		for v, node := range nodes {
			for _, arc := range p.out[node] {
				if !p.inner(arc) {
					continue
				}
				if rest := &walks[p.mark[p.to[arc]]]; longer[v].hops != hops || p.compare(&p.arcs[arc], rest, &longer[v], &unit) == domain.Greater {
					longer[v] = p.join(p.arcs[arc], *rest)
				}
			}
			p.charge(&bits, longer[v])
		}
		walks, longer = longer, walks
	}
	return walks
}
