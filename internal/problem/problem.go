// Package problem runs the library's algorithms on named domains, semirings and
// methods. It is the one path behind every computing command.
//
// A semiring is registered in semirings.go, a method of the Bellman equation in
// methods.go, and a problem on matrices in the catalogs below. Other problems declare
// their parameters, in packages of their own that compile side by side.
package problem

import (
	"context"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/semiring"
)

// What a request gets if it names nothing else.
const (
	DefaultDomain = "rational"
	DefaultMethod = "auto"
	DefaultDigits = 30
)

// Input is the kind of operands that a problem takes.
type Input uint8

// The kinds of operands.
const (
	// Matrices are A, and perhaps B.
	Matrices Input = iota
	OneMatrix
	Graph
	Expression
	// Declared input is that of [Spec.Parameters].
	Declared
)

// Spec describes a problem to the command line.
type Spec struct {
	names.Item
	Input    Input
	Operands string
	Details  string
	Examples []string // arguments after the problem's name; the first must also suit compare
	// Semiring is the default one, or empty if the problem takes none.
	Semiring string
	Methods  []names.Item
	// Square means that the matrix A must be.
	Square bool
	// Certify answers --digits. If it is nil, the exact result is rounded.
	Certify func(ctx context.Context, r Request, digits int) (Result, error)

	// The rest is for [Declared] input.
	Parameters []Parameter
	// Variables are the names in its formulas that no operand may bind.
	Variables []string
	// Iterates adds --tolerance and --max-evaluations, Plots adds --plot, and Draws the same as --draw.
	Iterates, Plots, Draws bool
	// Run need not fill in the domain of its result. By the default method in an exact
	// domain, it soon ends with [domain.ErrInexact] if it cannot be exact.
	Run func(ctx context.Context, a Arithmetic, r Request) (Result, error)
	// LeavesFractions, if not nil, reports whether the default is --digits even for rational input.
	LeavesFractions func(r Request) bool
	// Reference, if not nil, returns the method that defines the true answer to those of a comparison.
	Reference func(methods []string) (string, error)
}

// An entry is a problem that runs in an S.
type entry[S any] struct {
	Spec
	run func(ctx context.Context, s S, r Request) (Result, error)
}

// overDomains and overSemirings list the problems. Go cannot instantiate a function
// at run time, so each element type gets its own copy of the lists.
func overDomains[E any]() []entry[domain.Semiring[E]] {
	return []entry[domain.Semiring[E]]{
		{solveSpec(), solve[E]}, {inverseSpec(), inverse[E]}, {detSpec(), det[E]}, {rankSpec(), rank[E]},
		{nullspaceSpec(), nullspace[E]}, {charpolySpec(), charpoly[E]}, {lstsqSpec(), lstsq[E]}, {evalSpec(), eval[E]},
	}
}

func overSemirings[E any]() []entry[semiring.Closed[E]] {
	return []entry[semiring.Closed[E]]{{bellmanSpec(), solveBellman[E]}, {factorSpec(), factor[E]}, {pathsSpec(), findPaths[E]}}
}

// Specs describes every problem.
func Specs() []Spec {
	var specs []Spec
	for _, e := range overDomains[float64]() {
		specs = append(specs, e.Spec)
	}
	for _, e := range overSemirings[float64]() {
		specs = append(specs, e.Spec)
	}
	return specs
}

// CheckNames refuses a semiring or a method that the problem does not have.
func (s Spec) CheckNames(semiring string, methods ...string) (err error) {
	for i := 0; i < len(methods) && err == nil; i++ {
		_, err = names.Find("method", methods[i], s.Methods)
	}
	if err == nil && s.Semiring != "" {
		_, err = parseSemiring(semiring)
	}
	return err
}
