// Package precision runs one problem in many arithmetics, and measures each
// answer against an exact, certified or estimated reference.
package precision

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Options adjust a comparison. The zero value is the default.
type Options struct {
	// Timeout, if positive, limits each candidate, and each figure that takes a further
	// computation. The reference has no limit of its own.
	Timeout time.Duration
	// Need, if positive, asks for the least precision of each of the Families that gives so many digits.
	Need     int
	Families []Family
	// Residual, if not nil, gives [Run.Residual] for an answer of that precision.
	Residual func(ctx context.Context, x Answer, bits float64) (Magnitude, error)
	// RowLabels and ColLabels, if not nil, name the rows and the columns of the answer.
	RowLabels, ColLabels []string
}

// Compare runs the reference and then each candidate in turn. A candidate that fails
// or runs out of time is a row of the report; only a failure of the reference, or the
// end of ctx, is an error. A quick candidate is run a few times, for its best time. A panic is not caught.
//
// The reference is an exact candidate, an enclosing one, or one from [Certified] or
// [Estimated]. If it can refine itself, it does whenever a run comes close.
func Compare(ctx context.Context, reference Candidate, candidates []Candidate, opts Options) (Report, error) {
	answer, err := reference.Run(ctx)
	if err != nil {
		return Report{}, err
	}
	if answer.claim() == domain.ClaimRounded {
		return Report{}, fmt.Errorf("%w: the reference must be exact, an enclosure or an estimate, and %s rounds", errors.ErrUnsupported, reference.Domain)
	}
	c := comparison{Options: opts, reference: reference, truth: newStandard(ctx, answer, reference.Refine)}
	if opts.Need > 0 && c.truth.limits(Digits(opts.Need+spareDigits)) {
		c.truth.raise(ctx, opts.Need+2*spareDigits)
	}
	c.report = Report{Format: FormatVersion, Problem: Problem{Rows: answer.rows, Cols: answer.cols, Sample: c.samplePlaces()}}
	for i := 0; i < len(candidates) && ctx.Err() == nil; i++ {
		c.add(ctx, candidates[i])
	}
	if opts.Need > 0 {
		c.report.Need = c.search(ctx)
	}
	if err := ctx.Err(); err != nil {
		return Report{}, err
	}
	c.report.Reference = c.describeReference()
	return c.report, nil
}

type comparison struct {
	Options
	reference Candidate
	truth     *standard
	report    Report
}

func (c *comparison) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if c.Timeout > 0 {
		return context.WithTimeout(ctx, c.Timeout)
	}
	return ctx, func() {}
}

// add gives a candidate its row, with every figure.
func (c *comparison) add(ctx context.Context, candidate Candidate) Run {
	var run Run
	var x Answer
	memory := watchHeap(func() { run, x = c.attempt(ctx, candidate) })
	if run.Status == OK {
		run.Memory, run.Elapsed = memory, bestTime(ctx, candidate, x.elapsed)
		c.describe(ctx, &run, candidate, x)
	}
	c.report.Runs = append(c.report.Runs, run)
	return run
}

// attempt runs a candidate, and sees that its answer can be measured.
func (c *comparison) attempt(ctx context.Context, candidate Candidate) (Run, Answer) {
	limited, cancel := c.limited(ctx)
	defer cancel()
	run := Run{Domain: candidate.Domain, Method: candidate.Method, Family: candidate.Family, Bits: candidate.Bits, Status: Failed}
	x, err := candidate.Run(limited)
	switch truth := c.truth; {
	case c.Timeout > 0 && (errors.Is(err, context.DeadlineExceeded) || err == nil && x.elapsed > c.Timeout):
		run.Status, run.Err = TimedOut, fmt.Errorf("not done in %v", c.Timeout)
	case err != nil:
		run.Err = err
	case x.rows != truth.rows || x.cols != truth.cols:
		run.Err = fmt.Errorf("%w: the answer is %d×%d and the reference %d×%d", matrix.ErrShape, x.rows, x.cols, truth.rows, truth.cols)
	default:
		if run.Err = x.checkMeasurable(truth.Answer); run.Err == nil {
			run.Status = OK
		}
	}
	return run, x
}

func (c *comparison) describe(ctx context.Context, run *Run, candidate Candidate, x Answer) {
	found := c.truth.measure(ctx, x)
	run.Digits, run.WorstEntryDigits = found.digits()
	run.AtLeast = c.reference.Refine != nil && c.truth.limits(run.Digits)
	switch {
	case x.recovered != nil:
		run.Agrees, run.Recovered = &found.contains, &found.recovered
	case x.accuracy == domain.Enclosing:
		run.Contains = &found.contains
	}
	if x.Scalar && x.text != nil {
		run.Result = x.text(0, 0)
	}
	run.NumberBits, run.Sample, run.Map = x.numberBits(run.Bits), c.sample(x.pairedWith(c.truth.Answer), run.Bits, found.size), found.byEntry()
	if x.accuracy != domain.Enclosing && x.coordinates != nil && c.Residual != nil && !run.Digits.IsExact() {
		limited, cancel := c.limited(ctx)
		defer cancel()
		if size, err := c.Residual(limited, x, run.Bits); err == nil {
			run.Residual = &size
		}
	}
	if candidate.Ideal != nil && !run.Digits.IsExact() && !run.AtLeast {
		c.split(ctx, run, candidate, x)
	}
}

// split measures the true answer to the rounded input against the reference, and the
// run against that answer.
func (c *comparison) split(ctx context.Context, run *Run, candidate Candidate, x Answer) {
	limited, cancel := c.limited(ctx)
	defer cancel()
	answer, err := candidate.Ideal(limited, int(max(run.Bits/digitBits, float64(run.Digits)))+spareDigits)
	switch {
	case errors.Is(err, ErrSameInput):
		run.InputDigits, run.MethodDigits = new(exactDigits), new(run.Digits)
	case errors.Is(err, domain.ErrUndefined):
		// Rounding made a problem that has no answer.
		run.InputDigits = new(Digits(0))
	case err == nil && answer.rows == x.rows && answer.cols == x.cols:
		ideal := newStandard(limited, answer, candidate.Ideal)
		method, _ := ideal.measure(limited, x).digits()
		input, _ := c.truth.measure(ctx, ideal.Answer).digits()
		if limited.Err() == nil {
			run.InputDigits, run.MethodDigits = &input, &method
		}
	}
}
