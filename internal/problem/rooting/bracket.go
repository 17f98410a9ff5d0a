package rooting

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"sort"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
)

func bracketed[E any](ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
	f, err := formula.Compile(ctx, d, r.Arguments.Get("poly").Formula, "x")
	from, to, endErr := ends(ctx, d, r)
	if err = cmp.Or(err, endErr); err != nil {
		return problem.Result{}, err
	}
	method, start := roots.Brent[E], time.Now()
	if r.Method == bisection {
		method = roots.Bisection[E]
	}
	hidden := erased.Erase(d)
	audit := newAudit(ctx, hidden, r, from, to)
	found, err := method(ctx, d, func(x E) (E, error) {
		y, err := f(x)
		if err == nil && audit != nil && d.IsZero(y) {
			y = erased.Unbox[E](audit.valueAt(x))
		}
		return y, err
	}, from, to, r.Limits())
	// Values that underflow or cancel do not shrink towards a root, and look like a jump.
	if errors.Is(err, domain.ErrNoSolution) && found.Evaluations > 2 && audit != nil {
		if audit.cancelsNear(found.Value) {
			err = nil
		} else if y, failure := f(found.Value); failure == nil && d.IsZero(y) && audit.cancelled == nil {
			return problem.Result{}, fmt.Errorf("%w: the sign changes where the values are too small for %v", domain.ErrOverflow, d)
		}
	}
	var root erased.Element = found.Value
	switch doubtful := errors.Is(err, domain.ErrUndecidable); {
	case doubtful && audit != nil && audit.root != nil:
		root = audit.root
	case doubtful:
		return problem.Result{}, fmt.Errorf("%w\ntry a narrower range", err)
	case err != nil:
		return problem.Result{}, err
	}
	return list(hidden, r, start, []erased.Element{root}, finding{Kind: found.Kind, Counts: evaluations(found.Evaluations)}), nil
}

// An audit tells the zeros of a formula from those that rounding makes, by intervals of
// more precision and a wider range.
type audit struct {
	numbers domain.Real[erased.Element]
	line    certify.Line
	f       func(...certify.Interval) (certify.Interval, error)
	// ends has the ends of the range as they were rounded, and trueEnds as they were written.
	ends     [2]erased.Element
	trueEnds [2]certify.Interval
	// root is a point at which the formula is proved to be 0, or nil.
	root erased.Element
	// cancelled is the last point whose computed 0 stood for a value that the domain holds, or nil.
	cancelled *certify.Interval
	// lowest is the exponent of the least power of 2 in the domain, or 0 until that is needed.
	lowest int
}

// newAudit returns nil unless d is real and rounds, and intervals can evaluate f.
func newAudit(ctx context.Context, d erased.Domain, r problem.Request, from, to erased.Element) *audit {
	numbers, ok := domain.AsReal(d)
	if !ok || d.Properties().Accuracy != domain.Rounded {
		return nil
	}
	line, _ := interval.Over(bigfloat.New(min(2*bitsFor(problem.Arithmetic{Domain: d}), bigfloat.MaxBits)))
	enclose, err := formula.Compile(ctx, line, r.Arguments.Get("poly").Formula, "x")
	trueFrom, trueTo, endErr := ends(ctx, line, r)
	if err != nil || endErr != nil {
		return nil
	}
	return &audit{numbers: numbers, line: line, f: enclose, ends: [2]erased.Element{from, to}, trueEnds: [2]certify.Interval{trueFrom, trueTo}}
}

// valueAt returns a value of the right sign in place of a computed 0, or 0 if no sign is proved.
func (a *audit) valueAt(x erased.Element) erased.Element {
	at, _ := a.line.FromRat(a.numbers.Rat(x, nil)) // intervals hold every rational
	y, err := a.f(at)
	if err == nil && a.line.IsZero(y) {
		if a.root == nil {
			a.root = x
		}
		return a.numbers.Zero()
	}
	for i, end := range a.ends {
		if a.numbers.Equal(x, end) {
			at = a.line.Hull(at, a.trueEnds[i])
			y, err = a.f(at)
		}
	}
	if err != nil || !a.line.IsCommon(y) || a.line.Subset(a.line.Zero(), y) {
		return a.numbers.Zero()
	}
	const farthest = 1 << 20
	middle := a.line.Mid(y).Big(nil)
	if exponent := middle.MantExp(nil); max(exponent, -exponent) < farthest {
		if value, ok := a.rounded(middle); ok {
			a.cancelled = &at
			return value
		}
	}
	power := func(exponent int) (erased.Element, bool) {
		return a.rounded(new(big.Float).SetMantExp(big.NewFloat(float64(middle.Sign())), exponent))
	}
	if a.lowest == 0 {
		a.lowest = 1 - sort.Search(farthest, func(n int) bool { _, ok := power(-n); return !ok })
	}
	least, _ := power(a.lowest)
	return least
}

// cancelsNear reports whether the formula is bounded from x to a point where it cancelled, and a little beyond.
func (a *audit) cancelsNear(x erased.Element) bool {
	if a.cancelled == nil {
		return false
	}
	at, _ := a.line.FromRat(a.numbers.Rat(x, nil))
	beyond, _ := a.line.Parse("[0.999,1.001]")
	y, err := a.f(a.line.Mul(a.line.Hull(at, *a.cancelled), beyond))
	return err == nil && a.line.IsCommon(y)
}

// rounded also reports whether x stays apart from 0.
func (a *audit) rounded(x *big.Float) (erased.Element, bool) {
	exact, _ := x.Rat(nil)
	value, err := a.numbers.FromRat(exact)
	if err != nil {
		return a.numbers.Zero(), false
	}
	return value, !a.numbers.IsZero(value)
}
