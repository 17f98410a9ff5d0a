package aberth

import (
	"math"
	"slices"

	"github.com/uninum/uninum/domain/complexes"
)

// Polynomial has its coefficients by parts, from the constant term up.
type Polynomial[E any] struct {
	// im is nil if all are real.
	re, im []E
	// Sizes are those of the coefficients.
	Sizes []float64
}

// NewPolynomial returns the polynomial with those coefficients.
func (c Plane[E]) NewPolynomial(coefficients []complexes.Number[E]) Polynomial[E] {
	n := len(coefficients)
	p := Polynomial[E]{make([]E, n), make([]E, n), make([]float64, n)}
	for k, a := range coefficients {
		p.re[k], p.im[k], p.Sizes[k] = a.Re, a.Im, c.Modulus(a)
	}
	if !slices.ContainsFunc(p.im, func(x E) bool { return !c.IsZero(x) }) {
		p.im = nil
	}
	return p
}

// Degree returns one less than the number of coefficients.
func (p Polynomial[E]) Degree() int { return len(p.re) - 1 }

// IsReal reports whether all coefficients are.
func (p Polynomial[E]) IsReal() bool { return p.im == nil }

// Derivative returns p′, with each coefficient rounded once more.
func (c Plane[E]) Derivative(p Polynomial[E]) Polynomial[E] {
	q := Polynomial[E]{Sizes: make([]float64, p.Degree())}
	for k := 1; k <= p.Degree(); k++ {
		factor := c.Int(k)
		q.re, q.Sizes[k-1] = append(q.re, c.Mul(factor, p.re[k])), p.Sizes[k]+math.Log2(float64(k))
		if p.im != nil {
			q.im = append(q.im, c.Mul(factor, p.im[k]))
		}
	}
	return q
}

// reversed returns xⁿ·p(1/x).
func (p Polynomial[E]) reversed() Polynomial[E] {
	q := Polynomial[E]{slices.Clone(p.re), slices.Clone(p.im), slices.Clone(p.Sizes)}
	slices.Reverse(q.re)
	slices.Reverse(q.im)
	slices.Reverse(q.Sizes)
	return q
}

// GreatestTerm returns the size of the greatest term at a point of that size.
func (p Polynomial[E]) GreatestTerm(at float64) float64 {
	greatest := p.Sizes[0]
	for k := 1; k < len(p.Sizes); k++ {
		if term := p.Sizes[k] + float64(k)*at; term > greatest {
			greatest = term
		}
	}
	return greatest
}

// Noise bounds the error of [Plane.Value] at a point of that size, in a binary field of
// that many bits, barring underflow. No term passes through more than 16(n + 1)
// roundings, with two of its coefficient.
func (p Polynomial[E]) Noise(at float64, bits int) float64 {
	return p.GreatestTerm(at) + 2*math.Log2(float64(len(p.re))) + 4 - float64(bits)
}

// Powers are z⁰ to zᵐ by parts, with m near the square root of a degree.
type Powers[E any] struct{ re, im []E }

// Powers returns those that polynomials of about that degree need. It keeps no state.
func (c Plane[E]) Powers(z complexes.Number[E], degree int) Powers[E] {
	return c.powersTo(z, stride(degree))
}

func stride(degree int) int { return min(int(math.Sqrt(float64(2*degree))), degree) + 1 }

func (c Plane[E]) powersTo(z complexes.Number[E], m int) Powers[E] {
	w := Powers[E]{make([]E, m+1), make([]E, m+1)}
	w.re[0], w.im[0], w.re[1], w.im[1] = c.One(), c.Zero(), z.Re, z.Im
	for k, power := 2, z; k <= m; k++ {
		power = c.Times(power, z)
		w.re[k], w.im[k] = power.Re, power.Im
	}
	return w
}

// Value returns p(z) by Horner's rule in zᵐ, whose coefficients are scalar products with
// the lower powers (Paterson and Stockmeyer). It keeps no state.
func (c Plane[E]) Value(p Polynomial[E], w Powers[E]) complexes.Number[E] {
	m, sum := len(w.re)-1, c.Real(c.Zero())
	giant := complexes.Number[E]{Re: w.re[m], Im: w.im[m]}
	for lo := p.Degree() / m * m; lo >= 0; lo -= m {
		hi := min(lo+m, len(p.re))
		if hi < len(p.re) {
			sum = c.Times(sum, giant)
		}
		re, im := w.re[:hi-lo], w.im[:hi-lo]
		sum.Re, sum.Im = c.Dot(sum.Re, p.re[lo:hi], re), c.Dot(sum.Im, p.re[lo:hi], im)
		if p.im != nil {
			sum.Re, sum.Im = c.Neg(c.Dot(c.Neg(sum.Re), p.im[lo:hi], im)), c.Dot(sum.Im, p.im[lo:hi], re)
		}
	}
	return sum
}
