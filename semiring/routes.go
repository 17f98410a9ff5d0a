package semiring

import (
	"cmp"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Route is the weight of a path, with a link to the node before its last.
type Route[E any] struct {
	Weight E
	// Edges counts the path's edges. Parent has no meaning if there are none.
	Edges, Parent int32
}

// Routes returns the selective semiring s with parental links. Entry (i, j) of the
// closure of [ToRoutes] then names the node before j on a best path from i,
// whichever method computed it.
//
// Of equal weights ⊕ takes the fewer edges, so that a cycle of weight one adds
// nothing, and then the lower parent. Only the weights obey every law. The parents
// form a tree if s is exact and cancellative; package paths also mends them otherwise.
func Routes[E any](s Closed[E]) (Closed[Route[E]], error) {
	base, err := newRanked(s)
	return &routes[E]{base}, err
}

// ToRoutes returns the weights of a graph as paths of one edge.
func ToRoutes[E any](s domain.Semiring[E], a matrix.Matrix[E]) matrix.Sparse[Route[E]] {
	return matrix.Compress(a, func(from, _ int, weight E) (Route[E], bool) {
		return Route[E]{weight, 1, int32(from)}, !s.IsZero(weight)
	})
}

type routes[E any] struct{ ranked[E] }

func (s *routes[E]) String() string         { return "routes/" + s.base.String() }
func (s *routes[E]) Zero() Route[E]         { return Route[E]{Weight: s.base.Zero()} }
func (s *routes[E]) One() Route[E]          { return Route[E]{Weight: s.base.One()} }
func (s *routes[E]) IsZero(a Route[E]) bool { return s.base.IsZero(a.Weight) }
func (s *routes[E]) Check(a Route[E]) error { return domain.Check(s.base, a.Weight) }

// Equal compares the weights alone.
func (s *routes[E]) Equal(a, b Route[E]) bool { return s.base.Equal(a.Weight, b.Weight) }

// Properties withhold commutativity, since a product takes the parent of its right factor.
func (s *routes[E]) Properties() domain.Properties {
	p := s.base.Properties()
	p.Commutative = false
	return p
}

func (s *routes[E]) Rank(a, b Route[E]) domain.Order {
	order := s.rank(a.Weight, b.Weight)
	if order == domain.Equal {
		return domain.Order(cmp.Or(cmp.Compare(b.Edges, a.Edges), cmp.Compare(b.Parent, a.Parent)))
	}
	return order
}

func (s *routes[E]) Add(a, b Route[E]) Route[E] {
	switch s.Rank(a, b) {
	case domain.Less:
		return b
	case domain.Undecided:
		a.Weight = s.base.Add(a.Weight, b.Weight)
	}
	return a
}

func (s *routes[E]) Mul(a, b Route[E]) Route[E] {
	weight := s.base.Mul(a.Weight, b.Weight)
	if s.base.IsZero(weight) {
		return s.Zero()
	}
	if b.Edges == 0 {
		b.Parent = a.Parent
	}
	// Walks round improving cycles can double in length at every step.
	const longest = 1<<30 - 1
	return Route[E]{weight, min(a.Edges+b.Edges, longest), b.Parent}
}

func (s *routes[E]) Star(a Route[E]) (Route[E], error) {
	star, err := s.base.Star(a.Weight)
	return Route[E]{Weight: star}, err
}
