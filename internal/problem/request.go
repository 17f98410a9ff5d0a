package problem

import (
	"context"
	"math/big"
	"strings"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/expr"
	"github.com/uninum/uninum/internal/names"
)

// Request is a problem with its input.
type Request struct {
	Problem, Semiring, Method string
	// B is nil if it was not given. For a graph, A holds its weights.
	A, B *formats.Table
	// Toeplitz means that A is the first column of a symmetric Toeplitz matrix.
	Toeplitz   bool
	Expression *expr.Expr
	CountOps   bool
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

// needs returns what the input needs beyond the rationals.
func (r Request) needs() expr.Needs {
	switch {
	case r.Expression != nil:
		return r.Expression.Needs()
	case strings.Contains(r.Semiring, logSumExp):
		return expr.Functions
	case r.A.IsComplex() || r.B != nil && r.B.IsComplex():
		return expr.Complex
	}
	return 0
}

// exactDomain is the field that holds the input, unless that has variables or intervals.
func (r Request) exactDomain() string {
	if r.needs()&expr.Complex != 0 {
		return "complex/" + DefaultDomain
	}
	return DefaultDomain
}

// leavesFractions reports whether an answer may exist that no exact domain can give.
func (r Request) leavesFractions() bool { return r.Expression != nil || r.needs()&expr.Functions != 0 }

// Runner is what can answer a request: an [Arithmetic], or [Digits].
type Runner interface {
	Run(ctx context.Context, r Request) (Result, error)
}

// Digits answers with that many proved digits, in whatever arithmetic it takes.
type Digits int

// Run answers the request.
func (n Digits) Run(ctx context.Context, r Request) (Result, error) {
	spec, err := names.Find("problem", r.Problem, Specs())
	switch {
	case err != nil:
		return Result{}, err
	case spec.certify != nil:
		return spec.certify(ctx, r, int(n))
	}
	return certifyEntries(ctx, r, int(n))
}

// DefaultRunner returns the simplest exact arithmetic that holds the answer, or
// else [DefaultDigits].
func (r Request) DefaultRunner() (Runner, error) {
	name, needs := DefaultDomain, r.needs()
	switch {
	case needs&expr.Intervals != 0:
		name = "interval/" + name
	case needs&expr.Functions != 0 && strings.Contains(r.Semiring, "interval/"):
		// Interval data have no digits to certify.
		name = "bigfloat:128"
	case needs&expr.Functions != 0:
		return Digits(DefaultDigits), nil
	}
	if needs&expr.Complex != 0 {
		name = "complex/" + name
	}
	return ParseDomain(name)
}
