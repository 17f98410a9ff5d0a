package optimize

import (
	"cmp"
	"context"
	"math"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Simplex solves a linear program by the simplex method in two phases. It follows the
// steepest edge, and Bland's rule while it stalls, so it never cycles. Limits count pivots.
//
// The error of a program without an optimum is an [InfeasibleError] or an [UnboundedError].
// Every answer is checked against the data with its certificate: exactly in an exact domain,
// and to half the digits in one that rounds. One that fails is [domain.ErrUndecidable], as
// is a sign or a tie that intervals cannot decide.
func Simplex[E any](ctx context.Context, d domain.Field[E], p Program[E], limits budget.Limits) (Optimum[E], error) {
	c := calc.New(ctx, d, limits)
	if err := cmp.Or(c.Need(domain.AbilityOrdered, domain.AbilityEmbedding), p.validate()); err != nil {
		return Optimum[E]{}, err
	}
	t := newTableau(c, p)
	if farkas := t.makeFeasible(); farkas != nil {
		t.checkFarkas(farkas)
		return Optimum[E]{}, cmp.Or[error](t.Err(), &InfeasibleError[E]{farkas})
	}
	objective := len(p.B)
	ray := t.raise(objective)
	x := t.column(t.n)
	t.checkPrimal(x, p.B)
	if ray != nil {
		t.checkRay(ray)
		return Optimum[E]{}, cmp.Or[error](t.Err(), &UnboundedError[E]{x, ray})
	}
	y := t.multipliers(objective, t.weights[objective])
	t.checkOptimal(x, y)
	return Optimum[E]{t.Keep(t.Dot(t.Zero(), p.C, x), nil), x, y, t.accuracy.Claim(), t.Evaluations}, t.Err()
}

// makeFeasible is the first phase. It solves each equality for a variable, and then raises
// one negative basic variable after another. It returns nil, or else a Farkas vector.
func (t *tableau[E]) makeFeasible() []E {
	for i := range t.basic {
		if !t.isFixed(t.basic[i]) {
			continue
		}
		best, row := -1, t.rows[i]
		for j, variable := range t.nonbasic {
			if !t.isFixed(variable) && !t.IsZero(row[j]) && (best < 0 || t.Size(row[j]) > t.Size(row[best])) {
				best = j
			}
		}
		if best >= 0 {
			t.pivot(i, best)
		} else if sign := t.sign(row[t.n]); sign != 0 {
			if farkas := t.refutation(i, t.Int(-sign)); farkas != nil {
				return farkas
			}
		}
	}
	for i := range t.basic {
		if t.violated(i) {
			t.raise(i)
		}
		if t.violated(i) {
			if farkas := t.refutation(i, t.One()); farkas != nil {
				return farkas
			}
		}
	}
	return nil
}

// refutation returns the Farkas vector of a row that cannot be met. If the row misses only
// by what rounding has added up to, it counts as met, and the result is nil.
func (t *tableau[E]) refutation(i int, divisor E) []E {
	y := t.multipliers(i, divisor)
	if t.accuracy == domain.Rounded && t.excessWithin(t.B, y, t.Zero(), 7.0/8) == 0 {
		t.rows[i][t.n] = t.Zero()
		return nil
	}
	return y
}

func (t *tableau[E]) violated(i int) bool { return !t.isFree(t.basic[i]) && t.sign(t.rows[i][t.n]) < 0 }

// raise increases the objective as far as it goes, or a basic variable up to 0, while no
// variable turns negative. It returns the ray along which there is no end, or nil.
func (t *tableau[E]) raise(target int) (ray []E) {
	for stalled := 0; t.Err() == nil && (target == len(t.basic) || t.violated(target)); {
		s := t.entering(target, stalled > t.n)
		if s < 0 {
			break
		}
		direction := t.sign(t.rows[target][s])
		r := t.leaving(target, s, direction)
		switch {
		case r < 0 && direction < 0:
			return t.negated(t.column(s))
		case r < 0:
			return t.column(s)
		case t.IsZero(t.rows[r][t.n]):
			stalled++
		default:
			stalled = 0
		}
		t.pivot(r, s)
	}
	return nil
}

// entering returns a column that raises the target, or −1: that of the steepest edge, or
// by Bland's rule that of the first variable.
func (t *tableau[E]) entering(target int, bland bool) int {
	best, steepest := -1, 0.0
	for j, variable := range t.nonbasic {
		if t.isFixed(variable) {
			continue
		}
		if sign := t.sign(t.rows[target][j]); sign == 0 || sign < 0 && !t.isFree(variable) {
			continue
		}
		slope := -float64(variable)
		if !bland {
			slope = t.steepness(target, j)
		}
		if best < 0 || slope > steepest {
			best, steepest = j, slope
		}
	}
	return best
}

// steepness returns the size of the target's gain along an edge, over the distance that x moves.
func (t *tableau[E]) steepness(target, j int) float64 {
	gain, squares := t.Size(t.rows[target][j]), 0.0
	if t.nonbasic[j] < t.n {
		squares = math.Exp2(2 * (t.Size(t.denominator) - gain))
	}
	for i, variable := range t.basic {
		if variable < t.n {
			squares += math.Exp2(2 * (t.Size(t.rows[i][j]) - gain))
		}
	}
	return -math.Log2(squares) / 2
}

// leaving returns the row whose variable first reaches 0 as that of column s moves in the
// direction, or −1. Of several it takes the first variable.
func (t *tableau[E]) leaving(target, s, direction int) int {
	best := -1
	for i, variable := range t.basic {
		row := t.rows[i]
		if i != target && (t.isFree(variable) || t.violated(i) || t.sign(row[s]) != -direction) {
			continue
		}
		order := -1
		if best >= 0 {
			other := t.rows[best]
			order = t.sign(t.Sub(t.Abs(t.Mul(row[t.n], other[s])), t.Abs(t.Mul(other[t.n], row[s]))))
		}
		if order < 0 || order == 0 && variable < t.basic[best] {
			best = i
		}
	}
	return best
}
