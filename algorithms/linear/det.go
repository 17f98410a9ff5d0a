package linear

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Det returns the determinant of a square matrix. In floating point it leaves the
// range only if the result does, and then the error matches [domain.ErrOverflow],
// also for an underflow: 0 always means that a pivot was missing.
func (f *Factors[E]) Det() (E, error) {
	n := f.packed.Rows()
	if err := matrix.CheckSquare(f.packed); err != nil || f.Rank() < n {
		return f.ring.Zero(), err
	}
	pivot := func(k int) E { return f.packed.At(k, k) }
	return pivotProduct(f.ring, n, pivot, isOdd(f.pivots.Rows), f.scaling)
}

// Det is [Factors.Det] for sparse factors.
func (f *SparseFactors[E]) Det() (E, error) {
	d := f.divisors
	pivot := func(k int) E {
		if !d.exact {
			return d.values[k]
		}
		value, _ := d.divider.Div(f.ring.Neg(f.ring.One()), d.values[k]) // an inverse has one
		return value
	}
	return pivotProduct(f.ring, len(d.values), pivot, isOdd(f.triangles.Rows) != isOdd(f.triangles.Cols), f.scaling)
}

// pivotProduct keeps the exponent apart from the digits until the end.
func pivotProduct[E any](ring domain.Ring[E], n int, pivot func(k int) E, negate bool, s *scaling[E]) (E, error) {
	product, exponent := ring.One(), 0
	if negate {
		product = ring.Neg(product)
	}
	scaler, floats := domain.AsScaler(ring)
	digits := func(x E) E {
		if !floats {
			return x
		}
		e := scaler.Exponent(x)
		exponent += e
		return scaler.Scale(x, -e)
	}
	for k := range n {
		if product = digits(ring.Mul(product, digits(pivot(k)))); s != nil {
			exponent += s.rows[k] + s.cols[k]
		}
	}
	if floats {
		product = scaler.Scale(product, exponent)
	}
	if ring.IsZero(product) {
		return product, fmt.Errorf("%w: the determinant is not 0, but too small for %v", domain.ErrOverflow, ring)
	}
	return product, checkDet(ring, product)
}

func checkDet[E any](ring domain.Ring[E], det E) error {
	if err := domain.Check(ring, det); err != nil {
		return fmt.Errorf("the determinant: %w", err)
	}
	return nil
}

// isOdd reports whether a permutation is made of an odd number of exchanges.
func isOdd[I int | int32](permutation []I) (odd bool) {
	p := slices.Clone(permutation)
	for i := range p {
		for j := p[i]; int(j) != i; j = p[i] {
			p[i], p[j], odd = p[j], j, !odd
		}
	}
	return odd
}
