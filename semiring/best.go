package semiring

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/uninum/uninum/domain"
)

// MaxBest is the most weights that [Best] keeps.
const MaxBest = 1000

// Best returns the semiring of the k best weights of a selective one. An element
// lists up to k nonzero weights, the best first, and equal weights of different
// walks each count. It prints as "3|3|5". Do not change a list.
func Best[E any](s Closed[E], k int) (Closed[[]E], error) {
	base, err := newRanked(s)
	if k < 1 || k > MaxBest {
		return nil, fmt.Errorf("%d weights is %w: ask for 1 to %d", k, domain.ErrLimit, MaxBest)
	}
	return &best[E]{base, k}, err
}

type best[E any] struct {
	ranked[E]
	k int
}

func (s *best[E]) String() string      { return fmt.Sprintf("best:%d/%v", s.k, s.base) }
func (s *best[E]) Zero() []E           { return nil }
func (s *best[E]) One() []E            { return []E{s.base.One()} }
func (s *best[E]) IsZero(a []E) bool   { return len(a) == 0 }
func (s *best[E]) Equal(a, b []E) bool { return slices.EqualFunc(a, b, s.base.Equal) }

func (s *best[E]) Properties() domain.Properties {
	p := s.base.Properties()
	return domain.Properties{Accuracy: p.Accuracy, Commutative: p.Commutative, Positive: true}
}

// Check looks at the first weight alone, since a failure displaces all others.
func (s *best[E]) Check(a []E) error {
	if len(a) == 0 {
		return nil
	}
	return domain.Check(s.base, a[0])
}

// sorted keeps the best of weights, which it reorders.
func (s *best[E]) sorted(weights []E) []E {
	if at := slices.IndexFunc(weights, func(w E) bool { return domain.Check(s.base, w) != nil }); at >= 0 {
		return weights[at : at+1]
	}
	weights = slices.DeleteFunc(weights, s.base.IsZero)
	slices.SortFunc(weights, func(a, b E) int { return int(s.rank(b, a)) })
	return slices.Clone(weights[:min(len(weights), s.k)])
}

func (s *best[E]) Add(a, b []E) []E { return s.sorted(slices.Concat(a, b)) }

// Mul needs the product of the ith and the jth only if ij ≤ k.
func (s *best[E]) Mul(a, b []E) []E {
	var products []E
	for i, x := range a {
		for _, y := range b[:min(len(b), s.k/(i+1))] {
			products = append(products, s.base.Mul(x, y))
		}
	}
	return s.sorted(products)
}

// Star is (1 ⊕ a)(1 ⊕ a²)(1 ⊕ a⁴)…, up to the walks of k turns, after which none is better.
func (s *best[E]) Star(a []E) ([]E, error) {
	if len(a) == 0 {
		return s.One(), nil
	}
	star, err := s.base.Star(a[0])
	if err != nil || !s.base.Equal(star, s.base.One()) {
		return slices.Repeat([]E{star}, s.k), err
	}
	sum := s.One()
	for turns := 1; turns < s.k; turns *= 2 {
		if turns > 1 {
			a = s.Mul(a, a)
		}
		sum = s.Mul(sum, s.Add(s.One(), a))
	}
	return sum, s.Check(sum)
}

func (s *best[E]) Format(a []E) string {
	if len(a) == 0 {
		return s.text.Format(s.base.Zero())
	}
	texts := make([]string, len(a))
	for i, w := range a {
		texts[i] = s.text.Format(w)
	}
	return strings.Join(texts, "|")
}

func (s *best[E]) Parse(text string) ([]E, error) {
	var weights []E
	for part := range strings.SplitSeq(text, "|") {
		w, err := s.text.Parse(part)
		if err != nil {
			return nil, err
		}
		weights = append(weights, w)
	}
	return s.sorted(weights), nil
}

func (s *best[E]) Coordinates(a []E) []domain.Coordinate {
	return s.counted(big.NewRat(int64(len(a)), 1), a...)
}
