package main

import (
	"fmt"
	"strings"
)

// throughLibrary is the job of our driver, for what the command does not time.
func throughLibrary(task string, inputs ...input) job {
	return job{tool: library, label: "our library", args: strings.Fields(task), inputs: inputs}
}

func polynomialProduct(degree int) row {
	factors := []input{coefficients.matrix(degree+1, 1), otherwise(coefficients).matrix(degree+1, 1)}
	return row{
		name:  fmt.Sprintf("product of integer polynomials, degree %d, 40 bits", degree),
		ours:  throughLibrary("multiply", factors...),
		peers: routines(flint, factors, "fmpz_poly_mul", "fmpz_poly_mul_KS", "fmpz_poly_mul_SS"),
		check: exactlyEqual,
	}
}

func commandRows(s scale) []row {
	n := s.of(2048, 33)
	a, b := spelled("2 1 0; 1 3 1; 0 1 4"), spelled("1; 0; 0")
	solution := equals([][]string{{"11/18"}, {"-2/9"}, {"1/18"}})
	start := uninum("solve", a, b)
	start.whole = true
	return []row{
		reading(n).withTarget(1).within(1),
		printing(n).withTarget(1).within(1),
		fileToFile(n),
		{name: "start, solve 3×3 and exit", ours: start, verify: solution, deadline: 0.05},
		{name: "exact 3×3 solve in the library, starting no goroutine", ours: throughLibrary("solve-alone", a, b), verify: solution},
	}
}

func reading(n int) row {
	a := doubles.matrix(n, n)
	return row{
		name:  fmt.Sprintf("reading %d×%[1]d `float64` of 17 digits", n),
		ours:  throughLibrary("read", a),
		peers: routines(sciPy, []input{a}, "mmread"),
		check: agreeAsFloats(0),
	}
}

func printing(n int) row {
	a := doubles.matrix(n, n)
	r := row{
		name:  fmt.Sprintf("printing %d×%[1]d `float64` of 17 digits", n),
		ours:  throughLibrary("write", a),
		peers: routines(sciPy, []input{a}, "mmwrite"),
		check: agreeAsFloats(0),
	}
	r.ours.writes, r.peers[0].writes = true, true
	return r
}

func fileToFile(n int) row {
	a := []input{decimalWeights.matrix(n, n)}
	return row{
		name:  fmt.Sprintf("whole command: min-plus, n = %d, `float64`, file to file", n),
		ours:  job{tool: command, label: "uninum", args: strings.Fields("bellman -s min-plus -d float64"), inputs: a, writes: true, whole: true},
		peers: []job{{tool: sciPy, label: "SciPy `mmread`, `floyd_warshall`, `mmwrite`", args: []string{"floyd_warshall"}, inputs: a, writes: true, whole: true}},
		check: agreeAsFloats(roundingShare),
	}
}
