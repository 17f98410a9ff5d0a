package spectral

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

const intervalPrefix = "interval/"

type interval = semiring.Interval[erased.Element]

// An analysis is the exact answer to a request.
type analysis struct {
	request problem.Request
	start   time.Time
	method  string
	size    int
	// nodes is nil unless the input names them.
	nodes []string
	// spectrum is nil for interval data, which have bounds instead.
	spectrum *idempotent.Spectrum
	bounds   [2]idempotent.Radical
	// solutions is nil without B.
	solutions *idempotent.FixedPoints
}

func analyse(ctx context.Context, r problem.Request) (*analysis, error) {
	op, ok := problem.SpectralOp(strings.TrimPrefix(r.Semiring, intervalPrefix))
	if !ok {
		return nil, fmt.Errorf("%w: eigenvalues are found in max-plus, min-plus and max-times, not in %s", errors.ErrUnsupported, r.Semiring)
	}
	q, s, method := &analysis{request: r, method: howard}, problem.ExactPaths(op), idempotent.Howard
	if r.Method == karp {
		q.method, method = karp, idempotent.Karp
	}
	table := r.Arguments.Get("a").Table
	if table.HasIntervals() {
		return q, q.bound(ctx, s, table, method)
	}
	a, b, nodes, err := problem.LoadSquare(s, table, r.Arguments.Get("b").Table)
	if err != nil {
		return nil, err
	}
	q.size, _ = a.Dims()
	q.nodes, q.start = nodes, time.Now()
	if q.spectrum, err = idempotent.SpectrumOf(ctx, s, a, method); err != nil || b == nil {
		return q, err
	}
	solutions, err := idempotent.GeneralSolution(ctx, s, q.spectrum, b)
	if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
		cycle.Labels = nodes
		return nil, fmt.Errorf("%w\nit leads to B, so x = Ax ⊕ B has no solution; leave out B for the spectrum", err)
	}
	q.solutions = &solutions
	return q, err
}

func (q *analysis) bound(ctx context.Context, s semiring.Path[erased.Element], table *formats.Table, method idempotent.CycleMethod) error {
	if given := q.request.Arguments; given.Has("b") || given.Get("index").Whole > 1 || given.Get("vectors").Whole > 0 {
		return fmt.Errorf("%w: interval data give bounds on the greatest eigenvalue alone\nleave out B, --index and --vectors; bellman bounds the least solution", errors.ErrUnsupported)
	}
	intervals, err := erased.Built(semiring.WeakIntervals(s))
	if err != nil {
		return err
	}
	closed, _ := semiring.AsClosed(intervals)
	a, _, _, err := problem.LoadSquare(closed, table, nil)
	if err != nil {
		return err
	}
	q.start = time.Now()
	ranges := matrix.Compress(a, func(_, _ int, x erased.Element) (interval, bool) { return erased.Unbox[interval](x), true })
	q.bounds[0], q.bounds[1], err = idempotent.EigenvalueBounds(ctx, s, ranges, method)
	return err
}
