// Package precision runs one problem in many arithmetics, and measures each
// answer against an exact or certified reference.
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
	// Refine, if not nil, encloses the answer to that many digits. It replaces a
	// reference that is an enclosure whenever a candidate comes close to its width.
	Refine func(ctx context.Context, digits int) (Answer, error)
}

// Compare runs the reference, which must be exact or an enclosure, and then each
// candidate in turn. A candidate that fails or runs out of time is a row of the report; only
// a failure of the reference, or the end of ctx, is an error. A candidate with the
// reference's domain and method is not run a second time.
func Compare(ctx context.Context, reference Candidate, candidates []Candidate, opts Options) (Report, error) {
	truth, err := reference.Run(ctx)
	if err != nil {
		return Report{}, err
	}
	if truth.accuracy == domain.Rounded {
		return Report{}, fmt.Errorf("%w: the reference must be exact or an enclosure, and %s rounds", errors.ErrUnsupported, reference.Domain)
	}
	report := Report{Format: FormatVersion, Reference: Reference{Kind: truth.accuracy.Claim(), Domain: reference.Domain}}
	for _, c := range candidates {
		if truth.accuracy == domain.Exact && c.Domain == reference.Domain && c.Method == reference.Method {
			c.Run = func(context.Context) (Answer, error) { return truth, nil }
		}
		report.Runs = append(report.Runs, attempt(ctx, c, &truth, opts))
		if err := ctx.Err(); err != nil {
			return Report{}, err
		}
	}
	return report, nil
}

func attempt(ctx context.Context, c Candidate, truth *Answer, opts Options) Run {
	limited, timeout := ctx, opts.Timeout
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
	case truth.accuracy != domain.Exact && answer.coordinates == nil:
		run.Err = fmt.Errorf("%w: its values cannot be measured against a real enclosure", errors.ErrUnsupported)
	default:
		run.Status, run.Elapsed = OK, answer.elapsed
		if answer.Scalar && answer.text != nil {
			run.Result = answer.text(0, 0)
		}
		found := measureRefining(ctx, answer, truth, opts)
		if run.Digits, run.WorstEntryDigits = found.digits(); answer.accuracy == domain.Enclosing {
			run.Contains = &found.contains
		}
	}
	return run
}

// measureRefining narrows the reference until its width no longer limits the count.
// If the answer is exactly right that never happens, so it stops at a length of
// reference that chance could not match.
func measureRefining(ctx context.Context, x Answer, truth *Answer, opts Options) extremes {
	const margin, spare = 3, 100
	for {
		found := measure(ctx, x, *truth)
		if opts.Refine == nil {
			return found
		}
		got, _ := found.digits()
		known, _ := measure(ctx, *truth, *truth).digits()
		if known.IsExact() || got+margin < known || int(known) > x.length()+spare {
			return found
		}
		finer, err := opts.Refine(ctx, 2*int(known)+spare)
		if err != nil {
			return found
		}
		if gained, _ := measure(ctx, finer, finer).digits(); gained <= known {
			return found
		}
		*truth = finer
	}
}
