package conformance_test

import (
	"math/big"
	"testing"

	"github.com/uninum/uninum/conformance"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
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
	}
}

func TestExtendedDomains(t *testing.T) {
	exact, rounded := semiring.Extend(rational.Field()), semiring.Extend(machine.Float32())
	run(t, exact)
	runPaths(t, exact)
	run(t, rounded)
	runPaths(t, rounded)
}
