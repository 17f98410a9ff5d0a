package integration

import (
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
)

// precisionFactor returns how many bits the method needs for each bit of its tolerance. Tanh-sinh
// comes so near to the ends that a formula such as (1-cos(x))/x^2 cancels to noise there.
// It is 1 where intervals cannot tell.
func (t task) precisionFactor(ctx context.Context) int {
	if t.Method == tanhSinh {
		for _, factor := range []int{1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 25} {
			if t.endsAreClear(ctx, factor) {
				return factor
			}
		}
	}
	return 1
}

// endsAreClear tries a factor on a small tolerance: it reports whether intervals give the
// outermost terms of tanh-sinh to that, beside themselves or beside the terms in the middle.
func (t task) endsAreClear(ctx context.Context, factor int) bool {
	// The coarsest level overshoots the tolerance by up to e times its bits.
	const accuracy, guard, overshoot = 48, 12, 3
	floats := bigfloat.New(factor*accuracy + guard)
	line, _ := interval.Over(floats)
	f, err := formula.Compile(ctx, line, t.f, variable)
	if err != nil {
		return false
	}
	limits, ends := [2]*formula.Formula{t.a, t.b}, [2]certify.Interval{line.Zero(), line.Zero()}
	for i, limit := range limits {
		if limit.Infinity() == 0 {
			if ends[i], err = formula.Evaluate(ctx, line, limit); err != nil {
				return false
			}
		}
	}
	power := func(sign, e int) certify.Interval {
		x, _ := line.Point(floats.Scale(floats.One(), e))
		if sign < 0 {
			return line.Neg(x)
		}
		return x
	}
	// term is f times the distance, at the share 2^−nearness of the way from an end, as overRange cuts it.
	term := func(side, nearness int) (certify.Interval, bool) {
		origin, step := ends[side], line.Mul(line.Sub(ends[1-side], ends[side]), power(1, -nearness))
		if sign := limits[side].Infinity(); sign != 0 {
			origin, step = ends[1-side], power(sign, nearness)
		} else if sign := limits[1-side].Infinity(); sign != 0 {
			step = power(sign, -nearness)
		}
		y, err := f(line.Add(origin, step))
		return line.Mul(y, step), (err == nil || errors.Is(err, domain.ErrPartial)) && line.IsCommon(y)
	}
	scale := line.Zero()
	for side := range limits {
		for _, nearness := range []int{1, 2, 4, 8} {
			if y, ok := term(side, nearness); ok {
				scale = line.Hull(scale, y)
			}
		}
	}
	for side := range limits {
		y, ok := term(side, overshoot*accuracy)
		if !ok && limits[side].Infinity() != 0 {
			continue // Far out that is overflow, which ends the points and which no precision mends.
		}
		if !ok || floats.Cmp(floats.Scale(line.Width(y), accuracy), line.Mag(line.Hull(scale, y))) == domain.Greater {
			return false
		}
	}
	return true
}
