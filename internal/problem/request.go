package problem

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/names"
)

// Request is a problem with its input.
type Request struct {
	Problem, Semiring, Method string
	// Spec and Arguments are nil unless the input is [Declared].
	Spec      *Spec
	Arguments Arguments
	// B is nil if it was not given. For a graph, A holds its weights.
	A, B *formats.Table
	// Toeplitz means that A is the first column of a symmetric Toeplitz matrix.
	Toeplitz   bool
	Expression *formula.Formula
	CountOps   bool
	// Plot says that [Result.Plot] will be called.
	Plot bool
	// Loaded, if not nil, is called once the run needs no more of the tables than
	// their shapes and labels.
	Loaded func()
	Iteration
	Query

	// blocks is nil unless the elements are blocks of the matrices.
	blocks *blocks
}

// Iteration is what an iterative method is told. Nil and 0 are its defaults.
type Iteration struct {
	Start     *formats.Table
	Tolerance *big.Rat
	MaxSteps  int
}

// Query is what is asked about a graph.
type Query struct {
	Graph *formats.Graph
	// From and To are nodes, or nil.
	From, To *int
	// Routes asks for the parents of all pairs.
	Routes bool
}

// Needs returns what the input needs beyond the rationals.
func (r Request) Needs() formula.Needs {
	switch {
	case r.Spec != nil && (r.Spec.LeavesFractions != nil && r.Spec.LeavesFractions(r) || strings.Contains(r.Semiring, logSumExp)):
		return r.Arguments.needs() | formula.Functions
	case r.Spec != nil:
		return r.Arguments.needs()
	case r.Expression != nil:
		return r.Expression.Needs()
	case strings.Contains(r.Semiring, logSumExp):
		return formula.Functions
	case r.A.IsComplex() || r.B != nil && r.B.IsComplex():
		return formula.Complex
	}
	return 0
}

// ExactDomain is the field that holds the input, unless that has variables or intervals.
func (r Request) ExactDomain() string {
	if r.Needs()&formula.Complex != 0 {
		return "complex/" + DefaultDomain
	}
	return DefaultDomain
}

// leavesFractions reports whether an answer may exist that no exact domain can give.
func (r Request) leavesFractions() bool {
	return r.Expression != nil || r.Spec != nil || r.Needs()&formula.Functions != 0
}

// Runner is what can answer a request: an [Arithmetic], or [Digits].
type Runner interface {
	Run(ctx context.Context, r Request) (Result, error)
}

// Digits answers with that many proved digits, in whatever arithmetic it takes.
type Digits int

// Run answers the request.
func (n Digits) Run(ctx context.Context, r Request) (Result, error) {
	spec, err := names.Find("problem", r.Problem, Specs())
	if r.Spec != nil {
		if spec, err = *r.Spec, nil; r.tuning() != "" || r.Tolerance != nil {
			return Result{}, fmt.Errorf("--%s fixes the accuracy, which --digits must choose\nname a domain, as in -d float64", cmp.Or(r.tuning(), "tolerance"))
		}
	}
	if err != nil {
		return Result{}, err
	}
	if spec.Certify == nil {
		spec.Certify = certifyEntries
	}
	result, err := spec.Certify(ctx, r, int(n))
	result.Semiring, result.Warnings = cmp.Or(result.Semiring, r.Semiring), append(result.Warnings, result.doubts...)
	return result, err
}

// DefaultRunner returns the simplest exact arithmetic that holds the answer, or
// else [DefaultDigits].
func (r Request) DefaultRunner() (Runner, error) {
	name, needs := DefaultDomain, r.Needs()
	switch {
	case needs&formula.Intervals != 0:
		name = "interval/" + name
	case needs&formula.Functions != 0 && (strings.Contains(r.Semiring, "interval/") || r.Spec != nil && (r.tuning() != "" || r.Tolerance != nil)):
		// Interval data have no digits to certify, and neither has a fixed discretisation.
		name = "bigfloat:128"
	case needs&formula.Functions != 0:
		return Digits(DefaultDigits), nil
	}
	if needs&formula.Complex != 0 {
		name = "complex/" + name
	}
	return ParseDomain(name)
}
