// Package gonumconv converts matrices to and from those of gonum. It stands apart so that no
// other package links gonum.
package gonumconv

import (
	"fmt"
	"math"
	"math/big"

	"gonum.org/v1/gonum/mat"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// From returns the entries of m in d, each rounded once from its binary value. An infinity needs
// a [domain.Extended] d, as the path semirings have. An error is a [*domain.EntryError].
func From[E any](d domain.Embedding[E], m mat.Matrix) (matrix.Dense[E], error) {
	line, extended := domain.AsExtended(d)
	converted := matrix.New[E](m.Dims())
	for i := range converted.Rows() {
		for j := range converted.Cols() {
			var err error
			switch x := m.At(i, j); {
			case math.IsInf(x, 0) && extended:
				converted.Set(i, j, line.Inf(int(math.Copysign(1, x))))
			case math.IsInf(x, 0) || math.IsNaN(x):
				err = fmt.Errorf("%v is %w of %v", x, domain.ErrNotElement, d)
			default:
				converted.Row(i)[j], err = d.FromRat(new(big.Rat).SetFloat64(x))
			}
			if err != nil {
				return matrix.Dense[E]{}, &domain.EntryError{Row: i, Col: j, Err: err}
			}
		}
	}
	return converted, nil
}

// To returns the nearest float64 to each entry of m, and keeps infinities. A finite entry beyond
// that range is a [*domain.EntryError] that matches [domain.ErrOverflow].
func To[E any](d domain.Real[E], m matrix.Dense[E]) (*mat.Dense, error) {
	if m.Rows() == 0 || m.Cols() == 0 {
		return new(mat.Dense), nil
	}
	line, extended := domain.AsExtended(d)
	converted := mat.NewDense(m.Rows(), m.Cols(), nil)
	for i := range m.Rows() {
		for j, x := range m.Row(i) {
			if extended && line.InfSign(x) != 0 {
				converted.Set(i, j, math.Inf(line.InfSign(x)))
				continue
			}
			nearest := math.Inf(1)
			if exact := d.Rat(x, nil); exact != nil {
				nearest, _ = exact.Float64()
			}
			if math.IsInf(nearest, 0) {
				return nil, &domain.EntryError{Row: i, Col: j, Err: fmt.Errorf("%w in float64", domain.ErrOverflow)}
			}
			converted.Set(i, j, nearest)
		}
	}
	return converted, nil
}
