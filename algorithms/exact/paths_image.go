package exact

import (
	"context"
	"math"
	"math/big"
	"sync/atomic"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/kernel/scratch"
	"github.com/uninum/uninum/matrix"
)

// convertNanos is a guess at taking one weight to or from a float.
const convertNanos = 10

// An image maps a weight w to the float w × denominator.
type image[E any] struct {
	s       domain.Semiring[E]
	line    domain.Extended[E]
	numbers domain.Real[E]
	// short is nil unless the domain converts without math/big.
	short       domain.Fractional[E]
	denominator int64
	// runs[i] is the image of weights[i].
	weights [][]E
	runs    []run
}

// A run is floats over a denominator of their own, until the common one is known.
type run struct {
	floats      []float64
	denominator int64
	greatest    float64 // of the finite magnitudes
}

// extend makes the run's denominator a multiple of den, unless that would be too large.
func (r *run) extend(den int64, filled int) bool {
	factor := den / gcdOfWords(den, r.denominator)
	if factor == 1 {
		return true
	}
	if factor > maxWhole/r.denominator {
		return false
	}
	for j := range r.floats[:filled] {
		r.floats[j] *= float64(factor)
	}
	r.denominator, r.greatest = r.denominator*factor, r.greatest*float64(factor)
	return true
}

func gcdOfWords(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// add returns the matrix that fill will make the image of m. A sparse one stays sparse.
func (im *image[E]) add(m matrix.Matrix[E]) matrix.Matrix[float64] {
	const longestRun = 1 << 12
	cut := func(weights []E, floats []float64) {
		for from := 0; from < len(weights); from += longestRun {
			to := min(from+longestRun, len(weights))
			im.weights, im.runs = append(im.weights, weights[from:to]), append(im.runs, run{floats: floats[from:to]})
		}
	}
	rows, cols := m.Dims()
	if dense, ok := m.(matrix.Dense[E]); ok {
		scaled := block.NewDense[float64](rows, cols)
		for i := range rows {
			cut(dense.Row(i), scaled.Row(i))
		}
		return scaled
	}
	ends, columns, weights := matrix.ToSparse(m, im.s.IsZero).Raw()
	floats := scratch.Make[float64](len(weights))
	cut(weights, floats)
	scaled, _ := matrix.WrapSparse(cols, ends, columns, floats) // the pattern is that of a Sparse
	return scaled
}

// fill finds the common denominator and all floats in one pass over the weights, and
// reports whether they stay below limit. Rounding keeps the order, so then none was rounded.
func (im *image[E]) fill(ctx context.Context, limit float64) bool {
	if im.denominator = 1; len(im.runs) == 0 {
		return true
	}
	var failed atomic.Bool
	nanos := len(im.weights[0]) * convertNanos
	parallel.For(ctx, len(im.runs), nanos, func(lo, hi int) {
		for i, den := lo, int64(1); i < hi && !failed.Load(); i++ {
			r := &im.runs[i]
			if r.denominator = den; !im.fillRun(r, im.weights[i]) || r.greatest >= limit {
				failed.Store(true)
			}
			den = r.denominator
		}
	})
	if failed.Load() || ctx.Err() != nil {
		return false
	}
	common := run{denominator: 1}
	for _, r := range im.runs {
		if !common.extend(r.denominator, 0) {
			return false
		}
	}
	for i := range im.runs {
		if r := &im.runs[i]; !r.extend(common.denominator, len(r.floats)) || r.greatest >= limit {
			return false
		}
	}
	im.denominator, im.weights, im.runs = common.denominator, nil, nil
	return true
}

func (im *image[E]) fillRun(r *run, weights []E) bool {
	var exact big.Rat
	for j, w := range weights {
		var num, den int64
		var fits bool
		if im.short != nil {
			num, den, fits = im.short.Fraction(w)
		}
		if !fits {
			if sign := im.line.InfSign(w); sign != 0 {
				r.floats[j] = math.Inf(sign)
				continue
			}
			if im.numbers.Rat(w, &exact) == nil || !exact.Num().IsInt64() || !exact.Denom().IsInt64() {
				return false
			}
			num, den = exact.Num().Int64(), exact.Denom().Int64()
		}
		factor := r.denominator / den
		if factor*den != r.denominator {
			if !r.extend(den, j) {
				return false
			}
			factor = r.denominator / den
		}
		r.floats[j] = float64(num) * float64(factor)
		if size := math.Abs(r.floats[j]); size > r.greatest {
			r.greatest = size
		}
	}
	return true
}

// A remembered element saves reducing its fraction again: many paths weigh the same.
type remembered[E any] struct {
	float   float64
	element E
}

// back undoes the image. Its zero is the float that stands for the semiring's.
func (im *image[E]) back(ctx context.Context, m matrix.Dense[float64], zero float64) (matrix.Dense[E], bool) {
	const memorySize = 1 << 14
	x := block.NewDense[E](m.Dims())
	var failed atomic.Bool
	parallel.For(ctx, m.Rows(), min(m.Cols(), 1<<20)*convertNanos, func(lo, hi int) {
		var exact big.Rat
		var memory []remembered[E]
		if (im.denominator > 1 || im.short == nil) && (hi-lo)*m.Cols() > 4*memorySize {
			memory = make([]remembered[E], memorySize)
		}
		for i := lo; i < hi; i++ {
			row := x.Row(i)
			for j, w := range m.Row(i) {
				ok := true
				switch {
				case w == zero:
					row[j] = im.s.Zero()
				case math.IsInf(w, 0): // the one of max-min; on a segment it is finite
					row[j] = im.s.One()
				case memory == nil || w == 0:
					row[j], ok = im.element(w, &exact)
				default:
					slot := &memory[int64(w)&(memorySize-1)]
					if slot.float != w {
						slot.float = w
						slot.element, ok = im.element(w, &exact)
					}
					row[j] = slot.element
				}
				if !ok {
					failed.Store(true)
					return
				}
			}
		}
	})
	return x, !failed.Load()
}

func (im *image[E]) element(w float64, exact *big.Rat) (E, bool) {
	if im.short != nil {
		return im.short.FromFraction(int64(w), im.denominator)
	}
	a, err := im.numbers.FromRat(exact.SetFrac64(int64(w), im.denominator))
	return a, err == nil
}
