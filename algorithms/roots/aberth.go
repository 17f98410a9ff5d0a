package roots

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/aberth"
	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
)

// Aberth returns all complex roots of a polynomial, by real and then imaginary part. It
// starts on the circles of the Newton polygon, and converges at least cubically to
// simple roots. A root of multiplicity m gets about 1/m of the digits.
//
// The parts are in d, a real field that rounds. A part below the rounding of the other
// is 0. If the coefficients are real, so is a root that no other mirrors better than itself.
func Aberth[E any](ctx context.Context, d domain.Field[E], coefficients []complexes.Number[E], limits budget.Limits) (Result[[]complexes.Number[E]], error) {
	c := aberth.Plane[E]{Calc: calc.New(ctx, d, limits)}
	result := Result[[]complexes.Number[E]]{Kind: domain.ClaimRounded}
	if d.Properties().Accuracy != domain.Rounded {
		return result, fmt.Errorf("%w: Aberth's method needs a domain that rounds, and not %v", errors.ErrUnsupported, d)
	}
	for _, a := range coefficients {
		c.Fail(cmp.Or(domain.Check(d, a.Re), domain.Check(d, a.Im)))
	}
	coefficients, zeros, err := trim(coefficients, c.Vanishes)
	if err = cmp.Or(c.Need(domain.AbilityOrdered, domain.AbilityReal), err); err != nil {
		return result, err
	}
	p := c.NewPolynomial(balanced(c, coefficients))
	if math.IsInf(p.Sizes[0]+p.Sizes[p.Degree()], 0) {
		return result, fmt.Errorf("%w: the ratio of the coefficients is beyond %v", domain.ErrOverflow, d)
	}
	points, all := c.NewPoints(c.Start(p.Sizes)), block.Sequence(p.Degree())
	// A multiple root gains a share of a bit in each sweep.
	if sweeps := 100 + 4*(p.Degree()+int(c.Goal())); p.Degree() > 0 && !c.Iterate(ctx, p, points, all, sweeps) && c.Err() == nil {
		c.NotConverged(fmt.Sprintf("the roots still move after %d sweeps", sweeps))
	}
	if result.Evaluations = c.Evaluations; c.Err() != nil {
		return result, c.Err()
	}
	tidy(c, points.Z, p.IsReal())
	result.Value = slices.Concat(points.Z, slices.Repeat([]complexes.Number[E]{c.Real(d.Zero())}, zeros))
	slices.SortFunc(result.Value, func(a, b complexes.Number[E]) int { return int(cmp.Or(c.Cmp(a.Re, b.Re), c.Cmp(a.Im, b.Im))) })
	return result, c.Err()
}

// balanced centres the exponents of floats on 0, which changes no root and no rounding.
func balanced[E any](c aberth.Plane[E], coefficients []complexes.Number[E]) []complexes.Number[E] {
	scaler, ok := domain.AsScaler(c.Field)
	if !ok {
		return coefficients
	}
	exponent := func(a complexes.Number[E]) int {
		if c.Less(c.Abs(a.Re), c.Abs(a.Im)) {
			return scaler.Exponent(a.Im)
		}
		return scaler.Exponent(a.Re)
	}
	least := min(exponent(coefficients[0]), exponent(coefficients[len(coefficients)-1]))
	greatest := least
	for _, a := range coefficients {
		if !c.Vanishes(a) {
			greatest = max(greatest, exponent(a))
		}
	}
	scaled, shift := make([]complexes.Number[E], len(coefficients)), -(least/2 + greatest/2)
	for k, a := range coefficients {
		scaled[k] = complexes.Number[E]{Re: scaler.Scale(a.Re, shift), Im: scaler.Scale(a.Im, shift)}
	}
	return scaled
}

// tidy clears the parts that are only noise, and makes mirrored roots exact conjugates.
func tidy[E any](c aberth.Plane[E], z []complexes.Number[E], symmetric bool) {
	mirrors, bits := make([]int, len(z)), c.Bits()
	for i := 0; i < len(z) && symmetric && c.Err() == nil; i++ {
		mirrors[i] = i
		least := c.Abs(c.Add(z[i].Im, z[i].Im))
		for j := range z {
			if gap := c.Add(c.Abs(c.Sub(z[i].Re, z[j].Re)), c.Abs(c.Add(z[i].Im, z[j].Im))); c.Less(gap, least) {
				mirrors[i], least = j, gap
			}
		}
	}
	for i := range z {
		if j := mirrors[i]; symmetric && j == i {
			z[i].Im = c.Zero()
		} else if symmetric && j < i && mirrors[j] == i {
			z[i] = complexes.Number[E]{Re: z[j].Re, Im: c.Neg(z[j].Im)}
		}
		if lead := c.Size(z[i].Re) - c.Size(z[i].Im); lead > bits {
			z[i].Im = c.Zero()
		} else if lead < -bits {
			z[i].Re = c.Zero()
		}
	}
}
