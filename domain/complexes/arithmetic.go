package complexes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Add returns a + b.
func (d Domain[E]) Add(a, b Number[E]) Number[E] {
	return Number[E]{d.ring.Add(a.Re, b.Re), d.ring.Add(a.Im, b.Im)}
}

// Sub returns a − b.
func (d Domain[E]) Sub(a, b Number[E]) Number[E] {
	return Number[E]{d.ring.Sub(a.Re, b.Re), d.ring.Sub(a.Im, b.Im)}
}

// Neg returns −a.
func (d Domain[E]) Neg(a Number[E]) Number[E] { return Number[E]{d.ring.Neg(a.Re), d.ring.Neg(a.Im)} }

// Conj returns the conjugate of a.
func (d Domain[E]) Conj(a Number[E]) Number[E] { return Number[E]{a.Re, d.ring.Neg(a.Im)} }

// Mul returns a × b.
func (d Domain[E]) Mul(a, b Number[E]) Number[E] {
	r := d.ring
	return Number[E]{r.Sub(r.Mul(a.Re, b.Re), r.Mul(a.Im, b.Im)), r.Add(r.Mul(a.Re, b.Im), r.Mul(a.Im, b.Re))}
}

// Inv returns 1/a.
func (d Domain[E]) Inv(a Number[E]) (Number[E], error) { return d.Div(d.One(), a) }

// Div returns a/b. It overflows only if a part of the quotient does.
func (d Domain[E]) Div(a, b Number[E]) (Number[E], error) {
	if err := cmp.Or(d.Check(a), d.Check(b)); err != nil {
		return d.Add(a, b), err
	}
	if d.ring.IsZero(b.Im) {
		return d.divideParts(a, b.Re)
	}
	// Beyond this exponent a float is too long as a fraction.
	const maxExactExponent = 1 << 20
	switch reach := d.reach(a, b); {
	case d.real == nil || reach > maxExactExponent:
		return d.smithQuotient(a, b)
	case d.scaler == nil || d.ring.IsZero(d.scaler.Scale(d.ring.One(), -3*reach)):
		return d.exactQuotient(a, b)
	}
	conjugate := d.Conj(b)
	return d.divideParts(d.Mul(a, conjugate), d.Mul(b, conjugate).Re)
}

// reach returns the greatest size of an exponent among the parts, if they are floats.
func (d Domain[E]) reach(a, b Number[E]) int {
	reach := 0
	for _, x := range [...]E{a.Re, a.Im, b.Re, b.Im} {
		if d.scaler != nil && !d.ring.IsZero(x) {
			e := d.scaler.Exponent(x)
			reach = max(reach, e, -e)
		}
	}
	return reach
}

func (d Domain[E]) divideParts(a Number[E], x E) (Number[E], error) {
	re, reErr := d.divider.Div(a.Re, x)
	im, imErr := d.divider.Div(a.Im, x)
	return Number[E]{re, im}, cmp.Or(reErr, imErr)
}

// exactQuotient rounds each part once.
func (d Domain[E]) exactQuotient(a, b Number[E]) (Number[E], error) {
	p, q, r, s := d.real.Rat(a.Re, nil), d.real.Rat(a.Im, nil), d.real.Rat(b.Re, nil), d.real.Rat(b.Im, nil)
	dot := func(w, x, y, z *big.Rat) *big.Rat {
		sum := new(big.Rat).Mul(w, x)
		return sum.Add(sum, new(big.Rat).Mul(y, z))
	}
	norm, re, im := dot(r, r, s, s), dot(p, r, q, s), dot(q, r, new(big.Rat).Neg(p), s)
	x, reErr := d.real.FromRat(re.Quo(re, norm))
	y, imErr := d.real.FromRat(im.Quo(im, norm))
	err := cmp.Or(reErr, imErr)
	if errors.Is(err, domain.ErrNotElement) {
		err = fmt.Errorf("%w in %v", domain.ErrNoQuotient, d)
	}
	return Number[E]{x, y}, err
}

// smithQuotient uses 1/(c + ci·r) = (1 − ir)/(1 + r²)/c for the leading part c. A
// rectangle without zero has a part without zero, so it fails only if b may be zero.
func (d Domain[E]) smithQuotient(a, b Number[E]) (Number[E], error) {
	if d.imaginaryLeads(b) {
		a, b = d.timesI(a), d.timesI(b)
	}
	ratio, err := d.divider.Div(b.Im, b.Re)
	if err != nil {
		return a, fmt.Errorf("the divisor may be zero: %w", domain.ErrUndecidable)
	}
	one := d.ring.One()
	turn, turnErr := d.divideParts(Number[E]{one, d.ring.Neg(ratio)}, d.ring.Add(one, d.square(ratio)))
	quotient, err := d.divideParts(d.Mul(a, turn), b.Re)
	return quotient, cmp.Or(turnErr, err)
}

func (d Domain[E]) timesI(a Number[E]) Number[E] { return Number[E]{d.ring.Neg(a.Im), a.Re} }

// square returns x², which for an interval is narrower than x·x.
func (d Domain[E]) square(x E) E {
	if d.elementary != nil {
		if size, err := d.elementary.Apply(domain.Abs, x); err == nil {
			x = size
		}
	}
	return d.ring.Mul(x, x)
}

// MulAdd performs C += A·B as one product of real matrices, twice as wide and deep.
func (d Domain[E]) MulAdd(ctx context.Context, c, a, b matrix.Dense[Number[E]]) bool {
	// Rows 2k and 2k + 1 are row k of B, and i times that.
	right := matrix.New[E](2*b.Rows(), 2*b.Cols())
	for k := range b.Rows() {
		plain, turned := right.Row(2*k), right.Row(2*k+1)
		for j, z := range b.Row(k) {
			plain[2*j], plain[2*j+1], turned[2*j], turned[2*j+1] = z.Re, z.Im, d.ring.Neg(z.Im), z.Re
		}
	}
	sums := interleaved(c)
	if !d.multiplier.MulAdd(ctx, sums, interleaved(a), right) {
		return false
	}
	for i := range c.Rows() {
		row, flat := c.Row(i), sums.Row(i)
		for j := range row {
			row[j] = Number[E]{flat[2*j], flat[2*j+1]}
		}
	}
	return true
}

func interleaved[E any](m matrix.Dense[Number[E]]) matrix.Dense[E] {
	flat := make([]E, 0, 2*m.Rows()*m.Cols())
	for i := range m.Rows() {
		for _, z := range m.Row(i) {
			flat = append(flat, z.Re, z.Im)
		}
	}
	return matrix.Wrap(m.Rows(), 2*m.Cols(), flat)
}

// Dot returns c + x·y, without conjugation.
func (d Domain[E]) Dot(c Number[E], x, y []Number[E]) Number[E] {
	flat, forRe, forIm := make([]E, 0, 2*len(x)), make([]E, 0, 2*len(x)), make([]E, 0, 2*len(x))
	for k, z := range y {
		flat, forRe, forIm = append(flat, x[k].Re, x[k].Im), append(forRe, z.Re, d.ring.Neg(z.Im)), append(forIm, z.Im, z.Re)
	}
	return Number[E]{d.dotter.Dot(c.Re, flat, forRe), d.dotter.Dot(c.Im, flat, forIm)}
}
