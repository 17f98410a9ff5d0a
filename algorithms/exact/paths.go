package exact

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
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
	path, ok := semiring.AsPath(s)
	if !ok || s.Properties().Accuracy != domain.Exact {
		return x, false, nil
	}
	line, op := path.Line()
	numbers, ok := domain.AsReal(line)
	if !ok || op != domain.MinPlus && op != domain.MaxPlus && op != domain.MaxMin {
		return x, false, nil
	}
	n, _ := a.Dims()
	onMachine := semiring.On(machine.Float64(), op)
	im := &image[E]{line: line, numbers: numbers, zero: onMachine.Zero(), denominator: ints.One(), limit: maxWhole / (2*float64(n) + 2)}
	if !im.findDenominator(ctx, a) || b != nil && !im.findDenominator(ctx, b) {
		return x, false, nil
	}
	var scaledA, scaledB matrix.Matrix[float64]
	if scaledA, ok = im.scale(ctx, a); ok && b != nil {
		scaledB, ok = im.scale(ctx, b)
	}
	if !ok {
		return x, false, nil
	}
	solution, err := method(ctx, onMachine, scaledA, scaledB)
	if err != nil {
		return x, true, im.rescaleWeight(err)
	}
	x, ok = im.back(ctx, solution)
	return x, ok, ctx.Err()
}

// An image maps a weight w to the float w × denominator.
type image[E any] struct {
	line        domain.Extended[E]
	numbers     domain.Real[E]
	zero, limit float64
	denominator integer.Int
}

// everyRow calls visit on the rows of m in parallel, and reports whether all calls did.
func everyRow[E any](ctx context.Context, m matrix.Matrix[E], visit func(i int, scratch *big.Rat) bool) bool {
	var failed atomic.Bool
	rows, cols := m.Dims()
	parallel.For(ctx, rows, 20*cols, func(lo, hi int) {
		var scratch big.Rat
		for i := lo; i < hi && !failed.Load(); i++ {
			if !visit(i, &scratch) {
				failed.Store(true)
			}
		}
	})
	return !failed.Load()
}

func (im *image[E]) findDenominator(ctx context.Context, m matrix.Matrix[E]) bool {
	var mutex sync.Mutex
	fits := func(v integer.Int) bool { return ints.Cmp(v, integer.FromInt64(maxWhole)) == domain.Less }
	return everyRow(ctx, m, func(i int, scratch *big.Rat) bool {
		lcm := ints.One()
		for _, w := range m.Stored(i) {
			if im.numbers.Rat(w, scratch) != nil && !scratch.IsInt() {
				if lcm = leastCommonMultiple(lcm, integer.FromBig(scratch.Denom())); !fits(lcm) {
					return false
				}
			}
		}
		mutex.Lock()
		defer mutex.Unlock()
		im.denominator = leastCommonMultiple(im.denominator, lcm)
		return fits(im.denominator)
	})
}

func (im *image[E]) scale(ctx context.Context, m matrix.Matrix[E]) (matrix.Dense[float64], bool) {
	rows, cols := m.Dims()
	scaled := matrix.Filled(rows, cols, im.zero)
	return scaled, everyRow(ctx, m, func(i int, scratch *big.Rat) bool {
		row := scaled.Row(i)
		for j, w := range m.Stored(i) {
			if sign := im.line.InfSign(w); sign != 0 {
				row[j] = math.Inf(sign)
				continue
			}
			if im.numbers.Rat(w, scratch) == nil {
				return false
			}
			whole, ok := timesWhole(rational.FromBig(scratch), im.denominator).Int64()
			if row[j] = float64(whole); !ok || math.Abs(row[j]) >= im.limit {
				return false
			}
		}
		return true
	})
}

func (im *image[E]) back(ctx context.Context, m matrix.Dense[float64]) (matrix.Dense[E], bool) {
	x := matrix.New[E](m.Dims())
	return x, everyRow(ctx, m, func(i int, scratch *big.Rat) bool {
		var err error
		row := x.Row(i)
		for j, w := range m.Row(i) {
			if sign := machine.Float64().InfSign(w); sign != 0 {
				row[j] = im.line.Inf(sign)
			} else if row[j], err = im.numbers.FromRat(im.fraction(w).Big(scratch)); err != nil {
				return false
			}
		}
		return true
	})
}

func (im *image[E]) fraction(w float64) rational.Rat {
	value, _ := rational.New(integer.FromInt64(int64(w)), im.denominator)
	return value
}

// rescaleWeight gives the weight of a named cycle in the caller's units.
func (im *image[E]) rescaleWeight(err error) error {
	if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
		if w, parseErr := strconv.ParseFloat(cycle.Weight, 64); parseErr == nil {
			cycle.Weight = im.fraction(w).String()
		}
	}
	return err
}
