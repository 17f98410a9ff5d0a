package semiring

import (
	"errors"
	"fmt"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
)

// Tally is a best weight, and the number of walks that have it. Count is +∞ if
// they pass a cycle of weight one, and 0 just for the zero.
type Tally[E any] struct {
	Weight E
	Count  integer.Int
}

// Tallies returns the semiring that counts the best paths of a selective one. An
// element prints as its weight, "#" and its count. Unless ⊙ cancels, a best path
// may begin with one that is not, so max-min is refused. Where s rounds, only ties
// that survive the rounding count.
func Tallies[E any](s Closed[E]) (Closed[Tally[E]], error) {
	base, err := newRanked(s)
	if err == nil && !s.Properties().Cancellative {
		err = fmt.Errorf("%w: best paths cannot be counted in %v, where ⊙ does not cancel", errors.ErrUnsupported, s)
	}
	return &tallies[E]{base}, err
}

var counts = integer.Ring()

type tallies[E any] struct{ ranked[E] }

func (s *tallies[E]) String() string         { return "count/" + s.base.String() }
func (s *tallies[E]) Zero() Tally[E]         { return Tally[E]{s.base.Zero(), counts.Zero()} }
func (s *tallies[E]) One() Tally[E]          { return Tally[E]{s.base.One(), counts.One()} }
func (s *tallies[E]) IsZero(a Tally[E]) bool { return s.base.IsZero(a.Weight) }
func (s *tallies[E]) Check(a Tally[E]) error { return domain.Check(s.base, a.Weight) }

func (s *tallies[E]) Equal(a, b Tally[E]) bool {
	return s.base.Equal(a.Weight, b.Weight) && counts.Equal(a.Count, b.Count)
}

func (s *tallies[E]) Properties() domain.Properties {
	p := s.base.Properties()
	return domain.Properties{Accuracy: p.Accuracy, Commutative: p.Commutative, Positive: true}
}

// tally takes a count that is not finite for +∞, which is the only way to get one.
func (s *tallies[E]) tally(weight E, count integer.Int) Tally[E] {
	switch {
	case s.base.IsZero(weight):
		return s.Zero()
	case !count.IsFinite():
		count = counts.Inf(1)
	}
	return Tally[E]{weight, count}
}

func (s *tallies[E]) Add(a, b Tally[E]) Tally[E] {
	switch s.rank(a.Weight, b.Weight) {
	case domain.Greater:
		return a
	case domain.Less:
		return b
	}
	return s.tally(s.base.Add(a.Weight, b.Weight), counts.Add(a.Count, b.Count))
}

func (s *tallies[E]) Mul(a, b Tally[E]) Tally[E] {
	return s.tally(s.base.Mul(a.Weight, b.Weight), counts.Mul(a.Count, b.Count))
}

func (s *tallies[E]) Star(a Tally[E]) (Tally[E], error) {
	star, err := s.base.Star(a.Weight)
	if s.base.Equal(a.Weight, s.base.One()) {
		return Tally[E]{star, counts.Inf(1)}, err
	}
	return Tally[E]{star, counts.One()}, err
}

func (s *tallies[E]) Format(a Tally[E]) string {
	return s.text.Format(a.Weight) + "#" + a.Count.String()
}

// Parse takes a weight alone for one path.
func (s *tallies[E]) Parse(text string) (Tally[E], error) {
	text, number, counted := strings.Cut(text, "#")
	weight, err := s.text.Parse(text)
	count := counts.One()
	if domain.InfinitySign(number) > 0 {
		count = counts.Inf(1)
	} else if counted && err == nil {
		count, err = counts.Parse(number)
	}
	if err == nil && count.Sign() <= 0 && !s.base.IsZero(weight) {
		err = fmt.Errorf("a count below 1 is %w of %v", domain.ErrNotElement, s)
	}
	if err != nil {
		return s.Zero(), err
	}
	return s.tally(weight, count), nil
}

func (s *tallies[E]) Coordinates(a Tally[E]) []domain.Coordinate {
	return s.counted(counts.Rat(a.Count, nil), a.Weight)
}
