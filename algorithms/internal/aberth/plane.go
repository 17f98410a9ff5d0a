// Package aberth is Aberth's iteration for all roots of a polynomial, in the complex
// numbers over any real field.
//
// Sizes are binary logarithms, as in package calc.
package aberth

import (
	"math"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain/complexes"
)

// Machine converts to and from float64, for what only steers the iteration.
type Machine[E any] struct {
	// To is good to a few roundings of float64, unless it leaves that range.
	To   func(E) float64
	From func(float64) E
}

// Plane computes with complex numbers, part by part. Plus, Minus and Times keep no state.
type Plane[E any] struct {
	*calc.Calc[E]
	// Machine is nil if every operation is to be the field's own.
	Machine *Machine[E]
}

// Plus returns a + b.
func (c Plane[E]) Plus(a, b complexes.Number[E]) complexes.Number[E] {
	return complexes.Number[E]{Re: c.Add(a.Re, b.Re), Im: c.Add(a.Im, b.Im)}
}

// Minus returns a − b.
func (c Plane[E]) Minus(a, b complexes.Number[E]) complexes.Number[E] {
	return complexes.Number[E]{Re: c.Sub(a.Re, b.Re), Im: c.Sub(a.Im, b.Im)}
}

// Times returns a × b, within 3 roundings of its modulus.
func (c Plane[E]) Times(a, b complexes.Number[E]) complexes.Number[E] {
	return complexes.Number[E]{Re: c.Sub(c.Mul(a.Re, b.Re), c.Mul(a.Im, b.Im)), Im: c.Add(c.Mul(a.Re, b.Im), c.Mul(a.Im, b.Re))}
}

// Over returns a/b by Smith's method, which squares nothing. It is within 8 roundings
// of the modulus.
func (c Plane[E]) Over(a, b complexes.Number[E]) complexes.Number[E] {
	if c.Less(c.Abs(b.Re), c.Abs(b.Im)) {
		a.Re, a.Im, b.Re, b.Im = a.Im, c.Neg(a.Re), b.Im, c.Neg(b.Re)
	}
	ratio := c.Quo(b.Im, b.Re)
	norm := c.Add(b.Re, c.Mul(b.Im, ratio))
	return complexes.Number[E]{Re: c.Quo(c.Add(a.Re, c.Mul(a.Im, ratio)), norm), Im: c.Quo(c.Sub(a.Im, c.Mul(a.Re, ratio)), norm)}
}

// Real returns x + 0i.
func (c Plane[E]) Real(x E) complexes.Number[E] { return complexes.Number[E]{Re: x, Im: c.Zero()} }

// Vanishes reports whether z is 0.
func (c Plane[E]) Vanishes(z complexes.Number[E]) bool { return c.IsZero(z.Re) && c.IsZero(z.Im) }

// Modulus returns the size of |z|.
func (c Plane[E]) Modulus(z complexes.Number[E]) float64 {
	if norm := normOf(c.shadow(z)); inRange(norm) {
		return math.Log2(norm) / 2
	}
	return calc.SumSize(2*c.Size(z.Re), 2*c.Size(z.Im)) / 2
}

// shadow returns z in the machine's numbers, or 0 without a machine.
func (c Plane[E]) shadow(z complexes.Number[E]) complex128 {
	if c.Machine == nil {
		return 0
	}
	return complex(c.Machine.To(z.Re), c.Machine.To(z.Im))
}

func (c Plane[E]) fromShadow(z complex128) complexes.Number[E] {
	if c.Machine == nil {
		return complexes.Number[E]{Re: c.Float(real(z)), Im: c.Float(imag(z))}
	}
	return complexes.Number[E]{Re: c.Machine.From(real(z)), Im: c.Machine.From(imag(z))}
}

// The conversions keep the compiler from fusing, so that all machines agree.
func normOf(z complex128) float64 { return float64(real(z)*real(z)) + float64(imag(z)*imag(z)) }

func inRange(norm float64) bool { return norm > 0x1p-1000 && norm < 0x1p1000 }
