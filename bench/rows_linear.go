package main

import (
	"fmt"
	"strconv"
)

func exactRows(s scale) []row {
	order := s.of(200, 8)
	return []row{
		exactSolve(s.of(100, 5)).withTarget(1),
		exactSolve(s.of(500, 12)).withTarget(3),
		exactSolve(s.of(1000, 20)).withTarget(3),
		{
			name:   fmt.Sprintf("exact solve, `hilbert:%d`", order),
			ours:   uninum("solve", spelled(fmt.Sprint("hilbert:", order))),
			peers:  rationalSolvers(hilbertSystem(order)),
			check:  exactlyEqual,
			target: 1,
		},
		exactDeterminant(s.of(500, 12)).withTarget(2),
		exactInverse(s.of(100, 5)).withTarget(2),
		polynomialProduct(s.of(100_000, 50)).withTarget(1),
	}
}

func floatRows(s scale) []row {
	n, unknowns := s.of(500, 12), s.of(2000, 40)
	full := fullPrecision(256)
	return []row{
		fullSolve(128, n).withTarget(6),
		fullSolve(256, n).withTarget(6),
		fullSolve(1024, n).withTarget(3),
		bigfloatSolve(256, sized(n, "integers"), integers.system(n), agreeInNorm(70)).withTarget(6),
		bigfloatSolve(256, sized(n, "condition over 10³⁰"), []input{illConditioned.matrix(n, n), full.matrix(n, 1)}, agreeInNorm(40)),
		bigfloatSolve(256, sized(n, fmt.Sprint(n, " right-hand sides")), []input{full.matrix(n, n), otherwise(full).matrix(n, n)}, agreeInNorm(70)),
		certifiedSolve(n, "integers", integers).withTarget(10),
		certifiedSolve(n, "80-digit entries", full).withTarget(10),
		certifiedHilbert(s.of(200, 8)).withTarget(1),
		float64Solve(unknowns, gonum, "Getrf").withTarget(3),
		float64Solve(unknowns, openBLAS, "dgesv"),
	}
}

func hardRows(s scale) []row {
	type collected struct {
		name  string
		order int
	}
	matrices := []collected{{"west0479", 479}, {"494_bus", 494}, {"olm1000", 1000}, {"nnc1374", 1374}}
	if s.small {
		matrices = []collected{{"west0067", 67}, {"bcsstk01", 48}}
	}
	var exact, rounded []row
	for _, m := range matrices {
		name, system := "`"+m.name+"`", []input{public("mtx/" + m.name + ".mtx"), ones.matrix(m.order, 1)}
		exact = append(exact, exactSystem(name, system, rationalSolvers))
		rounded = append(rounded, bigfloatSolve(256, name, system, agreeInNorm(60)))
	}
	n := s.of(500, 12)
	return append(append(exact, rounded...),
		bigfloatSolve(256, sized(n, "rows and columns scaled to 10^±100"), scaled.system(n), agreeByEntry(60)),
		bigfloatSolve(256, sized(n, "independent exponents to 10^±100"), wildExponents.system(n), agreeInNorm(40)),
	)
}

func sized(n int, detail string) string { return fmt.Sprintf("n = %d, %s", n, detail) }

// otherwise is f with other random entries.
func otherwise(f family) family {
	f.name = "other-" + f.name
	return f
}

func hilbertSystem(n int) []input { return []input{hilbert.matrix(n, n), ones.matrix(n, 1)} }

func integerSolvers(system []input) []job {
	return routines(flint, system, "fmpq_mat_solve_fmpz_mat_dixon", "fmpq_mat_solve_fmpz_mat_multi_mod", "fmpq_mat_solve_fmpz_mat_fraction_free")
}

func rationalSolvers(system []input) []job {
	return routines(flint, system, "fmpq_mat_solve_dixon", "fmpq_mat_solve_multi_mod", "fmpq_mat_solve_fraction_free")
}

func exactSolve(n int) row {
	return exactSystem(fmt.Sprint("n = ", n), integers.system(n), integerSolvers)
}

func exactSystem(detail string, system []input, solvers func([]input) []job) row {
	return row{name: "exact solve, " + detail, ours: uninum("solve", system...), peers: solvers(system), check: exactlyEqual, verify: solvesExactly}
}

func exactDeterminant(n int) row {
	a := integers.matrix(n, n)
	return row{
		name:  fmt.Sprint("exact determinant, n = ", n),
		ours:  uninum("det", a),
		peers: routines(flint, []input{a}, "fmpz_mat_det"),
		check: exactlyEqual,
	}
}

func exactInverse(n int) row {
	a := []input{integers.matrix(n, n)}
	return row{
		name:  fmt.Sprint("exact inverse, n = ", n),
		ours:  uninum("inverse", a...),
		peers: append(routines(flint, a, "fmpq_mat_inv"), integerSolvers(a)...),
		check: exactlyEqual,
	}
}

func fullSolve(bits, n int) row {
	r := bigfloatSolve(bits, sized(n, "full mantissas"), fullPrecision(bits).system(n), agreeInNorm(decimalDigits(bits)-7))
	r.verify = solvesTo(decimalDigits(bits) - 3)
	return r
}

func bigfloatSolve(bits int, detail string, system []input, agree check) row {
	return row{
		name:  fmt.Sprintf("`bigfloat:%d` solve, %s", bits, detail),
		ours:  uninum(fmt.Sprint("solve -d bigfloat:", bits), system...),
		peers: routines(arb, system, fmt.Sprint("arb_mat_approx_solve ", bits)),
		check: agree,
	}
}

func certified(digits int, detail string, system []input, peers []job) row {
	ours := uninum(fmt.Sprint("solve --digits ", digits), system...)
	ours.kind = "certified"
	return row{name: fmt.Sprintf("%d certified digits, %s", digits, detail), ours: ours, peers: peers, check: meetsBalls(digits)}
}

func certifiedSolve(n int, detail string, entries family) row {
	peers := routines(arb, entries.system(n), "arb_mat_solve 256")
	peers[0].label += " at 256 bits"
	r := certified(70, sized(n, detail), entries.system(n), peers)
	r.verify = solvesTo(69)
	return r
}

func certifiedHilbert(n int) row {
	const digits = 50
	peers := routines(arb, hilbertSystem(n), "arb_mat_spd_solve", "arb_mat_solve_lu", "arb_mat_solve")
	for i := range peers {
		peers[i].search = []string{"least-bits", strconv.Itoa(digits)}
	}
	return certified(digits, fmt.Sprintf("`hilbert:%d`", n), []input{spelled(fmt.Sprint("hilbert:", n))}, peers)
}

func float64Solve(n int, peer *tool, routine string) row {
	system := doubles.system(n)
	return row{
		name:  fmt.Sprintf("`float64` solve, n = %d, against %s", n, peer.name),
		ours:  uninum("solve -d float64", system...),
		peers: routines(peer, system, routine),
		check: agreeInNorm(8),
	}
}
