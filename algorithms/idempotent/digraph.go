package idempotent

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// A digraph has an arc from i to j for each nonzero entry in row i and column j.
type digraph struct {
	arcs     []walk
	from, to []int32
	// out and in list the arcs at each node.
	out, in [][]int32
	// class numbers the strong components, so that no arc leads to a later one.
	class   []int32
	members [][]int32
}

// readWalks calls visit on each nonzero entry of m, as a walk of that many hops.
func readWalks[E any](g *walkAlgebra, s semiring.Path[E], m matrix.Matrix[E], hops int, visit func(i, j int, w walk)) error {
	line, op := s.Line()
	numbers, ok := domain.AsReal(line)
	if !ok {
		return domain.Lacks(line, domain.AbilityReal)
	}
	if op == domain.MaxMin {
		return fmt.Errorf("%w: eigenvalues are found in max-plus, min-plus and max-times", errors.ErrUnsupported)
	}
	rows, _ := m.Dims()
	scratch := new(big.Rat)
	for i := 0; i < rows && g.failed() == nil; i++ {
		matrix.VisitRow(m, i, func(j int, x E) bool {
			if err := domain.Check(s, x); err != nil {
				g.err = &domain.EntryError{Row: i, Col: j, Err: err}
			} else if !s.IsZero(x) {
				visit(i, j, g.of(numbers.Rat(x, scratch), hops))
			}
			return g.err == nil
		})
	}
	return g.failed()
}

func readDigraph[E any](g *walkAlgebra, s semiring.Path[E], a matrix.Matrix[E]) (*digraph, error) {
	if err := matrix.CheckSquare(a); err != nil {
		return nil, err
	}
	d := &digraph{}
	if sized, ok := a.(interface{ Len() int }); ok {
		d.arcs = make([]walk, 0, sized.Len())
	}
	err := readWalks(g, s, a, 1, func(i, j int, w walk) {
		d.arcs, d.from, d.to = append(d.arcs, w), append(d.from, int32(i)), append(d.to, int32(j))
	})
	n, _ := a.Dims()
	switch {
	case err != nil:
		return nil, err
	case n == 0:
		return nil, fmt.Errorf("%w: an empty matrix has no eigenvalue", matrix.ErrShape)
	case max(n, len(d.arcs)) >= math.MaxInt32:
		return nil, fmt.Errorf("%d nodes with %d arcs are %w", n, len(d.arcs), domain.ErrLimit)
	}
	d.sortByHead(n)
	d.out, d.in = indicesByKey(n, d.from), indicesByKey(n, d.to)
	d.class, d.members = d.strongComponents(func(int32) bool { return true })
	return d, nil
}

// sortByHead puts the arcs into a node side by side in memory, where a policy reads them.
func (d *digraph) sortByHead(n int) {
	arcs, from, to := make([]walk, len(d.arcs)), make([]int32, len(d.arcs)), make([]int32, len(d.arcs))
	for place, arc := range slices.Concat(indicesByKey(n, d.to)...) {
		arcs[place], from[place], to[place] = d.arcs[arc], d.from[arc], d.to[arc]
	}
	d.arcs, d.from, d.to = arcs, from, to
}

func (d *digraph) inner(arc int32) bool { return d.class[d.from[arc]] == d.class[d.to[arc]] }

// indicesByKey returns, for each key below n, the ascending places where it stands.
func indicesByKey(n int, keys []int32) [][]int32 {
	counts, groups, room := make([]int32, n), make([][]int32, n), make([]int32, len(keys))
	for _, key := range keys {
		counts[key]++
	}
	for key, count := range counts {
		groups[key], room = room[:0:count], room[count:]
	}
	for place, key := range keys {
		groups[key] = append(groups[key], int32(place))
	}
	return groups
}

// strongComponents is Tarjan's method on the arcs that keep accepts, with a stack of its own.
// A component is numbered after all that it reaches.
func (d *digraph) strongComponents(keep func(arc int32) bool) (component []int32, members [][]int32) {
	n := len(d.out)
	component = make([]int32, n)
	entered, low, cursor := make([]int32, n), make([]int32, n), make([]int, n)
	var path, open []int32
	var clock, count int32
	enter := func(node int32) {
		clock++
		entered[node], low[node], component[node] = clock, clock, -1
		path, open = append(path, node), append(open, node)
	}
	for start := range int32(n) {
		if entered[start] == 0 {
			enter(start)
		}
		for len(path) > 0 {
			node := path[len(path)-1]
			if cursor[node] < len(d.out[node]) {
				arc := d.out[node][cursor[node]]
				cursor[node]++
				switch next := d.to[arc]; {
				case !keep(arc):
				case entered[next] == 0:
					enter(next)
				case component[next] < 0:
					low[node] = min(low[node], entered[next])
				}
				continue
			}
			if path = path[:len(path)-1]; low[node] < entered[node] {
				parent := path[len(path)-1]
				low[parent] = min(low[parent], low[node])
				continue
			}
			for component[node] < 0 {
				component[open[len(open)-1]], open = count, open[:len(open)-1]
			}
			count++
		}
	}
	return component, indicesByKey(int(count), component)
}

func nodesAsInts(nodes []int32) []int {
	ints := make([]int, len(nodes))
	for i, node := range nodes {
		ints[i] = int(node)
	}
	return ints
}
