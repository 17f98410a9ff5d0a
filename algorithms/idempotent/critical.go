package idempotent

import (
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
)

// Component is a strong component of a critical graph, which is the union of the cycles of the best mean.
type Component struct {
	// Nodes ascend.
	Nodes []int
	// Arcs are pairs of a row and a column.
	Arcs [][2]int
	// Cycle is a shortest critical cycle from the first node round to that node again.
	Cycle []int
	// Cyclicity is the greatest common divisor of the lengths of its cycles.
	Cyclicity int

	// sweeps is the same for Gauss-Seidel steps, in which an arc to an earlier node takes no time.
	sweeps int
	weight walk // of Cycle
}

// criticalComponents returns those of each class. A cycle is critical exactly if each of its arcs
// ties with the values that howard or karp left.
func (p *policy) criticalComponents(means []walk) [][]Component {
	tight := make([]bool, len(p.arcs))
	for arc := int32(0); int(arc) < len(tight) && p.failed() == nil; arc++ {
		from, to := p.from[arc], p.to[arc]
		tight[arc] = p.inner(arc) && p.compare(&p.arcs[arc], &p.value[to], &p.value[from], &means[p.class[from]]) == domain.Equal
	}
	component, members := p.strongComponents(func(arc int32) bool { return tight[arc] })
	critical := func(arc int32) bool { return tight[arc] && component[p.from[arc]] == component[p.to[arc]] }
	found, visits := make([][]Component, len(means)), make([]criticalVisit, len(p.out))
	for node, c := range component {
		if nodes := members[c]; int(nodes[0]) == node && slices.ContainsFunc(p.out[node], critical) {
			found[p.class[node]] = append(found[p.class[node]], p.describe(nodes, critical, visits))
		}
	}
	return found
}

// A criticalVisit says how a search by breadth came to a node.
type criticalVisit struct {
	seen         bool
	arc          int32
	hops, sweeps int
}

// describe searches a component by breadth. Each arc outside the tree gives a difference of lengths
// of closed walks, and these generate all.
func (p *policy) describe(nodes []int32, critical func(arc int32) bool, visits []criticalVisit) Component {
	c, root, closing := Component{Nodes: nodesAsInts(nodes), weight: p.empty()}, nodes[0], int32(noArc)
	visits[root] = criticalVisit{seen: true, arc: noArc}
	for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, arc := range p.out[from] {
			if !critical(arc) {
				continue
			}
			to, arrival := p.to[arc], criticalVisit{true, arc, visits[from].hops + 1, visits[from].sweeps}
			if to >= from {
				arrival.sweeps++
			}
			if !visits[to].seen {
				visits[to], queue = arrival, append(queue, to)
			}
			if to == root && closing == noArc {
				closing = arc
			}
			c.Arcs = append(c.Arcs, [2]int{int(from), int(to)})
			c.Cyclicity, c.sweeps = gcdOfLengths(c.Cyclicity, arrival.hops-visits[to].hops), gcdOfLengths(c.sweeps, arrival.sweeps-visits[to].sweeps)
		}
	}
	c.Cycle = []int{int(root)}
	for arc := closing; arc != noArc && p.failed() == nil; arc = visits[p.from[arc]].arc {
		c.Cycle, c.weight = append(c.Cycle, int(p.from[arc])), p.join(c.weight, p.arcs[arc])
	}
	slices.Reverse(c.Cycle)
	return c
}

// includePeriod raises multiple to the least one that period divides too.
func includePeriod(multiple *big.Int, period int) {
	factor := big.NewInt(int64(period))
	multiple.Mul(multiple, factor.Quo(factor, new(big.Int).GCD(nil, nil, multiple, factor)))
}
