package main

import (
	"fmt"
	"math"
)

// growthAllowance covers logarithmic factors, caches and noise.
const growthAllowance = 1.25

// A growth is one kind of work at two sizes, ten times apart in entries or in unknowns.
type growth struct {
	name         string
	row          func(n int) row
	from, to     int
	time, memory float64 // the algorithm's order, as a power of n
}

func allGrowths(s scale) []growth {
	closureIn := func(domain string) func(int) row {
		return func(n int) row { return minPlusClosure(n, domain, decimalWeights) }
	}
	unknowns, moreUnknowns := s.of(500, 6), s.of(1581, 19)
	nodes, moreNodes := s.of(2048, 10), s.of(6476, 32)
	return []growth{
		{"exact solve, ten times the unknowns", exactSolve, s.of(100, 2), s.of(1000, 20), 3, 2},
		{"exact solve", exactSolve, unknowns, moreUnknowns, 3, 2},
		{"exact determinant", exactDeterminant, unknowns, moreUnknowns, 4, 2},
		{"exact inverse", exactInverse, s.of(100, 3), s.of(316, 9), 4, 3},
		{"`bigfloat:256` solve", func(n int) row { return fullSolve(256, n) }, unknowns, moreUnknowns, 3, 2},
		{"70 certified digits", func(n int) row { return certifiedSolve(n, "integers", integers) }, unknowns, moreUnknowns, 3, 2},
		{"`float64` solve", func(n int) row { return float64Solve(n, openBLAS, "dgesv") }, s.of(2000, 10), s.of(6325, 32), 3, 2},
		{"min-plus closure, `float64`", closureIn("float64"), nodes, moreNodes, 3, 2},
		{"min-plus closure, `rational`", closureIn("rational"), nodes, moreNodes, 3, 2},
		// The next two end at the limits on a matrix's entries and on a polynomial's degree.
		{"Boolean closure", func(n int) row { return booleanClosure(n, nodes) }, s.of(2590, 22), s.of(8192, 70), 3, 2},
		{"product of integer polynomials", polynomialProduct, s.of(50_000, 5), s.of(500_000, 50), 1, 1},
		{"one source, n×n roads", func(n int) row { return oneSource(n, "float64") }, s.of(1000, 3), s.of(3162, 9), 2, 2},
	}
}

// rows returns the work at both sizes. A peer runs only if the check needs it, and then one routine.
func (g growth) rows() []row {
	rows := under("Both sizes", []row{g.row(g.from), g.row(g.to)})
	for i := range rows {
		r := &rows[i]
		if r.peers = r.peers[:1]; r.verify != nil {
			r.peers = nil
		}
	}
	return rows
}

// growthTable needs two outcomes for each growth, in order.
func growthTable(o options, outcomes []outcome) string {
	table := [][]string{{"Work", "n", "Time", "Its order gives", "Peak memory", "Its order gives", "Met"}}
	for i, g := range o.growths {
		table = append(table, g.cells(outcomes[2*i], outcomes[2*i+1], o.small))
	}
	return section("Growth", fmt.Sprintf("%s\nGrowth up to %g times what the order gives counts as met.\n", layOut(table, 1), growthAllowance))
}

func (g growth) cells(before, after outcome, small bool) []string {
	factor := float64(g.to) / float64(g.from)
	timeOrder, memoryOrder := math.Pow(factor, g.time), math.Pow(factor, g.memory)
	time, memory, verdict := blank, blank, "FAILED"
	if before.matches != nil && after.matches != nil {
		a, b := before.matches[0].ours, after.matches[0].ours
		time, memory = formatRatio(b.seconds/a.seconds, math.Ceil), formatRatio(b.peak/a.peak, math.Ceil)
		verdict = yesOrNo(b.seconds/a.seconds <= growthAllowance*timeOrder && b.peak/a.peak <= growthAllowance*memoryOrder)
		if small {
			verdict = blank
		}
	}
	return []string{
		g.name, fmt.Sprint(g.from, " to ", g.to),
		time, formatRatio(timeOrder, math.Round), memory, formatRatio(memoryOrder, math.Round), verdict,
	}
}
