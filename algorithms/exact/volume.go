package exact

import (
	"context"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
)

// volumeBits bounds log₂|det A| for a square system, to within a bit unless A is
// ill-conditioned. Hadamard's bound is 0.7n bits too high for a random A, but sharp for
// orthogonal rows. So it is applied to TA, where T is unit lower triangular and comes
// from Gram and Schmidt's method in float64. A poor T only makes the bound poor.
func (sys *system) volumeBits(ctx context.Context) float64 {
	n, bits := sys.cols, 0.0
	a := matrix.New[float64](n, n) // with rows no longer than 1
	var whole big.Int
	var scaled big.Float
	for i, r := range sys.rows {
		shift := int(r.normBits + 1.01)
		bits += float64(shift)
		unit, row := math.Ldexp(1, -shift), a.Row(i)
		for k, j := range r.columns {
			if small, ok := r.value(k).Int64(); ok && unit > 0x1p-1000 {
				row[j] = float64(small) * unit
			} else {
				row[j], _ = scaled.SetMantExp(scaled.SetPrec(0).SetInt(r.value(k).Big(&whole)), -shift).Float64()
			}
		}
	}
	e := block.New(ctx, machine.Float64(), block.Tuned, "", 0)
	gram, t := e.Product(a, a.Transposed()), matrix.Identity(n, 0.0, 1.0)
	_, err := e.Eliminate(gram, block.Rule[float64]{Multipliers: func(pivot float64, below matrix.Dense[float64]) error {
		e.Apply(below, func(x float64) float64 { return -x / pivot })
		return nil
	}})
	e.Forward(block.NewTriangles(machine.Float64(), gram), t, nil)
	for i := range n {
		clear(t.Row(i)[i:])
		t.Set(i, i, 1)
	}
	// Rounding A and the product moves a row by less than slack·Σ|Tᵢⱼ|. That is twice
	// the first-order bound, which leaves room for underflow and for this loop's rounding.
	slack, product := float64(n+4)*0x1p-52, e.Product(t, a)
	for i := range n {
		var squares, weight float64
		for j, x := range product.Row(i) {
			squares, weight = squares+x*x, weight+math.Abs(t.At(i, j))
		}
		bits += math.Log2(math.Sqrt(squares)*(1+slack) + slack*weight)
	}
	if err != nil || e.Err() != nil || math.IsNaN(bits) {
		return math.Inf(1)
	}
	return bits
}
