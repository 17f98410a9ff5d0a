package draw

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
)

// An excerpt is the part of a picture that is chosen to be shown.
type excerpt struct {
	Picture
	// index gives the kept nodes their new indices from 1. The others have 0.
	index []int32
	nodes []int
	// edges are the indices of the kept edges.
	edges map[int]bool
}

// fit returns p if it can be shown whole. Otherwise it returns the marked part
// with its nearest surroundings, and a caption that says so.
func fit(p Picture) (_ Picture, caption string, err error) {
	if len(p.Nodes) <= MaxNodes && len(p.Edges) <= MaxEdges {
		return p, "", nil
	}
	x := &excerpt{Picture: p, index: make([]int32, len(p.Nodes)), edges: map[int]bool{}}
	for _, i := range p.MarkedNodes {
		x.keepNode(i)
	}
	for k, e := range p.Edges {
		if e.Marked {
			x.keepEdge(k)
		}
	}
	if len(x.nodes) > MaxNodes || len(x.edges) > MaxEdges {
		return p, "", fmt.Errorf("the marked part has %d nodes and %d edges, which is %w of %d and %d for SVG; draw one route, or write a .dot file",
			len(x.nodes), len(x.edges), domain.ErrLimit, MaxNodes, MaxEdges)
	}
	centre := "the marked part"
	if len(x.nodes) == 0 {
		x.keepNode(0)
		centre = "the first node"
	}
	x.spread()
	x.fillIn()
	caption = fmt.Sprintf("Showing %d of %d nodes and %d of %d edges: %s and its surroundings",
		len(x.nodes), len(p.Nodes), len(x.edges), len(p.Edges), centre)
	return x.picture(), caption, nil
}

func (x *excerpt) keepNode(i int) {
	if x.index[i] == 0 {
		x.nodes = append(x.nodes, i)
		x.index[i] = int32(len(x.nodes))
	}
}

func (x *excerpt) keepEdge(k int) {
	x.keepNode(x.Edges[k].From)
	x.keepNode(x.Edges[k].To)
	x.edges[k] = true
}

// incidence returns a function that lists the edges at a node.
func (x *excerpt) incidence() func(node int) []int32 {
	starts := make([]int32, len(x.Nodes)+1)
	for _, e := range x.Edges {
		starts[e.From]++
		starts[e.To]++
	}
	for i := range x.Nodes {
		starts[i+1] += starts[i]
	}
	edges := make([]int32, 2*len(x.Edges))
	for k, e := range slices.Backward(x.Edges) {
		for _, end := range [2]int{e.From, e.To} {
			starts[end]--
			edges[starts[end]] = int32(k)
		}
	}
	return func(node int) []int32 { return edges[starts[node]:starts[node+1]] }
}

// spread adds nodes breadth first. Those of one depth take turns, so that a hub
// does not use up the room.
func (x *excerpt) spread() {
	edgesAt := x.incidence()
	leadsOut := func(k int32) bool { return x.index[x.Edges[k].From] == 0 || x.index[x.Edges[k].To] == 0 }
	for done := 0; done < len(x.nodes); {
		var turns [][]int32
		for _, node := range x.nodes[done:] {
			turns = append(turns, edgesAt(node))
		}
		for done = len(x.nodes); len(turns) > 0; turns = turns[1:] {
			if len(x.nodes) == MaxNodes || len(x.edges) == MaxEdges {
				return
			}
			if at := slices.IndexFunc(turns[0], leadsOut); at >= 0 {
				x.keepEdge(int(turns[0][at]))
				turns = append(turns, turns[0][at+1:])
			}
		}
	}
}

// fillIn adds the other edges between kept nodes, those near the marked part
// first. An edge comes with its reverse, lest a two-way road look one-way.
func (x *excerpt) fillIn() {
	type pair struct{ far, near int32 }
	pairOf := func(k int) pair {
		a, b := x.index[x.Edges[k].From], x.index[x.Edges[k].To]
		return pair{max(a, b), min(a, b)}
	}
	joined := map[pair]bool{}
	for k := range x.edges {
		joined[pairOf(k)] = true
	}
	var beside, others []int
	for k := range x.Edges {
		switch ends := pairOf(k); {
		case ends.near == 0 || x.edges[k]:
		case joined[ends]:
			beside = append(beside, k)
		default:
			others = append(others, k)
		}
	}
	for _, list := range [][]int{beside, others} {
		slices.SortStableFunc(list, func(k, l int) int {
			p, q := pairOf(k), pairOf(l)
			return int(p.far-q.far)*MaxNodes + int(p.near-q.near)
		})
		for _, k := range list[:min(len(list), MaxEdges-len(x.edges))] {
			x.edges[k] = true
		}
	}
}

func (x *excerpt) picture() Picture {
	p := Picture{Title: x.Title, Undirected: x.Undirected}
	for _, i := range x.nodes {
		p.Nodes = append(p.Nodes, x.Nodes[i])
	}
	for _, i := range x.MarkedNodes {
		p.MarkedNodes = append(p.MarkedNodes, int(x.index[i]-1))
	}
	for k, e := range x.Edges {
		if e.From, e.To = int(x.index[e.From]-1), int(x.index[e.To]-1); e.From >= 0 && e.To >= 0 && x.edges[k] {
			p.Edges = append(p.Edges, e)
		}
	}
	return p
}
