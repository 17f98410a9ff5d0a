// Package erased hides the element type of a domain. Names such as
// complex/interval/bigfloat:128 compose at run time, which generics cannot follow.
package erased

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Element is a value of some domain's element type.
type Element = any

// Domain is a domain on such values.
type Domain = domain.Semiring[Element]

// hidden is a domain with its element type hidden. It has every ability and kernel
// that the domain has, but for those on machine words. A field is nil for one that it lacks.
type hidden[E any] struct {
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
	lifter     domain.Lifter[E]
	symbolic   domain.Symbolic[E]
	elementary domain.Elementary[E]
	composite  domain.Composite[E]
	pivoter    domain.Pivoter[E]
	scaler     domain.Scaler[E]
	multiplier domain.Multiplier[E]
	dotter     domain.Dotter[E]
	paths      domain.PathMultiplier[E]
	closed     semiring.Closed[E]
	huller     domain.Huller[E]
}

// Erase returns d with its element type hidden.
func Erase[E any](d domain.Semiring[E]) Domain {
	if already, ok := d.(domain.Semiring[Element]); ok {
		return already
	}
	return &hidden[E]{
		d, has(domain.AsRing(d)), has(domain.AsDivider(d)), has(domain.AsField(d)), has(domain.AsGCDRing(d)),
		has(domain.AsOrdered(d)), has(domain.AsExtended(d)), has(domain.AsChecker(d)), has(domain.AsText(d)),
		has(domain.AsEmbedding(d)), has(domain.AsReal(d)), has(domain.AsRounder(d)), has(domain.AsDirected(d)),
		has(domain.AsEncloser(d)), has(domain.AsRecoverer(d)), has(domain.AsLifter(d)),
		has(domain.AsSymbolic(d)), has(domain.AsElementary(d)),
		has(domain.AsComposite(d)), has(domain.AsPivoter(d)), has(domain.AsScaler(d)), has(domain.AsMultiplier(d)),
		has(domain.AsDotter(d)), has(domain.AsPathMultiplier(d)), has(semiring.AsClosed(d)), has(domain.AsHuller(d)),
	}
}

// Built is [Erase] for the results of a constructor that may fail.
func Built[E any](d domain.Semiring[E], err error) (Domain, error) {
	if err != nil {
		return nil, err
	}
	return Erase(d), nil
}

// Typed undoes [Erase], if the elements of d are of type E.
func Typed[E any](d Domain) (domain.Semiring[E], bool) {
	if shell, ok := d.(interface{ typed() any }); ok {
		typed, ok := shell.typed().(domain.Semiring[E])
		return typed, ok
	}
	return nil, false
}

func (s *hidden[E]) typed() any { return s.d }

// has keeps the result of a query, which is nil exactly when it is refused.
func has[T any](ability T, _ bool) T { return ability }

func (s *hidden[E]) Offers(ability domain.Ability) bool {
	return ability == semiring.AbilityClosed && s.closed != nil || domain.Has(s.d, ability)
}

func (s *hidden[E]) String() string                           { return s.d.String() }
func (s *hidden[E]) Properties() domain.Properties            { return s.d.Properties() }
func (s *hidden[E]) Zero() Element                            { return s.d.Zero() }
func (s *hidden[E]) One() Element                             { return s.d.One() }
func (s *hidden[E]) Add(a, b Element) Element                 { return s.d.Add(a.(E), b.(E)) }
func (s *hidden[E]) Mul(a, b Element) Element                 { return s.d.Mul(a.(E), b.(E)) }
func (s *hidden[E]) IsZero(a Element) bool                    { return s.d.IsZero(a.(E)) }
func (s *hidden[E]) Equal(a, b Element) bool                  { return s.d.Equal(a.(E), b.(E)) }
func (s *hidden[E]) Neg(a Element) Element                    { return s.ring.Neg(a.(E)) }
func (s *hidden[E]) Sub(a, b Element) Element                 { return s.ring.Sub(a.(E), b.(E)) }
func (s *hidden[E]) Div(a, b Element) (Element, error)        { return s.divider.Div(a.(E), b.(E)) }
func (s *hidden[E]) Inv(a Element) (Element, error)           { return s.field.Inv(a.(E)) }
func (s *hidden[E]) Star(a Element) (Element, error)          { return s.closed.Star(a.(E)) }
func (s *hidden[E]) GCD(a, b Element) Element                 { return s.gcd.GCD(a.(E), b.(E)) }
func (s *hidden[E]) Cmp(a, b Element) domain.Order            { return s.ordered.Cmp(a.(E), b.(E)) }
func (s *hidden[E]) Inf(sign int) Element                     { return s.extended.Inf(sign) }
func (s *hidden[E]) InfSign(a Element) int                    { return s.extended.InfSign(a.(E)) }
func (s *hidden[E]) NaN() Element                             { return s.extended.NaN() }
func (s *hidden[E]) Check(a Element) error                    { return s.checker.Check(a.(E)) }
func (s *hidden[E]) Parse(text string) (Element, error)       { return s.text.Parse(text) }
func (s *hidden[E]) Format(a Element) string                  { return s.text.Format(a.(E)) }
func (s *hidden[E]) FromRat(r *big.Rat) (Element, error)      { return s.embedding.FromRat(r) }
func (s *hidden[E]) Rat(a Element, z *big.Rat) *big.Rat       { return s.real.Rat(a.(E), z) }
func (s *hidden[E]) ErrorBound(x *big.Rat) *big.Rat           { return s.rounder.ErrorBound(x) }
func (s *hidden[E]) Toward(sign int) domain.Semiring[Element] { return Erase(s.directed.Toward(sign)) }
func (s *hidden[E]) Greatest() Element                        { return s.directed.Greatest() }
func (s *hidden[E]) Contains(a Element, x *big.Rat) bool      { return s.encloser.Contains(a.(E), x) }
func (s *hidden[E]) Hull(a, b Element) Element                { return s.huller.Hull(a.(E), b.(E)) }
func (s *hidden[E]) Recover(a Element) *big.Rat               { return s.recoverer.Recover(a.(E)) }
func (s *hidden[E]) Lift(a Element, z *big.Int) *big.Int      { return s.lifter.Lift(a.(E), z) }
func (s *hidden[E]) FromInt(v *big.Int) Element               { return s.lifter.FromInt(v) }
func (s *hidden[E]) Symbol(name string) (Element, bool)       { return s.symbolic.Symbol(name) }
func (s *hidden[E]) BetterPivot(a, b Element) bool            { return s.pivoter.BetterPivot(a.(E), b.(E)) }
func (s *hidden[E]) Exponent(a Element) int                   { return s.scaler.Exponent(a.(E)) }
func (s *hidden[E]) Scale(a Element, e int) Element           { return s.scaler.Scale(a.(E), e) }

func (s *hidden[E]) Coordinates(a Element) []domain.Coordinate { return s.composite.Coordinates(a.(E)) }

func (s *hidden[E]) Apply(f domain.Function, args ...Element) (Element, error) {
	return s.elementary.Apply(f, unboxAll[E](args)...)
}

func (s *hidden[E]) Dot(c Element, x, y []Element) Element {
	return s.dotter.Dot(c.(E), unboxAll[E](x), unboxAll[E](y))
}

func (s *hidden[E]) MulAdd(ctx context.Context, c, a, b matrix.Dense[Element]) bool {
	return unboxed(c, a, b, func(c, a, b matrix.Dense[E]) bool { return s.multiplier.MulAdd(ctx, c, a, b) })
}

func (s *hidden[E]) PathMulAdd(ctx context.Context, op domain.PathOp, c, a, b matrix.Dense[Element]) bool {
	return unboxed(c, a, b, func(c, a, b matrix.Dense[E]) bool { return s.paths.PathMulAdd(ctx, op, c, a, b) })
}

// unboxed runs a kernel on typed copies, which cost little beside a product.
func unboxed[E any](c, a, b matrix.Dense[Element], kernel func(c, a, b matrix.Dense[E]) bool) bool {
	sums := matrix.Map(c, Unbox[E])
	if !kernel(sums, matrix.Map(a, Unbox[E]), matrix.Map(b, Unbox[E])) {
		return false
	}
	for i := range c.Rows() {
		for j, x := range sums.Row(i) {
			c.Set(i, j, x)
		}
	}
	return true
}

// Unbox returns the value of type E that a holds.
func Unbox[E any](a Element) E { return a.(E) }

func unboxAll[E any](list []Element) []E {
	typed := make([]E, len(list))
	for i, a := range list {
		typed[i] = a.(E)
	}
	return typed
}
