package main

import "fmt"

// A row is one piece of work, done by uninum and by a peer on the same files.
type row struct {
	name     string
	inputs   []input
	command  string   // uninum's, before the files
	flags    []string // uninum's, after the files
	peer     *peer
	function string   // what the peer's driver times
	task     []string // the driver's arguments, before the files
	check    check
	target   float64 // the least peer/ours, or 0 for none
}

func allRows(small bool) []row {
	unknowns, nodes, side := 500, 2048, 1000
	plant, plantUnknowns, graph := "west0479", 479, "jagmesh7"
	if small {
		unknowns, nodes, side = 12, 33, 9
		plant, plantUnknowns, graph = "west0067", 67, "karate"
	}
	return []row{
		{
			name:     fmt.Sprintf("exact solve, n = %d, integers", unknowns),
			inputs:   system(integers, unknowns),
			command:  "solve",
			peer:     flint,
			function: "fmpq_mat_solve_fmpz_mat",
			task:     []string{"solve-integer"},
			check:    exactlyEqual,
			target:   1,
		},
		bigfloatSolve(longDecimals, unknowns),
		bigfloatSolve(integers, unknowns),
		{
			name:     fmt.Sprintf("min-plus closure, n = %d, float64", nodes),
			inputs:   []input{generated(dyadicWeights, nodes, nodes)},
			command:  "bellman",
			flags:    []string{"-s", "min-plus", "-d", "float64"},
			peer:     sciPy,
			function: "floyd_warshall",
			task:     []string{"floyd-warshall"},
			check:    exactlyEqual,
			target:   10,
		},
		oneSource("rational", side),
		oneSource("float64", side),
		{
			name:     "exact solve, " + plant,
			inputs:   []input{collected(plant), generated(ones, plantUnknowns, 1)},
			command:  "solve",
			peer:     flint,
			function: "fmpq_mat_solve",
			task:     []string{"solve-rational"},
			check:    exactlyEqual,
		},
		{
			name:     "min-plus closure, " + graph + ", rational",
			inputs:   []input{collected(graph)},
			command:  "bellman",
			flags:    []string{"-s", "min-plus"},
			peer:     sciPy,
			function: "shortest_path",
			task:     []string{"shortest-path"},
			check:    exactlyEqual,
		},
	}
}

func bigfloatSolve(entries distribution, n int) row {
	return row{
		name:     fmt.Sprintf("bigfloat:256 solve, n = %d, %s", n, entries.name),
		inputs:   system(entries, n),
		command:  "solve",
		flags:    []string{"-d", "bigfloat:256"},
		peer:     arb,
		function: "arb_mat_approx_solve",
		task:     []string{"approx-solve", "256"},
		check:    agreeInNorm(65),
		target:   1,
	}
}

func oneSource(domain string, side int) row {
	return row{
		name:     fmt.Sprintf("one source, roads of %d nodes, %s", side*side, domain),
		inputs:   []input{roads(side)},
		command:  "paths",
		flags:    []string{"--from", "1", "-d", domain},
		peer:     sciPy,
		function: "dijkstra",
		task:     []string{"dijkstra"},
		check:    exactlyEqual,
		target:   1,
	}
}
