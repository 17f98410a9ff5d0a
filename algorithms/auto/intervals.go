package auto

import (
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Beyond this order, a dense preconditioner costs too much for a sparse matrix to try it first.
const maxPreconditioned = 3000

// solveIntervals preconditions. Plain elimination is wider, but keeps a matrix
// sparse, and gets through some wide intervals where preconditioning does not.
func solveIntervals[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (Result[E], error) {
	n, _ := a.Dims()
	if _, dense := a.(matrix.Dense[E]); !dense && n > maxPreconditioned {
		if result, done, err := byStructure(ctx, ring, a, b); done && (err == nil || matrix.CheckDense(a) != nil) {
			return result, err
		}
	}
	box, err := certify.Enclose(ctx, ring, a, b)
	if errors.Is(err, domain.ErrUndecidable) {
		if result, plainErr := byElimination(ctx, ring, a, b); plainErr == nil || ctx.Err() != nil {
			return result, plainErr
		}
	}
	return Result[E]{X: box.X, Kind: domain.ClaimCertified, Method: box.Method, Nullity: box.Nullity}, err
}
