// Package integral proves the digits of an integral, by Gauss's rule on pieces whose errors
// are bounded in interval arithmetic.
//
// That covers any integrand that intervals can bound on a finite range, kinks included. Next
// to a point where they cannot, and towards infinity, a sliver of the range goes to the
// tanh-sinh rule, and the result is only estimated.
package integral

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// Problem is the integral of F in Variable. From and To may be written inf or -inf.
type Problem struct {
	F, From, To *formula.Formula
	Variable    string
	// MaxEvaluations bounds the work at all precisions together. 0 means [budget.DefaultEvaluations].
	MaxEvaluations int
}

func (p Problem) offLine() bool { return (p.From.Needs()|p.To.Needs())&formula.Complex != 0 }

// Result is an integral. Unless its kind is certified, the enclosure is an estimate.
type Result struct {
	certify.Value
	Kind domain.Claim
	// Bits is the working precision.
	Bits, Evaluations int
}

// Digits returns that many significant digits of the integral. One that may be zero is
// [domain.ErrUndecidable], and one that seems to diverge [domain.ErrNotConverged]. Complex
// limits, and a complex integrand that is not analytic, are [errors.ErrUnsupported].
func Digits(ctx context.Context, p Problem, digits int) (result Result, err error) {
	const leastTop = 1 << 10
	if p.From != nil && p.To != nil && p.offLine() {
		return Result{}, fmt.Errorf("%w: no digits are proved between complex limits", errors.ErrUnsupported)
	}
	values, _, err := certify.DigitsWithin(ctx, digits, leastTop, func(ctx context.Context, line certify.Line) (_ []certify.Box, err error) {
		floats, _ := line.Base().(bigfloat.Domain)
		result, err = enclose(ctx, p, floats.Bits(), result.Evaluations)
		return []certify.Box{result.Enclosure}, err
	})
	if err != nil {
		return Result{}, err
	}
	result.Value = values[0]
	return result, nil
}

// Enclose returns an enclosure, without text, that is about as narrow as floats of that
// many bits allow. The formulas may hold intervals. Finite limits may be complex: the way is
// then straight, and an error names a place by its share of that.
func Enclose(ctx context.Context, p Problem, bits int) (Result, error) {
	if bits < 1 || bits > bigfloat.MaxBits/(2*highestRung) {
		return Result{}, fmt.Errorf("%d bits is %w", bits, domain.ErrLimit)
	}
	return enclose(ctx, p, bits+slackBits+8, 0)
}

// slackBits of the working precision are left to rounding and to the number of pieces.
const slackBits = 16

func enclose(ctx context.Context, p Problem, bits, spent int) (Result, error) {
	if err := given.Check(p.F != nil && p.From != nil && p.To != nil, "the integrand or a limit"); err != nil {
		return Result{}, err
	}
	w := &work{ctx: ctx, Problem: p, bits: bits, spent: spent, limit: cmp.Or(p.MaxEvaluations, budget.DefaultEvaluations), levels: map[int]*level{}}
	if p.offLine() {
		if p.From.Infinity() != 0 || p.To.Infinity() != 0 {
			return Result{}, fmt.Errorf("%w: no enclosure between a complex limit and an infinite one", errors.ErrUnsupported)
		}
		w.way = []*formula.Formula{p.From, p.To}
		w.From, _ = formula.Parse("0")
		w.To, _ = formula.Parse("1")
	}
	var err error
	if w.level, err = w.at(bits); err != nil {
		return Result{}, err
	}
	total, kind, err := w.whole()
	return Result{certify.Value{Enclosure: total}, kind, bits, w.spent}, err
}

// work is an integration at one working precision.
type work struct {
	ctx context.Context
	Problem
	// way is nil, or has complex limits. The variable is then the share of the way, from 0 to 1.
	way []*formula.Formula
	*level
	levels             map[int]*level
	bits, spent, limit int
	// scale is about log₂ ∫|f|, as far as the samples show. It steers the work alone.
	scale float64
}

func (w *work) spend(evaluations int) error {
	if w.spent += evaluations; w.spent > w.limit {
		return &budget.Error{Evaluations: w.limit}
	}
	return w.ctx.Err()
}

// goal returns the size of an error that is small enough for one piece.
func (w *work) goal() float64 { return w.scale - float64(w.bits-slackBits) }
