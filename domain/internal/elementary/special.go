package elementary

import (
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
)

// A special says how one of [domain.SpecialFunctions] goes through the three stages.
// Only enclose is required.
type special struct {
	// check refuses arguments without a value, and those past a limit on the work.
	check func(args []Number) error
	// length returns at most the bits that a rational value has in its odd numerator or
	// denominator, or +∞ if they are too much work. exact is called only within a limit on it.
	length func(args []Number) float64
	// exact returns the value where it is known to be rational.
	exact    func(args []Number) (Number, bool)
	approach func(args []Number) approach
	// enclose returns a ball round the value. Where that is wide, the precision rises.
	enclose func(c calc, args []Number) ball
}

func newSpecial(f domain.Function, args []Number) (problem, error) {
	s := gammaKin(f)
	if s.enclose == nil {
		s = hypergeometricKin(f)
	}
	if s.enclose == nil {
		return problem{}, fmt.Errorf("%w: %s has no formula", errors.ErrUnsupported, f)
	}
	if s.check != nil {
		if err := s.check(args); err != nil {
			return problem{}, fmt.Errorf("%s: %w", f, err)
		}
	}
	return problem{f: f, special: &s, args: append([]Number(nil), args...)}, nil
}

// checkPatience ends Ziv's strategy for a special function, since no theorem lists the
// arguments at which those are rational.
func (p problem) checkPatience(prec, wanted int) error {
	if p.special == nil {
		return nil
	}
	const factor, least = 8, 1 << 14
	length := int64(wanted)
	for _, x := range p.args {
		length += max(x.length(), 0)
	}
	if int64(prec) <= factor*length+least {
		return nil
	}
	return fmt.Errorf("the rounding of %s is %w: %d bits do not settle it", p.f, domain.ErrUndecidable, prec)
}

// checkWork ends Ziv's strategy after an enclosure that was refused.
func (p problem) checkWork(c calc) error {
	if !c.refused {
		return nil
	}
	return fmt.Errorf("the work for %s at these arguments and %d bits is %w", p.f, c.prec, domain.ErrLimit)
}
