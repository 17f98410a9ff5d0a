package control

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

// ordered is a field on a line, which may round or enclose.
type ordered[E any] struct {
	domain.Field[E]
	order     domain.Ordered[E]
	embedding domain.Embedding[E]
}

func newOrdered[E any](d domain.Field[E]) (f ordered[E], err error) {
	f.Field = d
	var ok bool
	if f.order, ok = domain.AsOrdered(d); !ok {
		return f, domain.Lacks(d, domain.AbilityOrdered)
	}
	if f.embedding, ok = domain.AsEmbedding(d); !ok {
		return f, domain.Lacks(d, domain.AbilityEmbedding)
	}
	return f, nil
}

// less reports whether a is certainly below b.
func (f ordered[E]) less(a, b E) bool { return f.order.Cmp(a, b) == domain.Less }

// noise returns the error of that many roundings near a, and 0 if the field states none.
func (f ordered[E]) noise(a E, roundings int) E {
	rounder, rounds := domain.AsRounder(f.Field)
	numbers, isReal := domain.AsReal(f.Field)
	if rounds && isReal {
		if x := numbers.Rat(a, nil); x != nil {
			if bound, err := numbers.FromRat(new(big.Rat).Mul(rounder.ErrorBound(x), big.NewRat(int64(roundings), 1))); err == nil {
				return bound
			}
		}
	}
	return f.Zero()
}

// middle returns the centre of a bounded interval, and otherwise 0.
func (f ordered[E]) middle(a E) E {
	if coordinates := domain.CoordinatesIn(f.Field); coordinates != nil && domain.Check(f.Field, a) == nil {
		if c := coordinates(a); len(c) == 1 && c[0].Lo != nil && c[0].Hi != nil {
			sum := new(big.Rat).Add(c[0].Lo, c[0].Hi)
			if centre, err := f.embedding.FromRat(sum.Mul(sum, big.NewRat(1, 2))); err == nil {
				return centre
			}
		}
	}
	return f.Zero()
}

func show[E any](d domain.Semiring[E], a E) string {
	if text, ok := domain.AsText(d); ok {
		return text.Format(a)
	}
	return "?"
}
