// Package spectral is the eigen command: the spectrum of a matrix over an idempotent semiring.
//
// The analysis is always of the exact input, so that no rounding can break a tie between
// cycles. The domain is that of the answer.
package spectral

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
)

const (
	howard = "howard"
	karp   = "karp"
)

// Spec describes the command.
func Spec() problem.Spec {
	const needs = "max-plus, min-plus or max-times"
	return problem.Spec{
		Item:  names.New("eigen", "Find the eigenvalues, eigenvectors and critical cycles of an idempotent matrix", ""),
		Input: problem.Declared, Operands: "A [B]", Semiring: "max-plus",
		Details: "The greatest eigenvalue is the best mean weight of a cycle, and each row of \"vectors\" is an\n" +
			"eigenvector. With a column B, the solutions of x = Ax ⊕ B are \"least\" ⊕ any combination of\n" +
			"the rows of \"free\". Interval data give exact bounds on the eigenvalue.",
		Examples: []string{"'2 5; 4 3'", "'1 2; 3 0' -s max-times --digits 20", "'0 1; 2 3' '5; 1' -s min-plus", "'[1,2] 5; [3,4] 3'"},
		Methods: []names.Item{
			names.New(problem.DefaultMethod, howard, needs),
			names.New(howard, "policy iteration, in rounds that are linear in the entries", needs),
			names.New(karp, "Karp's formula, in nm steps", needs),
		},
		Parameters: []problem.Parameter{
			{Name: "a", Kind: problem.Table, Required: true, Square: true},
			{Name: "b", Kind: problem.Table},
			{Name: "index", Kind: problem.Whole, Least: 1, Most: math.MaxInt32, Flag: "give eigenvalue `K` of the spectrum, with its vectors (default: 1, the greatest)"},
			{Name: "vectors", Kind: problem.Whole, Most: math.MaxInt32, Flag: "give at most `N` eigenvectors (default: as many as make a million entries)"},
		},
		Run: run, Certify: certified,
	}
}

func run(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	q, err := analyse(ctx, r)
	if err != nil {
		return problem.Result{}, err
	}
	return q.present(ctx, a)
}

// certified rounds the exact answer, through decimals of that length if it is irrational.
func certified(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	if err := certify.CheckDigits(digits); err != nil {
		return problem.Result{}, err
	}
	q, err := analyse(ctx, r)
	if err != nil {
		return problem.Result{}, err
	}
	in := func(name string) (problem.Result, error) {
		a, err := problem.ParseDomain(name)
		if err != nil {
			return problem.Result{}, err
		}
		result, err := q.present(ctx, a)
		result.Domain, result.Semiring = a.String(), r.Semiring
		return result, err
	}
	if q.spectrum == nil || strings.HasPrefix(r.Semiring, intervalPrefix) {
		return in(fmt.Sprint(intervalPrefix, "decimal:", digits))
	}
	result, err := in(problem.DefaultDomain)
	if errors.Is(err, domain.ErrInexact) {
		result, err = in(fmt.Sprint("decimal:", digits))
		result.Answer = result.Answer.Trusted(digits)
	}
	if err != nil {
		return result, err
	}
	return problem.RoundExact(ctx, result, digits)
}
