package conformance

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// mutant is a sound domain in which single methods are replaced. Setting the hook
// of a kernel adds that ability.
type mutant[E any] struct {
	domain.Semiring[E]
	sound    abilities[E]
	declared domain.Properties

	add, mul, sub func(a, b E) E
	div           func(a, b E) (E, error)
	inv, star     func(a E) (E, error)
	isZero        func(a E) bool
	cmp           func(a, b E) domain.Order
	infSign       func(a E) int
	parse         func(text string) (E, error)
	format        func(a E) string
	fromRat       func(x *big.Rat) (E, error)
	rat           func(a E, z *big.Rat) *big.Rat
	errorBound    func(x *big.Rat) *big.Rat
	betterPivot   func(a, b E) bool
	exponent      func(a E) int
	scale         func(a E, e int) E
	toward        func(sign int) domain.Semiring[E]
	contains      func(a E, x *big.Rat) bool
	recovered     func(a E) *big.Rat
	gcd           func(a, b E) E
	symbol        func(name string) (E, bool)
	apply         func(f domain.Function, args ...E) (E, error)
	mulAdd        kernel[E]
	dot           func(c E, x, y []E) E
	pathMulAdd    func(op domain.PathOp, c, a, b matrix.Dense[E]) bool
}

func mutate[E any](d domain.Semiring[E]) *mutant[E] {
	s := abilitiesOf(d)
	m := &mutant[E]{Semiring: d, sound: s, declared: d.Properties(), add: d.Add, mul: d.Mul, isZero: d.IsZero}
	m.sub = func(a, b E) E { return s.ring.Sub(a, b) }
	m.div = func(a, b E) (E, error) { return s.divider.Div(a, b) }
	m.inv = func(a E) (E, error) { return s.field.Inv(a) }
	m.star = func(a E) (E, error) { return s.closed.Star(a) }
	m.cmp = func(a, b E) domain.Order { return s.ordered.Cmp(a, b) }
	m.infSign = func(a E) int { return s.extended.InfSign(a) }
	m.parse = func(text string) (E, error) { return s.text.Parse(text) }
	m.format = func(a E) string { return s.text.Format(a) }
	m.fromRat = func(x *big.Rat) (E, error) { return s.embedding.FromRat(x) }
	m.rat = func(a E, z *big.Rat) *big.Rat { return s.real.Rat(a, z) }
	m.errorBound = func(x *big.Rat) *big.Rat { return s.rounder.ErrorBound(x) }
	m.betterPivot = func(a, b E) bool { return s.pivoter.BetterPivot(a, b) }
	m.exponent = func(a E) int { return s.scaler.Exponent(a) }
	m.scale = func(a E, e int) E { return s.scaler.Scale(a, e) }
	m.toward = func(sign int) domain.Semiring[E] { return s.directed.Toward(sign) }
	m.contains = func(a E, x *big.Rat) bool { return s.encloser.Contains(a, x) }
	m.recovered = func(a E) *big.Rat { return s.recoverer.Recover(a) }
	m.gcd = func(a, b E) E { return s.gcd.GCD(a, b) }
	m.symbol = func(name string) (E, bool) { return s.symbolic.Symbol(name) }
	m.apply = func(f domain.Function, args ...E) (E, error) { return s.elementary.Apply(f, args...) }
	return m
}

func (m *mutant[E]) Offers(ability domain.Ability) bool {
	switch ability {
	case domain.AbilityMultiplier:
		return m.mulAdd != nil
	case domain.AbilityDotter:
		return m.dot != nil
	case domain.AbilityPathMultiplier:
		return m.pathMulAdd != nil
	case semiring.AbilityClosed:
		return m.sound.closed != nil
	case semiring.AbilityLinear:
		return m.sound.linear != nil
	case semiring.AbilitySelector:
		return m.sound.selector != nil
	case semiring.AbilityPath, semiring.AbilityNumeric:
		return m.sound.path != nil
	}
	return domain.Has(m.Semiring, ability)
}

func (m *mutant[E]) Properties() domain.Properties  { return m.declared }
func (m *mutant[E]) Add(a, b E) E                   { return m.add(a, b) }
func (m *mutant[E]) Mul(a, b E) E                   { return m.mul(a, b) }
func (m *mutant[E]) Sub(a, b E) E                   { return m.sub(a, b) }
func (m *mutant[E]) Neg(a E) E                      { return m.sound.ring.Neg(a) }
func (m *mutant[E]) Div(a, b E) (E, error)          { return m.div(a, b) }
func (m *mutant[E]) Inv(a E) (E, error)             { return m.inv(a) }
func (m *mutant[E]) Star(a E) (E, error)            { return m.star(a) }
func (m *mutant[E]) IsZero(a E) bool                { return m.isZero(a) }
func (m *mutant[E]) Cmp(a, b E) domain.Order        { return m.cmp(a, b) }
func (m *mutant[E]) Inf(sign int) E                 { return m.sound.extended.Inf(sign) }
func (m *mutant[E]) InfSign(a E) int                { return m.infSign(a) }
func (m *mutant[E]) NaN() E                         { return m.sound.extended.NaN() }
func (m *mutant[E]) Check(a E) error                { return m.sound.checker.Check(a) }
func (m *mutant[E]) Parse(text string) (E, error)   { return m.parse(text) }
func (m *mutant[E]) Format(a E) string              { return m.format(a) }
func (m *mutant[E]) FromRat(x *big.Rat) (E, error)  { return m.fromRat(x) }
func (m *mutant[E]) Rat(a E, z *big.Rat) *big.Rat   { return m.rat(a, z) }
func (m *mutant[E]) ErrorBound(x *big.Rat) *big.Rat { return m.errorBound(x) }
func (m *mutant[E]) BetterPivot(a, b E) bool        { return m.betterPivot(a, b) }
func (m *mutant[E]) Exponent(a E) int               { return m.exponent(a) }
func (m *mutant[E]) Scale(a E, e int) E             { return m.scale(a, e) }
func (m *mutant[E]) Dot(c E, x, y []E) E            { return m.dot(c, x, y) }
func (m *mutant[E]) Numbers() domain.Extended[E]    { return m.sound.path.Numbers() }
func (m *mutant[E]) Rounding(sign int) (semiring.Numeric[E], error) {
	return m.sound.path.Rounding(sign)
}
func (m *mutant[E]) Rank(a, b E) domain.Order                      { return m.sound.selector.Rank(a, b) }
func (m *mutant[E]) Toward(sign int) domain.Semiring[E]            { return m.toward(sign) }
func (m *mutant[E]) Greatest() E                                   { return m.sound.directed.Greatest() }
func (m *mutant[E]) Contains(a E, x *big.Rat) bool                 { return m.contains(a, x) }
func (m *mutant[E]) Recover(a E) *big.Rat                          { return m.recovered(a) }
func (m *mutant[E]) GCD(a, b E) E                                  { return m.gcd(a, b) }
func (m *mutant[E]) Symbol(name string) (E, bool)                  { return m.symbol(name) }
func (m *mutant[E]) Coordinates(a E) []domain.Coordinate           { return m.sound.coordinates(a) }
func (m *mutant[E]) Apply(f domain.Function, args ...E) (E, error) { return m.apply(f, args...) }
func (m *mutant[E]) Ring() domain.Ring[E]                          { return m.sound.linear.Ring() }
func (m *mutant[E]) Line() (domain.Extended[E], domain.PathOp)     { return m.sound.path.Line() }

func (m *mutant[E]) MulAdd(_ context.Context, c, a, b matrix.Dense[E]) bool { return m.mulAdd(c, a, b) }

func (m *mutant[E]) PathMulAdd(_ context.Context, op domain.PathOp, c, a, b matrix.Dense[E]) bool {
	return m.pathMulAdd(op, c, a, b)
}

// pointers is a sound semiring of rationals whose elements a mutant can overwrite.
type pointers struct{}

func (pointers) String() string                       { return "pointers" }
func (pointers) Properties() domain.Properties        { return domain.Properties{Accuracy: domain.Exact} }
func (pointers) Zero() *big.Rat                       { return new(big.Rat) }
func (pointers) One() *big.Rat                        { return big.NewRat(1, 1) }
func (pointers) Add(a, b *big.Rat) *big.Rat           { return new(big.Rat).Add(a, b) }
func (pointers) Mul(a, b *big.Rat) *big.Rat           { return new(big.Rat).Mul(a, b) }
func (pointers) IsZero(a *big.Rat) bool               { return a.Sign() == 0 }
func (pointers) Equal(a, b *big.Rat) bool             { return a.Cmp(b) == 0 }
func (pointers) FromRat(x *big.Rat) (*big.Rat, error) { return new(big.Rat).Set(x), nil }

func (pointers) Rat(a, z *big.Rat) *big.Rat {
	if z == nil {
		z = new(big.Rat)
	}
	return z.Set(a)
}
