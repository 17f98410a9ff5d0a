package domain

import "slices"

// The special functions. Their names, argument order and branches are mpmath's.
const (
	// Euler is the constant γ = 0.577….
	Euler Function = "euler"

	Gamma     Function = "gamma"
	Factorial Function = "factorial" // Γ(x + 1)
	LogGamma  Function = "loggamma"  // real for x > 0, and continuous off the negative axis
	Digamma   Function = "digamma"
	Polygamma Function = "polygamma" // (m, x): the mth derivative of digamma
	Beta      Function = "beta"
	Zeta      Function = "zeta"
	Bernoulli Function = "bernoulli" // of a whole n ≥ 0, with B₁ = −1/2

	GammaUpper Function = "upper_gamma" // (s, x): ∫ tˢ⁻¹e⁻ᵗ from x to ∞
	GammaLower Function = "lower_gamma" // (s, x): the same from 0 to x
	Erf        Function = "erf"
	Erfc       Function = "erfc"
	Ei         Function = "ei"
	E1         Function = "e1"
	ExpInt     Function = "expint" // (n, x)

	BesselJ     Function = "besselj" // (ν, x), as are the next three
	BesselY     Function = "bessely"
	BesselI     Function = "besseli"
	BesselK     Function = "besselk"
	AiryAi      Function = "airyai"
	AiryBi      Function = "airybi"
	AiryAiPrime Function = "airyaiprime"
	AiryBiPrime Function = "airybiprime"

	LambertW      Function = "lambertw"   // the branch from −1 up
	LambertWLower Function = "lambertwm1" // the branch from −1 down
	AGM           Function = "agm"
	EllipK        Function = "ellipk" // of the parameter m = k², as is the next
	EllipE        Function = "ellipe"

	Hyp0F1 Function = "hyp0f1" // the upper parameters, the lower ones, then x
	Hyp1F1 Function = "hyp1f1"
	Hyp1F2 Function = "hyp1f2"
	Hyp2F1 Function = "hyp2f1"
	Hyp2F2 Function = "hyp2f2"
	Hyp2F3 Function = "hyp2f3"
	Hyp3F2 Function = "hyp3f2"
)

var specialByArity = [][]Function{
	{Euler},
	{
		Gamma, Factorial, LogGamma, Digamma, Zeta, Bernoulli, Erf, Erfc, Ei, E1,
		AiryAi, AiryBi, AiryAiPrime, AiryBiPrime, LambertW, LambertWLower, EllipK, EllipE,
	},
	{Polygamma, Beta, GammaUpper, GammaLower, ExpInt, BesselJ, BesselY, BesselI, BesselK, AGM, Hyp0F1},
	{Hyp1F1},
	{Hyp1F2, Hyp2F1},
	{Hyp2F2},
	{Hyp2F3, Hyp3F2},
}

// SpecialFunctions returns the functions beyond the elementary ones that this package
// names. [Elementary.Apply] takes them too.
func SpecialFunctions() []Function { return slices.Concat(specialByArity...) }

// IsSpecial reports whether f is one of [SpecialFunctions].
func (f Function) IsSpecial() bool { return arities()[f].special }
