package poly

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/limb"
)

// The lengths of the shorter factor from which a method beats the schoolbook's,
// as BenchmarkCrossover (build tag tuning) finds them.
// A dot kernel moves that point far out.
const (
	karatsubaFrom        = 32
	karatsubaFromWithDot = 256
	transformFrom        = 16
	transformFromOnWords = 96
	transformFromOnLimbs = 640 // residues that the dot kernel takes a vector at a time
	roundedFrom          = 256
	roundedFromWithDot   = 4096 // at a machine float's precision
)

type tuning struct {
	karatsubaFrom, transformFrom int
	// maxWidth bounds the bits of a rounded coefficient once it is scaled to an
	// integer, and so the spread of the exponents. It is 0 for no bound.
	maxWidth int
}

func (c *coefficients[E]) tune() tuning {
	t := tuning{karatsubaFrom: karatsubaFrom, transformFrom: transformFrom}
	if c.dotter != nil {
		t.karatsubaFrom = karatsubaFromWithDot
	}
	if c.residues != nil && c.ring != nil && c.dotter != nil {
		if width := c.residues.Lift(c.ring.Neg(c.base.One()), new(big.Int)).BitLen(); width <= limb.Bits {
			t.transformFrom = transformFromOnLimbs
		} else if width <= 64 {
			t.transformFrom = transformFromOnWords
		}
	}
	if c.exact || c.numbers == nil {
		return t
	}
	precision := 64
	if rounder, ok := domain.AsRounder(c.base); ok {
		unit := rounder.ErrorBound(big.NewRat(1, 1))
		precision = max(1, unit.Denom().BitLen()-unit.Num().BitLen())
	}
	t.transformFrom, t.maxWidth = roundedFrom, 4*precision+256
	if c.dotter != nil && precision <= 53 {
		t.transformFrom = roundedFromWithDot
	}
	return t
}

// Mul returns a ⊙ b. Long factors take subquadratic time over an exact ring, and
// over rounded real numbers whose exponents are not spread widely; each rounded
// coefficient is then the exact one, rounded once. Zero terms cost next to nothing.
func (d Domain[E]) Mul(a, b Poly[E]) Poly[E] {
	switch err := cmp.Or(a.err, b.err); {
	case err != nil:
		return Poly[E]{err: err}
	case d.IsZero(a) || d.IsZero(b):
		return Poly[E]{}
	case a.Degree()+b.Degree() > MaxDegree:
		return Poly[E]{err: errDegree}
	}
	if d.worthTransforming(a.coef, b.coef) {
		if product, ok := d.transform(a, b); ok {
			return product
		}
	}
	if d.exact && d.ring != nil && d.worthSplitting(a.coef, b.coef) {
		// Karatsuba's sums can overflow a bounded domain where the product does not.
		if product := d.adopt(d.karatsuba(a.coef, b.coef)); d.Check(product) == nil {
			return product
		}
	}
	return d.adopt(d.schoolbook(a.coef, b.coef))
}

// worthTransforming reports whether a transform, whose cost is about linear in the
// longer factor, beats multiplying the nonzero terms in pairs.
func (d Domain[E]) worthTransforming(a, b []E) bool {
	short, from := min(len(a), len(b)), d.tuning.transformFrom
	if short < from || d.numbers == nil && d.residues == nil {
		return false
	}
	if d.dotter != nil && d.isWord(a[len(a)/2]) && d.isWord(b[len(b)/2]) {
		from = transformFromOnWords
	}
	return d.density(a)*d.density(b)*float64(short) >= float64(from)
}

func (d Domain[E]) isWord(c E) bool {
	if d.fractions == nil {
		return false
	}
	_, den, ok := d.fractions.Fraction(c)
	return ok && den == 1
}

// worthSplitting is worthTransforming for Karatsuba's cost of long·short^(log₂3 − 1).
func (d Domain[E]) worthSplitting(a, b []E) bool {
	short, from := min(len(a), len(b)), d.tuning.karatsubaFrom
	if short < from {
		return false
	}
	return d.density(a)*d.density(b) >= math.Pow(float64(from)/float64(short), 2-math.Log2(3))
}

func (d Domain[E]) density(coef []E) float64 { return float64(d.count(coef)) / float64(len(coef)) }

// schoolbook returns the len(a) + len(b) − 1 coefficients of a product.
func (d Domain[E]) schoolbook(a, b []E) []E {
	product := d.zeros(len(a) + len(b) - 1)
	if d.dotter != nil && min(len(a), len(b)) > 2 && d.density(a)*d.density(b) >= 0.25 {
		reversed := slices.Clone(b)
		slices.Reverse(reversed)
		for k := range product {
			lo, hi := max(0, k-len(b)+1), min(k+1, len(a))
			product[k] = d.dotter.Dot(product[k], a[lo:hi], reversed[len(b)-1-k+lo:][:hi-lo])
		}
		return product
	}
	places := d.support(b)
	for i, c := range a {
		if !d.base.IsZero(c) {
			for _, j := range places {
				product[i+j] = d.base.Add(product[i+j], d.base.Mul(c, b[j]))
			}
		}
	}
	return product
}

// karatsuba is schoolbook for an exact ring. Factors from a stay on the left.
func (d Domain[E]) karatsuba(a, b []E) []E {
	if min(len(a), len(b)) < d.tuning.karatsubaFrom {
		return d.schoolbook(a, b)
	}
	half := (max(len(a), len(b)) + 1) / 2
	product := d.zeros(len(a) + len(b) - 1)
	var low, middle []E
	switch {
	case len(b) <= half:
		low, middle = d.karatsuba(a[:half], b), d.karatsuba(a[half:], b)
	case len(a) <= half:
		low, middle = d.karatsuba(a, b[:half]), d.karatsuba(a, b[half:])
	default:
		low = d.karatsuba(a[:half], b[:half])
		high := d.karatsuba(a[half:], b[half:])
		middle = d.karatsuba(d.sum(a[:half], a[half:]), d.sum(b[:half], b[half:]))
		fold(d.ring.Sub, middle, low)
		fold(d.ring.Sub, middle, high)
		copy(product[2*half:], high)
	}
	copy(product, low)
	fold(d.base.Add, product[half:], middle)
	return product
}

// fold combines each entry of from into the entry of into at the same place.
func fold[E any](op func(a, b E) E, into, from []E) {
	for k, c := range from {
		into[k] = op(into[k], c)
	}
}
