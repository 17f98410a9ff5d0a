package problem

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// An element is a value of some domain's element type. Names such as
// complex/interval/bigfloat:128 compose at run time, which generics cannot follow,
// so nested domains are built on this one type.
type element = any

// erased is a domain with its element type hidden. It has every ability and kernel
// that the domain has. A field is nil for one that it lacks.
type erased[E any] struct {
	d          domain.Semiring[E]
	ring       domain.Ring[E]
	divider    domain.Divider[E]
	field      domain.Field[E]
	gcd        domain.GCDRing[E]
	ordered    domain.Ordered[E]
	extended   domain.Extended[E]
	checker    domain.Checker[E]
	text       domain.Text[E]
	embedding  domain.Embedding[E]
	real       domain.Real[E]
	rounder    domain.Rounder[E]
	directed   domain.Directed[E]
	encloser   domain.Encloser[E]
	recoverer  domain.Recoverer[E]
	symbolic   domain.Symbolic[E]
	elementary domain.Elementary[E]
	composite  domain.Composite[E]
	pivoter    domain.Pivoter[E]
	scaler     domain.Scaler[E]
	multiplier domain.Multiplier[E]
	dotter     domain.Dotter[E]
	paths      domain.PathMultiplier[E]
}

func erase[E any](d domain.Semiring[E]) domain.Semiring[element] {
	if already, ok := d.(domain.Semiring[element]); ok {
		return already
	}
	return &erased[E]{
		d, has(domain.AsRing(d)), has(domain.AsDivider(d)), has(domain.AsField(d)), has(domain.AsGCDRing(d)),
		has(domain.AsOrdered(d)), has(domain.AsExtended(d)), has(domain.AsChecker(d)), has(domain.AsText(d)),
		has(domain.AsEmbedding(d)), has(domain.AsReal(d)), has(domain.AsRounder(d)), has(domain.AsDirected(d)),
		has(domain.AsEncloser(d)), has(domain.AsRecoverer(d)), has(domain.AsSymbolic(d)), has(domain.AsElementary(d)),
		has(domain.AsComposite(d)), has(domain.AsPivoter(d)), has(domain.AsScaler(d)), has(domain.AsMultiplier(d)),
		has(domain.AsDotter(d)), has(domain.AsPathMultiplier(d)),
	}
}

// has keeps the result of a query, which is nil exactly when it is refused.
func has[T any](ability T, _ bool) T { return ability }

func (s *erased[E]) Offers(ability domain.Ability) bool { return domain.Has(s.d, ability) }

func (s *erased[E]) String() string                           { return s.d.String() }
func (s *erased[E]) Properties() domain.Properties            { return s.d.Properties() }
func (s *erased[E]) Zero() element                            { return s.d.Zero() }
func (s *erased[E]) One() element                             { return s.d.One() }
func (s *erased[E]) Add(a, b element) element                 { return s.d.Add(a.(E), b.(E)) }
func (s *erased[E]) Mul(a, b element) element                 { return s.d.Mul(a.(E), b.(E)) }
func (s *erased[E]) IsZero(a element) bool                    { return s.d.IsZero(a.(E)) }
func (s *erased[E]) Equal(a, b element) bool                  { return s.d.Equal(a.(E), b.(E)) }
func (s *erased[E]) Neg(a element) element                    { return s.ring.Neg(a.(E)) }
func (s *erased[E]) Sub(a, b element) element                 { return s.ring.Sub(a.(E), b.(E)) }
func (s *erased[E]) Div(a, b element) (element, error)        { return s.divider.Div(a.(E), b.(E)) }
func (s *erased[E]) Inv(a element) (element, error)           { return s.field.Inv(a.(E)) }
func (s *erased[E]) GCD(a, b element) element                 { return s.gcd.GCD(a.(E), b.(E)) }
func (s *erased[E]) Cmp(a, b element) domain.Order            { return s.ordered.Cmp(a.(E), b.(E)) }
func (s *erased[E]) Inf(sign int) element                     { return s.extended.Inf(sign) }
func (s *erased[E]) InfSign(a element) int                    { return s.extended.InfSign(a.(E)) }
func (s *erased[E]) NaN() element                             { return s.extended.NaN() }
func (s *erased[E]) Check(a element) error                    { return s.checker.Check(a.(E)) }
func (s *erased[E]) Parse(text string) (element, error)       { return s.text.Parse(text) }
func (s *erased[E]) Format(a element) string                  { return s.text.Format(a.(E)) }
func (s *erased[E]) FromRat(r *big.Rat) (element, error)      { return s.embedding.FromRat(r) }
func (s *erased[E]) Rat(a element, z *big.Rat) *big.Rat       { return s.real.Rat(a.(E), z) }
func (s *erased[E]) ErrorBound(x *big.Rat) *big.Rat           { return s.rounder.ErrorBound(x) }
func (s *erased[E]) Toward(sign int) domain.Semiring[element] { return erase(s.directed.Toward(sign)) }
func (s *erased[E]) Greatest() element                        { return s.directed.Greatest() }
func (s *erased[E]) Contains(a element, x *big.Rat) bool      { return s.encloser.Contains(a.(E), x) }
func (s *erased[E]) Recover(a element) *big.Rat               { return s.recoverer.Recover(a.(E)) }
func (s *erased[E]) Symbol(name string) (element, bool)       { return s.symbolic.Symbol(name) }
func (s *erased[E]) BetterPivot(a, b element) bool            { return s.pivoter.BetterPivot(a.(E), b.(E)) }
func (s *erased[E]) Exponent(a element) int                   { return s.scaler.Exponent(a.(E)) }
func (s *erased[E]) Scale(a element, e int) element           { return s.scaler.Scale(a.(E), e) }

func (s *erased[E]) Coordinates(a element) []domain.Coordinate { return s.composite.Coordinates(a.(E)) }

func (s *erased[E]) Apply(f domain.Function, args ...element) (element, error) {
	return s.elementary.Apply(f, unboxAll[E](args)...)
}

func (s *erased[E]) Dot(c element, x, y []element) element {
	return s.dotter.Dot(c.(E), unboxAll[E](x), unboxAll[E](y))
}

func (s *erased[E]) MulAdd(ctx context.Context, c, a, b matrix.Dense[element]) bool {
	return unboxed(c, a, b, func(c, a, b matrix.Dense[E]) bool { return s.multiplier.MulAdd(ctx, c, a, b) })
}

func (s *erased[E]) PathMulAdd(ctx context.Context, op domain.PathOp, c, a, b matrix.Dense[element]) bool {
	return unboxed(c, a, b, func(c, a, b matrix.Dense[E]) bool { return s.paths.PathMulAdd(ctx, op, c, a, b) })
}

// unboxed runs a kernel on typed copies, which cost little beside a product.
func unboxed[E any](c, a, b matrix.Dense[element], kernel func(c, a, b matrix.Dense[E]) bool) bool {
	sums := matrix.Map(c, unbox[E])
	if !kernel(sums, matrix.Map(a, unbox[E]), matrix.Map(b, unbox[E])) {
		return false
	}
	for i := range c.Rows() {
		for j, x := range sums.Row(i) {
			c.Set(i, j, x)
		}
	}
	return true
}

func unbox[E any](a element) E { return a.(E) }

func unboxAll[E any](list []element) []E {
	typed := make([]E, len(list))
	for i, a := range list {
		typed[i] = a.(E)
	}
	return typed
}
