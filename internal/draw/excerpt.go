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
	if len(p.Nodes) <= maxNodes && len(p.Edges) <= maxEdges {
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
	if len(x.nodes) > maxNodes || len(x.edges) > maxEdges {
		return p, "", fmt.Errorf("the marked part has %d nodes and %d edges, which is %w of %d and %d for SVG; draw one route, or write a .dot file",
			len(x.nodes), len(x.edges), domain.ErrLimit, maxNodes, maxEdges)
	}
	centre := "the marked part"
	if len(x.nodes) == 0 {
		x.keepNode(0)
		centre = "the first node"
	}
	x.spread()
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

// spread adds the edges between the kept nodes, and then further nodes, breadth
// first. Those of one depth take turns, so that a hub does not use up the room.
// A node comes with all its edges to the others, lest the picture hide a way.
func (x *excerpt) spread() {
	edgesAt := x.incidence()
	leadsOut := func(k int32) bool { return x.index[x.Edges[k].From] == 0 || x.index[x.Edges[k].To] == 0 }
	for _, node := range x.nodes {
		for _, k := range edgesAt(node) {
			if !leadsOut(k) && len(x.edges) < maxEdges {
				x.edges[int(k)] = true
			}
		}
	}
	refused := map[int]bool{}
	for done := 0; done < len(x.nodes); {
		var turns [][]int32
		for _, node := range x.nodes[done:] {
			turns = append(turns, edgesAt(node))
		}
		for done = len(x.nodes); len(turns) > 0 && len(x.nodes) < maxNodes && len(x.edges) < maxEdges; turns = turns[1:] {
			at := slices.IndexFunc(turns[0], leadsOut)
			if at < 0 {
				continue
			}
			node := x.Edges[turns[0][at]].From
			if x.index[node] != 0 {
				node = x.Edges[turns[0][at]].To
			}
			refused[node] = refused[node] || !x.admit(node, edgesAt(node))
			turns = append(turns, turns[0][at+1:])
		}
	}
}

// admit keeps a node, if there is room for those of its edges that join it to the kept ones.
func (x *excerpt) admit(node int, edges []int32) bool {
	var joining []int
	for _, k := range edges {
		if e := x.Edges[k]; e.From == e.To || x.index[e.From] != 0 || x.index[e.To] != 0 {
			joining = append(joining, int(k))
		}
	}
	if len(x.edges)+len(joining) > maxEdges {
		return false
	}
	x.keepNode(node)
	for _, k := range joining {
		x.edges[k] = true
	}
	return true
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
