package bellman

import (
	"context"

	"github.com/uninum/uninum/domain"
)

// settled is the place of a node whose weight is final.
const settled = -1

// checkEvery is how many nodes are visited between looks at the context.
const checkEvery = 4096

// queued is an entry of a binary heap. It repeats the node's key, to keep sifting
// within the heap's own memory.
type queued[E any] struct {
	weight     E
	hops, node int32
}

func (w *search[E]) dijkstra(ctx context.Context) error {
	raise := w.raise
	for node, weight := range w.weights {
		if !w.s.IsZero(weight) {
			raise(int32(node))
		}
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

func (w *search[E]) precedes(a, b *queued[E]) bool {
	order := w.rank(a.weight, b.weight)
	return order == domain.Greater || order == domain.Equal && a.hops < b.hops
}

// raise puts a node into the heap, or moves it up after a gain.
func (w *search[E]) raise(node int32) {
	at := int(w.places[node]) - 1
	if at < 0 {
		at, w.queue = len(w.queue), append(w.queue, queued[E]{})
	}
	w.siftUp(at, queued[E]{w.weights[node], w.hops[node], node})
}

func (w *search[E]) siftUp(at int, entry queued[E]) {
	for ; at > 0 && w.precedes(&entry, &w.queue[(at-1)/2]); at = (at - 1) / 2 {
		w.put(at, w.queue[(at-1)/2])
	}
	w.put(at, entry)
}

func (w *search[E]) put(at int, entry queued[E]) {
	w.queue[at], w.places[entry.node] = entry, int32(at+1)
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
	w.queue, w.places[best] = w.queue[:last], settled
	return best
}
