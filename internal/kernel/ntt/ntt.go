// Package ntt multiplies long lists of integers, and long integers, exactly, by
// number-theoretic transforms.
//
// Each integer is cut into digits, and the digits of a list are laid out in one row,
// far enough apart that those of different coefficients of the product do not meet.
// The rows are convolved modulo enough primes to tell every sum from its residues.
package ntt

import (
	"context"
	"math/big"
	"slices"

	"github.com/uninum/uninum/internal/kernel/isa"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/kernel/scratch"
)

// The bits of the shorter factor from which a transform beats math/big, as
// BenchmarkMul finds them.
const (
	vectorMulFrom   = 20_000
	portableMulFrom = 250_000
)

var rows scratch.Pool[float64]

// Mul sets z to x × y and returns it, as [big.Int.Mul] does, to which it leaves short factors.
func Mul(z, x, y *big.Int) *big.Int {
	from := portableMulFrom
	if isa.Best() >= isa.AVX2 {
		from = vectorMulFrom
	}
	if min(x.BitLen(), y.BitLen()) < from {
		return z.Mul(x, y)
	}
	Convolve([]*big.Int{x}, []*big.Int{y}, func(_ int, product []*big.Int) { z.Set(product[0]) })
	return z
}

// Convolve finds the len(a) + len(b) − 1 coefficients of the product of two
// polynomials, neither list being empty. It lends them to use in runs that begin at
// first, from several goroutines at once, when a and b are no longer needed. The work
// is that for lists whose entries are all as long as their longest.
func Convolve(a, b []*big.Int, use func(first int, run []*big.Int)) {
	newPlan(shapeOf(a), shapeOf(b)).convolve(isa.Best(), a, b, use)
}

func (p plan) convolve(level isa.Level, a, b []*big.Int, use func(first int, run []*big.Int)) {
	left := p.cut(a, p.a)
	defer left.release()
	right, square := left, slices.EqualFunc(a, b, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
	if !square {
		right = p.cut(b, p.b)
		defer right.release()
	}
	var residues [maxPrimes][]float64
	for i := range p.primes {
		row := rows.Get(p.size)
		defer rows.Put(row)
		residues[i] = *row
	}
	parallel.For(context.Background(), p.primes, convolutionNanos(p.size), func(lo, hi int) {
		spare := rows.Get(p.size + p.size/2)
		defer rows.Put(spare)
		for i := lo; i < hi; i++ {
			t := newTransform(field{&primes()[i], level}, (*spare)[p.size:])
			x, y := residues[i], residues[i]
			left.reduce(t.field, x)
			if !square {
				y = (*spare)[:p.size]
				right.reduce(t.field, y)
			}
			t.convolve(x, y)
		}
	})
	p.toMixedRadix(level, residues[:p.primes])
	p.join(residues[:p.primes], use)
}
