package poly

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/uninum/uninum/domain"
)

// Eval returns Σ cₖ ⊙ xᵏ by Horner's rule. The error is what Check says of p or
// of the value.
func (d Domain[E]) Eval(p Poly[E], x E) (E, error) {
	if len(p.coef) == 0 {
		return d.base.Zero(), p.err
	}
	value := p.lead()
	for _, c := range slices.Backward(p.coef[:len(p.coef)-1]) {
		value = d.base.Add(d.base.Mul(value, x), c)
	}
	return value, cmp.Or(d.Check(p), domain.Check(d.base, value))
}

// Compose returns p(q), which is Σ cₖ ⊙ qᵏ.
func (d Domain[E]) Compose(p, q Poly[E]) Poly[E] {
	switch err := cmp.Or(p.err, q.err); {
	case err != nil:
		return Poly[E]{err: err}
	case p.Degree() < 1:
		return p
	case q.Degree() < 1:
		value, _ := d.constant(d.Eval(p, d.Coefficient(q, 0)))
		return value
	case q.Degree() > MaxDegree/p.Degree():
		return Poly[E]{err: errDegree}
	}
	// Halving p leaves the work to a few long products, which are subquadratic.
	squares := []Poly[E]{q}
	for len(squares) < bits.Len(uint(p.Degree())) {
		last := squares[len(squares)-1]
		squares = append(squares, d.Mul(last, last))
	}
	return d.substitute(p.coef, squares)
}

// substitute returns Σ coef[k] ⊙ qᵏ, where squares[i] is q to the power 2ⁱ.
func (d Domain[E]) substitute(coef []E, squares []Poly[E]) Poly[E] {
	if len(coef) == 1 {
		return d.New(coef[0])
	}
	level := bits.Len(uint(len(coef)-1)) - 1
	low, high := d.substitute(coef[:1<<level], squares), d.substitute(coef[1<<level:], squares)
	return d.Add(low, d.Mul(high, squares[level]))
}

// Derivative returns the formal derivative Σ k·cₖ xᵏ⁻¹, where k·c is the sum of k
// copies of c: in an idempotent semiring, c itself.
func (d Domain[E]) Derivative(p Poly[E]) Poly[E] {
	if len(p.coef) == 0 {
		return p
	}
	embedding, _ := domain.AsEmbedding(d.base)
	coef := slices.Clone(p.coef[1:])
	for _, k := range d.support(coef) {
		coef[k] = d.multiple(embedding, k+1, coef[k])
	}
	return d.adopt(coef)
}

// multiple returns the sum of k copies of c. In a ring, one product gives it with
// less rounding.
func (d Domain[E]) multiple(embedding domain.Embedding[E], k int, c E) E {
	if embedding != nil && d.ring != nil {
		if factor, err := embedding.FromRat(new(big.Rat).SetInt64(int64(k))); err == nil {
			return d.base.Mul(factor, c)
		}
	}
	return repeat(d.base.Add, d.base.Zero(), c, k)
}
