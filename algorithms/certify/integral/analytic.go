package integral

import (
	"errors"
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
)

// analytic is complex boxes in which a function fails unless it is analytic throughout,
// and there continues the function on the line.
type analytic struct {
	complexes.Domain[certify.Interval]
	line certify.Line
	// offLine means that values on the line may be complex, so that |u| continues to nothing.
	offLine bool
}

var errCut = errors.New("the box may meet a branch cut")

// Offers withholds comparisons, and the coordinates that would send whole powers to Apply.
func (d analytic) Offers(ability domain.Ability) bool {
	return ability != domain.AbilityOrdered && ability != domain.AbilityComposite && d.Domain.Offers(ability)
}

func (d analytic) Apply(f domain.Function, args ...certify.Box) (certify.Box, error) {
	// What is analytic and real on a box is constant.
	if !slices.ContainsFunc(args, func(z certify.Box) bool { return !d.line.IsZero(z.Im) }) {
		return d.Domain.Apply(f, args...)
	}
	z, zero, one := args[0], d.line.Zero(), d.line.One()
	above := func(x, y certify.Interval) bool { return d.line.Cmp(x, y) == domain.Greater }
	apart := func(x certify.Interval) bool { return above(x, zero) || above(zero, x) }
	var clear bool
	switch f {
	case domain.Exp, domain.Expm1, domain.Sin, domain.Cos, domain.Sinh, domain.Cosh, domain.Tan, domain.Tanh:
		clear = true // A pole leaves no bound.
	case domain.Abs, domain.Cbrt:
		if d.offLine {
			return z, errors.ErrUnsupported
		}
		return d.evenOrOdd(f, z, above(z.Re, zero), above(zero, z.Re))
	case domain.Sqrt, domain.Log, domain.Log2, domain.Log10, domain.Pow:
		clear = above(z.Re, zero) || apart(z.Im)
	case domain.Log1p:
		clear = above(d.line.Add(z.Re, one), zero) || apart(z.Im)
	case domain.Acosh:
		clear = above(z.Re, one) || apart(z.Im)
	case domain.Asin, domain.Acos, domain.Atanh:
		clear = above(one, d.line.Abs(z.Re)) || apart(z.Im)
	case domain.Atan, domain.Asinh:
		clear = above(one, d.line.Abs(z.Im)) || apart(z.Re)
	default:
		return z, errors.ErrUnsupported
	}
	if !clear {
		return z, errCut
	}
	return d.Domain.Apply(f, args...)
}

// evenOrOdd continues |u| or ∛u from the side of the line that z lies over.
func (d analytic) evenOrOdd(f domain.Function, z certify.Box, right, left bool) (certify.Box, error) {
	switch {
	case left:
		y, err := d.evenOrOdd(f, d.Neg(z), true, false)
		if f == domain.Cbrt && err == nil {
			y = d.Neg(y)
		}
		return y, err
	case !right:
		return z, errCut
	case f == domain.Abs:
		return z, nil
	}
	return d.Domain.Apply(f, z)
}
