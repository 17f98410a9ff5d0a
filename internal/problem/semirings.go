package problem

import (
	"context"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/semiring"
)

// An adapter builds a semiring on a domain and runs a request in it. It does not
// just return the semiring, since that may have another element type.
type adapter[E any] struct {
	names.Item
	run func(ctx context.Context, d domain.Semiring[E], r Request) (Result, error)
}

func adapters[E any]() []adapter[E] {
	const ordered = "a real domain"
	return []adapter[E]{
		{names.New("plus-times", "the domain's own + and ×, with a* = 1/(1 − a); the default", "any domain"), plusTimes[E]},
		{names.New("min-plus", "shortest paths", ordered), onLine[E](domain.MinPlus)},
		{names.New("max-plus", "longest paths", ordered), onLine[E](domain.MaxPlus)},
		{names.New("max-min", "widest paths", ordered), onLine[E](domain.MaxMin)},
		{names.New("boolean", "reachability; any nonzero entry is an edge", "any domain"), boolean[E]},
	}
}

// Semirings describes every semiring.
func Semirings() []names.Item { return names.Items(adapters[float64]()) }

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
