// Package opposite has the semiring in which a reversed path keeps its weight.
package opposite

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/semiring"
)

// Of returns s with the factors of ⊙ exchanged, which is s itself if they commute.
func Of[E any](s semiring.Closed[E]) semiring.Closed[E] {
	if s.Properties().Commutative {
		return s
	}
	return exchanged[E]{s}
}

type exchanged[E any] struct{ semiring.Closed[E] }

func (s exchanged[E]) Mul(a, b E) E    { return s.Closed.Mul(b, a) }
func (s exchanged[E]) Check(a E) error { return domain.Check(s.Closed, a) }
