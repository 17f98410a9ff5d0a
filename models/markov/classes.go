package markov

import (
	"slices"

	"github.com/uninum/uninum/matrix"
)

// closedClasses takes linear time. Searches against the arcs cover all states. The root of the
// last one lies in a closed class, as does the last root that leads to none found so far.
func closedClasses[E any](p matrix.Sparse[E]) (classes [][]int) {
	n, _ := p.Dims()
	forward, backward := make([][]int32, n), make([][]int32, n)
	for i := range n {
		forward[i], _ = p.Row(i)
		for _, j := range forward[i] {
			backward[j] = append(backward[j], int32(i))
		}
	}
	var roots []int
	for i, covered := 0, make([]bool, n); i < n; i++ {
		if !covered[i] {
			roots = append(roots, i)
			reach(backward, i, covered)
		}
	}
	inClass, leadsToClass := make([]bool, n), make([]bool, n)
	for _, root := range slices.Backward(roots) {
		if !leadsToClass[root] {
			classes = append(classes, slices.Sorted(slices.Values(reach(forward, root, inClass))))
			reach(backward, root, leadsToClass)
		}
	}
	slices.SortFunc(classes, func(a, b []int) int { return a[0] - b[0] })
	return classes
}

// reach marks and returns the states that are reached without passing a marked one.
func reach(arcs [][]int32, from int, marked []bool) []int {
	found := []int{from}
	marked[from] = true
	for k := 0; k < len(found); k++ {
		for _, j := range arcs[found[k]] {
			if !marked[j] {
				marked[j], found = true, append(found, int(j))
			}
		}
	}
	return found
}
