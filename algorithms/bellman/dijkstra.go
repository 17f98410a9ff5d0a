package bellman

import (
	"context"

	"github.com/uninum/uninum/domain"
)

// settled is the place of a node whose weight is final.
const settled = -1

// checkEvery is how many nodes are visited between looks at the context.
const checkEvery = 4096

// queued is an entry of a binary heap. With a key, sifting stays within the
// heap's own memory.
type queued struct {
	key        uint64
	hops, node int32
}

func (w *search[E]) dijkstra(ctx context.Context, starts []int32) error {
	raise := w.raise
	for _, node := range starts {
		raise(node)
	}
	for count := 0; len(w.queue) > 0; count++ {
		if count%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := w.relax(w.takeBest(), raise); err != nil {
			return err
		}
	}
	return nil
}

func (w *search[E]) precedes(a, b *queued) bool {
	if a.key != b.key {
		return a.key < b.key
	}
	return w.outranks(a, b)
}

func (w *search[E]) outranks(a, b *queued) bool {
	order := w.rank(w.nodes[a.node].weight, w.nodes[b.node].weight)
	return order == domain.Greater || order == domain.Equal && a.hops < b.hops
}

// raise puts a node into the heap, or moves it up after a gain.
func (w *search[E]) raise(node int32) {
	at := int(w.nodes[node].place) - 1
	if at < 0 {
		at, w.queue = len(w.queue), append(w.queue, queued{})
	}
	entry := queued{0, w.nodes[node].hops, node}
	if w.keyer != nil {
		entry.key = w.keyer.SortKey(w.nodes[node].weight) ^ w.flip
	}
	w.siftUp(at, entry)
}

func (w *search[E]) siftUp(at int, entry queued) {
	for ; at > 0 && w.precedes(&entry, &w.queue[(at-1)/2]); at = (at - 1) / 2 {
		w.put(at, w.queue[(at-1)/2])
	}
	w.put(at, entry)
}

func (w *search[E]) put(at int, entry queued) {
	w.queue[at], w.nodes[entry.node].place = entry, int32(at+1)
}

// takeBest lets the gap sink to a leaf before it fills it, which halves the comparisons.
func (w *search[E]) takeBest() int32 {
	best, last := w.queue[0].node, len(w.queue)-1
	gap := 0
	for child := 1; child < last; child = 2*gap + 1 {
		if child+1 < last && w.precedes(&w.queue[child+1], &w.queue[child]) {
			child++
		}
		w.put(gap, w.queue[child])
		gap = child
	}
	w.siftUp(gap, w.queue[last])
	w.queue, w.nodes[best].place = w.queue[:last], settled
	return best
}
