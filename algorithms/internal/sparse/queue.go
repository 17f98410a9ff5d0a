package sparse

// buckets is a set of nodes that hands out one of least degree, the latest first.
type buckets struct {
	first, next, previous []int32
	least                 int32 // no bucket below it has a node
}

func newBuckets(n int) buckets {
	return buckets{first: nones(n), next: make([]int32, n), previous: make([]int32, n)}
}

func (b *buckets) insert(v, degree int32) {
	after := b.first[degree]
	b.first[degree], b.next[v], b.previous[v] = v, after, none
	if after != none {
		b.previous[after] = v
	}
	b.least = min(b.least, degree)
}

func (b *buckets) remove(v, degree int32) {
	before, after := b.previous[v], b.next[v]
	if before == none {
		b.first[degree] = after
	} else {
		b.next[before] = after
	}
	if after != none {
		b.previous[after] = before
	}
}

func (b *buckets) pop() int32 {
	for b.first[b.least] == none {
		b.least++
	}
	v := b.first[b.least]
	b.remove(v, b.least)
	return v
}

// A heap hands out its least number first. Package container/heap would box each one.
type heap []int32

func (h *heap) push(x int32) {
	*h = append(*h, x)
	items, i := *h, len(*h)-1
	for ; i > 0 && items[(i-1)/2] > x; i = (i - 1) / 2 {
		items[i] = items[(i-1)/2]
	}
	items[i] = x
}

func (h *heap) pop() int32 {
	items, last := *h, len(*h)-1
	least, x, i := items[0], items[last], 0
	for child := 1; child < last; i, child = child, 2*child+1 {
		if items[child+1] < items[child] {
			child++
		}
		if x <= items[child] {
			break
		}
		items[i] = items[child]
	}
	items[i], *h = x, items[:last]
	return least
}
