package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// A pathAlgebra is a semiring of paths in float64, written apart from uninum's.
type pathAlgebra struct {
	name      string
	zero, one float64
	extend    func(path, arc float64) float64
}

var (
	minPlus  = pathAlgebra{"min-plus", math.Inf(1), 0, func(a, b float64) float64 { return a + b }}
	maxPlus  = pathAlgebra{"max-plus", math.Inf(-1), 0, minPlus.extend}
	maxMin   = pathAlgebra{"max-min", math.Inf(-1), math.Inf(1), math.Min}
	maxTimes = pathAlgebra{"max-times", 0, 1, func(a, b float64) float64 { return a * b }}
)

// roundingShare bounds the relative error of a path's weight in float64.
const roundingShare = 1e-13

func (p pathAlgebra) better(a, b float64) bool { return a != b && (a < b) == (p.one < p.zero) }

type arc struct {
	to     int
	weight float64
}

// verify checks every entry of a closure, for weights with no improving cycle. It drops
// the arcs that the claimed closure beats, and searches the few others from every node.
// If that gives the claim, each dropped arc is beaten by a real path, so the claim is right.
func (p pathAlgebra) verify(files []string, ours [][]string) error {
	a, err := openSquare(files[0], ours)
	if err != nil {
		return err
	}
	n := len(ours)
	claimed := make([]float64, n*n)
	for k := range claimed {
		if claimed[k], err = parseFloat64(ours[k/n][k%n]); err != nil {
			return err
		}
	}
	arcs := make([][]arc, n)
	for cell := range a.Cells() {
		weight, err := parseFloat64(cell.Value)
		if err != nil {
			return err
		}
		if best := claimed[cell.Row*n+cell.Col]; !p.better(best, weight) || near(best, weight, 2*roundingShare) {
			arcs[cell.Row] = append(arcs[cell.Row], arc{cell.Col, weight})
		}
	}
	for i := range n {
		for j, found := range p.search(arcs, i) {
			if !near(claimed[i*n+j], found, roundingShare) {
				return fmt.Errorf("entry (%d, %d): ours is %s, a search finds %g", i+1, j+1, ours[i][j], found)
			}
		}
	}
	return nil
}

// search returns the best weights from source, by Bellman and Ford's method with a queue.
func (p pathAlgebra) search(arcs [][]arc, source int) []float64 {
	best, queued := slices.Repeat([]float64{p.zero}, len(arcs)), make([]bool, len(arcs))
	best[source] = p.one
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		queued[node] = false
		for _, a := range arcs[node] {
			if weight := p.extend(best[node], a.weight); p.better(weight, best[a.to]) {
				best[a.to] = weight
				if !queued[a.to] {
					queue, queued[a.to] = append(queue, a.to), true
				}
			}
		}
	}
	return best
}

// verifyReach checks a Boolean closure by Warshall's method on rows of bits.
func verifyReach(files []string, ours [][]string) error {
	a, err := openSquare(files[0], ours)
	if err != nil {
		return err
	}
	reach := make([][]uint64, len(ours))
	for i := range reach {
		reach[i] = make([]uint64, len(ours)/64+1)
		reach[i][i/64] = 1 << (i % 64)
	}
	for cell := range a.Cells() {
		if cell.Value != "0" {
			reach[cell.Row][cell.Col/64] |= 1 << (cell.Col % 64)
		}
	}
	for k, through := range reach {
		for _, row := range reach {
			if row[k/64]>>(k%64)&1 == 1 {
				for w, word := range through {
					row[w] |= word
				}
			}
		}
	}
	for i, row := range ours {
		for j, got := range row {
			if want := strconv.FormatUint(reach[i][j/64]>>(j%64)&1, 10); got != want {
				return fmt.Errorf("entry (%d, %d): ours is %s, Warshall's method gives %s", i+1, j+1, got, want)
			}
		}
	}
	return nil
}
