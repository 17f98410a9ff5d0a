package machine

import (
	"context"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/gemm"
	"github.com/uninum/uninum/matrix"
)

// MulAdd performs C += A·B with fused multiply-adds. It never declines.
func (Domain[F]) MulAdd(ctx context.Context, c, a, b matrix.Dense[F]) bool {
	return gemm.MulAdd(ctx, gemm.PlusTimes, view(c), view(a), view(b))
}

// Dot returns c + x·y with fused multiply-adds.
func (Domain[F]) Dot(c F, x, y []F) F { return gemm.Dot(c, x, y) }

// PathMulAdd performs C ⊕= A ⊙ B with the very bits of the plain loop. It
// declines if a term could overflow, or A or B holds the trace of an overflow.
func (Domain[F]) PathMulAdd(ctx context.Context, op domain.PathOp, c, a, b matrix.Dense[F]) bool {
	kernels := [...]gemm.Op{domain.MinPlus: gemm.MinPlus, domain.MaxPlus: gemm.MaxPlus, domain.MaxMin: gemm.MaxMin, domain.MaxTimes: gemm.MaxTimes}
	return int(op) < len(kernels) && gemm.MulAdd(ctx, kernels[op], view(c), view(a), view(b))
}

func view[F float32 | float64](m matrix.Dense[F]) gemm.View[F] {
	data, stride := m.Raw()
	return gemm.View[F]{Data: data, Rows: m.Rows(), Cols: m.Cols(), Stride: stride}
}
