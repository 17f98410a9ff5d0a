package certify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// Enclosure is a box round the solutions of a system of intervals.
type Enclosure[E any] struct {
	linear.Solution[E]
	// Method names the proof. Which one is chosen may change between releases.
	Method string
}

// Up to this order plain elimination costs little, and is sometimes the narrower.
const eliminationOrder = 64

// Enclose returns intervals that contain the solution of AX = B for every A and B
// within the given real or complex intervals. It preconditions with an approximate
// inverse of the midpoint, so the width comes from the data and not from the method.
//
// If all data are points, A may have any shape and rank, as for [Solve]. Otherwise an
// A that is not proved regular throughout is [domain.ErrUndecidable].
func Enclose[E any](ctx context.Context, d domain.Ring[E], a, b matrix.Matrix[E]) (Enclosure[E], error) {
	huller, hasHull := domain.AsHuller(d)
	middles, ok := parts.OfIntervals(d, func(lo, hi rational.Rat) rational.Rat { return half(fractions.Add(lo, hi)) })
	if !ok || !hasHull {
		return Enclosure[E]{}, domain.Lacks(d, domain.AbilityHuller)
	}
	rows, _ := a.Dims()
	if err := given.RightSide(rows, b); err != nil {
		return Enclosure[E]{}, err
	}
	radii, _ := parts.OfIntervals(d, func(lo, hi rational.Rat) rational.Rat { return half(fractions.Sub(hi, lo)) })
	var data intervals
	var errs [4]error
	data.a, errs[0] = middles.Operator(a)
	data.b, errs[1] = middles.Columns(b)
	data.radiusA, errs[2] = radii.Operator(a)
	data.radiusB, errs[3] = radii.Columns(b)
	if err := cmp.Or(errs[:]...); errors.Is(err, domain.ErrOverflow) {
		return Enclosure[E]{}, fmt.Errorf("with unbounded data, the solution is %w", domain.ErrUndecidable)
	} else if err != nil {
		return Enclosure[E]{}, err
	}
	// The width of a third shows the precision of the bounds.
	var scratch big.Rat
	third, _ := middles.Join(rational.FromBig(big.NewRat(1, 3)), rational.Rat{}, &scratch)
	if width, _, _ := radii.Split(third, &scratch); width.Sign() != 0 {
		data.bits = max(1, -exponent(width))
	}

	box, how, err := data.enclose(ctx)
	if conflict, ok := errors.AsType[*linear.ConflictError](err); ok {
		conflict.Rank, conflict.Equation = conflict.Rank/middles.Width(), conflict.Equation/middles.Width()
	}
	if err != nil {
		return Enclosure[E]{}, err
	}
	if how.method == byKrawczyk && rows <= eliminationOrder {
		narrowByElimination(ctx, d, a, b, box)
	}
	lo, errLo := middles.Gather(box.lo)
	hi, errHi := middles.Gather(box.hi)
	if err := cmp.Or(errLo, errHi, ctx.Err()); err != nil {
		return Enclosure[E]{}, err
	}
	x := matrix.Generate(lo.Rows(), lo.Cols(), func(i, j int) E { return huller.Hull(lo.At(i, j), hi.At(i, j)) })
	return Enclosure[E]{linear.Solution[E]{X: x, Nullity: how.nullity / middles.Width()}, how.method}, nil
}

func narrowByElimination[E any](ctx context.Context, d domain.Ring[E], a, b matrix.Matrix[E], box bounds) {
	factors, err := linear.LU(ctx, d, a)
	if err != nil {
		return
	}
	solution, err := factors.Solve(ctx, b)
	if err != nil {
		return
	}
	lower, _ := parts.OfIntervals(d, func(lo, _ rational.Rat) rational.Rat { return lo })
	upper, _ := parts.OfIntervals(d, func(_, hi rational.Rat) rational.Rat { return hi })
	lo, errLo := lower.Columns(solution.X)
	hi, errHi := upper.Columns(solution.X)
	if errLo == nil && errHi == nil {
		box.intersect(bounds{lo, hi})
	}
}

type bounds struct{ lo, hi matrix.Dense[rational.Rat] }

func (box bounds) intersect(other bounds) {
	for i := range box.lo.Rows() {
		for j := range box.lo.Cols() {
			if fractions.Cmp(other.lo.At(i, j), box.lo.At(i, j)) == domain.Greater {
				box.lo.Set(i, j, other.lo.At(i, j))
			}
			if fractions.Cmp(other.hi.At(i, j), box.hi.At(i, j)) == domain.Less {
				box.hi.Set(i, j, other.hi.At(i, j))
			}
		}
	}
}

// set reports false if x is unbounded.
func (box bounds) set(i, j int, x Interval) bool {
	var floats bigfloat.Domain
	lo, hi := floats.Rat(x.Lo(), nil), floats.Rat(x.Hi(), nil)
	if lo != nil && hi != nil {
		box.lo.Set(i, j, rational.FromBig(lo))
		box.hi.Set(i, j, rational.FromBig(hi))
	}
	return lo != nil && hi != nil
}

func half(x rational.Rat) rational.Rat {
	x, _ = fractions.Div(x, rational.FromInt64(2))
	return x
}

// exponent is log₂|x|, give or take 1.
func exponent(x rational.Rat) int {
	var scratch big.Int
	return parts.BitLen(x.Num(), &scratch) - parts.BitLen(x.Den(), &scratch)
}
