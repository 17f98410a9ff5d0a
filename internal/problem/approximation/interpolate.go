package approximation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
)

// The methods of interpolate.
const (
	polynomial   = "polynomial"
	barycentric  = "barycentric"
	newton       = "newton"
	thiele       = "rational"
	natural      = "spline"
	clamped      = "spline-clamped"
	notAKnot     = "spline-not-a-knot"
	periodic     = "spline-periodic"
	smoothing    = "spline-smoothing"
	leastSquares = "spline-least-squares"
)

func interpolateSpec() problem.Spec {
	return problem.Spec{
		Item:  names.Item{Name: "interpolate", Summary: "Find the values of a curve through the points of a table"},
		Input: problem.Declared, Operands: "TABLE --at X", Plots: true,
		Details: "TABLE has columns x and y, in any order of rows. The result lists the value at each --at.",
		Examples: []string{
			"'0 1; 1 3; 2 9' --at 1/2 --at 3/2",
			"'0 0; 1 1; 2 0; 3 1' --at 1/2 -m spline",
			"'0 1; 1 1/2; 2 1/5; 3 1/10; 4 1/17' --at 5/2 -m rational",
		},
		Methods: []names.Item{
			{Name: problem.DefaultMethod, Summary: "polynomial, or the spline whose flags are given"},
			{Name: polynomial, Summary: "the polynomial of least degree, in barycentric form"},
			{Name: barycentric, Summary: "the same"},
			{Name: newton, Summary: "that polynomial by divided differences, in the order of the table"},
			{Name: thiele, Summary: "Thiele's continued fraction"},
			{Name: natural, Summary: "the natural cubic spline"},
			{Name: clamped, Summary: "the cubic spline with --left-slope and --right-slope"},
			{Name: notAKnot, Summary: "the cubic spline without knots at the second and the last but one x"},
			{Name: periodic, Summary: "the cubic spline whose period is the range of x"},
			{Name: smoothing, Summary: "the spline that weighs its residual against --lambda times its bending"},
			{Name: leastSquares, Summary: "the cubic spline of least residual with each --knot, or equal --pieces"},
		},
		Parameters: tableParameters(
			problem.Parameter{Name: "at", Repeated: true, Flag: "give the value at this `x`; may be repeated"},
			problem.Parameter{Name: "left-slope", Flag: "the `slope` of a clamped spline at the least x"},
			problem.Parameter{Name: "right-slope", Flag: "its `slope` at the greatest x"},
			problem.Parameter{Name: "lambda", Flag: "the `weight` of smoothness in a smoothing spline"},
			problem.Parameter{Name: "knot", Repeated: true, Flag: "an inner knot `x` of a least-squares spline; may be repeated"},
			problem.Parameter{Name: "pieces", Kind: problem.Whole, Least: 1, Most: 1 << 20, Flag: "the `number` of equal pieces of a least-squares spline"},
		),
		Run:     problem.InFields(interpolate[float64], interpolate[bigfloat.Float], interpolate[erased.Element]),
		Certify: proveOnTable, Reference: sameResult(problem.DefaultMethod, polynomial, barycentric, newton),
	}
}

// chooseCurve returns the method, which must have its own flags and no other's.
func chooseCurve(r problem.Request) (string, error) {
	method, has := r.Method, r.Arguments.Has
	owners := [][2]string{{"left-slope", clamped}, {"right-slope", clamped}, {"lambda", smoothing}, {"knot", leastSquares}, {"pieces", leastSquares}}
	for _, pair := range owners {
		if flag, owner := pair[0], pair[1]; has(flag) && method == problem.DefaultMethod {
			method = owner
		} else if has(flag) && method != owner {
			return "", fmt.Errorf("--%s belongs to -m %s, not %s", flag, owner, method)
		}
	}
	switch {
	case !has("at") && !r.Plot:
		return "", errors.New("interpolate needs --at, or --plot")
	case method == clamped && (!has("left-slope") || !has("right-slope")):
		return "", fmt.Errorf("%s needs --left-slope and --right-slope", method)
	case method == smoothing && !has("lambda"):
		return "", fmt.Errorf("%s needs --lambda", method)
	case method == leastSquares && has("knot") == has("pieces"):
		return "", fmt.Errorf("%s needs either --knot or --pieces", method)
	case method == problem.DefaultMethod:
		return polynomial, nil
	}
	return method, nil
}

func interpolate[E any](ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
	method, err := chooseCurve(r)
	if err != nil {
		return problem.Result{}, err
	}
	p, unread := readPoints(d, r)
	at, err := numbers(ctx, d, r, "at")
	if err := cmp.Or(unread, err); err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	curve, err := curveThrough(ctx, d, r, method, p)
	if err != nil {
		return problem.Result{}, p.explain(d, err)
	}
	places := at
	if at == nil {
		places = p.x
	}
	values := slices.Clone(places)
	for i, x := range places {
		if values[i], err = curve.At(x); cmp.Or(err, ctx.Err()) != nil {
			return problem.Result{}, fmt.Errorf("at %s: %w", show(d, x), cmp.Or(err, ctx.Err()))
		}
	}
	found := problem.Finding[E]{Method: method, Plot: func(ctx context.Context) (problem.Figure, error) {
		return p.figure(ctx, d, method, curve, at, values)
	}}
	if method == smoothing || method == leastSquares {
		residual, err := interp.Residual(ctx, d, curve, p.x, p.y)
		if err != nil {
			return problem.Result{}, err
		}
		found.Beside = append(found.Beside, command.Scalar("residual", residual))
	}
	result := present(d, r, start, values, found)
	if method != periodic {
		result.Warnings = p.extrapolation(d, at)
	}
	if method != thiele && !strings.HasPrefix(method, natural) {
		result.Warnings = append(result.Warnings, p.magnification(ctx, d, at)...)
	}
	return result, nil
}

func curveThrough[E any](ctx context.Context, d domain.Field[E], r problem.Request, method string, p points[E]) (interp.Curve[E], error) {
	own, err := numbers(ctx, d, r, "left-slope", "right-slope", "lambda", "knot")
	if pieces := r.Arguments.Get("pieces").Whole; pieces > 0 {
		own, err = interp.EvenKnots(ctx, d, p.x, pieces)
	}
	if err != nil {
		return nil, err
	}
	switch method {
	case newton:
		return interp.Newton(ctx, d, p.x, p.y)
	case thiele:
		return interp.Thiele(ctx, d, p.x, p.y)
	case natural:
		return interp.NaturalSpline(ctx, d, p.x, p.y)
	case clamped:
		return interp.ClampedSpline(ctx, d, p.x, p.y, own[0], own[1])
	case notAKnot:
		return interp.NotAKnotSpline(ctx, d, p.x, p.y)
	case periodic:
		return interp.PeriodicSpline(ctx, d, p.x, p.y)
	case smoothing:
		return interp.SmoothingSpline(ctx, d, p.x, p.y, own[0])
	case leastSquares:
		return interp.LeastSquaresSpline(ctx, d, p.x, p.y, own)
	}
	return interp.Lagrange(ctx, d, p.x, p.y)
}
