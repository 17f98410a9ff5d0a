package problem

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/promptly"
)

// Comparison is a report, with what a reader must know about its reference.
type Comparison struct {
	precision.Report
	// Nullity is that of the reference. If it is not 0, a run may be right and still differ.
	Nullity int
}

// A comparer runs one request in many ways.
type comparer struct {
	Request
	kinds   []Arithmetic
	methods []string
	timeout time.Duration
	report  progress.Reporter
	// exact is the outcome of the last exact reference that was tried, which need not be run again.
	exact struct {
		Result
		err error
	}
	// ambiguous means that there are many solutions, so that no error can be split.
	ambiguous bool
	ideals    map[string]precision.Oracle
}

// Compare runs the request in each arithmetic by each method, against an exact or
// else a certified answer. Progress, if report is not nil, names the run.
func Compare(ctx context.Context, r Request, s Selection, methods []string, timeout time.Duration, report progress.Reporter) (Comparison, error) {
	if r.Method = DefaultMethod; r.Spec != nil && r.Spec.Reference != nil {
		var err error
		if r.Method, err = r.Spec.Reference(methods); err != nil {
			return Comparison{}, err
		}
	}
	c := &comparer{Request: r, kinds: s.Kinds(), methods: methods, timeout: timeout, report: report, ideals: map[string]precision.Oracle{}}
	opts := precision.Options{Timeout: timeout, Need: s.need, Residual: r.residual}
	var candidates []precision.Candidate
	for _, a := range s.Arithmetics {
		for _, method := range methods {
			candidates = append(candidates, c.candidate(a, method))
		}
	}
	for _, family := range s.families {
		for _, method := range methods {
			opts.Families = append(opts.Families, precision.Family{Least: family.Least, Most: family.Most, At: func(p int) precision.Candidate {
				a, _ := ParseDomain(family.At(p))
				return c.candidate(a, method)
			}})
		}
	}
	reference, truth, err := c.reference(c.naming(ctx, "reference"), candidates)
	if err != nil {
		return Comparison{}, err
	}
	c.ambiguous = truth.Nullity > 0
	opts.RowLabels, opts.ColLabels = truth.Grid.RowLabels, truth.Grid.ColLabels
	found, err := precision.Compare(ctx, reference, candidates, opts)
	found.Problem.Checksum = r.checksum()
	return Comparison{found, truth.Nullity}, err
}

// SharedTimeout is the time for a step that all runs of a comparison depend on, if
// each of them has timeout. It is at least a second, since to pass it ends them all.
func SharedTimeout(timeout time.Duration) time.Duration {
	if timeout == 0 {
		return 0
	}
	return max(timeout, time.Second)
}

// runWithin ends soon after ctx does, or after timeout unless that is 0.
func runWithin(ctx context.Context, timeout time.Duration, runner Runner, r Request) (Result, error) {
	if err := r.CheckMemory(runner); err != nil {
		return Result{}, err
	}
	if timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, timeout)
		defer cancel()
	}
	return promptly.Do(ctx, promptly.Grace, func() (Result, error) { return runner.Run(ctx, r) })
}

func (c *comparer) naming(ctx context.Context, name string) context.Context {
	if c.report == nil {
		return ctx
	}
	return progress.With(ctx, func(stage string, fraction float64) { c.report(name+", "+stage, fraction) })
}

func (c *comparer) candidate(a Arithmetic, method string) precision.Candidate {
	candidate := precision.Candidate{Domain: a.String(), Method: method, Family: a.String(), Ideal: c.ideal(a)}
	if family, bits, ok := arithmetic.FamilyOf(a.String()); ok {
		candidate.Family, candidate.Bits = family.Name, bits
	}
	candidate.Run = func(ctx context.Context) (precision.Answer, error) {
		const worthKeeping = time.Second
		if known := c.exact; known.Domain == a.String() && method == c.Method && c.Spec == nil && (known.Elapsed > worthKeeping || errors.Is(known.err, context.DeadlineExceeded)) {
			return known.Answer, known.err
		}
		r := c.Request
		r.Method = method
		result, err := runWithin(c.naming(ctx, a.String()), 0, a, r)
		if result.incomparable != "" && err == nil {
			err = errors.New(result.incomparable)
		}
		return result.Answer, err
	}
	return candidate
}

// reference is exact if that is cheap or a run needs it, and otherwise certified to
// more digits than any candidate's precision.
func (c *comparer) reference(ctx context.Context, candidates []precision.Candidate) (reference precision.Candidate, truth Result, err error) {
	const spare = 10
	digits := DefaultDigits
	for _, candidate := range candidates {
		digits = max(digits, int(candidate.Bits*0.302)+spare)
	}
	needsExact := slices.ContainsFunc(c.kinds, func(a Arithmetic) bool {
		return a.Properties().Accuracy == domain.Exact || domain.Has(a.Domain, domain.AbilityRecoverer)
	})
	truth, reference.Refine, err = c.trueAnswer(ctx, c.Request, digits, needsExact, true)
	reference.Domain, reference.Run = truth.Domain, func(context.Context) (precision.Answer, error) { return truth.Answer, nil }
	// Its precision rises.
	if family, _, ok := arithmetic.FamilyOf(truth.Domain); ok {
		reference.Domain = family.Name
	}
	return reference, truth, err
}

// trueAnswer also returns a way to more digits, unless the answer is exact or as
// narrow as its data. With keep, it saves the exact run for its own row.
func (c *comparer) trueAnswer(ctx context.Context, r Request, digits int, exactFirst, keep bool) (truth Result, refine precision.Oracle, err error) {
	r = r.untuned()
	shared := SharedTimeout(c.timeout)
	// In complex domains, sqrt(−1) has a value to compare with.
	if r.Expression != nil && slices.ContainsFunc(c.kinds, func(a Arithmetic) bool { return strings.HasPrefix(a.String(), "complex/") }) {
		r.Expression = r.Expression.Complexified()
	}
	refine = func(ctx context.Context, digits int) (precision.Answer, error) {
		result, err := runWithin(ctx, shared, Digits(digits), r)
		return result.Answer, err
	}
	if r.isLinear() && !exactFirst {
		if truth, err = runWithin(ctx, shared, Digits(digits), r); err == nil && !truth.foundExactly {
			return truth, refine, nil
		} else if errors.Is(err, context.DeadlineExceeded) {
			return truth, nil, err
		}
	}
	if truth, err = c.inExactKin(ctx, r); keep {
		c.exact.Result, c.exact.err = truth, err
	}
	switch {
	case ctx.Err() != nil:
		return truth, nil, ctx.Err()
	case errors.Is(err, context.DeadlineExceeded) && (r.isLinear() && exactFirst || r.leavesFractions()) ||
		err == nil && r.Spec != nil && truth.Kind != domain.ClaimExact ||
		isOneOf(err, domain.ErrInexact, domain.ErrLimit, errors.ErrUnsupported) && r.leavesFractions():
		truth, err = runWithin(ctx, shared, Digits(digits), r)
		return truth, refine, err
	case isOneOf(err, domain.ErrSyntax, domain.ErrNotElement):
		return c.inIntervals(ctx, r, err)
	}
	return truth, nil, err
}

// inExactKin solves in the simplest exact domain that can, among the kin of those compared.
func (c *comparer) inExactKin(ctx context.Context, r Request) (truth Result, err error) {
	domains := []string{r.ExactDomain()}
	for _, a := range c.kinds {
		if name := arithmetic.ExactKin(a.String()); !slices.Contains(domains, name) && name != DefaultDomain {
			domains = append(domains, name)
		}
	}
	for _, name := range domains {
		var a Arithmetic
		if a, err = ParseDomain(name); err == nil {
			truth, err = runWithin(ctx, SharedTimeout(c.timeout), a, r)
		}
		if !isOneOf(err, domain.ErrSyntax, domain.ErrNotElement, domain.ErrNoQuotient) {
			break
		}
	}
	return truth, err
}

// inIntervals serves data that are intervals themselves, or else returns their error.
func (c *comparer) inIntervals(ctx context.Context, r Request, unfit error) (Result, precision.Oracle, error) {
	for _, a := range c.kinds {
		if outer, _, found := strings.Cut(a.String(), "interval/"); found {
			intervals, _ := ParseDomain(outer + "interval/" + DefaultDomain)
			truth, err := runWithin(ctx, SharedTimeout(c.timeout), intervals, r)
			return truth, nil, err
		}
	}
	return Result{}, nil, unfit
}

func isOneOf(err error, kinds ...error) bool {
	return slices.ContainsFunc(kinds, func(kind error) bool { return errors.Is(err, kind) })
}
