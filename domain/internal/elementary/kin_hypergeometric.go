package elementary

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/uninum/uninum/domain"
)

// A family is a special whose arguments are parameters and then x.
type family struct {
	// undefined names the region without real values that the arguments lie in, if any.
	undefined func(p []parameter, x Number) string
	// lengthy reports whether the value is rational, but too long to work out.
	lengthy  func(p []parameter, x Number) bool
	exact    func(p []parameter, x Number) (Number, bool)
	approach func(p []parameter, x Number) approach
	enclose  func(c calc, p []parameter, x Number) ball
}

var families = map[domain.Function]*family{
	domain.Erf: {
		exact:    func(_ []parameter, x Number) (Number, bool) { return zero, x.sign() == 0 },
		approach: func(_ []parameter, x Number) approach { return erfApproach(x) },
		enclose:  func(c calc, _ []parameter, x Number) ball { return c.realErf(x) },
	},
	domain.Erfc: {
		exact:    func(_ []parameter, x Number) (Number, bool) { return one, x.sign() == 0 },
		approach: func(_ []parameter, x Number) approach { return erfcApproach(x) },
		enclose:  func(c calc, _ []parameter, x Number) ball { return c.realErfc(x) },
	},
	domain.GammaUpper: upperFamily(func(p []parameter) (s, power parameter) { return p[0], wholeParameter(0) }),
	domain.E1:         upperFamily(func([]parameter) (s, power parameter) { return wholeParameter(0), wholeParameter(0) }),
	domain.ExpInt:     upperFamily(func(p []parameter) (s, power parameter) { return p[0].neg().plus(1), p[0].plus(-1) }),
	domain.GammaLower: lowerFamily,
	domain.Ei:         eiFamily,

	domain.BesselJ:     besselFirstFamily(oscillating),
	domain.BesselI:     besselFirstFamily(modified),
	domain.BesselY:     besselSecondFamily(oscillating),
	domain.BesselK:     besselSecondFamily(modified),
	domain.AiryAi:      airyFamily(airy{}),
	domain.AiryBi:      airyFamily(airy{second: true}),
	domain.AiryAiPrime: airyFamily(airy{derived: true}),
	domain.AiryBiPrime: airyFamily(airy{second: true, derived: true}),

	domain.Hyp0F1: shape{0, 1}.family(),
	domain.Hyp1F1: shape{1, 1}.family(),
	domain.Hyp1F2: shape{1, 2}.family(),
	domain.Hyp2F1: shape{2, 1}.family(),
	domain.Hyp2F2: shape{2, 2}.family(),
	domain.Hyp2F3: shape{2, 3}.family(),
	domain.Hyp3F2: shape{3, 2}.family(),
}

// hypergeometricKin returns a special for one problem. Its check takes the arguments apart.
func hypergeometricKin(f domain.Function) special {
	kin := families[f]
	if kin == nil {
		return special{}
	}
	m := &member{family: kin}
	return special{check: m.check, length: m.length, exact: m.exactValue, approach: m.nearValue, enclose: m.encloseValue}
}

// A member is a family at its arguments.
type member struct {
	*family
	p []parameter
	x Number
	// guard makes up for powers, which multiply an error by their exponent.
	guard int64
}

func (m *member) check(args []Number) error {
	m.p, m.x = make([]parameter, len(args)-1), args[len(args)-1]
	for i := range m.p {
		if !args[i].suitsParameter() {
			return fmt.Errorf("argument %d is %w: it must be below 2^%d, and have no bit below 2^%d",
				i+1, domain.ErrLimit, maxParameterTop-4, minParameterExp)
		}
		m.p[i] = parameterOf(args[i])
		m.guard = max(m.guard, int64(bits.Len64(uint64(max(m.p[i].whole, -m.p[i].whole)))))
	}
	if m.undefined == nil {
		return nil
	}
	where := m.undefined(m.p, m.x)
	return undefinedIf(where != "", where)
}

func (m *member) length([]Number) float64 {
	if m.lengthy != nil && m.lengthy(m.p, m.x) {
		return math.Inf(1)
	}
	return 0
}

func (m *member) exactValue([]Number) (Number, bool) {
	if m.exact == nil {
		return Number{}, false
	}
	return m.exact(m.p, m.x)
}

func (m *member) nearValue([]Number) approach { return m.approach(m.p, m.x) }

func (m *member) encloseValue(c calc, _ []Number) ball {
	if value := m.enclose(c.finer(m.guard), m.p, m.x); !c.refused {
		return value
	}
	return anything
}
