package block

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// FromIdentity returns I − A, in the storage of A.
func FromIdentity[E any](ring domain.Ring[E], a matrix.Matrix[E]) matrix.Matrix[E] {
	entry := func(i, j int, x E) E {
		if i == j {
			return ring.Sub(ring.One(), x)
		}
		return ring.Neg(x)
	}
	switch a := a.(type) {
	case matrix.Dense[E]:
		return matrix.Generate(a.Rows(), a.Cols(), func(i, j int) E { return entry(i, j, a.At(i, j)) })
	case matrix.Toeplitz[E]:
		rest := make(matrix.Toeplitz[E], len(a))
		for i, x := range a {
			rest[i] = entry(i, 0, x)
		}
		return rest
	}
	return matrix.Compress(matrix.WithDiagonal(a, ring.Zero()), func(i, j int, x E) (E, bool) { return entry(i, j, x), true })
}
