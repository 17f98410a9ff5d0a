package ode

import (
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// A stride returns the state that is a step of h away from the present one.
type stride[E any] func(h E) ([]E, error)

// march takes n equal steps from the start.
func (r *run[E]) march(n int, step stride[E]) error {
	r.restart()
	h := r.c.Quo(r.c.Sub(r.To, r.From), r.c.Int(n))
	for k := 1; k <= n && r.c.Err() == nil; k++ {
		y, err := step(h)
		if err == nil {
			err = r.check(y)
		}
		if err != nil {
			return err
		}
		if k == n {
			r.moveTo(r.To, y)
		} else {
			r.moveTo(r.c.Add(r.From, r.c.Mul(r.c.Int(k), h)), y)
		}
	}
	return r.c.Err()
}

// onGrids runs a method of that order on the fixed grid. Without one it halves the step
// until the values that Richardson's extrapolation gives agree.
func (r *run[E]) onGrids(order int, step stride[E]) (Result[E], error) {
	if r.Steps > 0 {
		return r.finish(r.march(r.Steps, step))
	}
	// A prime, lest the grids keep time with a periodic slope.
	const coarsest = 13
	table := extrapolation[E]{Calc: r.c}
	failedAt, repeats := r.From, 0
	finest := math.Exp2(-narrowest(r.Stops))
	if finest > float64(r.c.Left()) {
		return Result[E]{}, fmt.Errorf("%w: an even grid would need %.0g steps to see the slope's narrowest feature\ntry a method that chooses its steps", domain.ErrNotConverged, finest)
	}
	for n := coarsest * (1 + max(order, r.Samples, int(finest))/coarsest); ; n *= 2 {
		err := r.march(n, step)
		if r.c.Err() != nil {
			return Result[E]{Evaluations: r.c.Evaluations}, fmt.Errorf("grids of up to %d steps do not agree: %w", n, r.c.Err())
		}
		if err != nil {
			// Instability moves with the grid, and a singularity stays where it is.
			const closeBits, enough = 7, 2
			if repeats++; r.c.Size(r.c.Sub(r.t, failedAt)) > r.c.Size(r.c.Sub(r.t, r.From))-closeBits {
				repeats = 0
			}
			if repeats == enough {
				return r.finish(err)
			}
			table, failedAt = extrapolation[E]{Calc: r.c}, r.t
			continue
		}
		values, agreed := table.add(r.y, func(column int) *big.Rat { return powerOfTwo(float64(order + column)) })
		// Each step adds a rounding.
		if agreed >= min(r.goal, max(r.bits-math.Log2(float64(n))-2, r.bits/2)) {
			r.y = values
			result, err := r.finish(nil)
			if result.Kind == domain.ClaimRounded {
				result.Kind, result.Digits = domain.ClaimEstimated, min(agreed, r.goal)*digitsPerBit
			}
			return result, err
		}
	}
}

// An extrapolation is the last row of Richardson's table.
type extrapolation[E any] struct {
	*calc.Calc[E]
	row [][]E
}

// add takes the values of a finer grid, on which the leading error of each column is less
// by that gain. It returns the best values, and how many of their bits the coarser grids
// bear out. Two grids may agree by chance, so they bear out none.
func (x *extrapolation[E]) add(values []E, gain func(column int) *big.Rat) (best []E, agreed float64) {
	row := [][]E{values}
	best, agreed = values, nothing
	for column, coarse := range x.row {
		ratio := gain(column)
		weight := x.Rat(ratio.Inv(ratio.Sub(ratio, big.NewRat(1, 1))))
		better := make([]E, len(values))
		for i, fine := range row[column] {
			better[i] = x.Add(fine, x.Mul(weight, x.Sub(fine, coarse[i])))
		}
		// The last columns are the best only if the first grids were fine enough.
		if bits := agreement(x.Calc, better, coarse); bits > agreed && len(x.row) > 1 {
			best, agreed = better, bits
		}
		row = append(row, better)
	}
	x.row = row
	return best, agreed
}
