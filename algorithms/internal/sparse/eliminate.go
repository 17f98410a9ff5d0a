package sparse

import (
	"cmp"
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/matrix"
)

// Rule is what tells one elimination from another.
type Rule[E any] struct {
	// Entry, if not nil, returns what to take for the nonzero entry x of A.
	Entry func(i, j int, x E) E
	// Pivot returns the index of the pivot among what is left of a row: the diagonal
	// entry, which may be zero, and then the other nonzeros in the order of their
	// columns. It is called once for each step, in order.
	Pivot func(candidates []E) (int, error)
	// Multiplier returns the entry of L for an x below the pivot of that step.
	Multiplier func(step int, x E) E
}

// Factors are L, the pivots, and the rows of M before they are scaled by D*.
// Their entries keep the numbers of their columns in A.
type Factors[E any] struct {
	// Rows and Cols say where in A the pivot of each step is.
	Rows, Cols []int32
	// Step k has the entries from ends[k−1] up to ends[k], with its pivot at pivots[k].
	ends    []int
	pivots  []int32
	columns []int32
	values  []E
}

// Lower returns the row of L for step k, for reading only.
func (f *Factors[E]) Lower(k int) (columns []int32, values []E) {
	start := 0
	if k > 0 {
		start = f.ends[k-1]
	}
	return f.columns[start:f.pivots[k]], f.values[start:f.pivots[k]]
}

// Upper returns what is beyond the pivot in the row of step k, for reading only.
func (f *Factors[E]) Upper(k int) (columns []int32, values []E) {
	return f.columns[f.pivots[k]+1 : f.ends[k]], f.values[f.pivots[k]+1 : f.ends[k]]
}

// Eliminate factors A one row at a time, in the plan's order. As in Gilbert and
// Peierls' method, each row meets only the earlier ones that change it. A heap finds
// them in order, so that with diagonal pivots each entry gets the operations of the
// dense method, and the time is that of the arithmetic plus a logarithm for each
// entry of the factors.
//
// Errors name rows and columns of A.
func Eliminate[E any](ctx context.Context, s domain.Semiring[E], a matrix.Sparse[E], plan Plan, rule Rule[E]) (*Factors[E], error) {
	n, _ := a.Dims()
	place, err := places(plan.Order, n)
	if err := cmp.Or(matrix.CheckSquare(a), err); err != nil {
		return nil, err
	}
	if err := checkFill(plan.Fill); err != nil && fillsAsPlanned(s, a) {
		return nil, err
	}
	// The plan may overstate the fill by far, so it is trusted only up to a multiple of A.
	room := max(0, min(plan.Fill, 8*min(a.Len()+n, limit.Entries.Int()/8)))
	total := plan.Work + float64(n)
	el := elimination[E]{
		Rule: rule, ctx: ctx, s: s, meter: progress.Start(ctx, "factoring", total),
		Factors: &Factors[E]{
			Rows: slices.Clone(plan.Order), Cols: slices.Clone(plan.Order), ends: make([]int, n), pivots: make([]int32, n),
			columns: make([]int32, 0, room), values: make([]E, 0, room),
		},
		row:   row{place: place, heldAt: nones(n)},
		value: make([]E, n),
	}
	el.checker, _ = domain.AsChecker(s)
	for el.step = range int32(n) {
		if err := el.eliminateRow(a); err != nil {
			return nil, err
		}
	}
	el.meter.Add(total)
	return el.Factors, ctx.Err()
}

// fillsAsPlanned reports whether A has a symmetric pattern and stores no zero off its diagonal.
func fillsAsPlanned[E any](s domain.Semiring[E], a matrix.Sparse[E]) bool {
	p := patternOf(a)
	for i := range int32(p.n) {
		columns, values := a.Row(int(i))
		for k, j := range columns {
			if i != j && (s.IsZero(values[k]) || !p.has(j, i)) {
				return false
			}
		}
	}
	return true
}

// A row is the pattern of the row being eliminated.
type row struct {
	step   int32
	place  []int32 // each column's index in Cols
	heldAt []int32 // the latest step whose row had each column
	left   heap    // the places before step that are yet to be eliminated
	right  []int32 // the places after step
}

func (r *row) add(column int32) {
	r.heldAt[column] = r.step
	if place := r.place[column]; place < r.step {
		r.left.push(place)
	} else if place > r.step {
		r.right = append(r.right, place)
	}
}

type elimination[E any] struct {
	Rule[E]
	*Factors[E]
	row
	ctx     context.Context
	s       domain.Semiring[E]
	checker domain.Checker[E] // nil if no element can fail
	meter   *progress.Meter
	value   []E // the row, by column
}

func (el *elimination[E]) eliminateRow(a matrix.Sparse[E]) error {
	if err := cmp.Or(el.ctx.Err(), el.load(a)); err != nil {
		return err
	}
	work := 1
	for len(el.left) > 0 {
		earlier := int(el.left.pop())
		column := el.Cols[earlier]
		x := el.value[column]
		if el.s.IsZero(x) {
			continue
		}
		if err := cmp.Or(el.ctx.Err(), el.check(column, x)); err != nil {
			return err
		}
		factor := el.Multiplier(earlier, x)
		if err := el.store(column, factor); err != nil {
			return err
		}
		work += el.addMultiple(factor, earlier)
	}
	el.meter.Add(float64(work))
	return el.finishRow()
}

func (el *elimination[E]) load(a matrix.Sparse[E]) error {
	i := int(el.Rows[el.step])
	columns, values := a.Row(i)
	el.right = el.right[:0]
	for k, j := range columns {
		x := values[k]
		if el.s.IsZero(x) {
			continue
		}
		if err := el.check(j, x); err != nil {
			return err
		}
		if el.Entry != nil {
			x = el.Entry(i, int(j), x)
		}
		el.value[j] = x
		el.add(j)
	}
	return nil
}

// addMultiple adds factor times the row of an earlier step, and returns the number of terms.
func (el *elimination[E]) addMultiple(factor E, earlier int) int {
	s, value, heldAt, step := el.s, el.value, el.heldAt, el.step
	columns, values := el.Upper(earlier)
	for k, j := range columns {
		if term := s.Mul(factor, values[k]); heldAt[j] == step {
			value[j] = s.Add(value[j], term)
		} else {
			value[j] = term
			el.add(j)
		}
	}
	return len(columns)
}

// finishRow stores the rest of the row with its pivot first. A pivot off the diagonal
// trades places with the diagonal's column.
func (el *elimination[E]) finishRow() error {
	k, first := el.step, len(el.values)
	diagonal := el.Cols[k]
	if el.heldAt[diagonal] != k {
		el.value[diagonal] = el.s.Zero()
	}
	if err := el.store(diagonal, el.value[diagonal]); err != nil {
		return err
	}
	slices.Sort(el.right)
	for _, place := range el.right {
		if j := el.Cols[place]; !el.s.IsZero(el.value[j]) {
			if err := el.store(j, el.value[j]); err != nil {
				return err
			}
		}
	}
	columns, values := el.columns[first:], el.values[first:]
	best, err := el.Pivot(values)
	if err != nil {
		return &domain.PivotError{Index: int(el.Rows[k]), Err: err}
	}
	if best > 0 {
		chosen := columns[best]
		el.Cols[k], el.Cols[el.place[chosen]] = chosen, diagonal
		el.place[chosen], el.place[diagonal] = k, el.place[chosen]
		columns[0], values[0] = chosen, values[best]
		columns[best], values[best] = diagonal, el.value[diagonal]
		if last := len(columns) - 1; el.s.IsZero(values[best]) {
			columns[best], values[best] = columns[last], values[last]
			el.columns, el.values = el.columns[:first+last], el.values[:first+last]
		}
	}
	el.pivots[k], el.ends[k] = int32(first), len(el.values)
	return nil
}

func (el *elimination[E]) store(column int32, x E) error {
	if err := cmp.Or(el.check(column, x), checkFill(len(el.values)+1)); err != nil {
		return err
	}
	el.columns, el.values = append(el.columns, column), append(el.values, x)
	return nil
}

func (el *elimination[E]) check(column int32, x E) error {
	if el.checker == nil {
		return nil
	}
	if err := el.checker.Check(x); err != nil {
		return &domain.EntryError{Row: int(el.Rows[el.step]), Col: int(column), Err: err}
	}
	return nil
}
