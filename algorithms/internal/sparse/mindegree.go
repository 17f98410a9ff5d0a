package sparse

import (
	"context"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/progress"
)

// A quotient is a graph part way through elimination, in the form of Amestoy, Davis
// and Duff. A variable is a set of nodes with the same neighbours, not yet
// eliminated. An element stands for the clique that a pivot left among its
// neighbours, and bears the pivot's number. The lists never take more room than the
// graph did, however large the fill.
type quotient struct {
	// A variable's list, in links, has its variables in ascending order and then its
	// elements by age, so that equal sets are equal slices. An element's list, in
	// members, has its variables. Either may hold entries that have since gone.
	start, length  []int32
	links, members []int32
	elements       []int32 // in the order of their lists
	// weight is the number of nodes in a variable, minus the number in an element's
	// variables, and 0 for what has gone.
	weight []int32
	// degree bounds the number of nodes next to a variable. For an element that the
	// pivot has seen, it is the number of its nodes outside the pivot's clique.
	degree    []int32
	seenBy    []int32 // the latest pivot that reached each variable or element
	twin      []int32 // links the nodes of each variable in a ring
	queue     buckets
	remaining int32 // nodes in all variables
	order     []int32

	clique []int32  // the variables next to the pivot
	keys   []uint64 // for each of them, a hash of its list above its number
}

func minimumDegree(ctx context.Context, g graph) ([]int32, error) {
	q, hubs := newQuotient(g)
	meter := progress.Start(ctx, "ordering", float64(q.remaining))
	for q.remaining > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		before := q.remaining
		q.eliminate(q.queue.pop())
		meter.Add(float64(before - q.remaining))
	}
	slices.SortStableFunc(hubs, func(a, b int32) int { return len(g.neighbours(a)) - len(g.neighbours(b)) })
	return append(q.order, hubs...), nil
}

// newQuotient leaves out the hubs, which go last. A node's list is read whenever a
// neighbour is eliminated, so a hub would cost the square of its degree.
func newQuotient(g graph) (q *quotient, hubs []int32) {
	n := g.nodes()
	q = &quotient{
		start: slices.Clone(g.starts), length: make([]int32, n), links: slices.Clone(g.adjacent),
		weight: make([]int32, n), degree: make([]int32, n), seenBy: nones(n), twin: make([]int32, n),
		queue: newBuckets(n), order: make([]int32, 0, n),
	}
	const leastHubDegree, timesMean = 64, 10
	hubDegree := max(leastHubDegree, int(math.Sqrt(float64(n))), timesMean*len(g.adjacent)/max(n, 1))
	for v := range int32(n) {
		if q.twin[v], q.length[v] = v, int32(len(g.neighbours(v))); int(q.length[v]) > hubDegree {
			hubs = append(hubs, v)
			continue
		}
		q.weight[v] = 1
		q.remaining++
	}
	for v := int32(n) - 1; v >= 0; v-- {
		if q.weight[v] > 0 {
			for _, u := range g.neighbours(v) {
				q.degree[v] += q.weight[u]
			}
			q.queue.insert(v, q.degree[v])
		}
	}
	return q, hubs
}

func (q *quotient) list(pool []int32, v int32) []int32 {
	return pool[q.start[v] : q.start[v]+q.length[v]]
}

func (q *quotient) eliminate(pivot int32) {
	q.emit(pivot)
	q.gatherClique(pivot)
	q.measureElements(pivot)
	q.keys = q.keys[:0]
	for _, v := range q.clique {
		q.prune(v, pivot)
	}
	q.mergeTwins()

	q.clique = slices.DeleteFunc(q.clique, func(v int32) bool { return q.weight[v] == 0 })
	var size int32
	for _, v := range q.clique {
		size += q.weight[v]
	}
	for _, v := range q.clique {
		q.degree[v] = min(q.degree[v]+size, q.remaining) - q.weight[v]
		q.queue.insert(v, q.degree[v])
	}
	q.addElement(pivot, size)
}

// emit gives the nodes of a variable the next places in the order.
func (q *quotient) emit(v int32) {
	q.remaining -= q.weight[v]
	for node := v; q.weight[v] > 0; node = q.twin[node] {
		q.order = append(q.order, node)
		q.weight[v]--
	}
}

// gatherClique takes the pivot's neighbours off the queue, and absorbs its elements.
func (q *quotient) gatherClique(pivot int32) {
	q.clique = q.clique[:0]
	take := func(v int32) {
		if q.weight[v] > 0 && q.seenBy[v] != pivot {
			q.seenBy[v] = pivot
			q.queue.remove(v, q.degree[v])
			q.clique = append(q.clique, v)
		}
	}
	for _, u := range q.list(q.links, pivot) {
		if take(u); q.weight[u] < 0 {
			for _, v := range q.list(q.members, u) {
				take(v)
			}
			q.weight[u] = 0
		}
	}
}

// measureElements finds how much of each element that meets the clique lies outside it.
func (q *quotient) measureElements(pivot int32) {
	for _, v := range q.clique {
		for _, e := range q.list(q.links, v) {
			if q.weight[e] >= 0 {
				continue
			}
			if q.seenBy[e] != pivot {
				q.seenBy[e], q.degree[e] = pivot, -q.weight[e]
			}
			q.degree[e] -= q.weight[v]
		}
	}
}

// prune replaces what the clique covers in v's list by the pivot's element, and leaves
// in v's degree a bound on its neighbours outside the clique. With none, v follows
// the pivot at once, which adds no fill.
func (q *quotient) prune(v, pivot int32) {
	list := q.list(q.links, v)
	kept := list[:0]
	var outside int64
	var hash uint32
	for _, u := range list {
		switch weight := q.weight[u]; {
		case weight > 0 && q.seenBy[u] != pivot:
			outside += int64(weight)
		case weight < 0 && q.degree[u] > 0:
			outside += int64(q.degree[u])
		case weight < 0:
			q.weight[u] = 0
			continue
		default:
			continue
		}
		kept, hash = append(kept, u), (hash+uint32(u))*0x9E3779B1
	}
	if outside == 0 {
		q.emit(v)
		return
	}
	// There is room, since the link by which the pivot reached v has gone.
	q.length[v] = int32(len(append(kept, pivot)))
	q.degree[v] = int32(min(int64(q.degree[v]), outside))
	q.keys = append(q.keys, uint64(hash)<<32|uint64(v))
}

// mergeTwins makes one variable of those in the clique that have the same list.
func (q *quotient) mergeTwins() {
	slices.Sort(q.keys)
	for i, key := range q.keys {
		v := int32(key)
		for j := i + 1; q.weight[v] > 0 && j < len(q.keys) && q.keys[j]>>32 == key>>32; j++ {
			if u := int32(q.keys[j]); q.weight[u] > 0 && slices.Equal(q.list(q.links, v), q.list(q.links, u)) {
				q.weight[v], q.weight[u] = q.weight[v]+q.weight[u], 0
				q.twin[v], q.twin[u] = q.twin[u], q.twin[v]
			}
		}
	}
}

// addElement stores the clique, which has size nodes, as the pivot's element.
func (q *quotient) addElement(pivot, size int32) {
	if size == 0 {
		return
	}
	if len(q.members)+len(q.clique) > cap(q.members) {
		q.compact()
	}
	q.start[pivot], q.length[pivot], q.weight[pivot] = int32(len(q.members)), int32(len(q.clique)), -size
	q.members, q.elements = append(q.members, q.clique...), append(q.elements, pivot)
}

// compact drops the lists of absorbed elements. It leaves as much room as is in use,
// which pays for the next call.
func (q *quotient) compact() {
	q.elements = slices.DeleteFunc(q.elements, func(e int32) bool { return q.weight[e] == 0 })
	kept := q.members[:0]
	for _, e := range q.elements {
		list := q.list(q.members, e)
		q.start[e] = int32(len(kept))
		kept = append(kept, list...)
	}
	q.members = slices.Grow(kept, len(kept)+len(q.clique))
}
