package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"strconv"
)

// These graphs are complete, so that no block of their matrices is zero.
var (
	integerWeights = independent("integer-weights", "integer", func(r *rand.Rand) string { return strconv.Itoa(1 + r.IntN(1_000_000)) })

	decimalWeights = independent("decimal-weights", "real", decimalWeight)

	// Every cycle is negative, so the max-plus closure exists.
	negativeWeights = independent("negative-weights", "real", func(r *rand.Rand) string { return "-" + decimalWeight(r) })

	// Every cycle's product is below 1, so the max-times closure exists.
	probabilities = independent("probabilities", "real", func(r *rand.Rand) string { return fmt.Sprintf("0.%06d", 1+r.IntN(999_999)) })
)

// decimalWeight draws from 0.001 to 1000, with three decimals.
func decimalWeight(r *rand.Rand) string {
	return strconv.FormatFloat(float64(1+r.IntN(1_000_000))/1000, 'f', 3, 64)
}

// hiddenOrder puts the nodes at random into levels of 16, and has half of the arcs that do
// not go down. So it has cycles, and no block is ever empty or full: a quarter of the
// matrix is true, and half of its closure.
var hiddenOrder = family{"hidden-order", "integer", func(r *rand.Rand, n, _ int) func(i, j int) string {
	rank := r.Perm(n)
	return func(i, j int) string {
		if rank[i]/16 <= rank[j]/16 && r.IntN(2) == 0 {
			return "1"
		}
		return "0"
	}
}}

// roads is a square grid of two-way streets with lengths up to 10⁴, of which one in
// five is missing. Nodes are numbered at random, so that neighbours lie apart in memory.
func roads(side int) input {
	return generated(fmt.Sprint("roads-", side), func(out *bufio.Writer, r *rand.Rand) {
		number := r.Perm(side * side)
		var arcs []byte
		count := 0
		for node := range number {
			for _, step := range []int{1, side} {
				next := node + step
				// Node 1 keeps its streets, since it is the source.
				if next >= len(number) || step == 1 && next%side == 0 || r.IntN(5) == 0 && number[node] != 0 {
					continue
				}
				arcs = fmt.Appendf(arcs, "%d %d %d\n%[2]d %[1]d %[3]d\n", number[node]+1, number[next]+1, 1+r.IntN(10_000))
				count += 2
			}
		}
		_, _ = fmt.Fprintf(out, "%%%%MatrixMarket matrix coordinate integer general\n%d %[1]d %d\n%s", len(number), count, arcs)
	})
}
