package bigfloat

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

// Neg returns −a.
func (Domain) Neg(a Float) Float {
	a.neg = a.Sign() > 0
	return a
}

// Sub returns a − b.
func (d Domain) Sub(a, b Float) Float { return d.Add(a, d.Neg(b)) }

// Add returns a + b.
func (d Domain) Add(a, b Float) Float {
	switch {
	case a.form != finite || b.form != finite:
		return nan
	case len(a.mant) == 0:
		return d.Round(b)
	case len(b.mant) == 0:
		return d.Round(a)
	}
	// With a word to spare, bits fall off only an operand too small to cancel much.
	var spare [stackWords]big.Word
	n := max(len(a.mant), len(b.mant), wordsFor(d.bits)) + 1
	sum := accumulator{zeroed(spare[:], n), int64(max(a.exp, b.exp)) + 2 - int64(n)*wordBits}
	sum.add(a.neg, a.mant, a.low())
	sum.add(b.neg, b.mant, b.low())
	return d.roundSum(sum, nil)
}

// Mul returns a × b.
func (d Domain) Mul(a, b Float) Float {
	if a.form != finite || b.form != finite {
		return nan
	}
	var spare [stackWords]big.Word
	return d.round(a.neg != b.neg, multiply(spare[:], a.mant, b.mant), a.low()+b.low(), nil)
}

// Div returns a/b.
func (d Domain) Div(a, b Float) (Float, error) {
	switch {
	case d.IsZero(b):
		return Float{}, domain.ErrDivisionByZero
	case a.form != finite || b.form != finite:
		return nan, nil
	}
	return d.quotient(a.neg != b.neg, a.mantissa(), b.mantissa(), a.low()-b.low()), nil
}

// Inv returns 1/a.
func (d Domain) Inv(a Float) (Float, error) { return d.Div(one, a) }

// quotient returns ±|num/den| × 2^exp.
func (d Domain) quotient(neg bool, num, den *big.Int, exp int64) Float {
	if num.Sign() == 0 {
		return Float{}
	}
	// Two bits beyond the precision: one to round by, and one to mark a remainder.
	shift := max(0, d.bits+2+den.BitLen()-num.BitLen())
	var q, r big.Int
	r.Lsh(num, uint(shift))
	q.QuoRem(&r, den, &r)
	if r.Sign() != 0 {
		q.Bits()[0] |= 1
	}
	return d.round(neg, q.Bits(), exp-int64(shift), nil)
}

// Dot returns c + x·y with one rounding. The sum is kept to 90 bits beyond the
// precision of its largest term.
func (d Domain) Dot(c Float, x, y []Float) Float { return d.dot(c, x, y, 1, nil) }

// dot is Dot with the entries of y that far apart.
func (d Domain) dot(c Float, x, y []Float, stride int, store *slab) Float {
	const none = -4 * MaxExp
	top, forms := int64(none), c.form
	for k := range x {
		a, b := &x[k], &y[k*stride]
		forms |= a.form | b.form
		if len(a.mant) > 0 && len(b.mant) > 0 {
			top = max(top, int64(a.exp)+int64(b.exp))
		}
	}
	switch {
	case forms != finite:
		return nan
	case top == none:
		return c
	case len(c.mant) > 0:
		top = max(top, int64(c.exp))
	}
	// The window is the same for both word sizes, with 33 bits for carries and sign.
	var spare, product [stackWords]big.Word
	width := (d.bits+63)&^63 + 128
	sum := accumulator{zeroed(spare[:], width/wordBits), top + 33 - int64(width)}
	if len(c.mant) > 0 {
		sum.add(c.neg, c.mant, c.low())
	}
	for k := range x {
		a, b := &x[k], &y[k*stride]
		if len(a.mant) > 0 && len(b.mant) > 0 && int64(a.exp)+int64(b.exp) > sum.low {
			sum.add(a.neg != b.neg, multiply(product[:], a.mant, b.mant), a.low()+b.low())
		}
	}
	return d.roundSum(sum, store)
}
