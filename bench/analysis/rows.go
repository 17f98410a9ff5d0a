package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
)

// A row is one problem, as each side spells it. A peer without a routine for it has "".
type row struct {
	name string
	ours []string
	// mpmath lists alternatives with " ; " between them. The fastest that is right counts.
	mpmath, pari, arb string
}

// integral names Arb's integrand if the range is finite and f is smooth.
func integral(f, a, b, arb string) row {
	end := strings.Replace(b, "inf", "oo", 1)
	if b == "inf" && strings.Contains(f, "exp") {
		end = "[oo,1]"
	}
	quad := fmt.Sprintf("quad(lambda x: %s, [%s, %s]", strings.ReplaceAll(f, "^", "**"), a, b)
	intnum := fmt.Sprintf("intnum(x=%s,%s,%s", a, end, f)
	r := row{
		name: fmt.Sprintf("∫ `%s` from %s to %s", f, a, b), ours: []string{"integrate", f, a, b},
		mpmath: quad + ")", pari: intnum + ") ; " + intnum + ",1) ; " + intnum + ",2)",
	}
	if arb != "" {
		r.mpmath += " ; " + quad + ", method='gauss-legendre')"
		r.arb = fmt.Sprint(arb, " ", a, " ", b)
	}
	return r
}

// polynomial takes the coefficients from the constant term up.
func polynomial(name string, coefficients []*big.Int) row {
	list := strings.Trim(fmt.Sprint(coefficients), "[]")
	commas := strings.ReplaceAll(list, " ", ",")
	const polyroots = "polyroots([%s][::-1], maxsteps=2000, extraprec=%d)"
	return row{
		"roots of " + name, []string{"roots", list},
		fmt.Sprintf(polyroots+" ; "+polyroots, commas, 20, commas, 100), fmt.Sprintf("polroots(Polrev([%s]))", commas), "roots " + list,
	}
}

func wilkinson(n int64) []*big.Int {
	product := []*big.Int{big.NewInt(1)}
	for k := int64(1); k <= n; k++ {
		product = append([]*big.Int{new(big.Int)}, product...)
		for i := range k {
			product[i].Sub(product[i], new(big.Int).Mul(product[i+1], big.NewInt(k)))
		}
	}
	return product
}

func randomCoefficients(degree int) []*big.Int {
	source, all := rand.New(rand.NewPCG(1, 1)), make([]*big.Int, degree+1)
	for i := range all {
		all[i] = big.NewInt((source.Int64N(1000) + 1) * (2*source.Int64N(2) - 1))
	}
	return all
}

func rows() []row {
	perturbed := wilkinson(20)
	perturbed[0].Add(perturbed[0], big.NewInt(1))
	return []row{
		integral("exp(-x^2)", "0", "1", "gaussian"),
		integral("4/(1+x^2)", "0", "1", "witch"),
		integral("exp(sin(x))", "0", "10", "wave"),
		integral("log(x)*cos(x)", "0", "1", ""),
		integral("exp(-x^2)", "0", "inf", ""),
		integral("1/(1+x^2)", "0", "inf", ""),
		polynomial("a random polynomial of degree 10", randomCoefficients(10)),
		polynomial("a random polynomial of degree 60", randomCoefficients(60)),
		polynomial("Wilkinson's polynomial of degree 20, plus 1", perturbed),
		{
			"the root of `cos(x)-x`", []string{"roots", "cos(x)-x", "--from", "0", "--to", "1"},
			"findroot(lambda x: cos(x)-x, (0, 1), solver='anderson') ; findroot(lambda x: cos(x)-x, (0, 1))", "solve(x=0,1,cos(x)-x)", "",
		},
		{
			name: "Taylor method, y′ = t − y² to t = 2", ours: []string{"ode", "t-y^2", "--y0", "1", "--from", "0", "--to", "2", "-m", "taylor"},
			mpmath: "odefun(lambda t, y: t-y**2, 0, 1)(2)",
		},
		{
			name: "Taylor method, a pendulum to t = 2", ours: []string{"ode", "y2", "-sin(y1)", "--y0", "1", "--y0", "0", "--from", "0", "--to", "2", "-m", "taylor"},
			mpmath: "odefun(lambda t, y: [y[1], -sin(y[0])], 0, [1, 0])(2)",
		},
	}
}
