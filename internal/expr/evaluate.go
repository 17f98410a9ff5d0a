package expr

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
)

// Evaluate returns the value of e in d, with each operation rounded as d rounds.
// An exponent that is exactly an integer is never rounded. With an error that
// matches [domain.ErrPartial] the value still encloses what is defined.
func Evaluate[E any](ctx context.Context, d domain.Semiring[E], e *Expr) (E, error) {
	v := evaluation[E]{ctx: ctx, d: d, known: map[*Expr]E{}}
	value, err := v.value(e)
	return value, cmp.Or(err, v.partial)
}

// Integer returns the exact value of e if that is plainly an integer, or nil.
func (e *Expr) Integer() *big.Int {
	if e.needs != 0 {
		return nil
	}
	value, err := Evaluate(context.Background(), rational.Field(), e)
	if err != nil || !value.IsInt() {
		return nil
	}
	return value.Num().Big(nil)
}

type evaluation[E any] struct {
	ctx context.Context
	d   domain.Semiring[E]
	// known holds the parts evaluated so far, since a bound name shares its expression.
	known   map[*Expr]E
	partial error
}

func (v *evaluation[E]) value(e *Expr) (E, error) {
	value, ok := v.known[e]
	if err := v.ctx.Err(); ok || err != nil {
		return value, err
	}
	value, err := v.compute(e)
	if err == nil {
		err = domain.Check(v.d, value)
	}
	if _, placed := errors.AsType[*Error](err); err != nil && !placed && v.ctx.Err() == nil {
		err = errorAt(e.source, e.at, err)
	}
	if errors.Is(err, domain.ErrPartial) {
		v.partial, err = cmp.Or(v.partial, err), nil
	}
	if err == nil {
		v.known[e] = value
	}
	return value, err
}

func (v *evaluation[E]) compute(e *Expr) (none E, err error) {
	switch e.kind {
	case literal:
		return v.read(e.text)
	case fraction:
		if value, err := v.read(e.text); err == nil {
			return value, nil
		}
	case symbol:
		return v.symbol(e.text)
	case power:
		if e.exponent != nil {
			return v.integerPower(e.args[0], e.exponent)
		}
	}
	args := make([]E, len(e.args))
	for i, arg := range e.args {
		if args[i], err = v.value(arg); err != nil {
			return none, err
		}
	}
	return v.operate(e, args)
}

func (v *evaluation[E]) operate(e *Expr, args []E) (none E, err error) {
	switch e.kind {
	case sum:
		return v.d.Add(args[0], args[1]), nil
	case product:
		return v.d.Mul(args[0], args[1]), nil
	case power:
		return v.apply(domain.Pow, args...)
	case call:
		return v.apply(domain.Function(e.text), args...)
	case quotient, fraction:
		if divider, ok := domain.AsDivider(v.d); ok {
			return divider.Div(args[0], args[1])
		}
		return none, domain.Lacks(v.d, domain.AbilityDivider)
	}
	switch ring, ok := domain.AsRing(v.d); {
	case !ok:
		return none, domain.Lacks(v.d, domain.AbilityRing)
	case e.kind == negation:
		return ring.Neg(args[0]), nil
	default:
		return ring.Sub(args[0], args[1]), nil
	}
}

func (v *evaluation[E]) read(text string) (none E, err error) {
	if reader, ok := domain.AsText(v.d); ok {
		return reader.Parse(text)
	}
	return none, domain.Lacks(v.d, domain.AbilityText)
}

func (v *evaluation[E]) symbol(name string) (none E, err error) {
	if symbolic, ok := domain.AsSymbolic(v.d); ok {
		if value, ok := symbolic.Symbol(name); ok {
			return value, nil
		}
	}
	switch {
	case name == "i":
		return none, fmt.Errorf("i is %w of %v\ntry a complex domain, such as -d complex/rational", domain.ErrNotElement, v.d)
	case domain.InfinitySign(name) != 0:
		return v.read(name)
	}
	return none, fmt.Errorf("%.20q is %w of %v, and has no value\ngive it one, as in %.20[1]s=1/2", name, domain.ErrNotElement, v.d)
}

func (v *evaluation[E]) apply(f domain.Function, args ...E) (none E, err error) {
	if elementary, ok := domain.AsElementary(v.d); ok {
		return elementary.Apply(f, args...)
	}
	return none, domain.Lacks(v.d, domain.AbilityElementary)
}

// integerPower rounds once where the domain has a power function and holds n exactly.
func (v *evaluation[E]) integerPower(base *Expr, n *big.Int) (E, error) {
	a, err := v.value(base)
	if err != nil {
		return a, err
	}
	if exponent, ok := exactly(v.d, n); ok {
		if value, err := v.apply(domain.Pow, a, exponent); !errors.Is(err, errors.ErrUnsupported) {
			return value, err
		}
	}
	return domain.Power(v.d, a, n)
}

// exactly returns n as an element, if the domain can show that it is not rounded.
func exactly[E any](d domain.Semiring[E], n *big.Int) (a E, ok bool) {
	embedding, embeds := domain.AsEmbedding(d)
	coordinates := domain.CoordinatesIn(d)
	if !embeds || coordinates == nil || n.Sign() == 0 {
		return a, false
	}
	want := new(big.Rat).SetInt(n)
	a, err := embedding.FromRat(want)
	if err != nil {
		return a, false
	}
	got := coordinates(a)
	return a, len(got) > 0 && got[0].Lo != nil && got[0].Hi != nil && got[0].Lo.Cmp(want) == 0 && got[0].Hi.Cmp(want) == 0
}
