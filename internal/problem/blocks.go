package problem

import (
	"time"

	"github.com/uninum/uninum/algorithms/square"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// blocks cuts the ordinary matrices of input into the elements of block:K/S, and
// joins those of a result.
type blocks struct {
	base semiring.Closed[erased.Element]
	*square.Semiring[erased.Element]
}

func (b *blocks) cut(m matrix.Matrix[erased.Element]) (matrix.Matrix[erased.Element], error) {
	if m == nil {
		return nil, nil
	}
	cut, err := b.Cut(m)
	return matrix.Compress(cut, func(_, _ int, x square.Block[erased.Element]) (erased.Element, bool) { return x, true }), err
}

func (b *blocks) present(x matrix.Dense[erased.Element], r Request, elapsed time.Duration) Result {
	whole := b.Join(matrix.Map(x, erased.Unbox[square.Block[erased.Element]]))
	if r.blocks = nil; r.B != nil {
		_, sides := r.B.Dims()
		whole = whole.View(0, whole.Rows(), 0, min(sides, whole.Cols()))
	}
	return present(b.base, r, whole, elapsed)
}
