// Package problem turns names into domains, semirings and methods, and runs the
// library's algorithms on them. It is the one path behind every computing command.
//
// A domain is registered in domains.go, a semiring in semirings.go, and a problem
// in catalog below.
package problem

import (
	"context"
	"time"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/matrix"
)

// What a request gets if it names nothing else.
const (
	DefaultDomain   = "rational"
	DefaultSemiring = "plus-times"
	DefaultMethod   = "auto"
)

// Item is something that can be named, with a line about it.
type Item struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	// Needs says which domains or semirings it goes with.
	Needs string `json:"needs,omitempty"`
}

// Spec describes a problem to the command line.
type Spec struct {
	Item
	Operands      string
	Details       string
	Examples      []string // arguments after the problem's name
	TakesSemiring bool
	Methods       []Item
}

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
	A, B *formats.Table
}

// Result is an answer with its element type hidden.
type Result struct {
	Grid           formats.Grid
	Kind           domain.Claim
	Domain, Method string
	// Semiring is empty if the problem takes none.
	Semiring string
	Elapsed  time.Duration
	Nullity  int
	Answer   precision.Answer
}

// Arithmetic is a domain with its element type hidden.
type Arithmetic interface {
	String() string
	Properties() domain.Properties
	// Run solves the request in this arithmetic.
	Run(ctx context.Context, r Request) (Result, error)
}

type arithmetic[E any] struct{ domain.Semiring[E] }

func hide[E any](d domain.Semiring[E]) Arithmetic { return arithmetic[E]{d} }

func (a arithmetic[E]) Run(ctx context.Context, r Request) (Result, error) {
	e, err := find("problem", r.Problem, catalog[E]())
	if err != nil {
		return Result{}, err
	}
	result, err := e.run(ctx, a.Semiring, r)
	result.Domain = a.String()
	return result, err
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
		Kind:    s.Properties().Accuracy.Claim(),
		Method:  method,
		Elapsed: elapsed,
		Nullity: o.nullity,
		Answer:  precision.NewAnswer(s, o.x, elapsed),
	}, nil
}
