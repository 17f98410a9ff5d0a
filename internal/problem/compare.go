package problem

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/expr"
)

// Comparison is a report, with what a reader must know about its reference.
type Comparison struct {
	precision.Report
	// Nullity is that of the reference. If it is not 0, a run may be right and still differ.
	Nullity int
}

// TellingDomains are what a comparison runs if it is given none: each of the
// usual precisions in binary and in decimal, and the exact answer if there is one.
func TellingDomains(r Request) []string {
	domains := []string{"float32", "float64", "decimal:16", "bigfloat:113", "decimal:34", "bigfloat:256"}
	if r.needs()&expr.Functions == 0 {
		domains = append(domains, DefaultDomain)
	}
	for i := range domains {
		if r.needs()&expr.Complex != 0 {
			domains[i] = "complex/" + domains[i]
		}
	}
	return domains
}

// Compare runs the request in each arithmetic by each method, against an exact or
// else a certified answer. Progress, if report is not nil, names the run.
func Compare(ctx context.Context, r Request, arithmetics []Arithmetic, methods []string, opts precision.Options, report progress.Reporter) (Comparison, error) {
	run := func(ctx context.Context, a Arithmetic, method string) (Result, error) {
		if report != nil {
			ctx = progress.With(ctx, func(stage string, fraction float64) { report(a.String()+", "+stage, fraction) })
		}
		request := r
		request.Method = method
		return a.Run(ctx, request)
	}
	var candidates []precision.Candidate
	for _, a := range arithmetics {
		for _, method := range methods {
			candidates = append(candidates, precision.Candidate{Domain: a.String(), Method: method, Run: func(ctx context.Context) (precision.Answer, error) {
				result, err := run(ctx, a, method)
				if result.reordered {
					err = errors.New("its factors are for another order of the nodes")
				}
				return result.Answer, err
			}})
		}
	}
	// In complex domains, sqrt(−1) has a value to compare with.
	if r.Expression != nil && slices.ContainsFunc(arithmetics, func(a Arithmetic) bool { return strings.HasPrefix(a.String(), "complex/") }) {
		r.Expression = r.Expression.AsComplex()
	}
	truth, err := exactReference(r, arithmetics, func(a Arithmetic) (Result, error) { return run(ctx, a, DefaultMethod) })
	if isOneOf(err, domain.ErrInexact, domain.ErrLimit, errors.ErrUnsupported) && (r.Expression != nil || r.needs()&expr.Functions != 0) {
		r := r
		r.Method = DefaultMethod
		opts.Refine = func(ctx context.Context, digits int) (precision.Answer, error) {
			result, err := Digits(digits).Run(ctx, r)
			return result.Answer, err
		}
		truth, err = Digits(DefaultDigits).Run(ctx, r)
	}
	if err != nil {
		return Comparison{}, err
	}
	c := Comparison{Nullity: truth.Nullity}
	c.Report, err = precision.Compare(ctx, precision.Candidate{Domain: truth.Domain, Method: DefaultMethod,
		Run: func(context.Context) (precision.Answer, error) { return truth.Answer, nil }}, candidates, opts)
	return c, err
}

// exactReference solves in the simplest exact domain that can, among the kin of
// those compared.
func exactReference(r Request, arithmetics []Arithmetic, solve func(Arithmetic) (Result, error)) (truth Result, err error) {
	domains := []string{DefaultDomain}
	if r.needs()&expr.Complex != 0 {
		domains[0] = "complex/" + DefaultDomain
	}
	for _, a := range arithmetics {
		if name := arithmetic.ExactKin(a.String()); !slices.Contains(domains, name) && name != DefaultDomain {
			domains = append(domains, name)
		}
	}
	for _, name := range domains {
		var a Arithmetic
		if a, err = ParseDomain(name); err == nil {
			truth, err = solve(a)
		}
		if !isOneOf(err, domain.ErrSyntax, domain.ErrNotElement, domain.ErrNoQuotient) {
			break
		}
	}
	return truth, err
}

func isOneOf(err error, kinds ...error) bool {
	return slices.ContainsFunc(kinds, func(kind error) bool { return errors.Is(err, kind) })
}
