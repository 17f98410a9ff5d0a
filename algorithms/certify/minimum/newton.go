package minimum

import (
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain/bigfloat"
)

// newton is a step of Hansen and Sengupta's interval Newton method. It narrows the offsets d
// to those with residual + jacobian·d = 0, solving each equation for one of the unknowns
// named, and returns nil if there are none. If exists is set, the equations have a solution there.
func (s *search) newton(jacobian [][]certify.Interval, residual, offsets []certify.Interval, unknowns []int) (image []certify.Interval, exists bool) {
	image = slices.Clone(offsets)
	inverse, pivots := s.precondition(jacobian, unknowns)
	exists = inverse != nil
	column := make([]certify.Interval, len(jacobian))
	for i, weights := range inverse {
		at, rest, diagonal := pivots[i], s.dot(s.line.Zero(), weights, residual), s.line.Zero()
		for j := range image {
			for k := range column {
				column[k] = jacobian[k][j]
			}
			if entry := s.dot(s.line.Zero(), weights, column); j == at {
				diagonal = entry
			} else {
				rest = s.line.Add(rest, s.line.Mul(entry, image[j]))
			}
		}
		first, second := s.line.DivPair(s.line.Neg(rest), diagonal)
		exists = exists && !s.holdsZero(diagonal) && s.line.Interior(first, image[at])
		if image[at] = s.line.Hull(s.line.Intersect(first, image[at]), s.line.Intersect(second, image[at])); s.line.IsEmpty(image[at]) {
			return nil, false
		}
	}
	return image, exists
}

// precondition picks one of the unknowns for each row, and returns about the inverse of
// the middle of those columns, or nil.
func (s *search) precondition(jacobian [][]certify.Interval, unknowns []int) (inverse [][]certify.Interval, pivots []int) {
	f, rows := s.floats, make([][]bigfloat.Float, len(jacobian))
	for i, given := range jacobian {
		rows[i] = make([]bigfloat.Float, len(given)+len(rows))
		for j, a := range given {
			rows[i][j] = s.line.Mid(a)
		}
		rows[i][len(given)+i] = f.One()
	}
	for i, row := range rows {
		at := -1
		for _, j := range unknowns {
			if !slices.Contains(pivots, j) && row[j].Sign() != 0 && (at < 0 || f.BetterPivot(row[j], row[at])) {
				at = j
			}
		}
		if pivots = append(pivots, at); at < 0 {
			return nil, nil
		}
		scale, _ := f.Inv(row[at]) // it is not 0
		for j := range row {
			row[j] = f.Mul(row[j], scale)
		}
		for k, other := range rows {
			for j, factor := 0, other[at]; k != i && factor.Sign() != 0 && j < len(row); j++ {
				other[j] = f.Sub(other[j], f.Mul(factor, row[j]))
			}
		}
	}
	inverse = make([][]certify.Interval, len(rows))
	for i, row := range rows {
		for _, a := range row[len(jacobian[i]):] {
			if f.Check(a) != nil {
				return nil, nil
			}
			inverse[i] = append(inverse[i], s.point(a))
		}
	}
	return inverse, pivots
}
