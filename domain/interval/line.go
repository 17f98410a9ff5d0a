package interval

import (
	"errors"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// A line is the arithmetic of the bounds, infinite ones included.
type line[E any] struct {
	base     domain.Field[E]
	order    domain.Extended[E]
	numbers  domain.Real[E]
	scaler   domain.Scaler[E] // nil if the base has none
	exact    bool
	down, up side[E]

	zero, one E
}

// A side is the arithmetic of lower bounds, or of upper ones.
type side[E any] struct {
	field     domain.Field[E]
	embedding domain.Embedding[E]
	text      domain.Text[E]       // nil if the base has none
	functions domain.Elementary[E] // nil if the base has none

	sign int
	// inf is the infinity on this side, which bounds everything. last is the finite
	// element farthest from it, which bounds what overflows the other way.
	inf, last E
}

func newLine[E any](d domain.Semiring[E]) (*line[E], error) {
	l := &line[E]{exact: d.Properties().Accuracy == domain.Exact, zero: d.Zero(), one: d.One()}
	var ok bool
	if l.numbers, ok = domain.AsReal(d); !ok {
		return nil, domain.Lacks(d, domain.AbilityReal)
	}
	if l.base, ok = domain.AsField(d); !ok {
		return nil, domain.Lacks(d, domain.AbilityField)
	}
	if l.order, ok = domain.AsExtended(d); !ok {
		return nil, domain.Lacks(d, domain.AbilityExtended)
	}
	l.scaler, _ = domain.AsScaler(d)

	// Exact arithmetic never overflows, so it needs no greatest element.
	down, up, greatest := d, d, l.zero
	if !l.exact {
		directed, ok := domain.AsDirected(d)
		if !ok {
			return nil, domain.Lacks(d, domain.AbilityDirected)
		}
		down, up, greatest = directed.Toward(-1), directed.Toward(1), directed.Greatest()
	}
	l.down = side[E]{sign: -1, inf: l.order.Inf(-1), last: greatest}
	l.up = side[E]{sign: 1, inf: l.order.Inf(1), last: l.base.Neg(greatest)}
	if err := l.down.use(down); err != nil {
		return nil, err
	}
	return l, l.up.use(up)
}

func (s *side[E]) use(d domain.Semiring[E]) error {
	var ok bool
	if s.field, ok = domain.AsField(d); !ok {
		return domain.Lacks(d, domain.AbilityField)
	}
	if s.embedding, ok = domain.AsEmbedding(d); !ok {
		return domain.Lacks(d, domain.AbilityEmbedding)
	}
	s.text, _ = domain.AsText(d)
	s.functions, _ = domain.AsElementary(d)
	return nil
}

// beyond returns the bound for a value of that sign that is out of range.
func (s *side[E]) beyond(sign int) E {
	if sign == s.sign {
		return s.inf
	}
	return s.last
}

func (s *side[E]) fromRat(r *big.Rat) (E, error) {
	x, err := s.embedding.FromRat(r)
	if errors.Is(err, domain.ErrOverflow) {
		return s.beyond(r.Sign()), nil
	}
	return x, err
}

// fromInt bounds n. Every field of rationals has bounds for the integers.
func (s *side[E]) fromInt(n int64) E {
	x, _ := s.fromRat(big.NewRat(n, 1))
	return x
}

func (l *line[E]) sign(x E) int       { return int(l.order.Cmp(x, l.zero)) }
func (l *line[E]) infinite(x E) bool  { return l.order.InfSign(x) != 0 }
func (l *line[E]) less(x, y E) bool   { return l.order.Cmp(x, y) == domain.Less }
func (l *line[E]) atMost(x, y E) bool { return l.order.Cmp(x, y) <= domain.Equal }

func (l *line[E]) min(x, y E) E {
	if l.less(y, x) {
		return y
	}
	return x
}

func (l *line[E]) max(x, y E) E {
	if l.less(x, y) {
		return y
	}
	return x
}

func (l *line[E]) abs(x E) E { return l.max(x, l.base.Neg(x)) }

// settle turns the result of an operation on finite numbers into a bound.
func (l *line[E]) settle(s *side[E], x E) E {
	if sign := l.order.InfSign(x); sign != 0 {
		return s.beyond(sign)
	}
	return x
}

// sum bounds x + y. An infinite term is the infinity of that side.
func (l *line[E]) sum(s *side[E], x, y E) E {
	if l.infinite(x) || l.infinite(y) {
		return s.inf
	}
	return l.settle(s, s.field.Add(x, y))
}

// distance bounds hi − lo from above.
func (l *line[E]) distance(lo, hi E) E { return l.sum(&l.up, hi, l.base.Neg(lo)) }

// product bounds x × y, where 0 × ∞ is 0. An infinite product lies on that side.
func (l *line[E]) product(s *side[E], x, y E) E {
	switch {
	case l.base.IsZero(x) || l.base.IsZero(y):
		return l.zero
	case l.infinite(x) || l.infinite(y):
		return s.inf
	}
	return l.settle(s, s.field.Mul(x, y))
}

// quotient bounds x/y, where x/∞ is 0. An infinite quotient lies on that side.
func (l *line[E]) quotient(s *side[E], x, y E) E {
	switch {
	case l.infinite(y):
		return l.zero
	case l.infinite(x):
		return s.inf
	}
	q, err := s.field.Div(x, y)
	if err != nil {
		return s.inf
	}
	return l.settle(s, q)
}
