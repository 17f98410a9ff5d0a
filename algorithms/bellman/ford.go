package bellman

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
)

// ford works in rounds. The parents can form a cycle only if it gains with every
// turn, and sooner or later they do, so after every n gains it looks for one.
func (w *search[E]) ford(ctx context.Context, starts []int32) error {
	var round, next, unbounded []int32
	gains := 0
	enqueue := func(node int32) {
		if gains++; w.nodes[node].place == 0 {
			w.nodes[node].place, next = 1, append(next, node)
		}
	}
	for _, node := range starts {
		enqueue(node)
	}
	for len(next) > 0 && ctx.Err() == nil {
		round, next = next, round[:0]
		for _, node := range round {
			w.nodes[node].place = 0
			if err := w.relax(node, enqueue); err != nil {
				return err
			}
		}
		if gains < len(w.nodes) && len(next) > 0 {
			continue
		}
		for _, cycle := range parentCycles(w.parents()) {
			if err := w.closeCycle(cycle); err != nil {
				return err
			}
			unbounded = append(unbounded, cycle[0])
			enqueue(cycle[0])
		}
		gains = 0
	}
	w.orphan(unbounded)
	return ctx.Err()
}

// closeCycle gives the first node of a cycle the gain of endless turns, if there is
// such an element.
func (w *search[E]) closeCycle(cycle []int32) error {
	weight, nodes := w.s.One(), make([]int, len(cycle))
	for i, from := range cycle {
		ends, arcs := w.arcs.Row(int(from))
		k, _ := slices.BinarySearch(ends, cycle[(i+1)%len(cycle)])
		weight, nodes[i] = w.extend(weight, arcs[k]), int(from)
	}
	if w.backward {
		slices.Reverse(nodes)
	}
	star, err := w.s.Star(weight)
	switch first := cycle[0]; {
	case errors.Is(err, domain.ErrNoClosure):
		return cycleError(w.s, nodes, weight)
	case err == nil && w.rank(star, w.s.One()) != domain.Greater:
		return fmt.Errorf("whether the cycle through node %d gains is %w", first+1, domain.ErrUndecidable)
	case err == nil:
		w.nodes[first].weight, w.nodes[first].parent, w.nodes[first].hops = w.extend(w.nodes[first].weight, star), -1, 0
	}
	return err
}

// orphan takes the parents from all that these nodes reach, to which no path is best.
func (w *search[E]) orphan(nodes []int32) {
	for len(nodes) > 0 {
		ends, arcs := w.arcs.Row(int(nodes[0]))
		nodes = nodes[1:]
		for k, to := range ends {
			if w.nodes[to].place != settled && !w.s.IsZero(arcs[k]) {
				w.nodes[to].place, w.nodes[to].parent, nodes = settled, -1, append(nodes, to)
			}
		}
	}
}

// parentCycles returns the cycles of the parent links, each from parent to child.
func parentCycles(parents []int32) (cycles [][]int32) {
	visitor := make([]int32, len(parents))
	for start := range parents {
		mark, node := int32(start+1), int32(start)
		for ; node >= 0 && visitor[node] == 0; node = parents[node] {
			visitor[node] = mark
		}
		if node < 0 || visitor[node] != mark {
			continue
		}
		cycle := []int32{node}
		for before := parents[node]; before != node; before = parents[before] {
			cycle = append(cycle, before)
		}
		slices.Reverse(cycle)
		cycles = append(cycles, cycle)
	}
	return cycles
}
