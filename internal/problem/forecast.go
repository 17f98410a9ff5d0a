package problem

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// SpectralOp returns the operations of a semiring in which matrices have a spectrum.
func SpectralOp(name string) (domain.PathOp, bool) {
	op, ok := map[string]domain.PathOp{"max-plus": domain.MaxPlus, "min-plus": domain.MinPlus, "max-times": domain.MaxTimes}[name]
	return op, ok
}

// ExactPaths returns that semiring on the rationals.
func ExactPaths(op domain.PathOp) semiring.Path[erased.Element] {
	line, _ := domain.AsExtended(erased.Erase(rational.Field()))
	return semiring.ForOp(line, op)
}

// LoadSquare reads a square A and perhaps B as bellman does, with the names of the nodes if they have any.
func LoadSquare(s semiring.Closed[erased.Element], tableA, tableB *formats.Table) (a, b matrix.Matrix[erased.Element], nodes []string, err error) {
	q, nodes, err := loadEquation(s, Request{A: tableA, B: tableB})
	return q.a, q.b, nodes, err
}

// explainable reports whether the request is for an iteration that the spectrum of A can explain.
func (r Request) explainable() bool {
	_, spectral := SpectralOp(r.Semiring)
	return spectral && (r.Method == "jacobi" || r.Method == "gauss-seidel")
}

// explained adds to the failure of an iteration what the exact input says of it. Interval data get nothing.
func explained(ctx context.Context, failure error, r Request) error {
	if _, stopped := errors.AsType[*bellman.IterationError](failure); !stopped || !r.explainable() {
		return failure
	}
	op, _ := SpectralOp(r.Semiring)
	s := ExactPaths(op)
	q, nodes, err := loadEquation(s, r)
	if err != nil {
		return failure
	}
	spectrum, err := idempotent.SpectrumOf(ctx, s, q.a, idempotent.Howard)
	if err != nil {
		return failure
	}
	scheme := idempotent.Jacobi
	if r.Method == "gauss-seidel" {
		scheme = idempotent.GaussSeidel
	}
	forecast, err := idempotent.ExplainIteration(ctx, s, spectrum, q.b, q.iteration.Start, scheme)
	if err != nil {
		return failure
	}
	advice := "try it without --start"
	switch forecast.Labels = nodes; forecast.Fate {
	case idempotent.Diverges:
		advice = "check those weights"
	case idempotent.ReachesLeast, idempotent.ReachesOther:
		advice = "try a greater --max-steps, or if the domain rounds or overflows -d rational"
	}
	return fmt.Errorf("%w\n%v: %s", failure, forecast, advice)
}
