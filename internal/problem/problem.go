// Package problem runs the library's algorithms on named domains, semirings and
// methods. It is the one path behind every computing command.
//
// A semiring is registered in semirings.go, and a problem in catalog below.
package problem

import (
	"context"
	"time"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/expr"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
)

// What a request gets if it names nothing else.
const (
	DefaultDomain   = "rational"
	DefaultSemiring = "plus-times"
	DefaultMethod   = "auto"
	DefaultDigits   = 30
)

// Spec describes a problem to the command line.
type Spec struct {
	names.Item
	Operands      string
	Details       string
	Examples      []string // arguments after the problem's name
	TakesSemiring bool
	// TakesExpression means that the operands are an expression, not matrices.
	TakesExpression bool
	Methods         []names.Item
	certify         func(ctx context.Context, r Request, digits int) (Result, error)
}

// Certifies reports whether the problem can be asked for a number of digits.
func (s Spec) Certifies() bool { return s.certify != nil }

type entry[E any] struct {
	Spec
	run func(ctx context.Context, d domain.Semiring[E], r Request) (Result, error)
}

// catalog lists the problems. Go cannot instantiate a function at run time, so
// each element type gets its own copy of the list.
func catalog[E any]() []entry[E] {
	return []entry[E]{
		{solveSpec(), solve[E]},
		{bellmanSpec(), bellmanIn[E]},
		{evalSpec(), eval[E]},
	}
}

// Specs describes every problem.
func Specs() []Spec {
	var specs []Spec
	for _, e := range catalog[float64]() {
		specs = append(specs, e.Spec)
	}
	return specs
}

// Request is a problem with its input.
type Request struct {
	Problem, Semiring, Method string
	// B is nil if it was not given.
	A, B       *formats.Table
	Expression *expr.Expr
}

// needs returns what the input needs beyond the rationals.
func (r Request) needs() expr.Needs {
	switch {
	case r.Expression != nil:
		return r.Expression.Needs()
	case r.A.IsComplex() || r.B != nil && r.B.IsComplex():
		return expr.Complex
	}
	return 0
}

// Runner is what can answer a request: an [Arithmetic], or [Digits].
type Runner interface {
	Run(ctx context.Context, r Request) (Result, error)
}

// Digits answers with that many proved digits, in whatever arithmetic it takes.
type Digits int

// Run answers a request whose problem certifies.
func (n Digits) Run(ctx context.Context, r Request) (Result, error) {
	spec, err := names.Find("problem", r.Problem, Specs())
	if err != nil {
		return Result{}, err
	}
	return spec.certify(ctx, r, int(n))
}

// DefaultRunner returns the simplest exact arithmetic that holds the answer, or
// else [DefaultDigits].
func (r Request) DefaultRunner() (Runner, error) {
	name, needs := DefaultDomain, r.needs()
	switch {
	case needs&expr.Intervals != 0:
		name = "interval/" + name
	case needs&expr.Functions != 0:
		return Digits(DefaultDigits), nil
	}
	if needs&expr.Complex != 0 {
		name = "complex/" + name
	}
	return ParseDomain(name)
}

// Shape says what a result's grid stands for.
type Shape uint8

// The shapes. A scalar is a 1×1 grid.
const (
	Matrix Shape = iota
	Scalar
)

// Result is an answer with its element type hidden.
type Result struct {
	Grid  formats.Grid
	Shape Shape
	// Numeric means that the numerals in the grid are real numbers, which may be rounded for display.
	Numeric bool
	Kind    domain.Claim
	// Digits is the number of proved digits that were asked for, or 0.
	Digits         int
	Warnings       []string
	Domain, Method string
	// Semiring is empty if the problem takes none.
	Semiring string
	Elapsed  time.Duration
	Nullity  int
	Answer   precision.Answer
}

// An outcome is what a method computed.
type outcome[E any] struct {
	x       matrix.Dense[E]
	method  string // empty unless the method chose another
	nullity int
}

// timed runs the computation alone, without reading and printing.
func timed[E any](s domain.Semiring[E], method string, compute func() (outcome[E], error)) (Result, error) {
	text, ok := domain.AsText(s)
	if !ok {
		return Result{}, domain.Lacks(s, domain.AbilityText)
	}
	start := time.Now()
	o, err := compute()
	elapsed := time.Since(start)
	if err != nil {
		return Result{}, err
	}
	if o.method != "" {
		method = o.method
	}
	return Result{
		Grid:    formats.Grid{Rows: o.x.Rows(), Cols: o.x.Cols(), Text: func(i, j int) string { return text.Format(o.x.At(i, j)) }},
		Numeric: domain.CoordinatesIn(s) != nil,
		Kind:    s.Properties().Accuracy.Claim(),
		Method:  method,
		Elapsed: elapsed,
		Nullity: o.nullity,
		Answer:  precision.NewAnswer(s, o.x, elapsed),
	}, nil
}

// CheckNames refuses a semiring or a method that the problem does not have.
func (s Spec) CheckNames(semiring string, methods ...string) error {
	for _, name := range methods {
		if _, err := names.Find("method", name, s.Methods); err != nil {
			return err
		}
	}
	if !s.TakesSemiring {
		return nil
	}
	_, err := names.Find("semiring", semiring, Semirings())
	return err
}
