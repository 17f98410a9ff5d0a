package padic

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
)

// Add returns a + b, known as far as the less precise of them.
func (d Domain) Add(a, b Number) Number {
	if a.Valuation() > b.Valuation() {
		a, b = b, a
	}
	if a.kind == overflowed || b.kind == exactZero {
		return a
	}
	precision := min(a.Precision(), b.Precision())
	if b.valuation >= precision {
		return d.truncate(a, precision).inherit(ints.Add, a, b)
	}
	w := newWorkspace()
	defer w.release()
	sum := w.z.Mul(b.unit.Big(&w.y), d.power(int(b.valuation-a.valuation)))
	sum.Add(sum, a.unit.Big(&w.x))
	return d.normalize(w, sum, a.valuation, int(precision-a.valuation)).inherit(ints.Add, a, b)
}

// Sub returns a − b.
func (d Domain) Sub(a, b Number) Number { return d.Add(a, d.Neg(b)) }

// Neg returns −a.
func (d Domain) Neg(a Number) Number {
	if a.digits == 0 && a.kind != integral {
		return a
	}
	w := newWorkspace()
	defer w.release()
	return d.fromUnit(w, w.x.Neg(a.unit.Big(&w.x)), a.valuation, int(a.digits)).inherit(ints.Sub, d.Zero(), a)
}

// Mul returns a × b, with as many digits as the shorter of them.
func (d Domain) Mul(a, b Number) Number {
	switch {
	case a.kind == overflowed || b.kind == overflowed:
		return overflow
	case a.kind == exactZero || b.kind == exactZero:
		return d.Zero()
	}
	w := newWorkspace()
	defer w.release()
	product := w.z.Mul(a.unit.Big(&w.x), b.unit.Big(&w.y))
	return d.fromUnit(w, product, a.valuation+b.valuation, int(min(a.digits, b.digits))).inherit(ints.Mul, a, b)
}

// Inv returns 1/a. The error matches [domain.ErrUndecidable] for O(pᵏ).
func (d Domain) Inv(a Number) (Number, error) {
	switch {
	case a.kind == overflowed:
		return overflow, nil
	case a.kind == exactZero:
		return Number{}, domain.ErrDivisionByZero
	case a.digits == 0:
		return Number{}, fmt.Errorf("%w: the divisor %s may be zero", domain.ErrUndecidable, d.quote(a))
	}
	w := newWorkspace()
	defer w.release()
	inverse := w.z.ModInverse(a.unit.Big(&w.x), d.power(int(a.digits)))
	if inverse == nil {
		return Number{}, fmt.Errorf("a number of another prime is %w of %v", domain.ErrNotElement, d)
	}
	return d.fromUnit(w, inverse, -a.valuation, int(a.digits)), nil
}

// Div returns a/b, with the errors of [Domain.Inv].
func (d Domain) Div(a, b Number) (Number, error) {
	inverse, err := d.Inv(b)
	if err != nil {
		return Number{}, err
	}
	return d.Mul(a, inverse), nil
}

// pow returns aⁿ, with 0⁰ = 1.
func (d Domain) pow(a Number, n int64) (Number, error) {
	if n < 0 {
		var err error
		if a, err = d.Inv(a); err != nil {
			return Number{}, err
		}
	}
	switch {
	case a.kind == overflowed:
		return overflow, nil
	case n == 0:
		return d.One(), nil
	case a.kind == exactZero:
		return a, nil
	}
	times := new(big.Int).Abs(big.NewInt(n))
	valuation := new(big.Int).Mul(big.NewInt(a.valuation), times)
	switch {
	case !valuation.IsInt64():
		return bigO(int64(valuation.Sign()) * (MaxValuation + 1)), nil
	case a.digits == 0:
		return bigO(valuation.Int64()), nil
	}
	// Each factor p of the exponent gains a digit.
	digits := min(int(a.digits)+d.strip(new(big.Int).Set(times)), d.digits)
	unit := new(big.Int).Exp(a.unit.Big(nil), times, d.power(digits))
	power := newNumber(integer.FromBig(unit), valuation.Int64(), digits)
	if base, known := a.integer(); known && 0 < n && n < 64 {
		power = power.remember(integer.FromBig(unit.Exp(base.Big(nil), times, nil)))
	}
	return power, nil
}

// truncate returns a + O(p^precision).
func (d Domain) truncate(a Number, precision int64) Number {
	switch {
	case a.kind == overflowed:
		return a
	case precision <= a.Valuation():
		return bigO(precision)
	case precision >= a.Precision():
		return newNumber(a.unit, a.valuation, int(a.digits))
	}
	w := newWorkspace()
	defer w.release()
	return d.fromUnit(w, a.unit.Big(&w.x), a.valuation, int(precision-a.valuation))
}

// fromUnit returns (z + O(p^digits))·p^shift for a z that is prime to p, and
// overwrites z.
func (d Domain) fromUnit(w *workspace, z *big.Int, shift int64, digits int) Number {
	return newNumber(integer.FromBig(w.reduce(z, d.power(digits))), shift, digits)
}

// normalize is fromUnit for any z.
func (d Domain) normalize(w *workspace, z *big.Int, shift int64, digits int) Number {
	if w.reduce(z, d.power(digits)).Sign() == 0 {
		return bigO(shift + int64(digits))
	}
	lost := d.strip(z)
	return newNumber(integer.FromBig(z), shift+int64(lost), digits-lost)
}
