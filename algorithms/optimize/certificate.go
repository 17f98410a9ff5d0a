package optimize

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
)

// The checks read the program alone, and nothing of the tableau.

// excess returns the sign of a·x − b, which is 0 if rounding or an interval hides it.
func (t *tableau[E]) excess(a, x []E, b E) int { return t.excessWithin(a, x, b, 2.0/3) }

// excessWithin lets rounding hide a sum whose terms cancel in that share of the bits of the noise.
func (t *tableau[E]) excessWithin(a, x []E, b E, share float64) int {
	sum := t.Keep(t.Dot(t.Neg(b), a, x), nil)
	order := t.Cmp(sum, t.Zero())
	if order == domain.Undecided {
		return 0
	}
	if t.accuracy == domain.Rounded && order != domain.Equal {
		size := t.Size(b)
		for j := range a {
			size = max(size, t.Size(a[j])+t.Size(x[j]))
		}
		if t.Size(sum) < size+t.Size(t.noise)*share {
			return 0
		}
	}
	return int(order)
}

func (t *tableau[E]) require(holds bool, where string) {
	if !holds {
		t.Fail(fmt.Errorf("the outcome is %w: its certificate fails in %s", domain.ErrUndecidable, where))
	}
}

// allows reports whether a left side may differ from the right side by that sign.
func (r Relation) allows(sign int) bool {
	return sign == 0 || r != Exactly && sign < 0 == (r == AtMost)
}

// checkPrimal checks the constraints with that right side.
func (t *tableau[E]) checkPrimal(x, b []E) {
	for j := range x {
		t.require(t.isFree(j) || !t.Less(x[j], t.Zero()), fmt.Sprint("variable ", j+1))
	}
	for i := range b {
		t.require(t.relation(i).allows(t.excess(t.A.Row(i), x, b[i])), fmt.Sprint("row ", i+1))
	}
}

// checkDual checks that y combines the rows into the inequality c·x ≤ b·y.
func (t *tableau[E]) checkDual(y, c []E) {
	for i := range y {
		t.require(t.relation(i) == Exactly || t.relation(i).allows(-t.sign(y[i])), fmt.Sprint("row ", i+1))
	}
	column := make([]E, len(y))
	for j := range c {
		for i := range column {
			column[i] = t.A.At(i, j)
		}
		sign := t.excess(column, y, c[j])
		t.require(sign == 0 || sign > 0 && !t.isFree(j), fmt.Sprint("column ", j+1))
	}
}

// upward returns the values for the program that maximises.
func (t *tableau[E]) upward(values []E) []E {
	if t.Maximize {
		return values
	}
	return t.negated(values)
}

func (t *tableau[E]) checkOptimal(x, y []E) {
	t.checkDual(t.upward(y), t.upward(t.C))
	t.require(t.excess(slices.Concat(t.C, t.B), slices.Concat(x, t.negated(y)), t.Zero()) == 0, "the objective")
}

func (t *tableau[E]) checkFarkas(y []E) {
	t.checkDual(y, slices.Repeat([]E{t.Zero()}, t.n))
	t.require(t.excess(t.B, y, t.Zero()) < 0, "the right side")
}

func (t *tableau[E]) checkRay(ray []E) {
	t.checkPrimal(ray, slices.Repeat([]E{t.Zero()}, len(t.B)))
	t.require(t.excess(t.upward(t.C), ray, t.Zero()) > 0, "the objective")
}
