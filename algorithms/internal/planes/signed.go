package planes

import (
	"context"
	"math/big"
	"slices"

	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// SignedBits bounds the magnitudes in a signed vector.
const SignedBits = limb.Bits - 1

// Matrix is rows that can also be multiplied by signed vectors.
type Matrix struct {
	rows []Row
	// excess is what it adds to each product that half is added to the vector.
	excess []big.Int
	nanos  int
}

// NewMatrix shares the rows, which have that many columns.
func NewMatrix(ctx context.Context, rows []Row, cols int) *Matrix {
	a := &Matrix{rows: rows, excess: make([]big.Int, len(rows))}
	for i := range rows {
		a.nanos += rows[i].Nanos()/len(rows) + 1
	}
	a.each(ctx, slices.Repeat([]uint64{half}, cols), func(i int, product *big.Int) { a.excess[i].Set(product) })
	return a
}

// Times gives each entry of A·x to use, which may change it but not keep it, and is
// called from several goroutines.
func (a *Matrix) Times(ctx context.Context, x []int64, use func(i int, product *big.Int)) {
	limbs := make([]uint64, len(x))
	for j, value := range x {
		limbs[j] = uint64(value + half)
	}
	a.each(ctx, limbs, func(i int, product *big.Int) { use(i, product.Sub(product, &a.excess[i])) })
}

func (a *Matrix) each(ctx context.Context, limbs []uint64, use func(i int, product *big.Int)) {
	x := NewVector(limbs)
	parallel.For(ctx, len(a.rows), a.nanos, func(lo, hi int) {
		var m Multiplier
		for i := lo; i < hi; i++ {
			use(i, m.Times(&a.rows[i], x))
		}
	})
}
