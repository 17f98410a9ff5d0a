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
	distance := a.distanceTo(truth)
	if distance == nil {
		return a
	}
	taken := make([]bool, a.rows)
	nearest := func(i int) (best int, least float64) {
		best = -1
		for j := range taken {
			if taken[j] {
				continue
			}
			if d := distance(j, i); best < 0 || d < least {
				best, least = j, d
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

// distanceTo returns what ranks the rows j of a by their distance from row i of truth,
// or nil if they are not to be paired.
func (a Answer) distanceTo(truth Answer) func(j, i int) float64 {
	switch {
	case !a.Unordered || truth.coordinates == nil:
		return nil
	case a.coordinates == nil && truth.value != nil && (a.contains != nil || a.isImage != nil):
		return func(j, i int) float64 {
			if want := truth.value(i, 0, nil); want != nil && residue(a, j, 0, want).contains {
				return 0
			}
			return 1
		}
	case a.coordinates == nil:
		return nil
	}
	var g gauge
	got, want := a.points(), truth.points()
	return func(j, i int) float64 {
		// Where float64 cannot tell the distance, the fractions do.
		const reliable = 1e-12
		if gap := cmplx.Abs(got[j] - want[i]); gap > reliable*cmplx.Abs(want[i]) && !math.IsInf(gap, 1) {
			return math.Log10(gap)
		}
		return g.composite(a.coordinates(j, 0), truth.coordinates(i, 0), false).err
	}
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
