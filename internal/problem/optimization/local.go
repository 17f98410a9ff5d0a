package optimization

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/optimize"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
)

func descend[E any](ctx context.Context, d domain.Field[E], t task) (none optimize.Result[E], err error) {
	c := converter[E]{d: d}
	numbers := func(formulas []*formula.Formula) (values []E) {
		for _, f := range formulas {
			values = append(values, c.keep(formula.Evaluate(ctx, d, f)))
		}
		return values
	}
	box, start, limits := optimize.Box[E]{Lower: numbers(t.Lower), Upper: numbers(t.Upper)}, numbers(t.start), t.request.Limits()
	switch method := t.request.Method; {
	case c.err != nil:
		return none, c.err
	case method == newton || method == bfgs:
		descent := optimize.Newton[E]
		if method == bfgs {
			descent = optimize.BFGS[E]
		}
		found, err := descent(ctx, d, formula.Expansion[E](ctx, t.F, t.Variables...), box, start, limits)
		_, spent := errors.AsType[*budget.Error](err)
		if !spent && !errors.Is(err, domain.ErrInexact) && (errors.Is(err, domain.ErrUndefined) || errors.Is(err, domain.ErrNotConverged)) {
			err = fmt.Errorf("%w\ntry another --start, or the default method, which allows kinks", err)
		}
		return found, err
	case len(t.Variables) > 1:
		return none, fmt.Errorf("%s is for one variable\ntry -m newton or -m bfgs", method)
	}
	f, err := formula.Compile(ctx, d, t.F, t.Variables...)
	if err != nil {
		return none, err
	}
	section := optimize.Brent[E]
	if t.request.Method == golden {
		section = optimize.Golden[E]
	}
	return section(ctx, d, func(x E) (E, error) { return f(x) }, box.Lower[0], box.Upper[0], limits)
}

func minimizeLocally[E any](ctx context.Context, d domain.Field[E], t task) (problem.Result, error) {
	start := time.Now()
	found, err := descend(ctx, d, t)
	if err != nil {
		return problem.Result{}, err
	}
	c, at := converter[E]{d: d}, make([]string, len(found.At))
	for i, x := range found.At {
		at[i] = c.format(x)
	}
	result := problem.Present(d, t.request, start, problem.Finding[E]{Values: matrix.Column(found.Value), Shape: problem.Scalar, Kind: found.Kind})
	return t.asLocal(result, at, found.Evaluations, found.Flat), nil
}

func (t task) asLocal(result problem.Result, at []string, evaluations int, flat bool) problem.Result {
	result.Details, result.Plot = []problem.Detail{command.Texts("at", t.shape(), at...)}, t.plot(at)
	result.Counts = []problem.Count{{Key: "evaluations", Value: evaluations}}
	result.Warnings = append(t.unusedStart(), "this is a local minimum; the default method finds the global one")
	if flat {
		result.Warnings = append(result.Warnings, "the values differ only by rounding, so \"at\" is arbitrary")
	}
	return result
}

// estimateLocal doubles the precision until two runs agree. Unlike [problem.Estimate] it
// accepts a minimum of 0, and it starts with the twice as many digits that a minimiser needs.
func estimateLocal(ctx context.Context, t task, digits int) (problem.Result, error) {
	const guardBits, doublings = 32, 3
	start, r := time.Now(), t.request
	if err := certify.CheckDigits(digits); err != nil {
		return problem.Result{}, err
	}
	var coarse []bigfloat.Float
	bits, evaluations := 2*int(float64(digits)*math.Log2(10))+guardBits, 0
	for run := 0; run <= doublings; run, bits = run+1, 2*bits {
		found, err := descend(ctx, bigfloat.New(bits), t)
		if err != nil {
			return problem.Result{}, err
		}
		fine := slices.Concat([]bigfloat.Float{found.Value}, found.At)
		evaluations += found.Evaluations
		if values := agreed(bigfloat.New(bits), coarse, fine, digits); values != nil && (!found.Flat || run == doublings) {
			var at []string
			for _, x := range values[1:] {
				at = append(at, x.Text)
			}
			result := problem.FromValues(r, start, problem.Scalar, values[:1], digits, bits).Weakened()
			result.Domain = bigfloat.New(bits).String()
			if result = t.asLocal(result, at, evaluations, found.Flat); values[0].Text == "0" && found.Value.Sign() != 0 {
				result.Warnings = append(result.Warnings, "0 stands for "+found.Value.Text(2, big.ToNearestEven)+", which shrank as the precision rose")
			}
			return result, nil
		}
		coarse = fine
	}
	return problem.Result{}, fmt.Errorf("%w: runs of %s up to %d bits do not agree in %d digits\ntry the default method", domain.ErrUndecidable, r.Method, bits/2, digits)
}

// agreed returns the finer numbers rounded, or nil unless the coarser ones bear them out.
// A number that shrinks by all those digits as the precision doubles is taken for 0.
func agreed(d bigfloat.Domain, coarse, fine []bigfloat.Float, digits int) (values []certify.Value) {
	bits := int(float64(digits+1) * math.Log2(10))
	beneath := func(small, large bigfloat.Float) bool {
		return small.Sign() == 0 || large.Sign() != 0 && d.Exponent(small) < d.Exponent(large)-bits
	}
	for i, before := range coarse {
		x := fine[i]
		switch {
		case beneath(d.Sub(x, before), x):
		case beneath(x, before) || before.Sign() == 0 && d.Exponent(x) < -d.Bits()/2:
			x = d.Zero()
		default:
			return nil
		}
		value, _ := certify.Round(d.Rat(x, nil), nil, digits) // the digits were checked
		values = append(values, value)
	}
	return values
}
