package quad

import (
	"context"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Fewer panels than this agree too often by chance.
const leastPanels = 16

// Composite applies the rule on that many equal panels from a to b.
func Composite[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, rule Rule[E], panels int) (Result[E], error) {
	in := start(ctx, d, f, budget.Limits{MaxEvaluations: math.MaxInt})
	value := in.Keep(in.composite(rule, a, b, panels).value, nil)
	return Result[E]{value, domain.ClaimRounded, math.Inf(1), rule.Degree, in.Evaluations}, in.Err()
}

func (in *integration[E]) composite(rule Rule[E], a, b E, panels int) sum[E] {
	last := len(rule.Nodes) - 1
	if panels < 1 || last < 0 || len(rule.Weights) != last+1 {
		in.Fail(fmt.Errorf("%w: a rule needs a panel, a node, and a weight for each node", matrix.ErrShape))
		return in.empty()
	}
	half, total := in.Quo(in.Sub(b, a), in.Int(2*panels)), in.empty()
	closed := last > 0 && in.Equal(rule.Nodes[last], in.One()) && in.Equal(rule.Nodes[0], in.Neg(in.One()))
	var y E
	for k := 0; k < panels && in.Err() == nil; k++ {
		middle := in.Add(a, in.Mul(in.Int(2*k+1), half))
		for i, node := range rule.Nodes {
			switch {
			case closed && i == 0 && k > 0: // The panel before had this point.
			case closed && i == 0:
				y = in.Eval(in.f, a)
			case closed && i == last && k == panels-1:
				y = in.Eval(in.f, b)
			default:
				y = in.Eval(in.f, in.Add(middle, in.Mul(half, node)))
			}
			total = in.add(total, in.Mul(rule.Weights[i], y))
		}
		if k%leastPanels == leastPanels-1 {
			in.checkLength(total.value)
		}
	}
	return in.scale(total, half)
}

// Doubling doubles the panels of [Composite] until two results agree. Unless a tolerance is
// given, it settles for what the order of the rule makes of about 2¹⁶ panels.
func Doubling[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, rule Rule[E], limits budget.Limits) (Result[E], error) {
	const usualDoublings, telling = 14, 1 << 10
	in, order := start(ctx, d, f, limits), float64(rule.Degree+1)
	if !in.asked {
		in.goal = min(in.goal, usualDoublings*order)
	}
	coarse, before := in.composite(rule, a, b, leastPanels/2), math.Inf(1)
	for panels := leastPanels; ; panels *= 2 {
		fine := in.composite(rule, a, b, panels)
		change := in.Size(in.Sub(fine.value, coarse.value))
		// The roundings of a long sum add up like a random walk.
		lacking := change - max(in.threshold(fine), fine.size-in.bits+math.Log2(float64(panels))/2)
		if gain := max(order, before-change); panels >= telling && float64(panels)*math.Exp2(lacking/gain) > float64(in.Left()) {
			in.NotConverged(fmt.Sprintf("a rule of order %g would need over 10^%.0f panels\ntry less accuracy, a fixed number of steps, or a method of higher order",
				order, math.Floor(math.Log10(float64(panels))+lacking/gain*math.Log10(2))))
		}
		if !(lacking > 0) || in.Err() != nil {
			return in.estimated(fine, change, rule.Degree)
		}
		coarse, before = fine, change
	}
}

// Romberg extrapolates trapezoid sums on 1, 2, 4… panels to the step 0.
func Romberg[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits) (Result[E], error) {
	in := start(ctx, d, f, limits)
	half, one := in.Frac(1, 2), in.One()
	midpoint := Rule[E]{Nodes: []E{in.Zero()}, Weights: []E{in.Int(2)}}
	trapezoid := in.composite(Rule[E]{Nodes: []E{in.Neg(one), one}, Weights: []E{one, one}}, a, b, 1)
	row := []E{trapezoid.value}
	for panels := 1; ; panels *= 2 {
		between := in.composite(midpoint, a, b, panels)
		trapezoid = in.scale(sum[E]{in.Add(trapezoid.value, between.value), calc.SumSize(trapezoid.size, between.size)}, half)
		best, power, before := trapezoid.value, one, row[len(row)-1]
		for j, above := range row {
			power = in.Mul(power, in.Int(4))
			row[j], best = best, in.Add(best, in.Quo(in.Sub(best, above), in.Sub(power, one)))
		}
		row = append(row, best)
		result, change := sum[E]{best, trapezoid.size}, in.Size(in.Sub(best, before))
		noise := result.size - in.bits + math.Log2(float64(panels))/2
		if 2*panels >= leastPanels && change <= max(in.threshold(result), noise) || in.Err() != nil {
			return in.estimated(result, change, 2*len(row)-1)
		}
	}
}
