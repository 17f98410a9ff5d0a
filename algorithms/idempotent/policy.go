package idempotent

import (
	"slices"

	"github.com/uninum/uninum/domain"
)

// A policy gives each node an arc to follow, and the walk that comes of it. It works on one
// strong component at a time.
type policy struct {
	*walkAlgebra
	*digraph
	value []walk
	// known says which nodes have a value.
	known []bool
	// next is an arc, or noArc where a walk ends.
	next []int32
	// mark, queued and order are scratch.
	mark   []int32
	queued []bool
	order  []int32
}

const noArc = -1

func newPolicy(g *walkAlgebra, d *digraph) *policy {
	n := len(d.out)
	return &policy{
		walkAlgebra: g, digraph: d, value: make([]walk, n), known: make([]bool, n),
		next: slices.Repeat([]int32{noArc}, n), mark: make([]int32, n), queued: make([]bool, n),
	}
}

// evaluate passes the values of the known nodes back along the policy. The nodes that
// it does not lead there are given arcs that do.
func (p *policy) evaluate(nodes []int32) {
	p.order = p.order[:0]
	for _, node := range nodes {
		if p.known[node] {
			p.order = append(p.order, node)
		}
	}
	var bits int64
	for _, anyArc := range [2]bool{false, true} {
		for k := 0; k < len(p.order) && len(p.order) < len(nodes) && p.failed() == nil; k++ {
			node := p.order[k]
			for _, arc := range p.in[node] {
				if from := p.from[arc]; (anyArc || p.next[from] == arc) && !p.known[from] && p.inner(arc) {
					p.value[from], p.next[from], p.known[from] = p.join(p.arcs[arc], p.value[node]), arc, true
					p.order = append(p.order, from)
					p.charge(&bits, p.value[from])
				}
			}
		}
	}
}

// improve follows evaluate. It takes every arc that is strictly better, and reports whether there
// was one. A gain is passed on at once, so that it can run down a long chain in one call. A new
// cycle of the policy has a mean above the given one.
func (p *policy) improve(mean walk) (changed bool) {
	const maxScans = 3
	for _, node := range p.order {
		p.mark[node], p.queued[node] = 1, true
	}
	for k := 0; k < len(p.order) && p.failed() == nil; k++ {
		node := p.order[k]
		p.queued[node] = false
		for _, arc := range p.in[node] {
			from := p.from[arc]
			// An arc of the policy that seems to tie is skipped: evaluate passes on any gain that it hides.
			if !p.inner(arc) || p.next[from] == arc && p.value[from].hops == p.value[node].hops+1 && p.value[from].near == p.arcs[arc].near+p.value[node].near ||
				p.compare(&p.arcs[arc], &p.value[node], &p.value[from], &mean) != domain.Greater {
				continue
			}
			p.value[from], p.next[from], changed = p.join(p.arcs[arc], p.value[node]), arc, true
			if !p.queued[from] && p.mark[from] < maxScans {
				p.mark[from]++
				p.queued[from], p.order = true, append(p.order, from)
			}
		}
	}
	return changed
}

// settle finds the best walks to the known nodes of a component, in which no cycle is above the mean.
func (p *policy) settle(nodes []int32, mean walk) {
	for len(nodes) > 1 && p.failed() == nil {
		if p.evaluate(nodes); !p.improve(mean) {
			return
		}
		for _, node := range nodes {
			p.known[node] = p.next[node] == noArc
		}
	}
}

// offer gives a node the walk that joins first and rest, unless it has one as good.
func (p *policy) offer(node int32, first, rest, mean walk) {
	if !p.known[node] || p.compare(&first, &rest, &p.value[node], &mean) == domain.Greater {
		p.value[node], p.known[node] = p.join(first, rest), true
	}
}

// spread turns the known values v into (A ⊘ mean)* ⊙ v. It stops at the first class
// that leads to them and that barred reports, and returns that, or else −1.
func (p *policy) spread(mean walk, barred func(class int) bool) int {
	var bits int64
	for class, nodes := range p.members {
		reached := false
		for _, node := range nodes {
			for _, arc := range p.out[node] {
				if to := p.to[arc]; p.known[to] && !p.inner(arc) {
					p.offer(node, p.arcs[arc], p.value[to], mean)
				}
			}
			reached = reached || p.known[node]
		}
		if p.failed() != nil {
			break
		}
		if !reached {
			continue
		}
		if barred(class) {
			return class
		}
		p.settle(nodes, mean)
		for _, node := range nodes {
			p.charge(&bits, p.value[node])
		}
	}
	return -1
}
