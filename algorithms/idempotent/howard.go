package idempotent

import "github.com/uninum/uninum/domain"

// howard returns the best mean of a strong component that has a cycle, and leaves values that no
// arc improves at that mean. Each round raises the mean, or keeps the cycle and raises the values.
func (p *policy) howard(nodes []int32) (mean walk) {
	none, unit := p.empty(), p.unit()
	for _, node := range nodes {
		for _, arc := range p.out[node] {
			if p.inner(arc) && (p.next[node] == noArc || p.compare(&p.arcs[arc], &none, &p.arcs[p.next[node]], &unit) == domain.Greater) {
				p.next[node] = arc
			}
		}
	}
	for p.failed() == nil {
		var root int32
		root, mean = p.bestCycle(nodes)
		for _, node := range nodes {
			p.known[node] = node == root
		}
		p.value[root] = none
		if p.evaluate(nodes); !p.improve(mean) {
			break
		}
	}
	return mean
}

// bestCycle returns the policy's cycle of the greatest mean, and its least node.
func (p *policy) bestCycle(nodes []int32) (root int32, best walk) {
	const unseen = -1
	for _, node := range nodes {
		p.mark[node] = unseen
	}
	for _, start := range nodes {
		node := start
		for ; p.mark[node] == unseen; node = p.to[p.next[node]] {
			p.mark[node] = start
		}
		if p.mark[node] != start {
			continue
		}
		cycle, least := p.arcs[p.next[node]], node
		for at := p.to[p.next[node]]; at != node && p.failed() == nil; at = p.to[p.next[at]] {
			cycle, least = p.join(cycle, p.arcs[p.next[at]]), min(least, at)
		}
		if best.hops == 0 || p.compareMeans(cycle, best) == domain.Greater {
			root, best = least, cycle
		}
	}
	return root, best
}
