package exact

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/uninum/uninum/algorithms/internal/parts"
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
	if !ok || op == domain.MaxTimes {
		return x, false, nil
	}
	n, _ := a.Dims()
	onMachine := semiring.On(machine.Float64(), op)
	im := &image[E]{s: s, line: line, numbers: numbers, zero: onMachine.Zero(), denominator: ints.One(), limit: maxWhole / (2*float64(n) + 2)}
	im.short, _ = domain.AsFractional(line)
	scaledA, scaledB, ok := im.scaleBoth(ctx, a, b)
	// Most weights are whole. Only a fraction calls for a search of the denominators.
	if !ok && im.findDenominator(ctx, a) && (b == nil || im.findDenominator(ctx, b)) && im.denominator != ints.One() {
		scaledA, scaledB, ok = im.scaleBoth(ctx, a, b)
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
	s       domain.Semiring[E]
	line    domain.Extended[E]
	numbers domain.Real[E]
	// short is nil unless the domain converts without math/big.
	short       domain.Fractional[E]
	zero, limit float64
	denominator integer.Int
}

// everyRow calls visit on the rows of m in parallel, and reports whether all calls did.
func everyRow[E any](ctx context.Context, m matrix.Matrix[E], visit func(i int, scratch *big.Rat) bool) bool {
	var failed atomic.Bool
	rows, cols := m.Dims()
	parallel.For(ctx, rows, 20*min(cols, 1<<8), func(lo, hi int) {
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
			if value, finite := im.value(w, scratch); finite && !value.IsInt() {
				if lcm = parts.LCM(lcm, value.Den()); !fits(lcm) {
					return false
				}
			}
		}
		if lcm == ints.One() {
			return true
		}
		mutex.Lock()
		defer mutex.Unlock()
		im.denominator = parts.LCM(im.denominator, lcm)
		return fits(im.denominator)
	})
}

func (im *image[E]) scaleBoth(ctx context.Context, a, b matrix.Matrix[E]) (scaledA, scaledB matrix.Matrix[float64], ok bool) {
	if scaledA, ok = im.scale(ctx, a); ok && b != nil {
		scaledB, ok = im.scale(ctx, b)
	}
	return scaledA, scaledB, ok
}

// scale keeps a sparse matrix sparse.
func (im *image[E]) scale(ctx context.Context, m matrix.Matrix[E]) (matrix.Matrix[float64], bool) {
	dense, ok := m.(matrix.Dense[E])
	if !ok {
		var scratch big.Rat
		allFit := true
		scaled := matrix.Compress(m, func(_, _ int, w E) (float64, bool) {
			var value float64
			if allFit {
				value, allFit = im.scaled(w, &scratch)
			}
			return value, allFit && value != im.zero
		})
		return scaled, allFit
	}
	scaled := matrix.New[float64](m.Dims())
	return scaled, everyRow(ctx, m, func(i int, scratch *big.Rat) bool {
		row, fits := scaled.Row(i), true
		for j := 0; j < len(row) && fits; j++ {
			row[j], fits = im.scaled(dense.At(i, j), scratch)
		}
		return fits
	})
}

func (im *image[E]) scaled(w E, scratch *big.Rat) (_ float64, fits bool) {
	value, finite := im.value(w, scratch)
	if !finite {
		sign := im.line.InfSign(w)
		return math.Inf(sign), sign != 0
	}
	if im.denominator != ints.One() {
		value = rational.FromInt(parts.TimesWhole(value, im.denominator))
	}
	whole, ok := value.Num().Int64()
	ok = ok && value.IsInt()
	return float64(whole), ok && math.Abs(float64(whole)) < im.limit
}

func (im *image[E]) value(w E, scratch *big.Rat) (_ rational.Rat, finite bool) {
	if im.short != nil {
		if num, den, ok := im.short.Fraction(w); ok && den == 1 {
			return rational.FromInt64(num), true
		}
	}
	if im.line.InfSign(w) != 0 || im.numbers.Rat(w, scratch) == nil {
		return rational.Rat{}, false
	}
	return rational.FromBig(scratch), true
}

func (im *image[E]) back(ctx context.Context, m matrix.Dense[float64]) (matrix.Dense[E], bool) {
	x, zero, one := matrix.New[E](m.Dims()), im.s.Zero(), im.s.One()
	den, _ := im.denominator.Int64()
	return x, everyRow(ctx, m, func(i int, scratch *big.Rat) bool {
		var ok bool
		row := x.Row(i)
		for j, w := range m.Row(i) {
			// The other infinity is the one of max-min. On a segment, both are finite.
			if w == im.zero {
				row[j] = zero
			} else if math.IsInf(w, 0) {
				row[j] = one
			} else if row[j], ok = im.element(int64(w), den, scratch); !ok {
				return false
			}
		}
		return true
	})
}

func (im *image[E]) element(num, den int64, scratch *big.Rat) (E, bool) {
	if im.short != nil {
		return im.short.FromFraction(num, den)
	}
	a, err := im.numbers.FromRat(scratch.SetFrac64(num, den))
	return a, err == nil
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
