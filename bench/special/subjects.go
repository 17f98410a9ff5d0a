package main

import (
	"github.com/uninum/uninum/algorithms/special"
	"github.com/uninum/uninum/domain"
)

// A subject is a function with the kinds of argument that it takes.
type subject struct {
	f     domain.Function
	roles []role
	// pari is the call in GP, of a, b, c… in turn, if GP has one.
	pari     string
	hasZeros bool
	complex  bool
}

func (s subject) String() string {
	if s.complex {
		return "complex-" + string(s.f)
	}
	return string(s.f)
}

func of(f domain.Function, pari string, roles ...role) subject {
	return subject{f: f, pari: pari, roles: roles}
}

// family takes the degree first.
func family(f special.Family, pari string, roles ...role) subject {
	return of(domain.Function(f), pari, append([]role{whole(8)}, roles...)...).withZeros()
}

func (s subject) withZeros() subject { s.hasZeros = true; return s }
func (s subject) inPlane() subject   { s.complex = true; return s }

var subjects = []subject{
	of(domain.Euler, "Euler"),
	of(domain.Gamma, "gamma(a)", line(40)),
	of(domain.Factorial, "gamma(a+1)", line(40)),
	of(domain.LogGamma, "lngamma(a)", positive(200)).withZeros(),
	of(domain.Digamma, "psi(a)", line(200)).withZeros(),
	of(domain.Polygamma, "", whole(7), line(12)).withZeros(),
	of(domain.Beta, "gamma(a)*gamma(b)/gamma(a+b)", line(24), line(24)),
	of(domain.Zeta, "zeta(a)", line(24)).withZeros(),
	of(domain.Bernoulli, "bernreal(a)", whole(16)),
	of(domain.GammaUpper, "incgam(a,b)", parameter(9), positive(28)),
	of(domain.GammaLower, "incgamc(a,b)", parameter(9), positive(28)).withZeros(),
	of(domain.Erf, "1-erfc(a)", line(40)),
	of(domain.Erfc, "erfc(a)", line(20)),
	of(domain.Ei, "-real(eint1(-a))", line(32)).withZeros(),
	of(domain.E1, "eint1(a)", positive(32)),
	of(domain.ExpInt, "b^(a-1)*incgam(1-a,b)", parameter(8), positive(28)),
	of(domain.BesselJ, "besselj(a,b)", parameter(9), positive(100)).withZeros(),
	of(domain.BesselY, "bessely(a,b)", parameter(9), positive(100)).withZeros(),
	of(domain.BesselI, "besseli(a,b)", parameter(9), positive(32)).withZeros(),
	of(domain.BesselK, "besselk(a,b)", parameter(9), positive(32)),
	of(domain.AiryAi, "airy(a)", line(40)).withZeros(),
	of(domain.AiryBi, "airy(a)", line(40)).withZeros(),
	of(domain.AiryAiPrime, "", line(40)).withZeros(),
	of(domain.AiryBiPrime, "", line(40)).withZeros(),
	of(domain.LambertW, "lambertw(a)", aboveBranchPoint),
	of(domain.LambertWLower, "lambertw(a,-1)", betweenBranchPoints),
	of(domain.AGM, "agm(a,b)", positive(1000), positive(1000)),
	of(domain.EllipK, "ellK(sqrt(a))", belowOne(200)),
	of(domain.EllipE, "ellE(sqrt(a))", belowOne(200)),
	of(domain.Hyp0F1, "hypergeom([],[a],b)", parameter(7), line(40)).withZeros(),
	of(domain.Hyp1F1, "hypergeom([a],[b],c)", parameter(7), parameter(7), line(24)).withZeros(),
	of(domain.Hyp1F2, "hypergeom([a],[b,c],d)", parameter(6), parameter(6), parameter(6), line(16)).withZeros(),
	of(domain.Hyp2F1, "hypergeom([a,b],[c],d)", parameter(6), parameter(6), parameter(6), belowOne(40)).withZeros(),
	of(domain.Hyp2F2, "hypergeom([a,b],[c,d],e)", parameter(6), parameter(6), parameter(6), parameter(6), line(10)),
	of(domain.Hyp2F3, "hypergeom([a,b],[c,d,e],f)", parameter(6), parameter(6), parameter(6), parameter(6), parameter(6), line(16)),
	of(domain.Hyp3F2, "hypergeom([a,b,c],[d,e],f)", parameter(6), parameter(6), parameter(6), parameter(6), parameter(6), inDisk),

	family(special.BernoulliPolynomial, "subst(bernpol(a),'x,b)", line(8)),
	family(special.Legendre, "pollegendre(a,b)", line(8)),
	family(special.ChebyshevT, "polchebyshev(a,1,b)", line(8)),
	family(special.ChebyshevU, "polchebyshev(a,2,b)", line(8)),
	family(special.Hermite, "polhermite(a,b)", line(8)),
	family(special.Laguerre, "pollaguerre(a,b,c)", parameter(6), line(8)),
	family(special.Gegenbauer, "", parameter(6), line(8)),
	family(special.Jacobi, "", parameter(6), parameter(6), line(8)),

	of(domain.Gamma, "gamma(a)", line(20)).inPlane(),
	of(domain.Zeta, "zeta(a)", line(11)).inPlane().withZeros(),
	of(domain.Erf, "1-erfc(a)", line(12)).inPlane().withZeros(),
}
