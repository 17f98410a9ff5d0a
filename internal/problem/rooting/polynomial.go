package rooting

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/certify/zeros"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/padic"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
)

func digitsOfPolynomial(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	p, err := polynomialOf(ctx, r)
	if err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	found, bits, err := zeros.Digits(ctx, p, digits)
	if err != nil {
		return problem.Result{}, err
	}
	r.Method = aberth
	result := problem.FromValues(r, start, problem.List, repeated(found), digits, bits)
	result.Warnings = endWarnings(ctx, r, realParts(r, found))
	return result, nil
}

// realParts returns the enclosures of the roots on a range.
func realParts(r problem.Request, found []zeros.Root) (parts []domain.Coordinate) {
	for i := 0; i < len(found) && hasRange(r); i++ {
		x := found[i].Enclosure.Re
		parts = append(parts, domain.Coordinate{Lo: fractionOf(x.Lo()), Hi: fractionOf(x.Hi())})
	}
	return parts
}

func repeated(found []zeros.Root) (values []certify.Value) {
	for _, root := range found {
		values = append(values, slices.Repeat([]certify.Value{root.Value}, root.Multiplicity)...)
	}
	return values
}

// enclosed proves the roots in binary floats a little longer than the bounds of a.
func enclosed(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	p, err := polynomialOf(ctx, r)
	if err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	found, err := zeros.Enclose(ctx, p, bitsFor(a))
	if err != nil {
		return problem.Result{}, err
	}
	result, err := listOfBoxes(a, r, start, repeated(found), aberth)
	result.Warnings = endWarnings(ctx, r, realParts(r, found))
	return result, err
}

func exactly(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	p, err := polynomialOf(ctx, r)
	if err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	found, err := zeros.Fractions(ctx, p)
	if err != nil {
		return problem.Result{}, err
	}
	result, err := listOfFractions(a, r, start, found, aberth)
	points := make([]domain.Coordinate, len(found))
	for i, z := range found {
		points[i] = domain.Coordinate{Lo: z.Re.Big(nil), Hi: z.Re.Big(nil)}
	}
	result.Warnings = endWarnings(ctx, r, points)
	return result, err
}

func byAberth[E any](ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
	a := problem.Arithmetic{Domain: erased.Erase(d)}
	p, err := polynomialOf(ctx, r)
	if err != nil {
		return problem.Result{}, err
	}
	line, _ := interval.Over(bigfloat.New(bitsFor(a)))
	exact, err := nearCoefficients(ctx, p, line)
	numbers, ok := domain.AsReal(d)
	if !ok || err != nil {
		return problem.Result{}, cmp.Or(err, domain.Lacks(d, domain.AbilityReal))
	}
	var doubts []string
	if p.Real {
		result, err := roundedReal(ctx, a, r, p, line)
		if !errors.Is(err, domain.ErrUndecidable) {
			return result, err
		}
		doubts = []string{"the count of real roots is in doubt: " + err.Error()}
	}
	// Without its first or last term, a polynomial has roots at 0 or ∞.
	first := slices.IndexFunc(exact, func(c zeros.Fraction) bool { return c.Re.Sign() != 0 || c.Im.Sign() != 0 })
	coefficients := make([]complexes.Number[E], len(exact))
	for k, c := range exact {
		re, reErr := numbers.FromRat(c.Re.Big(nil))
		im, imErr := numbers.FromRat(c.Im.Big(nil))
		if err = cmp.Or(reErr, imErr); err == nil && (k == first || k == len(exact)-1) && d.IsZero(re) && d.IsZero(im) {
			err = fmt.Errorf("%w: it rounds to 0 in %v", domain.ErrOverflow, d)
		}
		if coefficients[k] = (complexes.Number[E]{Re: re, Im: im}); err != nil {
			return problem.Result{}, fmt.Errorf("the coefficient of x^%d: %w", k, err)
		}
	}
	start := time.Now()
	found, err := roots.Aberth(ctx, d, coefficients, r.Limits())
	if err != nil {
		return problem.Result{}, err
	}
	var kept []pair
	for _, z := range found.Value {
		if x := numbers.Rat(z.Re, nil); !p.Real || d.IsZero(z.Im) && (p.From == nil || x.Cmp(p.From) >= 0 && x.Cmp(p.To) <= 0) {
			kept = append(kept, pair{Re: z.Re, Im: z.Im})
		}
	}
	return listOfPairs(a, r, start, kept, finding{Kind: found.Kind, Method: aberth, Counts: evaluations(found.Evaluations), Warnings: doubts})
}

// roundedReal proves the real roots and rounds them, since rounded arithmetic cannot tell
// a multiple real root from a pair beside the axis.
func roundedReal(ctx context.Context, a problem.Arithmetic, r problem.Request, p zeros.Polynomial, line certify.Line) (problem.Result, error) {
	start := time.Now()
	found, err := zeros.Enclose(ctx, p, bitsFor(a))
	if err != nil {
		return problem.Result{}, err
	}
	embedding, _ := domain.AsEmbedding(a.Domain)
	var values []erased.Element
	for _, root := range repeated(found) {
		x, err := embedding.FromRat(fractionOf(line.Mid(root.Enclosure.Re)))
		if err != nil {
			return problem.Result{}, err
		}
		values = append(values, x)
	}
	return list(a.Domain, r, start, values, finding{Kind: domain.ClaimRounded, Method: aberth, Warnings: endWarnings(ctx, r, realParts(r, found))}), nil
}

// nearCoefficients returns the exact ones or else their midpoints, without leading zeros.
func nearCoefficients(ctx context.Context, p zeros.Polynomial, line certify.Line) ([]zeros.Fraction, error) {
	near := p.Coefficients
	if p.Enclose != nil {
		boxes, err := p.Enclose(ctx, line)
		if err != nil {
			return nil, err
		}
		for _, box := range boxes {
			near = append(near, zeros.Fraction{Re: middleOf(line, box.Re), Im: middleOf(line, box.Im)})
		}
	}
	for len(near) > 0 && near[len(near)-1].Re.Sign() == 0 && near[len(near)-1].Im.Sign() == 0 {
		near = near[:len(near)-1]
	}
	return near, nil
}

func middleOf(line certify.Line, x certify.Interval) rational.Rat {
	return rational.FromBig(fractionOf(line.Mid(x)))
}

func fractionOf(x bigfloat.Float) *big.Rat { return bigfloat.Domain{}.Rat(x, nil) }

// inResidues finds the roots in the p-adic numbers, or modulo a prime.
func inResidues(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	p, err := polynomialOf(ctx, r)
	if err != nil {
		return problem.Result{}, err
	}
	if p.Enclose != nil || slices.ContainsFunc(p.Coefficients, func(c zeros.Fraction) bool { return c.Im.Sign() != 0 }) {
		return problem.Result{}, fmt.Errorf("%w: roots in %v need rational coefficients", errors.ErrUnsupported, a)
	}
	coefficients, start := make([]rational.Rat, len(p.Coefficients)), time.Now()
	for k, c := range p.Coefficients {
		coefficients[k] = c.Re
	}
	if d, ok := erased.Typed[padic.Number](a.Domain); ok {
		found, err := zeros.PAdic(ctx, d.(padic.Domain), coefficients)
		values := make([]erased.Element, len(found))
		for i, x := range found {
			values[i] = x
		}
		return list(a.Domain, r, start, values, finding{Kind: domain.ClaimCertified, Method: "hensel"}), err
	}
	field, ok := domain.AsField(a.Domain)
	if !ok {
		return problem.Result{}, fmt.Errorf("%w: roots need a prime modulus, and not %v", errors.ErrUnsupported, a)
	}
	embedding, _ := domain.AsEmbedding(a.Domain)
	residues := make([]erased.Element, len(coefficients))
	for k, c := range coefficients {
		if residues[k], err = embedding.FromRat(c.Big(nil)); err != nil {
			return problem.Result{}, fmt.Errorf("the coefficient of x^%d: %w", k, err)
		}
	}
	found, err := roots.Residues(ctx, field, residues)
	return list(a.Domain, r, start, found.Value, finding{Kind: found.Kind, Method: "cantor-zassenhaus"}), err
}
