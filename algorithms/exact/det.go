package exact

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/matrix"
)

const (
	// Up to this order a few long products beat the primes, however long the entries are.
	tinyOrder = 4
	// From this order on, a solve costs less than the primes that it saves.
	divisorOrder = 16
)

// Det returns the determinant. The denominator of one solution by Dixon's method
// divides it, and is nearly all of it. The rest comes from its residues modulo as
// many primes as Hadamard's bound asks for, once the rows are nearly orthogonal. For
// complex entries all of it does.
//
// A [matrix.Sparse] gets sparse factors if they are cheaper.
func Det[E any](ctx context.Context, d domain.Semiring[E], a matrix.Matrix[E]) (E, error) {
	if err := matrix.CheckSquare(a); err != nil {
		return d.Zero(), err
	}
	x, err := compute(ctx, d, a, func(a operator) (matrix.Dense[rational.Rat], error) { return det(ctx, a) })
	if entry, ok := errors.AsType[*resultError](err); ok {
		return d.Zero(), entry.about("the determinant")
	} else if err != nil {
		return d.Zero(), err
	}
	return x.At(0, 0), nil
}

func det(ctx context.Context, a operator) (x matrix.Dense[rational.Rat], err error) {
	sys, err := newSystem(ctx, a, matrix.Dense[rational.Rat]{})
	if err != nil {
		return x, err
	}
	values, err := sys.det(ctx)
	if err != nil {
		return x, err
	}
	nums, dens := sys.scaleParts()
	above, below := productOf(dens), productOf(nums)
	for _, value := range values {
		value.Mul(value, above)
	}
	return matrix.Column(rational.Reduce(values, below)...), nil
}

// det returns the real part of the determinant, and then any imaginary one.
func (sys *system) det(ctx context.Context) ([]*big.Int, error) {
	n := sys.cols / sys.width
	if n <= tinyOrder && sys.width == 1 {
		value, err := linear.BerkowitzDet(ctx, ints, sys.columns(block.Sequence(n)))
		return []*big.Int{value.Big(nil)}, err
	}
	for _, r := range sys.rows {
		if len(r.columns) == 0 {
			return []*big.Int{new(big.Int), new(big.Int)}[:sys.width], nil
		}
	}
	analysis, err := sys.analyse(ctx, sys.width)
	if err != nil {
		return nil, err
	}
	divisor, known := big.NewInt(1), map[uint64]uint64{}
	if n >= divisorOrder && sys.width == 1 {
		sys.analysis = analysis
		if divisor, err = sys.divisor(ctx, known); err != nil || divisor.Sign() == 0 {
			return []*big.Int{divisor}, err
		}
	}
	bits, found := sys.hadamard(sys.width), float64(divisor.BitLen()-1)
	if n >= divisorOrder && bits-found > 2*limb.Bits && analysis == nil {
		// The determinant of a complex matrix's operator is the square of its modulus.
		bits = min(bits, sys.volumeBits(ctx)/float64(sys.width))
	}
	values, err := sys.fromImages(ctx, bits-found, func(ctx context.Context, a residues) ([]uint64, error) {
		inverse, err := a.field.Inv(a.field.FromInt(divisor))
		if err != nil {
			return nil, errUnluckyPrime
		}
		value, ok := known[a.field.Modulus()]
		if !ok {
			value, err = a.det(ctx, analysis)
		}
		return []uint64{a.field.Mul(value, inverse)}, err
	})
	for _, value := range values {
		value.Mul(value, divisor)
	}
	return values, err
}

func (m residues) det(ctx context.Context, analysis *linear.Analysis) (uint64, error) {
	if analysis == nil {
		f, err := linear.BlockedLU(ctx, m.field, m.dense())
		if err != nil {
			return 0, err
		}
		return f.Det()
	}
	f, err := linear.SparseLUWith(ctx, m.field, matrix.ToSparse(m, m.field.IsZero), *analysis)
	if errors.Is(err, linear.ErrSingular) {
		return 0, nil
	} else if err != nil {
		return 0, err
	}
	return f.Det()
}

// divisor returns a divisor of the determinant, or 0 if that is 0. It adds the
// residue that it gets on the way to those known, by prime.
func (sys *system) divisor(ctx context.Context, known map[uint64]uint64) (divisor *big.Int, err error) {
	err = sys.withLifter(ctx, func(l *lifter) error {
		if free := l.freeColumns(); len(free) > 0 {
			divisor = new(big.Int)
			return l.span(ctx, free[:1], nil)
		}
		c, err := l.probe(ctx)
		if err == nil {
			divisor = c.denominator
			known[l.field.Modulus()], err = l.factors.det()
		}
		return err
	})
	if errors.Is(err, matrix.ErrTooLarge) {
		return big.NewInt(1), nil // the primes alone need no room
	}
	return divisor, err
}

// probe solves a regular system for an arbitrary column, over the least denominator.
func (l *lifter) probe(ctx context.Context) (*candidate, error) {
	random := rand.New(rand.NewPCG(1, 2))
	c, err := l.lift(ctx, matrix.Generate(len(l.rows), 1, func(int, int) integer.Int { return integer.FromInt64(random.Int64N(1<<16) - 1<<15) }))
	if err == nil {
		c.cancel()
	}
	return c, err
}

// hadamard returns the bits of the product of the lengths of every step-th row,
// which bounds every minor of those rows.
func (sys *system) hadamard(step int) (bits float64) {
	for i := 0; i < len(sys.rows); i += step {
		bits += sys.rows[i].normBits
	}
	return bits
}

// scaleParts returns the terms of the scale of each real or complex row.
func (sys *system) scaleParts() (nums, dens []*big.Int) {
	for i := 0; i < len(sys.scales); i += sys.width {
		nums, dens = append(nums, sys.scales[i].Num().Big(nil)), append(dens, sys.scales[i].Den().Big(nil))
	}
	return nums, dens
}

func productOf(factors []*big.Int) *big.Int {
	switch half := len(factors) / 2; len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	default:
		return new(big.Int).Mul(productOf(factors[:half]), productOf(factors[half:]))
	}
}

// fromImages returns polynomials with integer coefficients in the entries of A, of
// magnitude at most 2^bits, given their values modulo primes. For a complex A each
// real part is followed by the imaginary one. They come from the two images of i.
func (sys *system) fromImages(ctx context.Context, bits float64, f func(context.Context, residues) ([]uint64, error)) ([]*big.Int, error) {
	nanos := math.Pow(float64(sys.cols), 2) * (20 + float64(sys.cols)/4 + bits/limb.Bits/float64(sys.cols+1))
	return fromResidues(ctx, bits, 2*uint64(sys.width), nanos, func(ctx context.Context, field modular.Domain) ([]uint64, error) {
		if sys.width == 1 {
			return f(ctx, residues{sys, field, 0})
		}
		unit := imaginaryUnit(field)
		plus, err := f(ctx, residues{sys, field, unit})
		if err != nil {
			return nil, err
		}
		minus, err := f(ctx, residues{sys, field, field.Neg(unit)})
		if err != nil {
			return nil, err
		}
		half := (field.Modulus() + 1) / 2
		var values []uint64
		for k := range plus {
			re := field.Mul(half, field.Add(plus[k], minus[k]))
			values = append(values, re, field.Mul(unit, field.Sub(re, plus[k])))
		}
		return values, nil
	})
}
