package sparse

import (
	"slices"

	"github.com/uninum/uninum/matrix"
)

// A pattern is where a square matrix stores entries.
type pattern struct {
	n, entries int
	row        func(i int32) []int32
}

func patternOf[E any](a matrix.Sparse[E]) pattern {
	n, _ := a.Dims()
	return pattern{n, a.Len(), func(i int32) []int32 {
		columns, _ := a.Row(int(i))
		return columns
	}}
}

func (p pattern) has(i, j int32) bool {
	_, found := slices.BinarySearch(p.row(i), j)
	return found
}

// arcs visits each place of A + Aᵀ off the diagonal once.
func (p pattern) arcs(visit func(i, j int32)) {
	for i := range int32(p.n) {
		for _, j := range p.row(i) {
			if i == j {
				continue
			}
			if visit(i, j); !p.has(j, i) {
				visit(j, i)
			}
		}
	}
}

// A graph is undirected and has no loops. Each node's neighbours ascend.
type graph struct {
	starts, adjacent []int32
}

func (p pattern) graph() graph {
	g := graph{starts: make([]int32, p.n+1)}
	p.arcs(func(i, _ int32) { g.starts[i]++ })
	for i := range p.n {
		g.starts[i+1] += g.starts[i]
	}
	g.adjacent = make([]int32, g.starts[p.n])
	p.arcs(func(i, j int32) {
		g.starts[i]--
		g.adjacent[g.starts[i]] = j
	})
	for v := range int32(p.n) {
		slices.Sort(g.neighbours(v))
	}
	return g
}

func (g graph) nodes() int { return len(g.starts) - 1 }

func (g graph) neighbours(v int32) []int32 { return g.adjacent[g.starts[v]:g.starts[v+1]] }
