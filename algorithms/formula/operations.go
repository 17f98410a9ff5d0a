package formula

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// An operation must not keep its operands' slice.
type operation[E any] func(operands []E) (E, error)

// operations are the abilities of a domain. One that it lacks is nil.
type operations[E any] struct {
	ctx        context.Context
	d          domain.Semiring[E]
	ring       domain.Ring[E]
	divider    domain.Divider[E]
	checker    domain.Checker[E]
	elementary domain.Elementary[E]
}

func newOperations[E any](ctx context.Context, d domain.Semiring[E]) operations[E] {
	o := operations[E]{ctx: ctx, d: d}
	o.ring, _ = domain.AsRing(d)
	o.divider, _ = domain.AsDivider(d)
	o.checker, _ = domain.AsChecker(d)
	o.elementary, _ = domain.AsElementary(d)
	return o
}

// operation returns what gives the value of f from those of the operands.
func (o operations[E]) operation(f *Formula) (_ operation[E], operands []*Formula) {
	switch f.kind {
	case literal:
		return func([]E) (E, error) { return o.read(f.text) }, nil
	case symbol:
		return func([]E) (E, error) { return o.symbol(f.text) }, nil
	case fraction:
		if value, err := o.read(f.text); err == nil {
			return func([]E) (E, error) { return value, nil }, nil
		}
	case power:
		if f.exponent != nil {
			return o.integerPower(f.exponent), f.args[:1]
		}
	}
	return func(args []E) (E, error) { return o.operate(f, args) }, f.args
}

func (o operations[E]) operate(f *Formula, args []E) (none E, err error) {
	switch f.kind {
	case sum:
		return o.d.Add(args[0], args[1]), nil
	case product:
		return o.d.Mul(args[0], args[1]), nil
	case power:
		return o.apply(domain.Pow, args...)
	case call:
		return o.apply(domain.Function(f.text), args...)
	case polynomial:
		return o.polynomial(f, args)
	case gammaRatio:
		return o.gammaRatio(f.text, args)
	case quotient, fraction:
		if o.divider == nil {
			return none, domain.Lacks(o.d, domain.AbilityDivider)
		}
		return o.divider.Div(args[0], args[1])
	case least, greatest:
		return o.extreme(f.kind == greatest, args[0], args[1])
	}
	switch {
	case o.ring == nil:
		return none, domain.Lacks(o.d, domain.AbilityRing)
	case f.kind == negation:
		return o.ring.Neg(args[0]), nil
	}
	return o.ring.Sub(args[0], args[1]), nil
}

// extreme is (a + b ± |a − b|)/2 where no comparison decides, as in intervals and series.
func (o operations[E]) extreme(upper bool, a, b E) (none E, err error) {
	if ordered, ok := domain.AsOrdered(o.d); ok {
		if order := ordered.Cmp(a, b); order != domain.Undecided && (order == domain.Greater) == upper {
			return a, nil
		} else if order != domain.Undecided {
			return b, nil
		}
	}
	if o.ring == nil || o.divider == nil {
		return none, domain.Lacks(o.d, domain.AbilityOrdered)
	}
	gap, err := o.apply(domain.Abs, o.ring.Sub(a, b))
	if err != nil {
		return none, err
	}
	if !upper {
		gap = o.ring.Neg(gap)
	}
	return o.divider.Div(o.d.Add(o.d.Add(a, b), gap), o.d.Add(o.d.One(), o.d.One()))
}

func (o operations[E]) read(text string) (none E, err error) {
	if reader, ok := domain.AsText(o.d); ok {
		return reader.Parse(text)
	}
	return none, domain.Lacks(o.d, domain.AbilityText)
}

func (o operations[E]) symbol(name string) (none E, err error) {
	if symbolic, ok := domain.AsSymbolic(o.d); ok {
		if value, ok := symbolic.Symbol(name); ok {
			return value, nil
		}
	}
	switch {
	case name == "i":
		return none, fmt.Errorf("i is %w of %v\ntry a complex domain, such as -d complex/rational", domain.ErrNotElement, o.d)
	case domain.InfinitySign(name) != 0:
		return o.read(name)
	}
	return none, fmt.Errorf("%.20q is %w of %v, and has no value\ngive it one, as in %.20[1]s=1/2", name, domain.ErrNotElement, o.d)
}

func (o operations[E]) apply(f domain.Function, args ...E) (none E, err error) {
	if o.elementary == nil {
		return none, domain.Lacks(o.d, domain.AbilityElementary)
	}
	return o.elementary.Apply(f, args...)
}

// integerPower rounds once where the domain has a power function and holds n exactly.
func (o operations[E]) integerPower(n *big.Int) operation[E] {
	if _, isReal := domain.AsReal(o.d); isReal && n.Cmp(big.NewInt(2)) == 0 && o.d.Properties().Accuracy == domain.Rounded {
		return func(args []E) (E, error) { return o.d.Mul(args[0], args[0]), nil }
	}
	exponent, held := exactly(o.d, n)
	return func(args []E) (E, error) {
		if held {
			if value, err := o.apply(domain.Pow, args[0], exponent); !errors.Is(err, errors.ErrUnsupported) {
				return value, err
			}
		}
		return domain.Power(o.d, args[0], n)
	}
}

// exactly returns n as an element, if the domain can show that it is not rounded.
func exactly[E any](d domain.Semiring[E], n *big.Int) (a E, ok bool) {
	embedding, embeds := domain.AsEmbedding(d)
	coordinates := domain.CoordinatesIn(d)
	if !embeds || n.Sign() == 0 {
		return a, false
	}
	want := new(big.Rat).SetInt(n)
	a, err := embedding.FromRat(want)
	if err != nil {
		return a, false
	}
	if coordinates == nil {
		// Rational functions have none, but an exact element prints as what it is.
		text, prints := domain.AsText(d)
		_, symbolic := domain.AsSymbolic(d)
		return a, prints && symbolic && d.Properties().Accuracy == domain.Exact && text.Format(a) == n.String()
	}
	got := coordinates(a)
	return a, len(got) > 0 && got[0].Lo != nil && got[0].Hi != nil && got[0].Lo.Cmp(want) == 0 && got[0].Hi.Cmp(want) == 0
}
