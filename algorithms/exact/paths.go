package exact

import (
	"context"
	"errors"
	"math/big"
	"strconv"

	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// float64 holds every integer below this.
const maxWhole = 1 << 53

// MachineMethod is a direct method for X = AX ⊕ B on float64, such as
// bellman.BlockedClosure. A nil B stands for the identity.
type MachineMethod func(ctx context.Context, s semiring.Closed[float64], a, b matrix.Matrix[float64]) (matrix.Dense[float64], error)

// Paths solves X = AX ⊕ B in a path semiring over an exact domain by running
// method on float64, where the kernels are. Over a common denominator the weights
// are integers, and while two paths together weigh less than 2⁵³ no sum is rounded.
// If that bound fails, or s is of another kind, it does nothing and reports false.
func Paths[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E], method MachineMethod) (x matrix.Dense[E], done bool, err error) {
	if err := given.Check(method != nil, "the method"); err != nil {
		return x, true, err
	}
	path, ok := semiring.AsPath(s)
	if !ok || s.Properties().Accuracy != domain.Exact {
		return x, false, nil
	}
	line, op := path.Line()
	numbers, ok := domain.AsReal(line)
	if !ok || op == domain.MaxTimes {
		return x, false, nil
	}
	n, _ := a.Dims()
	onMachine := machinePaths(op)
	im := &image[E]{s: s, line: line, numbers: numbers}
	im.short, _ = domain.AsFractional(line)
	var scaledB matrix.Matrix[float64]
	scaledA := im.add(a)
	if b != nil {
		scaledB = im.add(b)
	}
	if !im.fill(ctx, maxWhole/(2*float64(n)+2)) {
		return x, ctx.Err() != nil, ctx.Err()
	}
	solution, err := method(ctx, onMachine, scaledA, scaledB)
	if err != nil {
		return x, true, rescaleWeight(err, im.denominator)
	}
	x, ok = im.back(ctx, solution, onMachine.Zero())
	return x, ok, ctx.Err()
}

// machinePaths is not inlined, or every caller would compile the semiring.
//
//go:noinline
func machinePaths(op domain.PathOp) semiring.Closed[float64] {
	return semiring.ForOp(machine.Float64(), op)
}

// rescaleWeight gives the weight of a named cycle in the caller's units.
func rescaleWeight(err error, denominator int64) error {
	if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
		if w, parseErr := strconv.ParseFloat(cycle.Weight, 64); parseErr == nil {
			cycle.Weight = big.NewRat(int64(w), denominator).RatString()
		}
	}
	return err
}
