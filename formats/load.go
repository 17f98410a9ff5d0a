package formats

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// Load has s parse every cell, or without [domain.Text] convert its exact value. It returns a [matrix.Sparse] if t is sparse, and
// otherwise a [matrix.Dense].
//
// An absent entry is not stored, an entry written as 0 is, and repeated entries
// combine by s.Add. If that is an ordinary sum that would round, they are added
// exactly and rounded once.
//
// The first bad cell of the input is reported in an [*Error] that wraps the
// domain's.
func Load[E any](s domain.Semiring[E], t *Table) (matrix.Matrix[E], error) {
	text, err := parserOf(s)
	if err != nil {
		return nil, err
	}
	if t == nil {
		return nil, errors.New("there is no table to load")
	}
	if t.released {
		return nil, t.fail("its entries have been released")
	}
	if t.sparse {
		return loadSparse(t, s, text)
	}
	m := matrix.New[E](t.rows, t.cols)
	data, stride := m.Raw()
	err = t.eachCell(s, func(k int) (err error) {
		i, j := t.position(k)
		data[i*stride+j], err = text.Parse(t.text(t.cells[k]))
		return err
	})
	if err != nil {
		return nil, err
	}
	return m, nil
}

// A parser is the half of [domain.Text] that loading needs.
type parser[E any] interface {
	Parse(text string) (E, error)
}

func parserOf[E any](s domain.Semiring[E]) (parser[E], error) {
	if text, ok := domain.AsText(s); ok {
		return text, nil
	}
	if embedding, ok := domain.AsEmbedding(s); ok {
		return throughFractions[E]{embedding.FromRat}, nil
	}
	return nil, domain.Lacks(s, domain.AbilityText)
}

type throughFractions[E any] struct{ fromRat func(*big.Rat) (E, error) }

func (p throughFractions[E]) Parse(text string) (none E, err error) {
	exact, err := rational.Field().Parse(text)
	if err != nil {
		return none, err
	}
	return p.fromRat(exact.Big(nil))
}

// LoadDense is [Load] into a dense matrix, which has the zero of s for each absent entry.
func LoadDense[E any](s domain.Semiring[E], t *Table) (matrix.Dense[E], error) {
	m, err := Load(s, t)
	if dense, ok := m.(matrix.Dense[E]); ok || err != nil {
		return dense, err
	}
	if err := matrix.CheckDense(m); err != nil {
		return matrix.Dense[E]{}, err
	}
	return matrix.ToDense(m, s.Zero()), nil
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
		if t.byColumn && t.loadAcross(lo, hi, load) {
			return
		}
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

// loadAcross goes through cells lo to hi a few columns at a time, so that what it
// stores in a row shares lines of the cache. It reports whether all of them loaded.
func (t *Table) loadAcross(lo, hi int, load func(k int) error) bool {
	const columns = 8
	for ; lo < hi; lo += columns * t.rows {
		end := min(hi, lo+columns*t.rows)
		for first := lo; first < min(end, lo+t.rows); first++ {
			for k := first; k < end; k += t.rows {
				if load(k) != nil {
					return false
				}
			}
		}
	}
	return true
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
