package gemm

import (
	"context"
	"math"
	"sync/atomic"

	"github.com/uninum/uninum/internal/kernel/isa"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

const (
	// A narrow lane holds integers of up to wholeBits bits, so their sums have one more.
	wholeBits = 28
	// ±wholeInfinity stands for ±∞. Plus a finite value it stays beyond every finite
	// sum, and twice it fits an int32.
	wholeInfinity = 1<<(wholeBits+2) - 1
)

// An admission says which values the vector instructions treat as the semiring does.
type admission struct {
	zero  float64 // the semiring's zero
	free  float64 // that again, or another infinity that is an element
	limit float64 // the greatest magnitude besides those
}

func admissionFor[F Float](op Op) admission {
	greatest, root := math.MaxFloat64, 0x1p511
	if Width[F]() == 32 {
		greatest, root = math.MaxFloat32, 0x1p63
	}
	switch inf := math.Inf(1); op {
	case MinPlus:
		return admission{inf, inf, greatest / 2}
	case MaxPlus:
		return admission{-inf, -inf, greatest / 2}
	case MaxMin:
		return admission{-inf, inf, greatest}
	}
	return admission{0, 0, root}
}

func (ad admission) admits(x float64) bool {
	return math.Abs(x) <= ad.limit || x == ad.zero || x == ad.free
}

func admitsAll[F Float](level isa.Level, ad admission, v View[F]) bool {
	for i := range v.Rows {
		if Width[F]() == 64 && v.Cols >= minVectorCols {
			if refused, _ := ad.survey(level, floatsOf(v.row(i))); refused {
				return false
			}
			continue
		}
		for _, x := range v.row(i) {
			if !ad.admits(float64(x)) {
				return false
			}
		}
	}
	return true
}

// surveyGo reports whether a value is refused, and whether one is rough: such that
// no narrow lane holds it, as none holds −0.
func (ad admission) surveyGo(row []float64) (refused, rough bool) {
	for _, x := range row {
		if !ad.admits(x) {
			return true, true
		}
		rough = rough || x != ad.zero && x != ad.free &&
			(math.Abs(x) >= 1<<wholeBits || math.Float64bits(float64(int32(x))) != math.Float64bits(x))
	}
	return false, rough
}

// narrowGo converts a row that is not rough.
func narrowGo(to []int32, from []float64) {
	for j, x := range from {
		to[j] = int32(max(-wholeInfinity, min(x, wholeInfinity)))
	}
}

// inspect reports whether A and B are admitted, and whether they now stand in
// narrowA and narrowB too. It leaves those alone if they have no storage.
func (ad admission) inspect(ctx context.Context, level isa.Level, a, b View[float64], narrowA, narrowB View[int32]) (admitted, narrowed bool) {
	var anyRefused, anyRough atomic.Bool
	anyRough.Store(narrowA.Data == nil)
	parallel.For(ctx, a.Rows+b.Rows, 10+min(a.Cols, b.Cols)/2, func(lo, hi int) {
		for line := lo; line < hi; line++ {
			from, to, i := &a, &narrowA, line
			if i >= a.Rows {
				from, to, i = &b, &narrowB, i-a.Rows
			}
			switch refused, rough := ad.survey(level, from.row(i)); {
			case refused:
				anyRefused.Store(true)
				return
			case anyRough.Load():
			case rough:
				anyRough.Store(true)
			default:
				narrow(to.row(i), from.row(i))
			}
		}
	})
	return !anyRefused.Load(), !anyRough.Load()
}
