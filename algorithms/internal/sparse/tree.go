package sparse

// A tree is the elimination tree of an ordered graph: the parent of step k is the
// first later step whose row has an entry in column k of L. Each subtree takes
// consecutive steps, which changes no fill and keeps the rows in use close together.
type tree struct {
	order, place []int32 // the node of each step, and the step of each node
	parent       []int32
}

// newTree overwrites order.
func newTree(g graph, order []int32) tree {
	n := len(order)
	t := tree{order, make([]int32, n), nones(n)}
	for k, v := range order {
		t.place[v] = int32(k)
	}
	shortcut := nones(n) // to an ancestor
	for step, v := range order {
		k := int32(step)
		for _, u := range g.neighbours(v) {
			for j := t.place[u]; j < k; {
				next := shortcut[j]
				if shortcut[j] = k; next == none {
					t.parent[j], next = k, k
				}
				j = next
			}
		}
	}
	t.postorder(shortcut)
	return t
}

// postorder renumbers the steps. It overwrites spare, which is as long as they are many.
func (t *tree) postorder(spare []int32) {
	size := spare
	clear(size)
	for k, parent := range t.parent {
		if size[k]++; parent != none {
			size[parent] += size[k]
		}
	}
	// From the roots down, each subtree takes the last free steps in its parent's range.
	// Once a step is placed, its size gives way to the end of what is free below it.
	free, freeForRoots := size, int32(len(size))
	for k := len(size) - 1; k >= 0; k-- {
		end := &freeForRoots
		if t.parent[k] != none {
			end = &free[t.parent[k]]
		}
		step := *end - 1
		*end -= size[k]
		t.place[t.order[k]], free[k] = step, step
	}
	parents := spare
	for k, parent := range t.parent {
		if parent != none {
			parent = t.place[t.order[parent]]
		}
		parents[t.place[t.order[k]]] = parent
	}
	t.parent = parents
	for v, k := range t.place {
		t.order[k] = int32(v)
	}
}

// columnCounts returns the number of entries in each column of L, with the diagonal,
// in time nearly linear in the graph, as Gilbert, Ng and Peyton do.
//
// Row i of L is the union of the paths up to i from its entries in A. Put +1 on each
// entry, −1 where the paths of consecutive ones meet, and −1 above i: the sum over
// the subtree of k is then 1 if the row has column k, and otherwise 0.
func (t *tree) columnCounts(g graph) []int32 {
	n := len(t.order)
	counts, latest := make([]int32, n), nones(n)
	joined := nones(n) // leads from a finished step to its lowest unfinished ancestor
	enter := func(i, k int32) {
		if counts[k]++; latest[i] != none {
			counts[root(joined, latest[i])]--
		}
		latest[i] = k
	}
	for step, v := range t.order {
		k := int32(step)
		enter(k, k)
		for _, u := range g.neighbours(v) {
			if t.place[u] > k {
				enter(t.place[u], k)
			}
		}
		if joined[k] = t.parent[k]; t.parent[k] != none {
			counts[t.parent[k]] += counts[k] - 1
		}
	}
	return counts
}

// root follows links from k to their end, and shortens the path.
func root(links []int32, k int32) int32 {
	end := k
	for links[end] != none {
		end = links[end]
	}
	for k != end {
		k, links[k] = links[k], end
	}
	return end
}
