package precision

import (
	"cmp"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
)

// pairedWith returns an unordered column with each entry in the place of the nearest
// one of truth. Those that fit best choose first.
func (a Answer) pairedWith(truth Answer) Answer {
	if !a.Unordered || a.coordinates == nil || truth.coordinates == nil {
		return a
	}
	got, want := a.points(), truth.points()
	taken := make([]bool, a.rows)
	var g gauge
	nearest := func(i int) (best int, least float64) {
		best = -1
		for j := range got {
			if taken[j] {
				continue
			}
			// Where float64 cannot tell the distance, the fractions do.
			const reliable = 1e-12
			gap := cmplx.Abs(got[j] - want[i])
			distance := math.Log10(gap)
			if cmplx.IsInf(got[j]) || !(gap > reliable*cmplx.Abs(want[i])) {
				distance = g.composite(a.coordinates(j, 0), truth.coordinates(i, 0), false).err
			}
			if best < 0 || distance < least {
				best, least = j, distance
			}
		}
		return best, least
	}
	turns, fit, from := make([]int, a.rows), make([]float64, a.rows), make([]int, a.rows)
	for i := range turns {
		turns[i] = i
		_, fit[i] = nearest(i)
	}
	slices.SortStableFunc(turns, func(i, j int) int { return cmp.Compare(fit[i], fit[j]) })
	for _, i := range turns {
		from[i], _ = nearest(i)
		taken[from[i]] = true
	}
	return a.permuted(from)
}

// points returns a rough value of each entry of a column.
func (a Answer) points() []complex128 {
	points := make([]complex128, a.rows)
	for i := range points {
		for _, c := range a.coordinates(i, 0) {
			part := math.Inf(1)
			if c.Lo != nil {
				part, _ = c.Lo.Float64()
			}
			if c.Imaginary {
				points[i] += complex(0, part)
			} else {
				points[i] += complex(part, 0)
			}
		}
	}
	return points
}

// permuted returns the answer whose row i is row from[i] of a.
func (a Answer) permuted(from []int) Answer {
	a.infSign, a.coordinates, a.recovered, a.text = moved(a.infSign, from), moved(a.coordinates, from), moved(a.recovered, from), moved(a.text, from)
	a.value, a.isImage, a.contains = movedWith(a.value, from), movedWith(a.isImage, from), movedWith(a.contains, from)
	return a
}

func moved[T any](entry func(i, j int) T, from []int) func(i, j int) T {
	if entry == nil {
		return nil
	}
	return func(i, j int) T { return entry(from[i], j) }
}

func movedWith[T any](entry func(i, j int, r *big.Rat) T, from []int) func(i, j int, r *big.Rat) T {
	if entry == nil {
		return nil
	}
	return func(i, j int, r *big.Rat) T { return entry(from[i], j, r) }
}
