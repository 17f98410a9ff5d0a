package problem

import (
	"context"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// isLinear reports whether the request is a linear system, to be solved in any way.
func (r Request) isLinear() bool {
	return (r.Problem == solveName || r.Problem == "inverse" || r.Problem == bellmanName && r.Semiring == plusTimes) && r.Method == DefaultMethod && !r.CountOps
}

// certifyLinear refines where it may, and otherwise rounds the exact answer.
func certifyLinear(ctx context.Context, r Request, digits int) (Result, error) {
	switch {
	case !r.isLinear():
		return certifyEntries(ctx, r, digits)
	case r.Needs()&formula.Complex == 0:
		return certifyIn(ctx, rational.Field(), r, digits)
	}
	plane, _ := ParseDomain(r.ExactDomain())
	ring, _ := domain.AsRing(plane.Domain)
	return certifyIn(ctx, ring, r, digits)
}

func certifyIn[E any](ctx context.Context, ring domain.Ring[E], r Request, digits int) (Result, error) {
	result := Result{Kind: domain.ClaimExact, Domain: ring.String(), Semiring: r.Semiring}
	a, b, labels, err := loadLinear(ring, r)
	if err != nil {
		return result, err
	}
	isComplex := r.Needs()&formula.Complex != 0
	r.doneLoading()
	var solution certify.Solution
	start := time.Now()
	switch {
	case r.Semiring != "":
		solution, err = certify.Bellman(ctx, ring, a, b, digits)
	case b == nil:
		solution, err = certify.Inverse(ctx, ring, a, digits)
	default:
		solution, err = certify.Solve(ctx, ring, a, b, digits)
	}
	if err != nil {
		return result, err
	}
	x := solution.X
	result.Elapsed, result.Method, result.Nullity = time.Since(start), solution.Method, solution.Nullity
	result.Kind, result.Digits, result.Numeric, result.foundExactly = domain.ClaimCertified, digits, true, solution.Bits == 0
	result.Grid = labels
	result.Grid.Rows, result.Grid.Cols, result.Grid.Text = x.Rows(), x.Cols(), func(i, j int) string { return x.At(i, j).Text }
	result.Answer = enclosures(solution, isComplex)
	if !result.foundExactly {
		result.Domain = result.Domain[:len(result.Domain)-len(DefaultDomain)] + solution.Line.String()
	}
	return result, nil
}

func enclosures(solution certify.Solution, isComplex bool) precision.Answer {
	if !isComplex {
		return precision.NewAnswer(solution.Line, matrix.Map(solution.X, func(v certify.Value) certify.Interval { return v.Enclosure.Re }), 0)
	}
	plane, _ := complexes.Over(solution.Line)
	return precision.NewAnswer(plane, matrix.Map(solution.X, func(v certify.Value) certify.Box { return v.Enclosure }), 0)
}

// loadLinear also returns the labels of the result. B is nil for an inverse or a closure.
func loadLinear[E any](ring domain.Ring[E], r Request) (a, b matrix.Matrix[E], labels formats.Grid, err error) {
	if r.Semiring != "" {
		q, nodes, err := loadEquation(semiring.PlusTimes(ring), r)
		return q.a, q.b, r.bellmanLabels(formats.Grid{}, nodes), err
	}
	if r.Problem == solveName {
		if r, err = r.withRightSide(); err != nil {
			return nil, nil, labels, err
		}
	}
	a, b, err = load(ring, r, r.A.RowLabels())
	return a, b, r.solutionLabels(formats.Grid{}), err
}
