// Package precision runs one problem in many arithmetics, and measures each
// answer against an exact reference.
package precision

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Candidate is one way to compute the answer. [In] makes one from a generic function.
type Candidate struct {
	Domain, Method string
	// Run computes the answer, and gives up soon after ctx ends.
	Run func(ctx context.Context) (Answer, error)
}

// In returns the candidate that times compute in the arithmetic d.
func In[D domain.Semiring[E], E any](d D, method string, compute func(ctx context.Context, d D) (matrix.Dense[E], error)) Candidate {
	return Candidate{d.String(), method, func(ctx context.Context) (Answer, error) {
		start := time.Now()
		x, err := compute(ctx, d)
		return NewAnswer(d, x, time.Since(start)), err
	}}
}

// Options adjust a comparison. The zero value is the default.
type Options struct {
	// Timeout, if positive, limits each candidate. The reference has no limit of its own.
	Timeout time.Duration
}

// Compare runs the reference, which must be exact, and then each candidate in
// turn. A candidate that fails or runs out of time is a row of the report; only
// a failure of the reference, or the end of ctx, is an error. A candidate with the
// reference's domain and method is not run a second time.
func Compare(ctx context.Context, reference Candidate, candidates []Candidate, opts Options) (Report, error) {
	truth, err := reference.Run(ctx)
	if err != nil {
		return Report{}, err
	}
	if !truth.exact {
		return Report{}, fmt.Errorf("%w: the reference must be exact, and %s is not", errors.ErrUnsupported, reference.Domain)
	}
	report := Report{Reference: Reference{domain.ClaimExact, reference.Domain}}
	for _, c := range candidates {
		if c.Domain == reference.Domain && c.Method == reference.Method {
			c.Run = func(context.Context) (Answer, error) { return truth, nil }
		}
		report.Runs = append(report.Runs, attempt(ctx, c, truth, opts.Timeout))
		if err := ctx.Err(); err != nil {
			return Report{}, err
		}
	}
	return report, nil
}

func attempt(ctx context.Context, c Candidate, truth Answer, timeout time.Duration) Run {
	limited := ctx
	if timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, timeout)
		defer cancel()
	}
	run := Run{Domain: c.Domain, Method: c.Method, Status: Failed}
	answer, err := c.Run(limited)
	switch {
	case timeout > 0 && (errors.Is(err, context.DeadlineExceeded) || err == nil && answer.elapsed > timeout):
		run.Status, run.Err = TimedOut, fmt.Errorf("not done in %v", timeout)
	case err != nil:
		run.Err = err
	case answer.rows != truth.rows || answer.cols != truth.cols:
		run.Err = fmt.Errorf("%w: the answer is %d×%d and the reference %d×%d", matrix.ErrShape, answer.rows, answer.cols, truth.rows, truth.cols)
	default:
		run.Status, run.Elapsed = OK, answer.elapsed
		run.Digits, run.WorstEntryDigits = measure(ctx, answer, truth)
	}
	return run
}
