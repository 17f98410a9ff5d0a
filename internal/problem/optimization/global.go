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
	"github.com/uninum/uninum/algorithms/certify/minimum"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
)

// Extremum answers a request with the global extremum p, in that arithmetic.
func Extremum(ctx context.Context, a problem.Arithmetic, r problem.Request, p minimum.Problem) (problem.Result, error) {
	return problem.InFields(globally[float64](p), globally[bigfloat.Float](p), globally[erased.Element](p))(ctx, a, r)
}

// ExtremumDigits is [Extremum] with that many proved digits.
func ExtremumDigits(ctx context.Context, r problem.Request, p minimum.Problem, digits int) (problem.Result, error) {
	return certifyGlobal(ctx, task{Problem: p, request: r}, digits)
}

func globally[E any](p minimum.Problem) problem.Solver[E] {
	return func(ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
		if !domain.Has(d, domain.AbilityOrdered) {
			return problem.Result{}, domain.Lacks(d, domain.AbilityOrdered)
		}
		return minimizeGlobally(ctx, d, task{Problem: p, request: r})
	}
}

func certifyGlobal(ctx context.Context, t task, digits int) (problem.Result, error) {
	start, r := time.Now(), t.request
	t.MaxEvaluations = r.MaxSteps
	found, err := minimum.Digits(ctx, t.Problem, digits)
	if err != nil {
		return problem.Result{}, withAdvice(err)
	}
	value := certify.Value{Text: found.Value.Text, Enclosure: certify.Box{Re: found.Value.Enclosure}, Doubt: found.Value.Doubt}
	result := problem.FromValues(r, start, problem.Scalar, []certify.Value{value}, digits, found.Bits)
	return t.withMinimiser(result, found, textsOf(found), found.AtKind), nil
}

func withAdvice(err error) error {
	if errors.Is(err, domain.ErrUndefined) && !errors.Is(err, domain.ErrInexact) {
		return fmt.Errorf("%w\ngive bounds within which the function has a value", err)
	}
	return err
}

func textsOf(found minimum.Result) (at []string) {
	for _, x := range found.At {
		at = append(at, x.Text)
	}
	return at
}

// minimizeGlobally searches in intervals, a little more finely than d can tell. A domain
// that rounds then gets the minimiser rounded, and gives its own value there.
func minimizeGlobally[E any](ctx context.Context, d domain.Field[E], t task) (problem.Result, error) {
	start, accuracy := time.Now(), d.Properties().Accuracy
	digits := digitsOf(d, t.request.Tolerance)
	search, precision := minimum.Enclose, int(float64(digits)*math.Ln10/math.Ln2)
	if accuracy == domain.Exact {
		search, precision = minimum.Exact, digits
	}
	t.MaxEvaluations = t.request.MaxSteps
	found, err := search(ctx, t.Problem, precision)
	f := problem.Finding[E]{Shape: problem.Scalar, Kind: accuracy.Claim()}
	if _, spent := errors.AsType[*budget.Error](err); spent && accuracy != domain.Exact && found.Value.Text != "" {
		f.Warnings, err = []string{err.Error()}, nil
	}
	if err != nil {
		return problem.Result{}, withAdvice(err)
	}
	c := converter[E]{d: d, digits: digits}
	at, kind := textsOf(found), found.AtKind
	x := make([]E, len(at))
	if accuracy != domain.Exact || !slices.ContainsFunc(found.At, func(n minimum.Number) bool { return n.Exact == nil }) {
		for i, n := range found.At {
			x[i] = c.element(n)
			at[i] = c.format(x[i])
		}
		if kind == domain.ClaimCertified || accuracy == domain.Rounded {
			kind = f.Kind
		}
	}
	var value E
	if accuracy != domain.Rounded {
		value = c.element(found.Value)
	} else if function, err := formula.Compile(ctx, d, t.F, t.Variables...); err != nil {
		return problem.Result{}, err
	} else {
		value = c.keep(function(x...))
	}
	if c.err != nil {
		return problem.Result{}, c.err
	}
	f.Values = matrix.Column(value)
	return t.withMinimiser(problem.Present(d, t.request, start, f), found, at, kind), nil
}

// digitsOf returns a few more digits than d has, or than the tolerance asks for.
func digitsOf[E any](d domain.Field[E], tolerance *big.Rat) int {
	const spare = 3
	embedding, embeds := domain.AsEmbedding(d)
	step := new(big.Rat)
	if rounder, ok := domain.AsRounder(d); ok && d.Properties().Accuracy == domain.Rounded {
		step = rounder.ErrorBound(big.NewRat(1, 1))
	} else if coordinates := domain.CoordinatesIn(d); embeds && coordinates != nil {
		// No radix holds 22/21, so its enclosure is one step wide.
		if x, err := embedding.FromRat(big.NewRat(22, 21)); err == nil {
			step.Sub(coordinates(x)[0].Hi, coordinates(x)[0].Lo)
		}
	}
	if tolerance != nil && tolerance.Cmp(step) > 0 {
		step = tolerance
	}
	if step.Sign() == 0 {
		return problem.DefaultDigits
	}
	return int(float64(max(step.Denom().BitLen()-step.Num().BitLen(), 0))*math.Log10(2)) + spare
}

// A converter brings numbers into a domain, and keeps its first error.
type converter[E any] struct {
	d      domain.Field[E]
	digits int
	err    error
}

func (c *converter[E]) keep(a E, err error) E {
	if c.err == nil {
		c.err = err
	}
	if c.err != nil {
		return c.d.Zero()
	}
	return a
}

func (c *converter[E]) parse(text string) E {
	if reader, ok := domain.AsText(c.d); ok {
		return c.keep(reader.Parse(text))
	}
	return c.keep(c.d.Zero(), domain.Lacks(c.d, domain.AbilityText))
}

func (c *converter[E]) format(a E) string {
	if text, ok := domain.AsText(c.d); ok {
		return text.Format(a)
	}
	return ""
}

func (c *converter[E]) element(n minimum.Number) E {
	huller, encloses := domain.AsHuller(c.d)
	switch embedding, embeds := domain.AsEmbedding(c.d); {
	case n.Exact != nil && embeds:
		return c.keep(embedding.FromRat(n.Exact))
	case encloses:
		return huller.Hull(c.parse(n.Enclosure.Lo().Text(c.digits, big.ToNegativeInf)), c.parse(n.Enclosure.Hi().Text(c.digits, big.ToPositiveInf)))
	case c.d.Properties().Accuracy == domain.Exact:
		return c.keep(c.d.Zero(), domain.ErrInexact)
	}
	return c.parse(n.Text)
}

func (t task) withMinimiser(result problem.Result, found minimum.Result, at []string, kind domain.Claim) problem.Result {
	result.Method, result.Semiring, result.Plot = global, t.request.Semiring, t.plot(at)
	result.Details = []problem.Detail{command.Texts("at", t.shape(), at...), command.Texts("at_kind", problem.Scalar, string(kind))}
	result.Counts = []problem.Count{{Key: "boxes", Value: found.Boxes}}
	result.Warnings = append(result.Warnings, t.unusedStart()...)
	if found.Several {
		result.Warnings = append(result.Warnings, "several points attain this value, as far as the search can tell; \"at\" is one of them")
	}
	if found.Jump {
		result.Warnings = append(result.Warnings, "the function jumps at that point, and may only come close to this value")
	}
	if found.Doubt != "" {
		result.Warnings = append(result.Warnings, "the function could not be shown to be defined near "+found.Doubt+"; only the points where it is were counted")
	}
	return result
}
