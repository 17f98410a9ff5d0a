package problem

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/draw"
	"github.com/uninum/uninum/matrix"
)

// A graphView puts the paths that were found in the graph's own terms.
type graphView struct {
	Query
	// forests has one for the root, or one for each node if all routes were asked for.
	forests []forest
	edges   func() []draw.Edge
}

func (v graphView) nodes() []string {
	nodes := make([]string, v.Graph.Len())
	for i := range nodes {
		nodes[i] = v.Graph.Node(i)
	}
	return nodes
}

func (v graphView) describe(result *Result) {
	add := func(key string, shape Shape, role Role, rows, cols int, node func(i, j int) int) {
		result.Details = append(result.Details, Detail{Key: key, Shape: shape, Grid: formats.Grid{Rows: rows, Cols: cols, Text: func(i, j int) string {
			if k := node(i, j); k >= 0 {
				return v.Graph.Node(k)
			}
			return ""
		}}, Role: role})
	}
	n, links := v.Graph.Len(), "parents"
	// Only the picture keeps the input alive.
	result.Picture, v.edges = v.picture(result), nil
	if v.From != nil && v.To != nil {
		result.Shape, result.Answer.Scalar = Scalar, true
		f := v.forests[0]
		for i, path := range []func(int) []int{f.path, f.bestCasePath} {
			if path != nil && f.parents != nil {
				nodes := path(*v.To)
				add([]string{"path", "best_case_path"}[i], List, Route, len(nodes), 1, func(i, _ int) int { return nodes[i] })
			}
		}
		return
	}
	result.Grid.RowLabels = v.nodes()
	add("nodes", List, Labels, n, 1, func(i, _ int) int { return i })
	switch {
	case v.From == nil && v.To == nil:
		if result.Grid.ColLabels = result.Grid.RowLabels; len(v.forests) > 0 && v.forests[0].parents != nil {
			add(links, Matrix, Links, n, n, func(i, j int) int { return int(v.forests[i].parents[j]) })
		}
		return
	case v.From == nil:
		links = "successors"
	}
	result.Shape, result.Grid.ColLabels = List, []string{"weight"}
	for i, parents := range [][]int32{v.forests[0].parents, v.forests[0].bestCaseParents} {
		if parents != nil {
			add([]string{links, "best_case_" + links}[i], List, Links, n, 1, func(i, _ int) int { return int(parents[i]) })
		}
	}
}

func (v graphView) picture(result *Result) func() draw.Picture {
	weights := result.Grid
	return func() draw.Picture {
		p := draw.Picture{Nodes: v.nodes(), Edges: v.edges(), Undirected: v.Graph.Undirected()}
		marked := map[[2]int]bool{}
		switch {
		case v.From != nil && v.To != nil:
			p.Title = fmt.Sprintf("From %s to %s: %s", p.Nodes[*v.From], p.Nodes[*v.To], weights.Text(0, 0))
			p.MarkedNodes = []int{*v.From, *v.To}
			for path := v.forests[0].path(*v.To); len(path) > 1; path = path[1:] {
				marked[[2]int{path[0], path[1]}] = true
			}
		case v.From != nil:
			p.Title, p.MarkedNodes = "Best paths from "+p.Nodes[*v.From], []int{*v.From}
			for node, parent := range v.forests[0].parents {
				marked[[2]int{int(parent), node}] = true
			}
		case v.To != nil:
			p.Title, p.MarkedNodes = "Best paths to "+p.Nodes[*v.To], []int{*v.To}
			for node, next := range v.forests[0].parents {
				marked[[2]int{node, int(next)}] = true
			}
		}
		for i, e := range p.Edges {
			p.Edges[i].Marked = marked[[2]int{e.From, e.To}] || p.Undirected && marked[[2]int{e.To, e.From}]
		}
		p.Edges = slices.DeleteFunc(p.Edges, func(e draw.Edge) bool { return p.Undirected && e.From > e.To })
		return p
	}
}

func edgesOf[E any](s domain.Semiring[E], a matrix.Matrix[E]) (edges []draw.Edge) {
	text, _ := domain.AsText(s)
	n, _ := a.Dims()
	for from := range n {
		for to, weight := range a.Stored(from) {
			if !s.IsZero(weight) {
				edges = append(edges, draw.Edge{From: from, To: to, Label: text.Format(weight)})
			}
		}
	}
	return edges
}
