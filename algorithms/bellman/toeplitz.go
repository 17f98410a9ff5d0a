package bellman

import (
	"cmp"
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Variant says how a Toeplitz method finds its pivots.
type Variant uint8

const (
	// WithoutInverses takes each pivot from a scalar product, and works in any
	// commutative semiring.
	WithoutInverses Variant = iota
	// WithInverses updates it from the one before, which saves n²/2 multiply-adds
	// and needs the inverse of its closure.
	WithInverses
)

// Recursion is the result of a Toeplitz method.
type Recursion[E any] struct {
	X matrix.Dense[E]
	// Reflection holds the last entry of the Yule-Walker solution of each order: n of
	// them if B is a Yule-Walker right side, and otherwise n − 1.
	Reflection []E
}

// Durbin solves X = AX ⊕ B for a symmetric Toeplitz A with first column r₀ … rₙ₋₁.
//
// If B is the column r₁ … rₙ, that is the Yule-Walker problem, which takes 3n²/2
// multiply-adds, or n² with inverses. Any other B is multiplied by the factorisation
// A* = ⊕ uₖ βₖ* uₖᵀ, where uₖ is the solution of order k, reversed and followed by 1.
func Durbin[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E], variant Variant) (Recursion[E], error) {
	return recurse(ctx, s, a, b, variant, true)
}

// Levinson solves X = AX ⊕ B for a symmetric Toeplitz A, in 5n²/2 multiply-adds for
// one column, or 2n² with inverses. Each further column takes n².
func Levinson[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E], variant Variant) (Recursion[E], error) {
	return recurse(ctx, s, a, b, variant, false)
}

func recurse[E any](ctx context.Context, closed semiring.Closed[E], a, b matrix.Matrix[E], variant Variant, byDurbin bool) (Recursion[E], error) {
	var s domain.Semiring[E] = closed
	if over, ok := semiring.AsLinear(s); ok {
		s = over.Ring() // the same operations, one call nearer
	}
	r, err := toeplitzOf(s, a, b)
	if err := cmp.Or(given.Choice(variant, WithInverses, "variant"), err); err != nil {
		return Recursion[E]{}, err
	}
	n := len(r)
	sides, err := rightSide(s, n, b)
	if err != nil {
		return Recursion[E]{}, err
	}
	yuleWalker := n > 0 && sides.Cols() == 1 && slices.EqualFunc(sides.Transposed().Row(0)[:n-1], r[1:], s.Equal)
	columns := sides.Transposed()
	if yuleWalker && byDurbin {
		r, columns = append(slices.Clone(r), sides.At(n-1, 0)), matrix.New[E](0, n)
	}
	x, y := columns.Clone(), make([]E, 0, n)
	var beta, star E
	var result Recursion[E]
	meter := progress.Start(ctx, "recursing", float64(n)*float64(n)/2)
	for k := 0; k < n && ctx.Err() == nil; k++ {
		if k == 0 || variant == WithoutInverses {
			beta = block.Dot(s, r[0], r[1:k+1], y)
		} else if beta, err = nextPivot(s, beta, star, y[k-1]); err != nil {
			return result, &domain.PivotError{Index: k - 1, Err: err}
		}
		if star, err = closed.Star(beta); err != nil {
			return result, nameCycle(ctx, closed, a, &domain.PivotError{Index: k, Err: err})
		}
		for j := range columns.Rows() {
			weights, values := r[1:k+1], x.Row(j)[:k]
			if byDurbin {
				weights, values = y, columns.Row(j)[:k]
			}
			border(s, x.Row(j)[:k+1], y, s.Mul(star, dotReversed(s, columns.At(j, k), weights, values)))
		}
		if k+1 < len(r) {
			alpha := s.Mul(star, dotReversed(s, r[k+1], r[1:k+1], y))
			y, result.Reflection = reflect(s, y, alpha), append(result.Reflection, alpha)
		}
		meter.Add(float64(k))
	}
	if err := ctx.Err(); err != nil {
		return result, err
	}
	if result.X = x.Transposed(); yuleWalker && byDurbin {
		result.X = matrix.Column(y...)
	} else if yuleWalker {
		result.Reflection = append(result.Reflection, x.At(0, n-1))
	}
	return result, check(ctx, s, result.X)
}

// nextPivot returns β ⊕ (β*)⁻¹ α².
func nextPivot[E any](s domain.Semiring[E], beta, star, alpha E) (E, error) {
	inverse, err := invertStar(s, star)
	if err != nil {
		return beta, err
	}
	return mulAdd(s, beta, inverse, s.Mul(alpha, alpha)), nil
}

// border turns a solution x into that of the next order, whose last entry is mu.
func border[E any](s domain.Semiring[E], x, y []E, mu E) {
	k := len(y)
	if x[k] = mu; !s.IsZero(mu) {
		for i := range y {
			x[i] = s.Add(x[i], s.Mul(y[k-1-i], mu))
		}
	}
}

// reflect is border for y itself, which changes from both ends at once.
func reflect[E any](s domain.Semiring[E], y []E, alpha E) []E {
	for i, j := 0, len(y)-1; i <= j && !s.IsZero(alpha); i, j = i+1, j-1 {
		front, back := y[i], y[j]
		if y[i] = s.Add(front, s.Mul(back, alpha)); i < j {
			y[j] = s.Add(back, s.Mul(front, alpha))
		}
	}
	return append(y, alpha)
}

func dotReversed[E any](s domain.Semiring[E], c E, x, y []E) E {
	for i, factor := range y {
		c = s.Add(c, s.Mul(x[len(y)-1-i], factor))
	}
	return c
}
