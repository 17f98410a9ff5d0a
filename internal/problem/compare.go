package problem

import (
	"context"

	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain/rational"
)

// Comparison is a report, with what a reader must know about its reference.
type Comparison struct {
	precision.Report
	// Nullity is that of the reference. If it is not 0, a run may be right and still differ.
	Nullity int
}

// Compare runs the request in each arithmetic by each method, against its exact
// solution in rationals. Progress, if report is not nil, names the run.
func Compare(ctx context.Context, r Request, arithmetics []Arithmetic, methods []string, opts precision.Options, report progress.Reporter) (Comparison, error) {
	var c Comparison
	candidate := func(a Arithmetic, method string, nullity *int) precision.Candidate {
		return precision.Candidate{Domain: a.String(), Method: method, Run: func(ctx context.Context) (precision.Answer, error) {
			if report != nil {
				ctx = progress.With(ctx, func(stage string, fraction float64) { report(a.String()+", "+stage, fraction) })
			}
			request := r
			request.Method = method
			result, err := a.Run(ctx, request)
			*nullity = result.Nullity
			return result.Answer, err
		}}
	}
	var candidates []precision.Candidate
	for _, a := range arithmetics {
		for _, method := range methods {
			candidates = append(candidates, candidate(a, method, new(int)))
		}
	}
	var err error
	c.Report, err = precision.Compare(ctx, candidate(hide(rational.Field()), DefaultMethod, &c.Nullity), candidates, opts)
	return c, err
}
