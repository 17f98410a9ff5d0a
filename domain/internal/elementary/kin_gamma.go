package elementary

import (
	"fmt"
	"math"

	"github.com/uninum/uninum/domain"
)

// gammaKin has the special functions that are not hypergeometric series.
func gammaKin(f domain.Function) special {
	switch f {
	case domain.Euler:
		return eulerSpecial
	case domain.Gamma:
		return gammaSpecial
	case domain.Factorial:
		return factorialSpecial
	case domain.LogGamma:
		return logGammaSpecial
	case domain.Digamma:
		return digammaSpecial
	case domain.Polygamma:
		return polygammaSpecial
	case domain.Beta:
		return betaSpecial
	case domain.Zeta:
		return zetaSpecial
	case domain.Bernoulli:
		return bernoulliSpecial
	case domain.LambertW:
		return upperBranchSpecial
	case domain.LambertWLower:
		return lowerBranchSpecial
	case domain.AGM:
		return agmSpecial
	case domain.EllipK:
		return ellipKSpecial
	case domain.EllipE:
		return ellipESpecial
	}
	return special{}
}

var (
	gammaSpecial     = shiftedGamma(0, calc.gammaOf)
	factorialSpecial = shiftedGamma(1, func(c calc, x Number) ball { return c.mul(c.number(x), c.gammaOf(x)) })

	logGammaSpecial = special{
		check: func(args []Number) error { return undefinedIf(args[0].sign() <= 0, "at and below 0") },
		exact: func(args []Number) (Number, bool) {
			x := args[0]
			return zero, x.isPowerOfTwo() && (x.top() == 1 || x.top() == 2)
		},
		enclose: func(c calc, args []Number) ball { return c.logGammaOf(args[0]) },
	}

	digammaSpecial = special{
		check:    func(args []Number) error { return checkGammaPole(args[0]) },
		approach: func(args []Number) approach { return digammaApproach(args[0]) },
		enclose:  func(c calc, args []Number) ball { return c.digammaOf(args[0]) },
	}
)

func undefinedIf(outside bool, where string) error {
	if !outside {
		return nil
	}
	return fmt.Errorf("%w %s", domain.ErrUndefined, where)
}

func (x Number) isGammaPole() bool { return x.sign() <= 0 && x.isInteger() }

func checkGammaPole(x Number) error { return undefinedIf(x.isGammaPole(), "at a pole") }

// shiftedGamma is Γ(x + shift), for a shift of 0 or 1.
func shiftedGamma(shift int64, enclose func(calc, Number) ball) special {
	return special{
		check: func(args []Number) error {
			if shift == 1 && args[0].sign() == 0 {
				return nil
			}
			return checkGammaPole(args[0])
		},
		length: func(args []Number) float64 {
			if !args[0].isInteger() {
				return 0
			}
			return factorialLength(args[0].estimate() + float64(shift-1))
		},
		exact: func(args []Number) (Number, bool) {
			if !args[0].isInteger() {
				return Number{}, false
			}
			return factorial(args[0].int64() + shift - 1), true
		},
		approach: func(args []Number) approach { return gammaApproach(args[0], shift) },
		enclose:  func(c calc, args []Number) ball { return enclose(c, args[0]) },
	}
}

// factorialLength is at most the bits of the odd part of n!, since n! > (n/e)ⁿ.
func factorialLength(n float64) float64 { return n * (math.Log2(max(n, 1)) - 2.5) }

// gammaApproach is that of Γ(x + shift). For a tiny ε and m ≥ 0, Γ(m + 1 + ε)/m! and
// (−1)ᵐ m! ε Γ(ε − m) are both about 1 + εψ(m + 1).
func gammaApproach(x Number, shift int64) approach {
	switch huge := x.top() > 32; {
	case huge && x.sign() > 0:
		return beyond(1, 1)
	case huge:
		return beyond(sinPiSign(x)*int(1-2*shift), -1)
	}
	n, offset, ok := x.besideInteger()
	if !ok {
		return approach{}
	}
	n += shift
	m := max(n-1, -n)
	near := approach{anchor: factorial(m), side: offset.sign() * digammaSign(m+1), bits: -offset.top() - 4}
	if n <= 0 {
		near.anchor = exactQuotient(one, exactProduct(near.anchor, offset)).times(paritySign(m))
	}
	return near
}

// digammaApproach uses that −εψ(ε − m) is about 1 − εψ(m + 1).
func digammaApproach(x Number) approach {
	n, offset, ok := x.besideInteger()
	if !ok || n > 0 {
		return approach{}
	}
	return approach{anchor: exactQuotient(one, offset.Neg()), side: -offset.sign() * digammaSign(1-n), bits: -offset.top() - 4}
}

// digammaSign returns that of ψ(n) for n ≥ 1. Up to n = 2¹² + 2, 0.4 < |ψ(n)| < 8.4.
func digammaSign(n int64) int {
	if n == 1 {
		return -1
	}
	return 1
}
