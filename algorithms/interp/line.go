package interp

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

// A line orders the real elements of a domain, which may have others.
type line[E any] struct {
	// Each of these is nil if the domain lacks it.
	ordered     domain.Ordered[E]
	coordinates func(E) []domain.Coordinate
}

func newLine[E any](d domain.Field[E]) (line[E], error) {
	l := line[E]{coordinates: domain.CoordinatesIn(d)}
	if l.ordered, _ = domain.AsOrdered(d); l.coordinates == nil {
		return l, domain.Lacks(d, domain.AbilityOrdered)
	}
	return l, nil
}

// bounds reports false unless a is real and bounded.
func (l line[E]) bounds(a E) (lo, hi *big.Rat, ok bool) {
	lo, hi = new(big.Rat), new(big.Rat)
	for _, c := range l.coordinates(a) {
		switch {
		case c.Lo == nil || c.Hi == nil:
			return nil, nil, false
		case !c.Imaginary && len(c.Powers) == 0:
			lo, hi = c.Lo, c.Hi
		case c.Lo.Sign() != 0 || c.Hi.Sign() != 0:
			return nil, nil, false
		}
	}
	return lo, hi, true
}

func (l line[E]) isReal(a E) bool {
	if l.ordered != nil {
		return true
	}
	_, _, ok := l.bounds(a)
	return ok
}

// less reports whether a is certainly below b.
func (l line[E]) less(a, b E) bool {
	if l.ordered != nil {
		return l.ordered.Cmp(a, b) == domain.Less
	}
	_, hi, realA := l.bounds(a)
	lo, _, realB := l.bounds(b)
	return realA && realB && hi.Cmp(lo) < 0
}

// compare takes what overlaps for equal.
func (l line[E]) compare(a, b E) int {
	switch {
	case l.less(a, b):
		return -1
	case l.less(b, a):
		return 1
	}
	return 0
}
