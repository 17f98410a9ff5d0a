package rooting

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/certify/zeros"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
)

func rangeOf(r problem.Request) zeros.Range {
	get := func(name string) *formula.Formula { return r.Arguments.Get(name).Formula }
	return zeros.Range{F: get("poly"), Variable: "x", From: get("from"), To: get("to"), MaxEvaluations: r.MaxSteps}
}

func digitsOnRange(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	start := time.Now()
	census, err := zeros.InRange(ctx, rangeOf(r), digits)
	if err != nil {
		return problem.Result{}, err
	}
	r.Method = intervalNewton
	result := problem.FromValues(r, start, problem.List, census.Roots, digits, census.Bits)
	result.Warnings = warningsOf(census)
	return result, nil
}

func warningsOf(census zeros.Census) []string {
	places := func(slivers []certify.Interval) (list []*big.Rat) {
		for _, x := range slivers {
			list = append(list, placeOf(fractionOf(x.Lo()), fractionOf(x.Hi())))
		}
		return list
	}
	return warnings(places(census.Poles), places(census.Unsure), census.AtEnd)
}

// placeOf returns the simplest fraction in a sliver.
func placeOf(lo, hi *big.Rat) *big.Rat {
	simplest, _ := rational.Simplest(rational.FromBig(lo), rational.FromBig(hi))
	return simplest.Big(nil)
}

func placesText(places []*big.Rat) string {
	const mostShown, digits = 5, 10
	var texts []string
	for _, x := range places {
		texts = append(texts, new(big.Float).SetRat(x).Text('g', digits))
	}
	if texts = slices.Compact(texts); len(texts) > mostShown {
		texts = append(texts[:mostShown], "…")
	}
	return strings.Join(texts, ", ")
}

func warnings(poles, unsure []*big.Rat, atEnd bool) (lines []string) {
	if len(poles) > 0 {
		lines = append(lines, "no root is sought at "+placesText(poles)+", where the function may be undefined and has no bound")
	}
	if len(unsure) > 0 {
		lines = append(lines, "the function is 0 at "+placesText(unsure)+", but no multiplicity is proved there, and more roots may lie within rounding")
	}
	if atEnd {
		lines = append(lines, "a root cannot be told from an end of the range, and may lie just beyond it")
	}
	return lines
}

// onRange finds all roots by the interval Newton method, in intervals of the domain's own
// elements if it has such.
func onRange(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	bounds, _ := problem.ParseDomain(strings.TrimPrefix(a.String(), "interval/"))
	switch {
	case bounds.Properties().Accuracy == domain.Exact:
		return onRangeInFractions(ctx, a, r)
	case domain.Has(bounds.Domain, domain.AbilityDirected):
		return byIntervalNewton(ctx, a, bounds, r)
	case r.Method == intervalNewton:
		return problem.Result{}, domain.Lacks(a.Domain, domain.AbilityDirected)
	}
	r.Method = brent
	return run(ctx, a, r)
}

func byIntervalNewton(ctx context.Context, a, bounds problem.Arithmetic, r problem.Request) (problem.Result, error) {
	type enclosure = interval.Interval[erased.Element]
	line, err := interval.Over(bounds.Domain)
	if err != nil {
		return problem.Result{}, err
	}
	f := r.Arguments.Get("poly").Formula
	value, err := formula.Compile(ctx, line, f, "x")
	from, to, endErr := ends(ctx, line, r)
	if err = cmp.Or(err, endErr); err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	found, err := roots.IntervalNewton(ctx, line, roots.Function[enclosure]{
		Value:  func(x enclosure) (enclosure, error) { return value(x) },
		Series: formula.Expansion[enclosure](ctx, f, "x"),
	}, line.Hull(from, to), r.Limits())
	if err != nil {
		return problem.Result{}, err
	}
	var poles, unsure []*big.Rat
	for _, x := range found.Value.Poles {
		c := line.Coordinates(x)[0]
		poles = append(poles, placeOf(c.Lo, c.Hi))
	}
	atEnd := slices.ContainsFunc(found.Value.Roots, func(root roots.Enclosure[erased.Element]) bool {
		return line.Cmp(root.X, from) == domain.Undecided || line.Cmp(root.X, to) == domain.Undecided
	})
	d, values := erased.Erase(line), make([]erased.Element, len(found.Value.Roots))
	for i, root := range found.Value.Roots {
		if root.Unsure {
			unsure = append(unsure, line.Coordinates(root.X)[0].Lo)
		}
		if values[i] = root.X; a.Properties().Accuracy == domain.Rounded {
			d, values[i], found.Kind = bounds.Domain, line.Mid(root.X), domain.ClaimRounded
		}
	}
	return list(d, r, start, values, finding{Kind: found.Kind, Method: intervalNewton, Counts: evaluations(found.Evaluations), Warnings: warnings(poles, unsure, atEnd)}), nil
}

// onRangeInFractions encloses the roots in big floats. An exact domain then tries the
// simplest fraction in each enclosure.
func onRangeInFractions(ctx context.Context, a problem.Arithmetic, r problem.Request) (result problem.Result, err error) {
	const digits = 2 * problem.DefaultDigits
	start := time.Now()
	census, err := zeros.InRange(ctx, rangeOf(r), digits)
	if err != nil {
		return result, err
	}
	if a.Properties().Accuracy == domain.Enclosing {
		result, err = listOfBoxes(a, r, start, census.Roots, intervalNewton)
		result.Warnings = warningsOf(census)
		return result, err
	}
	fractions, _ := problem.ParseDomain(problem.DefaultDomain)
	f, err := formula.Compile(ctx, fractions.Domain, r.Arguments.Get("poly").Formula, "x")
	if err != nil {
		return result, err
	}
	found := make([]zeros.Fraction, len(census.Roots))
	for i, root := range census.Roots {
		x := root.Enclosure.Re
		found[i].Re = rational.FromBig(placeOf(fractionOf(x.Lo()), fractionOf(x.Hi())))
		if y, err := f(found[i].Re); err != nil || !fractions.IsZero(y) {
			return result, fmt.Errorf("the root near %s has %w that a short fraction could show", x.Lo().Text(10, big.ToNearestEven), domain.ErrInexact)
		}
	}
	if from, to, err := exactEnds(ctx, r); err == nil {
		census.AtEnd = false
		found = slices.DeleteFunc(found, func(x zeros.Fraction) bool { return x.Re.Big(nil).Cmp(from) < 0 || x.Re.Big(nil).Cmp(to) > 0 })
	}
	result, err = listOfFractions(a, r, start, found, intervalNewton)
	result.Warnings = warningsOf(census)
	return result, err
}
