package problem

import (
	"context"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/semiring"
)

// An adapter builds a semiring on a domain and runs a request in it. It does not
// just return the semiring, since that may have another element type.
type adapter[E any] struct {
	Item
	run func(ctx context.Context, d domain.Semiring[E], r Request) (Result, error)
}

func adapters[E any]() []adapter[E] {
	const ordered = "a real domain"
	return []adapter[E]{
		{Item{"plus-times", "the domain's own + and ×, with a* = 1/(1 − a); the default", "any domain"}, plusTimes[E]},
		{Item{"min-plus", "shortest paths", ordered}, onLine[E](domain.MinPlus)},
		{Item{"max-plus", "longest paths", ordered}, onLine[E](domain.MaxPlus)},
		{Item{"max-min", "widest paths", ordered}, onLine[E](domain.MaxMin)},
		{Item{"boolean", "reachability; any nonzero entry is an edge", "any domain"}, boolean[E]},
	}
}

// Semirings describes every semiring.
func Semirings() []Item { return items(adapters[float64]()) }

func plusTimes[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	ring, ok := domain.AsRing(d)
	if !ok {
		return Result{}, domain.Lacks(d, domain.AbilityRing)
	}
	return runBellman(ctx, semiring.PlusTimes(ring), r)
}

func onLine[E any](op domain.PathOp) func(context.Context, domain.Semiring[E], Request) (Result, error) {
	return func(ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
		line, ok := domain.AsExtended(d)
		if !ok {
			return Result{}, domain.Lacks(d, domain.AbilityOrdered)
		}
		return runBellman(ctx, semiring.On(line, op), r)
	}
}

func boolean[E any](ctx context.Context, _ domain.Semiring[E], r Request) (Result, error) {
	return runBellman(ctx, semiring.Boolean(), r)
}
