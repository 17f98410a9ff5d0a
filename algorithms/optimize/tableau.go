package optimize

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// A tableau expresses the basic variables by the others, which are 0:
//
//	denominator × basic[i] = Σ rows[i][j] × nonbasic[j] + rows[i][n].
//
// The last row is the objective, to be maximised. In an exact domain all entries are minors
// of the data, as in Bareiss's method, so that no fraction needs reducing. In any other
// the denominator stays 1.
type tableau[E any] struct {
	*calc.Calc[E]
	Program[E]
	n               int
	rows            [][]E
	denominator     E
	basic, nonbasic []int
	// weights has the signed factor by which each row of the program was multiplied.
	weights  []E
	accuracy domain.Accuracy
	// noise is the part of a term below which a rounded sum counts as cancelled.
	noise E
}

func newTableau[E any](c *calc.Calc[E], p Program[E]) *tableau[E] {
	t := &tableau[E]{Calc: c, Program: p, n: len(p.C), denominator: c.One(), accuracy: c.Properties().Accuracy, noise: c.Zero()}
	if t.accuracy == domain.Rounded {
		t.noise = powerOfTwo(c, -min(c.Goal(), c.Bits()*3/4))
	}
	for j := range t.n {
		t.nonbasic = append(t.nonbasic, j)
	}
	for i, b := range p.B {
		t.basic = append(t.basic, t.n+i)
		t.addRow(append(t.negated(p.A.Row(i)), b), p.relation(i) == AtLeast)
	}
	t.addRow(append(slices.Clone(p.C), c.Zero()), !p.Maximize)
	return t
}

func (t *tableau[E]) negated(values []E) []E {
	negated := make([]E, len(values))
	for j, a := range values {
		negated[j] = t.Neg(a)
	}
	return negated
}

// addRow clears the denominators of an exact row.
func (t *tableau[E]) addRow(row []E, negate bool) {
	weight := t.One()
	if fractions, ok := domain.AsReal(t.Field); ok && t.accuracy == domain.Exact {
		common := big.NewRat(1, 1)
		for _, a := range row {
			if r := fractions.Rat(a, nil); r != nil {
				common.Mul(common, r.SetInt(r.Mul(r, common).Denom()))
			}
		}
		weight = t.Rat(common)
	}
	if negate {
		weight = t.Neg(weight)
	}
	for j := range row {
		row[j] = t.Keep(t.Mul(weight, row[j]), nil)
	}
	t.rows, t.weights = append(t.rows, row), append(t.weights, weight)
}

// sign fails where an interval does not tell.
func (t *tableau[E]) sign(a E) int {
	order := t.Cmp(a, t.Zero())
	if order == domain.Undecided {
		t.Keep(a, nil)
		t.Fail(fmt.Errorf("a sign after %d pivots is %w", t.Evaluations, domain.ErrUndecidable))
		return 0
	}
	return int(order)
}

// pivot exchanges the basic variable of row r with the nonbasic one of column s.
func (t *tableau[E]) pivot(r, s int) {
	if !t.Spend(1) {
		return
	}
	t.basic[r], t.nonbasic[s] = t.nonbasic[s], t.basic[r]
	solved, p, before := t.rows[r], t.rows[r][s], t.denominator
	if t.accuracy == domain.Exact {
		t.denominator, p = t.Abs(p), t.Int(t.sign(p))
	}
	solved[s] = t.Neg(before)
	for j := range solved {
		solved[j] = t.Neg(t.Quo(solved[j], p))
	}
	for i, row := range t.rows {
		factor := row[s]
		if i == r || t.Err() != nil || t.IsZero(factor) && t.Equal(before, t.denominator) {
			continue
		}
		for j, a := range row {
			if term := t.Mul(factor, solved[j]); t.accuracy == domain.Exact {
				row[j] = t.Quo(t.Add(t.Mul(t.denominator, a), term), before)
			} else {
				row[j] = t.sum(a, term)
			}
		}
		row[s] = t.Quo(factor, p)
	}
}

// sum returns 0 for what is left of a cancellation, which must not become a pivot.
func (t *tableau[E]) sum(a, b E) E {
	sum := t.Keep(t.Add(a, b), nil)
	if t.accuracy == domain.Rounded && t.Less(t.Abs(sum), t.Mul(t.noise, t.Abs(a))) {
		return t.Zero()
	}
	return sum
}

// column returns what column j holds for each x: their values for j = n, and otherwise
// their rates of change with that nonbasic variable.
func (t *tableau[E]) column(j int) []E {
	x := slices.Repeat([]E{t.Zero()}, t.n)
	for i, variable := range t.basic {
		if variable < t.n {
			x[variable] = t.Quo(t.rows[i][j], t.denominator)
		}
	}
	if j < t.n && t.nonbasic[j] < t.n {
		x[t.nonbasic[j]] = t.One()
	}
	return x
}

// multipliers returns the combination of the program's rows that gave row i, over the divisor.
func (t *tableau[E]) multipliers(i int, divisor E) []E {
	y := slices.Repeat([]E{t.Zero()}, len(t.B))
	for j, variable := range t.nonbasic {
		if k := variable - t.n; k >= 0 {
			y[k] = t.Quo(t.Mul(t.Neg(t.rows[i][j]), t.weights[k]), t.Mul(t.denominator, divisor))
		}
	}
	if i < len(t.basic) && t.basic[i] >= t.n {
		k := t.basic[i] - t.n
		y[k] = t.Quo(t.weights[k], divisor)
	}
	return y
}
