package elementary

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// A Rectangle has the least and the greatest real part, and the same for the imaginary one.
type Rectangle struct{ Re, Im [2]Number }

// A complexFormula returns the parts of a function on a disk.
type complexFormula func(p plane, z disk) (re, im ball)

func complexFormulaOf(f domain.Function) complexFormula {
	switch f {
	case domain.Gamma:
		return inParts(plane.gamma)
	case domain.Factorial:
		return inParts(func(p plane, z disk) disk {
			return p.gamma(p.finer(int64(z.re.mid.BitLen())+p.gammaGuard(z)).add(z, diskOne))
		})
	case domain.LogGamma:
		return inParts(plane.logGamma)
	case domain.Digamma:
		return inParts(plane.digamma)
	case domain.Zeta:
		return plane.zetaParts
	case domain.Erf:
		return plane.erfParts
	case domain.Erfc:
		return plane.erfcParts
	}
	return nil
}

func inParts(f func(plane, disk) disk) complexFormula {
	return func(p plane, z disk) (re, im ball) { return f(p, z).sides() }
}

// sides returns those of the square round z.
func (z disk) sides() (re, im ball) {
	_, im = z.parts()
	return z.re, im.widened(z.re.rad)
}

// TakesComplex reports whether [EncloseComplex] knows f.
func TakesComplex(f domain.Function) bool { return complexFormulaOf(f) != nil }

// EncloseComplex returns bounds without denominators on the values of f in z. For a point
// they are about 2^−prec of the value apart, or of 1 near a zero. On the negative axis,
// loggamma is continuous from above.
//
// The error matches [domain.ErrUndefined] at a pole, [domain.ErrUndecidable] if z is too
// wide or too near one, and otherwise [domain.ErrOverflow] or [domain.ErrLimit].
func EncloseComplex(f domain.Function, prec int, z Rectangle) (Rectangle, error) {
	c := calc{borrowScratch(), prec + guardBits/2}
	defer c.giveBack()
	x, y := c.spanning(z.Re), c.spanning(z.Im)
	if z.Im[0].sign() == 0 && z.Im[1].sign() == 0 && x.rad.m == 0 && isPoleOf(f, z.Re[0]) {
		return Rectangle{}, fmt.Errorf("%s: %w", f, undefinedIf(true, "at a pole"))
	}
	if f == domain.LogGamma && z.Re[0].sign() <= 0 && z.Im[0].sign() < 0 && z.Im[1].sign() >= 0 {
		return Rectangle{}, fmt.Errorf("the side of the cut of %s is %w", f, domain.ErrUndecidable)
	}
	re, im := complexFormulaOf(f)(plane{c}, disk{ball{x.mid, x.exp, modulusBound(x.rad, y.rad)}, y.center()})
	if err := (problem{f: f}).checkWork(c); err != nil {
		return Rectangle{}, err
	}
	if (f == domain.Erf || f == domain.Erfc) && x.size().m == 0 {
		// On the imaginary axis, erf is imaginary.
		if re = c.whole(0); f == domain.Erfc {
			re = ballOne
		}
	}
	switch unbounded := max(re.rad.top(), im.rad.top()) > endless/4; {
	case unbounded && c.overflowed:
		return Rectangle{}, fmt.Errorf("%w: %s is beyond every range", domain.ErrOverflow, f)
	case unbounded:
		return Rectangle{}, fmt.Errorf("%s on so wide a rectangle, or so near a pole, is %w", f, domain.ErrUndecidable)
	}
	return Rectangle{c.limits(re), c.limits(im)}, nil
}

func isPoleOf(f domain.Function, x Number) bool {
	switch f {
	case domain.Gamma, domain.LogGamma, domain.Digamma:
		return x.isGammaPole()
	case domain.Factorial:
		return x.sign() < 0 && x.isInteger()
	}
	return f == domain.Zeta && x.isOne()
}

// spanning returns a ball that contains both ends.
func (c calc) spanning(ends [2]Number) ball {
	lo, hi := c.sharp(ends[0]), c.sharp(ends[1])
	c = c.finer(int64(max(lo.mid.BitLen(), hi.mid.BitLen())))
	half := c.sub(hi, lo).scaled(-1)
	if half.size().m == 0 {
		return lo
	}
	return c.add(lo, half).widened(half.size())
}

// limits returns the ends of a in new memory.
func (c calc) limits(a ball) [2]Number {
	lo, hi, exp := a.mid, a.mid, a.exp
	if a.rad.m != 0 {
		lo, hi, exp = c.ends(a)
	}
	return [2]Number{{Num: new(big.Int).Set(lo), Exp: exp}, {Num: new(big.Int).Set(hi), Exp: exp}}
}

// zetaParts keeps the imaginary part accurate where ζ(s) is 1 + 2⁻ˢ, within 2 × 3^−σ.
func (p plane) zetaParts(s disk) (re, im ball) {
	sigma := s.leastReal()
	if sigma < float64(2*p.prec) {
		return p.finer(int64(sigma)).zeta(s).sides()
	}
	second := disk{re: ball{mid: zero.Num, rad: ulp(-int64(sigma))}}
	if sigma < 1<<40 {
		second = p.finer(min(s.top(), maxLogTop)).inversePower(s, 2)
	}
	re, im = second.widened(ulp(1 - int64(1.58*sigma))).sides()
	return p.calc.add(ballOne, re), im
}
