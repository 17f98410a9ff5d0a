package linear

import (
	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// lengths tracks what is left of the columns of A, to choose among them. A nil
// one takes them as they come.
type lengths[E any] struct {
	qrMethod[E]
	pivoter domain.Pivoter[E]
	columns []length[E]
	// A square that has shrunk by this factor is mostly rounding error, and is measured again.
	shrinkage E
}

// A length is the square of a column's, with its greatest entry in A as the unit.
type length[E any] struct{ unit, square, measured E }

func (m qrMethod[E]) newLengths(columns matrix.Dense[E]) *lengths[E] {
	pivoter, compares := domain.AsPivoter(m.ring)
	if !compares || m.style == block.Textbook || m.ring.Properties().Accuracy != domain.Rounded {
		return nil
	}
	l := &lengths[E]{m, pivoter, make([]length[E], columns.Rows()), m.ring.One()}
	for range 10 {
		l.shrinkage = m.ring.Add(l.shrinkage, l.shrinkage)
	}
	for j := range l.columns {
		x := columns.Row(j)
		l.columns[j].unit = m.ring.One()
		if greatest := chooser(m.ring)(matrix.Column(x...)); greatest >= 0 {
			l.columns[j].unit = x[greatest]
		}
		l.measure(j, x)
	}
	return l
}

func (l *lengths[E]) measure(j int, x []E) {
	c := &l.columns[j]
	x = l.over(x, c.unit)
	c.square = l.dot(l.ring.Zero(), l.conjugates(x), x)
	c.measured = c.square
}

// shorten notes that a step has left x of column j, and taken that coordinate.
func (l *lengths[E]) shorten(j int, x []E, coordinate E, s qrStep[E]) {
	if l == nil {
		return
	}
	r, c := l.ring, &l.columns[j]
	coordinate, _ = l.field.Div(coordinate, c.unit)
	taken := r.Mul(coordinate, l.conj(coordinate))
	if l.functions == nil {
		taken = r.Mul(taken, s.tau)
	}
	if c.square = r.Sub(c.square, taken); l.exceeds(c.measured, r.Mul(c.square, l.shrinkage)) {
		l.measure(j, x)
	}
}

func (l *lengths[E]) exceeds(a, b E) bool {
	return !l.ring.IsZero(a) && (l.ring.IsZero(b) || l.pivoter.BetterPivot(a, b))
}

// best returns the place of the longest among the candidates.
func (l *lengths[E]) best(candidates []int) (best int) {
	for k := 1; l != nil && k < len(candidates); k++ {
		if l.exceeds(l.columns[candidates[k]].square, l.columns[candidates[best]].square) {
			best = k
		}
	}
	return best
}
