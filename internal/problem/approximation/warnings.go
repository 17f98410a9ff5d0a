package approximation

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/problem/command"
)

// extrapolation names the places outside the range of the table.
func (p points[E]) extrapolation(d domain.Field[E], at []E) (warnings []string) {
	x := command.Floats(d, p.x)
	lo, hi := slices.Min(x), slices.Max(x)
	for i, place := range command.Floats(d, at) {
		if place < lo || place > hi {
			warnings = append(warnings, fmt.Sprintf("the value at %s is extrapolated: x runs from %.10g to %.10g", show(d, at[i]), lo, hi))
		}
	}
	return warnings
}

// magnification names the place where Lebesgue's function of the points is greatest, if it is
// so great that the polynomial through them says little about the data.
func (p points[E]) magnification(ctx context.Context, d domain.Field[E], at []E) []string {
	const mostDigits = 4
	if !domain.Has(d, domain.AbilityOrdered) {
		return nil
	}
	x := command.Floats(d, p.x)
	// logProduct is that of the distances from a place to all points but one.
	logProduct := func(place float64, but int) (sum float64) {
		for k := 0; k < len(x) && (k > 0 || ctx.Err() == nil); k++ {
			if k != but {
				sum += math.Log10(math.Abs(place - x[k]))
			}
		}
		return sum
	}
	below := make([]float64, len(x))
	for j := range x {
		below[j] = logProduct(x[j], j)
	}
	worst, most := -1, float64(mostDigits)
	for i, place := range command.Floats(d, at) {
		all := logProduct(place, -1)
		for j := range x {
			if digits := all - math.Log10(math.Abs(place-x[j])) - below[j]; digits > most && !math.IsInf(digits, 0) {
				worst, most = i, digits
			}
		}
	}
	if worst < 0 {
		return nil
	}
	return []string{fmt.Sprintf("at %s the polynomial magnifies errors in y more than 1e%d times\nfor measured data, try -m spline", show(d, at[worst]), int(most))}
}
