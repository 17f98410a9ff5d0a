// Package square is the semiring of k×k matrices over another, in which ⊙ does not
// commute. A method that runs on it treats a large matrix as one of blocks.
package square

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// MaxOrder is the most rows that a block may have.
const MaxOrder = 1024

// Block is an immutable k×k matrix.
type Block[E any] struct{ entries []E }

// Semiring is the k×k matrices over a closed semiring.
type Semiring[E any] struct {
	base      semiring.Closed[E]
	k         int
	zero, one Block[E]
}

// Over returns the k×k matrices over s.
func Over[E any](s semiring.Closed[E], k int) (*Semiring[E], error) {
	if k < 1 || k > MaxOrder {
		return nil, fmt.Errorf("a block of %d rows is %w: it has 1 to %d", k, domain.ErrLimit, MaxOrder)
	}
	m := &Semiring[E]{base: s, k: k}
	m.zero, m.one = pack(matrix.Filled(k, k, s.Zero())), pack(matrix.Identity(k, s.Zero(), s.One()))
	return m, nil
}

func pack[E any](m matrix.Dense[E]) Block[E] { return Block[E]{slices.Concat(m.ToRows()...)} }

func (m *Semiring[E]) view(a Block[E]) matrix.Dense[E] { return matrix.Wrap(m.k, m.k, a.entries) }

// String returns a name such as "block:2/min-plus over rational".
func (m *Semiring[E]) String() string { return fmt.Sprintf("block:%d/%v", m.k, m.base) }

// Properties keeps accuracy, idempotence and positivity.
func (m *Semiring[E]) Properties() domain.Properties {
	p := m.base.Properties()
	return domain.Properties{Accuracy: p.Accuracy, Idempotent: p.Idempotent, Positive: p.Positive, Commutative: p.Commutative && m.k == 1}
}

// Zero returns the matrix of zeros.
func (m *Semiring[E]) Zero() Block[E] { return m.zero }

// One returns the identity.
func (m *Semiring[E]) One() Block[E] { return m.one }

// IsZero reports whether every entry is zero.
func (m *Semiring[E]) IsZero(a Block[E]) bool {
	return !slices.ContainsFunc(a.entries, func(x E) bool { return !m.base.IsZero(x) })
}

// Equal reports whether all entries are the same.
func (m *Semiring[E]) Equal(a, b Block[E]) bool {
	return slices.EqualFunc(a.entries, b.entries, m.base.Equal)
}

// Check refuses a block with an entry that has failed.
func (m *Semiring[E]) Check(a Block[E]) (err error) {
	for i := 0; i < len(a.entries) && err == nil; i++ {
		err = domain.Check(m.base, a.entries[i])
	}
	return err
}

// Offers withholds Coordinates unless the base has them.
func (m *Semiring[E]) Offers(ability domain.Ability) bool {
	return ability != domain.AbilityComposite || domain.CoordinatesIn(m.base) != nil
}

// Coordinates returns those of the entries, as of a tuple that lists them by rows.
func (m *Semiring[E]) Coordinates(a Block[E]) (all []domain.Coordinate) {
	coordinates := domain.CoordinatesIn(m.base)
	for k, x := range a.entries {
		for _, c := range coordinates(x) {
			c.Powers = append([]int{k}, c.Powers...)
			all = append(all, c)
		}
	}
	return all
}

// Add returns a ⊕ b.
func (m *Semiring[E]) Add(a, b Block[E]) Block[E] {
	sum := make([]E, len(a.entries))
	for i, x := range a.entries {
		sum[i] = m.base.Add(x, b.entries[i])
	}
	return Block[E]{sum}
}

// Mul returns a ⊙ b.
func (m *Semiring[E]) Mul(a, b Block[E]) Block[E] {
	product := Block[E]{slices.Clone(m.zero.entries)}
	block.New(context.Background(), m.base, block.Textbook, "", 0).MulAdd(m.view(product), m.view(a), m.view(b))
	return product
}

// Star returns the closure of the matrix a. Over a ring it pivots.
func (m *Semiring[E]) Star(a Block[E]) (Block[E], error) {
	ctx := context.Background()
	star, err := bellman.GaussJordan(ctx, m.base, m.view(a), nil)
	if over, ok := semiring.AsLinear(m.base); ok && errors.Is(err, domain.ErrNoClosure) {
		ring := over.Ring()
		rest := m.Add(m.one, pack(matrix.Map(m.view(a), ring.Neg)))
		if solution, luErr := linear.Bareiss(ctx, ring, m.view(rest), m.view(m.one)); luErr == nil {
			star, err = solution.X, nil
		}
	}
	if err != nil {
		return a, fmt.Errorf("inside the block, %w", flattened{err})
	}
	return pack(star), nil
}

// flattened keeps an error's kind, but not its place, which is not one in the large matrix.
type flattened struct{ error }

func (e flattened) Is(kind error) bool { return errors.Is(e.error, kind) }

// Cut returns a as a matrix of blocks. Its rows must fill them, and its last
// columns are padded with zeros.
func (m *Semiring[E]) Cut(a matrix.Matrix[E]) (matrix.Sparse[Block[E]], error) {
	rows, cols := a.Dims()
	if rows%m.k != 0 {
		return matrix.Sparse[Block[E]]{}, fmt.Errorf("%w: %d rows cannot be cut into blocks of %d", matrix.ErrShape, rows, m.k)
	}
	var blocks []matrix.Entry[Block[E]]
	for top := 0; top < rows; top += m.k {
		strip := map[int]Block[E]{}
		for i := range m.k {
			for j, x := range a.Stored(top + i) {
				if _, begun := strip[j/m.k]; !begun {
					strip[j/m.k] = Block[E]{slices.Clone(m.zero.entries)}
					blocks = append(blocks, matrix.Entry[Block[E]]{Row: top / m.k, Col: j / m.k, Value: strip[j/m.k]})
				}
				m.view(strip[j/m.k]).Set(i, j%m.k, x)
			}
		}
	}
	return matrix.NewSparse(rows/m.k, (cols+m.k-1)/m.k, blocks, m.Add)
}

// Join undoes [Semiring.Cut], with its padding.
func (m *Semiring[E]) Join(a matrix.Dense[Block[E]]) matrix.Dense[E] {
	return matrix.Generate(a.Rows()*m.k, a.Cols()*m.k, func(i, j int) E { return m.view(a.At(i/m.k, j/m.k)).At(i%m.k, j%m.k) })
}
