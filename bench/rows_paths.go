package main

import (
	"fmt"
	"math"
)

func pathRows(s scale) []row {
	n, side := s.of(2048, 33), s.of(1000, 9)
	roadMap, mesh := "graphs/rome99.gr", "mtx/jagmesh7.mtx"
	if s.small {
		roadMap, mesh = "mtx/karate.mtx", "mtx/karate.mtx"
	}
	return []row{
		minPlusClosure(n, "float64", decimalWeights).withTarget(20),
		minPlusClosure(n, "int64", integerWeights).withTarget(20),
		minPlusClosure(n, "rational", decimalWeights).withTarget(20),
		otherClosure(n, maxPlus, negativeWeights).withTarget(0.8),
		otherClosure(n, maxMin, decimalWeights).withTarget(0.8),
		otherClosure(n, maxTimes, probabilities).withTarget(0.8),
		booleanClosure(s.of(8192, 70), n).withTarget(10),
		allPairs("all pairs, `rome99.gr`", "paths", roadMap).withTarget(2),
		allPairs("min-plus closure, `rational`, `jagmesh7`", "bellman -s min-plus", mesh),
		oneSource(side, "rational").withTarget(1),
		oneSource(side, "float64").withTarget(1),
	}
}

func closure(p pathAlgebra, domain string, a input) job {
	return uninum(fmt.Sprintf("bellman -s %s -d %s", p.name, domain), a)
}

// SciPy computes in float64. Distances are multiples of 0.001, so a wrong path cannot
// hide in its rounding.
func minPlusClosure(n int, domain string, weights family) row {
	a := weights.matrix(n, n)
	return row{
		name:   fmt.Sprintf("min-plus closure, n = %d, `%s`", n, domain),
		ours:   closure(minPlus, domain, a),
		peers:  routines(sciPy, []input{a}, "floyd_warshall"),
		check:  agreeAsFloats(roundingShare),
		verify: minPlus.verify,
	}
}

func ourMinPlus(n int, label string) []job {
	j := closure(minPlus, "float64", decimalWeights.matrix(n, n))
	j.label = label
	return []job{j}
}

func otherClosure(n int, p pathAlgebra, weights family) row {
	return row{
		name:   fmt.Sprintf("%s closure, n = %d, `float64`", p.name, n),
		ours:   closure(p, "float64", weights.matrix(n, n)),
		peers:  ourMinPlus(n, "our min-plus"),
		verify: p.verify,
	}
}

// A closure of order n counts as n³ steps.
func booleanClosure(n, minPlusOrder int) row {
	return row{
		name:      fmt.Sprint("Boolean closure, n = ", n),
		ours:      uninum("bellman -s boolean", hiddenOrder.matrix(n, n)),
		peers:     ourMinPlus(minPlusOrder, fmt.Sprintf("our min-plus at n = %d, per step", minPlusOrder)),
		verify:    verifyReach,
		workShare: math.Pow(float64(minPlusOrder)/float64(n), 3),
	}
}

func allPairs(name, commandLine, path string) row {
	return row{
		name:  name,
		ours:  uninum(commandLine, public(path)),
		peers: routines(sciPy, []input{public(path)}, "dijkstra", "johnson", "floyd_warshall", "bellman_ford"),
		check: exactlyEqual,
	}
}

func oneSource(side int, domain string) row {
	return row{
		name:  fmt.Sprintf("one source, roads of %d nodes, `%s`", side*side, domain),
		ours:  uninum("paths --from 1 -d "+domain, roads(side)),
		peers: routines(sciPy, []input{roads(side)}, "dijkstra from-first"),
		check: exactlyEqual,
	}
}
