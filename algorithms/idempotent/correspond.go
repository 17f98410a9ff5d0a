package idempotent

import (
	"cmp"
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Gap says how far the least solution of X = AX ⊕ B in log-sum-exp lies above that in max-plus.
type Gap[E any] struct {
	// Distance is the greatest difference of an entry, and +∞ if the sum over walks diverges.
	Distance E
	// Bound is what max-plus alone says of it. A sum of m terms exceeds the greatest by at most
	// h·log m, so the solution is at most that of max-plus with each row of m terms raised by so much.
	// For n rows that is at most n·h·log(n + 1), or +∞ while a raised cycle is positive.
	Bound E
}

// Correspond measures the correspondence principle: it runs one solver, [bellman.SparseLDM],
// in soft, which is [semiring.LogSumExp], and in hard, which is the [semiring.Complete] max-plus
// on the same elements. Both may be interval extensions. A and B are exact, with −∞ for zero.
//
// It first subtracts the exact max-plus solution x, by the similarity aᵢⱼ + xⱼ − xᵢ. What
// the solver returns is then the difference itself, which keeps its digits however small it is.
func Correspond[E any](ctx context.Context, soft, hard semiring.Closed[E], a, b matrix.Matrix[rational.Rat]) (gap Gap[E], err error) {
	numbers, ok := domain.AsEmbedding(hard)
	if !ok {
		return gap, domain.Lacks(hard, domain.AbilityEmbedding)
	}
	top, err := hard.Star(soft.Add(soft.One(), soft.One()))
	if err != nil {
		return gap, err
	}
	exact := semiring.MaxPlus(rational.Field())
	limit, err := bellman.Ford(ctx, exact, a, b)
	if err != nil {
		return gap, err
	}
	gap = Gap[E]{hard.One(), hard.One()}
	if b == nil {
		b = matrix.Identity(limit.Rows(), exact.Zero(), exact.One())
	}
	sides, limits := matrix.ToDense(b, exact.Zero()).Transposed(), limit.Transposed()
	for k := range limits.Rows() {
		near, exits, err := relativeTo(limits.Row(k), numbers, a, sides.Row(k))
		if err != nil {
			return gap, err
		}
		distance, softErr := highestEntry(ctx, soft, hard, near, exits)
		if errors.Is(softErr, domain.ErrNoClosure) {
			return Gap[E]{top, top}, nil
		}
		near, exits = raisedByTerms(soft, near, exits)
		bound, hardErr := highestEntry(ctx, hard, hard, near, exits)
		if err := cmp.Or(softErr, hardErr); err != nil {
			return gap, err
		}
		gap = Gap[E]{hard.Add(gap.Distance, distance), hard.Add(gap.Bound, bound)}
	}
	return gap, nil
}

// relativeTo returns the equation whose max-plus solution is 0 wherever x is finite, rounded once.
func relativeTo[E any](x []rational.Rat, to domain.Embedding[E], a matrix.Matrix[rational.Rat], b []rational.Rat) (near matrix.Sparse[E], exits []E, err error) {
	q := rational.Field()
	shifted := func(weight, after, before rational.Rat) (E, bool) {
		if q.InfSign(weight) != 0 || q.InfSign(after) != 0 {
			return to.Zero(), false
		}
		value, failure := to.FromRat(q.Sub(q.Add(weight, after), before).Big(nil))
		err = cmp.Or(err, failure)
		return value, true
	}
	near = matrix.Compress(a, func(i, j int, weight rational.Rat) (E, bool) { return shifted(weight, x[j], x[i]) })
	exits = make([]E, len(b))
	for i := range b {
		exits[i], _ = shifted(b[i], q.Zero(), x[i])
	}
	return near, exits, err
}

// raisedByTerms multiplies a row of m terms by the sum of m ones, which is h·log m.
func raisedByTerms[E any](soft domain.Semiring[E], a matrix.Sparse[E], b []E) (matrix.Sparse[E], []E) {
	sums, lifts, raised := []E{soft.Zero()}, make([]E, len(b)), make([]E, len(b))
	for i := range b {
		columns, _ := a.Row(i)
		terms := len(columns)
		if !soft.IsZero(b[i]) {
			terms++
		}
		for len(sums) <= terms {
			sums = append(sums, soft.Add(sums[len(sums)-1], soft.One()))
		}
		lifts[i], raised[i] = sums[terms], soft.Mul(sums[terms], b[i])
	}
	return matrix.Compress(a, func(i, _ int, weight E) (E, bool) { return soft.Mul(lifts[i], weight), true }), raised
}

// highestEntry solves in s, and takes the integral in hard.
func highestEntry[E any](ctx context.Context, s, hard semiring.Closed[E], a matrix.Sparse[E], b []E) (E, error) {
	factors, err := bellman.SparseLDM(ctx, s, a)
	if err != nil {
		return s.Zero(), err
	}
	x, err := factors.Solve(ctx, matrix.Column(b...))
	if err != nil {
		return s.Zero(), err
	}
	return Integral(ctx, hard, x.Transposed().Row(0))
}
