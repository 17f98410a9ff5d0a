package formats

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Load has s parse every cell. It returns a [matrix.Sparse] if t is sparse, and
// otherwise a [matrix.Dense].
//
// An absent entry is not stored, an entry written as 0 is, and repeated entries
// combine by s.Add. If that is an ordinary sum that would round, they are added
// exactly and rounded once.
//
// The first bad cell of the input is reported in an [*Error] that wraps the
// domain's.
func Load[E any](t *Table, s domain.Semiring[E]) (matrix.Matrix[E], error) {
	text, ok := domain.AsText(s)
	if !ok {
		return nil, domain.Lacks(s, domain.AbilityText)
	}
	if t.sparse {
		return loadSparse(t, s, text)
	}
	m := matrix.New[E](t.rows, t.cols)
	data, stride := m.Raw()
	err := t.eachCell(s, func(k int) (err error) {
		i, j := t.position(k)
		data[i*stride+j], err = text.Parse(t.text(t.cells[k]))
		return err
	})
	if err != nil {
		return nil, err
	}
	return m, nil
}

func loadSparse[E any](t *Table, s domain.Semiring[E], text domain.Text[E]) (matrix.Matrix[E], error) {
	parse := func(k int) (E, error) { return text.Parse(t.text(t.cells[k])) }
	m, err := assemble(t, s, parse)
	// Most files repeat nothing, so the search for repeats waits for a sign of
	// them. An error is one: the terms may overflow while their sum does not.
	if embedding, ok := roundingSums(s); ok && (err != nil || m.Len() < t.Len()) {
		sums := t.sumRepeats()
		m, err = assemble(t, s, func(k int) (E, error) {
			if sums[k] != nil {
				return embedding.FromRat(sums[k])
			}
			return parse(k)
		})
	}
	if err != nil {
		return nil, err
	}
	return m, nil
}

func assemble[E any](t *Table, s domain.Semiring[E], value func(k int) (E, error)) (matrix.Sparse[E], error) {
	entries := make([]matrix.Entry[E], len(t.cells))
	err := t.eachCell(s, func(k int) (err error) {
		entry := &entries[k]
		entry.Row, entry.Col = t.position(k)
		entry.Value, err = value(k)
		return err
	})
	if err != nil {
		return matrix.Sparse[E]{}, err
	}
	return matrix.NewSparse(t.rows, t.cols, entries, s.Add)
}

// roundingSums returns the way from rationals into s, if ⊕ is a rounded +.
func roundingSums[E any](s domain.Semiring[E]) (domain.Embedding[E], bool) {
	_, linear := semiring.AsLinear(s)
	_, ring := domain.AsRing(s)
	embedding, embeds := domain.AsEmbedding(s)
	return embedding, (linear || ring) && embeds && s.Properties().Accuracy != domain.Exact
}

// sumRepeats returns, by cell, the exact sum for the first of those that share
// a place and 0 for the others. It is nil for a cell that stands alone, and
// where the terms are not all rational.
func (t *Table) sumRepeats() []*big.Rat {
	order := make([]int32, len(t.cells))
	for k := range order {
		order[k] = int32(k)
	}
	slices.SortFunc(order, func(a, b int32) int {
		p, q := t.places[a], t.places[b]
		return int(cmp.Or(p.row-q.row, p.col-q.col, a-b))
	})
	sums, zero := make([]*big.Rat, len(t.cells)), new(big.Rat)
	for len(order) > 0 {
		count := 1
		for count < len(order) && t.places[order[count]] == t.places[order[0]] {
			count++
		}
		if repeats := order[:count]; count > 1 {
			if sum, err := t.exactSum(repeats); err == nil {
				for _, k := range repeats {
					sums[k] = zero
				}
				sums[repeats[0]] = sum.Big(nil)
			}
		}
		order = order[count:]
	}
	return sums
}

// exactSum adds by halves, so that unlike denominators do not make every term costly.
func (t *Table) exactSum(terms []int32) (rational.Rat, error) {
	if len(terms) == 1 {
		return rational.Field().Parse(t.text(t.cells[terms[0]]))
	}
	left, err := t.exactSum(terms[:len(terms)/2])
	if err != nil {
		return left, err
	}
	right, err := t.exactSum(terms[len(terms)/2:])
	return rational.Field().Add(left, right), err
}

// eachCell calls load for the cells in parallel, and explains the failure that
// comes first in the input.
func (t *Table) eachCell(arithmetic fmt.Stringer, load func(k int) error) error {
	const nanosPerCell, nanosPerByte = 20, 3
	var (
		mutex sync.Mutex
		first = len(t.cells)
		cause error
	)
	nanos := nanosPerCell + nanosPerByte*(len(t.source)+len(t.derived))/max(len(t.cells), 1)
	parallel.For(context.Background(), len(t.cells), nanos, func(lo, hi int) {
		mutex.Lock()
		hi = min(hi, first)
		mutex.Unlock()
		for k := lo; k < hi; k++ {
			if err := load(k); err != nil {
				mutex.Lock()
				if k < first {
					first, cause = k, err
				}
				mutex.Unlock()
				return
			}
		}
	})
	if cause == nil {
		return nil
	}
	return t.explain(first, arithmetic, cause)
}

func (t *Table) explain(k int, arithmetic fmt.Stringer, cause error) error {
	c := t.cells[k]
	if errors.Is(cause, domain.ErrSyntax) {
		if text := t.text(c); isComplex(text) || t.complex && !isReal(text) {
			cause = fmt.Errorf("%s is %w of %v: the entry is complex and the domain is not", quote(text), domain.ErrNotElement, arithmetic)
		} else if t.advise != nil {
			cause = fmt.Errorf("%w%s", cause, t.advise(k))
		}
	}
	if t.source == "" {
		row, col := t.position(k)
		return &Error{Name: t.name, Err: &domain.EntryError{Row: row, Col: col, Err: cause}}
	}
	return t.errorAt(c.at, "%w", cause)
}
