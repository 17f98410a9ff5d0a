package linear

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Solver is the Solve method of [Factors] or [SparseFactors].
type Solver[E any] func(ctx context.Context, b matrix.Matrix[E]) (Solution[E], error)

// EstimateDigits returns about how many digits of the greatest column of a solution X
// survive one rounding of each entry of A, in norm. It proves nothing. It reports false
// unless the ring states its rounding error, and A is square with a solution other than zero.
//
// It gives the entries random signs, and solves for the change that this makes. So
// the scale of a row does not count, as in Skeel's condition number. Unless B is nil
// it solves for the residual too, which shows the errors of an unstable method.
func EstimateDigits[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E], x matrix.Dense[E], solve Solver[E]) (digits float64, ok bool) {
	if matrix.CheckSquare(a) != nil || solve == nil || !fitTogether(a, b, x) {
		return 0, false
	}
	var side int
	digits, ok = estimateDigits(ctx, ring, a, x, func(j int, changes matrix.Dense[E]) (Solution[E], error) {
		side = j
		return solve(ctx, changes)
	})
	if !ok || b == nil {
		return digits, ok
	}
	residual := matrix.Filled(x.Rows(), 1, ring.Zero())
	for i := range x.Rows() {
		matrix.VisitRow(b, i, func(j int, entry E) bool {
			if j == side {
				residual.Set(i, 0, entry)
			}
			return j < side
		})
	}
	block.AddProduct(block.New(ctx, ring, block.Tuned, "", 0), residual, a, matrix.Map(x.View(0, x.Rows(), side, side+1), ring.Neg))
	if correction, err := solve(ctx, residual); err == nil {
		coordinates := domain.CoordinatesIn(ring)
		digits = min(digits, max(0, logNorm(coordinates, x.View(0, x.Rows(), side, side+1))-logNorm(coordinates, correction.X)))
	}
	return digits, true
}

// fitTogether reports whether there is a product AX, which has the shape of B unless that is nil.
func fitTogether[E any](a, b matrix.Matrix[E], x matrix.Dense[E]) bool {
	rows, cols := a.Dims()
	if b != nil {
		if height, sides := b.Dims(); height != rows || sides != x.Cols() {
			return false
		}
	}
	return cols == x.Rows()
}

// probes is the number of random changes that an estimate tries.
const probes = 4

func estimateDigits[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E], x matrix.Dense[E], move func(side int, changes matrix.Dense[E]) (Solution[E], error)) (digits float64, ok bool) {
	rounder, rounds := domain.AsRounder(ring)
	coordinates := domain.CoordinatesIn(ring)
	if !rounds || ring.Properties().Accuracy != domain.Rounded || coordinates == nil || x.Cols() == 0 {
		return 0, false
	}
	entries, _ := x.Clone().Raw()
	side := max(0, chooser(ring)(matrix.Column(entries...))) % x.Cols()
	column := x.View(0, x.Rows(), side, side+1)
	moved, err := move(side, withRandomSigns(ctx, ring, a, column))
	size := logNorm(coordinates, column)
	if err != nil || math.IsInf(size, -1) {
		return 0, false
	}
	// In fixed point and near underflow, X itself holds fewer digits than 1 does.
	held := size - log10(rounder.ErrorBound(greatestCoordinate(coordinates, column)))
	return max(0, min(held, size-logNorm(coordinates, moved.X)-log10(rounder.ErrorBound(big.NewRat(1, 1))))), true
}

// withRandomSigns returns the product of A with a column for each probe, which gives
// the rows and the columns of A its own signs. The sums then vary as if each entry had
// one. The weights are only near ±1, so that equal terms do not cancel.
func withRandomSigns[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E], column matrix.Dense[E]) matrix.Dense[E] {
	rows, cols := a.Dims()
	random := rand.New(rand.NewPCG(1, 2))
	embedding, embeds := domain.AsEmbedding(ring)
	weights := []E{ring.One()}
	for k := int64(16); embeds && k < 48; k++ {
		if weight, err := embedding.FromRat(big.NewRat(k, 32)); err == nil {
			weights = append(weights, weight)
		}
	}
	signed := func(x E) E {
		if x = ring.Mul(x, weights[random.IntN(len(weights))]); random.Uint32()&1 == 0 {
			return ring.Neg(x)
		}
		return x
	}
	changes := matrix.Filled(rows, probes, ring.Zero())
	block.AddProduct(block.New(ctx, ring, block.Tuned, "", 0), changes, a, matrix.Generate(cols, probes, func(j, _ int) E { return signed(column.At(j, 0)) }))
	return matrix.Map(changes, signed)
}

// logNorm returns the decimal logarithm of the greatest coordinate.
func logNorm[E any](coordinates func(E) []domain.Coordinate, m matrix.Dense[E]) float64 {
	return log10(greatestCoordinate(coordinates, m))
}

// greatestCoordinate is that as nearly as [log10] tells.
func greatestCoordinate[E any](coordinates func(E) []domain.Coordinate, m matrix.Dense[E]) *big.Rat {
	greatest := new(big.Rat)
	for i := range m.Rows() {
		for _, x := range m.Row(i) {
			for _, c := range coordinates(x) {
				if log10(c.Lo) > log10(greatest) {
					greatest = c.Lo
				}
			}
		}
	}
	return greatest
}

// log10 is good to a third of a digit.
func log10(x *big.Rat) float64 {
	if x.Sign() == 0 {
		return math.Inf(-1)
	}
	return float64(x.Num().BitLen()-x.Denom().BitLen()) * (math.Ln2 / math.Ln10)
}
