package idempotent

import (
	"context"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/semiring"
)

// A productOrder compares products of nonzero elements as they are before rounding, so
// that an error cannot build up along a sequence. It is nil for a semiring that has none.
type productOrder[E any] struct {
	ctx     context.Context
	s       domain.Semiring[E]
	rank    func(a, b E) domain.Order
	numbers domain.Real[E]
	op      domain.PathOp
	exact   bool
}

func newProductOrder[E any](ctx context.Context, s domain.Semiring[E]) *productOrder[E] {
	path, ok := semiring.AsPath(s)
	if !ok {
		return nil
	}
	line, op := path.Line()
	numbers, ok := domain.AsReal(line)
	if !ok || op == domain.MaxMin {
		return nil
	}
	return &productOrder[E]{ctx, s, semiring.Ranking(s), numbers, op, s.Properties().Accuracy == domain.Exact}
}

// exceeds reports whether a⊙b ≻ c⊙d. Rounding keeps order, so only a tie or an overflow needs fractions.
func (o *productOrder[E]) exceeds(a, b, c, d E) bool {
	rank := o.rank(o.s.Mul(a, b), o.s.Mul(c, d))
	if rank != domain.Undecided && (rank != domain.Equal || o.exact) {
		return rank == domain.Greater
	}
	if o.op == domain.MinPlus {
		a, b, c, d = c, d, a, b
	}
	return o.unrounded(a, b).Cmp(o.unrounded(c, d)) > 0
}

func (o *productOrder[E]) unrounded(a, b E) *big.Rat {
	x, y := o.numbers.Rat(a, nil), o.numbers.Rat(b, nil)
	if o.op == domain.MaxTimes {
		return x.Mul(x, y)
	}
	return x.Add(x, y)
}

func (o *productOrder[E]) isConcave(f []E) bool {
	if o == nil || slices.ContainsFunc(f, o.s.IsZero) {
		return false
	}
	for i := 1; i+1 < len(f); i++ {
		if o.exceeds(f[i-1], f[i+1], f[i], f[i]) || o.ctx.Err() != nil {
			return false
		}
	}
	return true
}

// merge convolves two concave sequences by always taking the better next step of either.
func (o *productOrder[E]) merge(h, f, g []E) {
	for i, j := 0, 0; i+j < len(h) && o.ctx.Err() == nil; {
		h[i+j] = o.s.Mul(f[i], g[j])
		if j+1 == len(g) || i+1 < len(f) && o.exceeds(f[i+1], g[j], f[i], g[j+1]) {
			i++
		} else {
			j++
		}
	}
}

// monotone convolves any f with a concave g. The first best i of h(k) never falls as k
// rises, so that of the middle k splits the candidates of the others.
func (o *productOrder[E]) monotone(h, f, g []E) {
	var fill func(from, to int, candidates []int)
	fill = func(from, to int, candidates []int) {
		if from >= to || o.ctx.Err() != nil {
			return
		}
		k := (from + to) / 2
		first, _ := slices.BinarySearch(candidates, k-len(g)+1)
		end, _ := slices.BinarySearch(candidates, k+1)
		best := first
		for c := first + 1; c < end && o.ctx.Err() == nil; c++ {
			if i, j := candidates[c], candidates[best]; o.exceeds(f[i], g[k-i], f[j], g[k-j]) {
				best = c
			}
		}
		if first < end {
			h[k] = o.s.Mul(f[candidates[best]], g[k-candidates[best]])
		}
		fill(from, k, candidates[:min(best+1, len(candidates))])
		fill(k+1, to, candidates[best:])
	}
	var support []int
	for i, value := range f {
		if !o.s.IsZero(value) {
			support = append(support, i)
		}
	}
	fill(0, len(h), support)
}
