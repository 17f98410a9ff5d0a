package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// CharPoly returns the coefficients of det(xI − A), from the constant term up, by
// [linear.Hessenberg] modulo as many primes as a bound on them asks for.
func CharPoly[E any](ctx context.Context, d domain.Semiring[E], a matrix.Matrix[E]) ([]E, error) {
	if err := cmp.Or(matrix.CheckSquare(a), matrix.CheckDense(a)); err != nil {
		return nil, err
	}
	x, err := compute(ctx, d, a, func(a operator) (matrix.Dense[rational.Rat], error) { return charPoly(ctx, a) })
	if entry, ok := errors.AsType[*resultError](err); ok {
		return nil, entry.about(fmt.Sprintf("the coefficient of x^%d", entry.Row))
	} else if err != nil {
		return nil, err
	}
	return x.Transposed().Row(0), nil
}

// charPoly clears the denominators row by row. With those in a diagonal D, the
// polynomial det(xD − DA) has whole coefficients. None exceeds its greatest value on
// the unit circle, and Hadamard's inequality bounds that.
func charPoly(ctx context.Context, a operator) (x matrix.Dense[rational.Rat], err error) {
	if n, _ := a.Dims(); n <= tinyOrder && a.width == 1 {
		coefficients, err := linear.Berkowitz(ctx, fractions, a.Matrix)
		return matrix.Column(coefficients...), err
	}
	sys, err := newSystem(ctx, a, matrix.Dense[rational.Rat]{})
	if err != nil {
		return x, err
	}
	nums, dens := sys.scaleParts()
	var bits float64
	for i := range nums {
		diagonal, row := log2(nums[i]), log2(dens[i])+sys.rows[i*sys.width].normBits
		bits += max(diagonal, row) + math.Log2(1+math.Exp2(-math.Abs(diagonal-row)))
	}
	values, err := sys.fromImages(ctx, bits, func(ctx context.Context, a residues) ([]uint64, error) {
		field, w, leading := a.field, a.dense(), uint64(1)
		for i := range nums {
			num := field.FromInt(nums[i])
			factor, err := field.Div(field.FromInt(dens[i]), num)
			if err != nil {
				return nil, errUnluckyPrime
			}
			leading = field.Mul(leading, num)
			scale(field, w.Row(i), factor)
		}
		coefficients, err := linear.Hessenberg(ctx, field, w)
		scale(field, coefficients, leading)
		return coefficients, err
	})
	if err != nil {
		return x, err
	}
	return matrix.Column(rational.Reduce(values, productOf(nums))...), nil
}

// log2 is that of a positive number, or for a long one up to 1 more.
func log2(x *big.Int) float64 {
	if x.IsUint64() {
		return math.Log2(float64(x.Uint64()))
	}
	return float64(x.BitLen())
}
