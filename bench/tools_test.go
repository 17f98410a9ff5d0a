package main

import (
	"bufio"
	"errors"
	"math/rand/v2"
	"testing"
	"time"
)

// file is an input with this text after the word "matrix" of its banner.
func file(name, text string) input {
	return generated(name, func(out *bufio.Writer, _ *rand.Rand) { _, _ = out.WriteString("%%MatrixMarket matrix " + text) })
}

func testHarness(t *testing.T) *harness {
	t.Helper()
	return newHarness(options{runs: 3, limit: time.Minute, kernels: []kernel{{}}}, t.TempDir())
}

func TestDriversGiveKnownAnswers(t *testing.T) {
	var (
		integer   = file("integer", "array integer general\n2 2\n1\n3\n2\n-4\n")
		decimal   = file("decimal", "coordinate real general\n% comment\n2 2 3\n1 1 -.1\n1 2 +2.5E+2\n2 2 3e-1\n")
		symmetric = file("symmetric", "coordinate real symmetric\n2 2 3\n1 1 2\n2 1 1\n2 2 3\n")
		b         = ones.matrix(2, 1)
		dense     = file("dense", "array real general\n3 3\n7\n8\n1\n0.5\n7\n9\n9\n0.25\n7\n")
		pattern   = file("pattern", "coordinate pattern symmetric\n4 4 3\n1 1\n2 1\n3 2\n")
	)
	withinBalls := func(balls, want [][]string) error { return meetsBalls(50)(want, balls) }
	h := testHarness(t)
	for _, c := range []struct {
		jobs  []job
		check check
		want  string
	}{
		{integerSolvers([]input{integer, b}), exactlyEqual, "3/5; 1/5"},
		{rationalSolvers([]input{decimal, b}), exactlyEqual, "24970/3; 10/3"},
		{rationalSolvers([]input{symmetric, b})[:1], exactlyEqual, "2/5; 1/5"},
		{append(integerSolvers([]input{integer}), routines(flint, []input{integer}, "fmpq_mat_inv")...), exactlyEqual, "2/5 1/5; 3/10 -1/10"},
		{routines(flint, []input{integer}, "fmpz_mat_det"), exactlyEqual, "-10"},
		{routines(flint, []input{b, ones.matrix(3, 1)}, "fmpz_poly_mul", "fmpz_poly_mul_KS", "fmpz_poly_mul_SS"), exactlyEqual, "1; 2; 2; 1"},
		{routines(arb, []input{decimal, b}, "arb_mat_approx_solve 256"), agreeInNorm(75), "24970/3; 10/3"},
		{routines(arb, []input{symmetric, b}, "arb_mat_solve 256"), withinBalls, "2/5; 1/5"},
		{certifiedHilbert(3).peers, withinBalls, "3; -24; 30"},
		{routines(openBLAS, []input{integer, b}, "dgesv"), agreeInNorm(14), "3/5; 1/5"},
		{routines(gonum, []input{integer, b}, "Getrf"), agreeInNorm(14), "3/5; 1/5"},
		{routines(sciPy, []input{dense}, "floyd_warshall"), exactlyEqual, "0 0.5 0.75; 1.25 0 0.25; 1 1.5 0"},
		{routines(sciPy, []input{pattern}, "dijkstra"), exactlyEqual, "0 1 2 inf; 1 0 1 inf; 2 1 0 inf; inf inf inf 0"},
	} {
		for _, j := range c.jobs {
			t.Run(j.args[0], func(t *testing.T) {
				_, printed, err := h.fastest(t.Context(), []job{j})
				if errors.Is(err, errMissing) {
					t.Skip(err)
				}
				expectError(t, err, "")
				got, err := printed.entries()
				expectError(t, errors.Join(err, c.check(got, literal(c.want))), "")
			})
		}
	}
}

func TestMissingPeerNamesItsPackage(t *testing.T) {
	for _, build := range []builder{
		cProgram("absent.c", "absent_header.h", "absent"),
		pythonProgram("absent.py", "absent_module", "absent"),
	} {
		_, err := build(t.Context(), t.TempDir(), "")
		expectError(t, err, "install the Debian package")
	}
}
