package rooting

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/certify/zeros"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/complextext"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

type (
	finding = problem.Finding[erased.Element]
	// A pair has its parts in a real domain.
	pair = complexes.Number[erased.Element]
)

func evaluations(count int) []problem.Count {
	return []problem.Count{{Key: "evaluations", Value: count}}
}

func list(d erased.Domain, r problem.Request, start time.Time, values []erased.Element, f finding) problem.Result {
	f.Values, f.Shape = matrix.Column(values...), problem.List
	return problem.Present(d, r, start, f)
}

// listOfPairs lists roots as elements of a, or of its complex numbers if any needs that.
func listOfPairs(a problem.Arithmetic, r problem.Request, start time.Time, pairs []pair, f finding) (problem.Result, error) {
	values := make([]erased.Element, len(pairs))
	if !slices.ContainsFunc(pairs, func(z pair) bool { return !a.IsZero(z.Im) }) {
		for i, z := range pairs {
			values[i] = z.Re
		}
		return list(a.Domain, r, start, values, f), nil
	}
	plane, err := complexes.Over(a.Domain)
	if err != nil {
		return problem.Result{}, err
	}
	for i, z := range pairs {
		values[i] = z
	}
	return list(erased.Erase(plane), r, start, values, f), nil
}

// listOfFractions fails unless the exact domain a holds every root.
func listOfFractions(a problem.Arithmetic, r problem.Request, start time.Time, found []zeros.Fraction, method string) (problem.Result, error) {
	parts, pairs := partsOf(a), make([]pair, len(found))
	embedding, _ := domain.AsEmbedding(parts.Domain)
	for i, z := range found {
		re, reErr := embedding.FromRat(z.Re.Big(nil))
		im, imErr := embedding.FromRat(z.Im.Big(nil))
		if pairs[i] = (pair{Re: re, Im: im}); reErr != nil || imErr != nil || z.Im.Sign() != 0 && parts.String() == a.String() {
			wider := problem.DefaultDomain
			if z.Im.Sign() != 0 {
				wider = "complex/" + wider
			}
			return problem.Result{}, fmt.Errorf("the root %.60s has %w in %v\ntry -d %s", complextext.Join(z.Re.String(), z.Im.String()), domain.ErrInexact, a, wider)
		}
	}
	return listOfPairs(parts, r, start, pairs, finding{Kind: domain.ClaimExact, Method: method})
}

// listOfBoxes rounds enclosures outward, into the intervals a.
func listOfBoxes(a problem.Arithmetic, r problem.Request, start time.Time, found []certify.Value, method string) (_ problem.Result, err error) {
	embedding, _ := domain.AsEmbedding(a.Domain)
	huller, _ := domain.AsHuller(a.Domain)
	outward := func(x certify.Interval) erased.Element {
		lo, loErr := embedding.FromRat(fractionOf(x.Lo()))
		hi, hiErr := embedding.FromRat(fractionOf(x.Hi()))
		err = cmp.Or(err, loErr, hiErr)
		return huller.Hull(lo, hi)
	}
	pairs := make([]pair, len(found))
	for i, root := range found {
		pairs[i] = pair{Re: outward(root.Enclosure.Re), Im: outward(root.Enclosure.Im)}
	}
	if err != nil {
		return problem.Result{}, err
	}
	return listOfPairs(a, r, start, pairs, finding{Kind: domain.ClaimCertified, Method: method})
}

// bitsFor returns intervals that are somewhat finer than the real numbers or intervals a.
func bitsFor(a problem.Arithmetic) int {
	const spareBits = 64
	_, bits, _ := arithmetic.FamilyOf(strings.TrimPrefix(a.String(), "interval/"))
	return min(max(int(bits), 64)+spareBits, bigfloat.MaxBits)
}

// finish adds what all lists of roots share, and makes an empty one an error.
func finish(r problem.Request, result problem.Result, err error) (problem.Result, error) {
	if err == nil && result.Grid.Rows == 0 {
		where := "no root"
		if hasRange(r) {
			where += " in the range"
		} else if selectsReal(r) {
			where = "no real root"
		}
		err = fmt.Errorf("%w: there is %s", domain.ErrNoSolution, strings.Join(append([]string{where}, result.Warnings...), "\n"))
	}
	result.Answer.Unordered = r.Semiring == plusTimes
	result.Plot = func(ctx context.Context) (problem.Figure, error) { return figure(ctx, r, result) }
	return result, err
}

// figure marks the roots in the complex plane, or on the graph of a function over its range.
func figure(ctx context.Context, r problem.Request, result problem.Result) (problem.Figure, error) {
	marks := problem.Trace{Label: "roots", Marks: true, X: make([]float64, result.Grid.Rows), Y: make([]float64, result.Grid.Rows)}
	for i := range marks.X {
		for _, c := range result.Answer.Coordinates(i, 0) {
			middle := math.NaN()
			if c.Lo != nil && c.Hi != nil {
				sum := new(big.Rat).Add(c.Lo, c.Hi)
				middle, _ = sum.Mul(sum, big.NewRat(1, 2)).Float64()
			}
			if c.Imaginary {
				marks.Y[i] = middle
			} else {
				marks.X[i] = middle
			}
		}
	}
	if !hasRange(r) || !isFormula(r) {
		return problem.Figure{Title: "Roots", XLabel: "real part", YLabel: "imaginary part", Square: true, Traces: []problem.Trace{marks}}, nil
	}
	graph, err := graphOf(ctx, r)
	return problem.Figure{Title: "Roots", XLabel: "x", YLabel: "f(x)", Traces: []problem.Trace{graph, marks}}, err
}

func graphOf(ctx context.Context, r problem.Request) (problem.Trace, error) {
	const steps = 500
	graph, d := problem.Trace{Label: "f(x)"}, machine.Float64()
	f, err := formula.Compile(ctx, d, r.Arguments.Get("poly").Formula, "x")
	from, to, endErr := ends(ctx, d, r)
	if err = cmp.Or(err, endErr); err != nil {
		return graph, err
	}
	for k := 0.0; k <= steps; k++ {
		x := from + (to-from)*k/steps
		y, err := f(x)
		if err != nil {
			y = math.NaN()
		}
		graph.X, graph.Y = append(graph.X, x), append(graph.Y, y)
	}
	dropSpikes(graph.Y)
	return graph, ctx.Err()
}

// dropSpikes leaves gaps for values far above the median, which would flatten the rest.
func dropSpikes(values []float64) {
	const mostRatio = 20
	var sizes []float64
	for _, y := range values {
		if math.Abs(y) > 0 {
			sizes = append(sizes, math.Abs(y))
		}
	}
	slices.Sort(sizes)
	for i, y := range values {
		if len(sizes) > 0 && math.Abs(y) > mostRatio*sizes[len(sizes)/2] {
			values[i] = math.NaN()
		}
	}
}
