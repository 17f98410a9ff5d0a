package conformance_test

import (
	"math/big"
	"testing"

	"github.com/uninum/uninum/conformance"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/bigfloat/decimal/ericlagergren"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/padic"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/poly/ratfunc"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/rational/approx"
	"github.com/uninum/uninum/domain/rational/slash"
	"github.com/uninum/uninum/semiring"
)

func run[E any](t *testing.T, d domain.Semiring[E]) {
	t.Run(d.String(), func(t *testing.T) {
		t.Parallel()
		conformance.Run(t, d)
	})
}

// runWithSemirings runs the suite on d and on every semiring that d can carry.
func runWithSemirings[E any](t *testing.T, d domain.Ring[E]) {
	run(t, d)
	if testing.Short() {
		return
	}
	run(t, semiring.PlusTimes(d))
	if line, ok := domain.AsExtended(d); ok {
		runPaths(t, line)
	}
}

func runPaths[E any](t *testing.T, line domain.Extended[E]) {
	run(t, semiring.MinPlus(line))
	run(t, semiring.MaxPlus(line))
	run(t, semiring.MaxMin(line))
}

func TestExactDomains(t *testing.T) {
	runWithSemirings(t, integer.Ring())
	runWithSemirings(t, rational.Field())
	run(t, semiring.Boolean())
}

func TestResidues(t *testing.T) {
	for _, n := range []uint64{2, 12, 1000003, 1<<52 - 47, 1<<52 + 21, 1 << 63, 1<<64 - 59, 1<<64 - 1} {
		runWithSemirings(t, modular.New(n))
	}
}

func TestMachineFloats(t *testing.T) {
	runWithSemirings(t, machine.Float32())
	runWithSemirings(t, machine.Float64())
}

func TestBigFloats(t *testing.T) {
	for _, bits := range []int{2, 24, 53, 64, 128, 256, 1000} {
		runWithSemirings(t, bigfloat.New(bits))
	}
}

func TestDirectedRounding(t *testing.T) {
	for _, mode := range []big.RoundingMode{big.ToNegativeInf, big.ToPositiveInf, big.ToZero, big.AwayFromZero} {
		run(t, bigfloat.New(2).WithMode(mode))
		runWithSemirings(t, bigfloat.New(64).WithMode(mode))
	}
}

func TestDecimals(t *testing.T) {
	for _, digits := range []int{1, 34, 100} {
		runWithSemirings(t, decimal.New(digits))
		run(t, ericlagergren.New(digits))
	}
	run(t, decimal.New(5).WithMode(big.ToNegativeInf))
	run(t, ericlagergren.New(5).WithMode(big.AwayFromZero))
}

func TestExtendedDomains(t *testing.T) {
	exact, rounded := semiring.Extend(rational.Field()), semiring.Extend(machine.Float32())
	run(t, exact)
	runPaths(t, exact)
	run(t, rounded)
	runPaths(t, rounded)
}

func must[D any](d D, err error) D {
	if err != nil {
		panic(err)
	}
	return d
}

func TestRoundedRationals(t *testing.T) {
	tiny := big.NewRat(1, 1e18)
	runWithSemirings(t, must(approx.Absolute(tiny)))
	run(t, must(approx.Relative(tiny)))
	run(t, must(approx.Absolute(big.NewRat(1, 10))))
	runWithSemirings(t, slash.Fixed(32))
	run(t, slash.Fixed(3))
	run(t, slash.Floating(5))
	run(t, slash.Floating(200))
}

func TestBoundedIntegersAndLongResidues(t *testing.T) {
	runWithSemirings(t, integer.Int64())
	mersenne := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))
	run(t, must(modular.NewBig(mersenne)))
	run(t, must(modular.NewBig(new(big.Int).Mul(mersenne, big.NewInt(6)))))
}

func TestPAdics(t *testing.T) {
	runWithSemirings(t, must(padic.New(big.NewInt(7), 40)))
	run(t, must(padic.New(big.NewInt(2), 3)))
}

func TestIntervals(t *testing.T) {
	runWithSemirings(t, must(interval.Over(machine.Float64())))
	run(t, must(interval.Over(machine.Float32())))
	run(t, must(interval.Over(bigfloat.New(3))))
	run(t, must(interval.Over(bigfloat.New(200))))
	run(t, must(interval.Over(decimal.New(20))))
	run(t, must(interval.Over(ericlagergren.New(20))))
	run(t, must(interval.Over(rational.Field())))
}

func TestComplexNumbers(t *testing.T) {
	runWithSemirings(t, must(complexes.Over(machine.Float64())))
	run(t, must(complexes.Over(rational.Field())))
	run(t, must(complexes.Over(integer.Ring())))
	run(t, must(complexes.Over(must(approx.Absolute(big.NewRat(1, 1e18))))))
	run(t, must(complexes.Over(bigfloat.New(128))))
	run(t, must(complexes.Over(decimal.New(20))))
	run(t, must(complexes.Over(must(interval.Over(bigfloat.New(64))))))
}

func TestPolynomials(t *testing.T) {
	runWithSemirings(t, poly.Over(rational.Field(), "x"))
	run(t, poly.Over(poly.Over(integer.Ring(), "y"), "x"))
	run(t, poly.Over(modular.New(12), "x"))
	run(t, poly.Over(semiring.MinPlus(rational.Field()), "x"))
	run(t, poly.Over(must(complexes.Over(machine.Float64())), "x"))
	run(t, poly.Over(must(interval.Over(machine.Float64())), "x"))
	run(t, must(ratfunc.Over(rational.Field(), "x")))
	runWithSemirings(t, must(ratfunc.Over(modular.New(101), "x")))
}
