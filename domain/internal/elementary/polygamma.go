package elementary

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/uninum/uninum/domain"
)

const maxOrderTop = 24

var polygammaSpecial = special{
	check: func(args []Number) error {
		switch m := args[0]; {
		case m.sign() < 0 || !m.isInteger():
			return undefinedIf(true, "unless the order is whole and not negative")
		case m.top() > maxOrderTop:
			return fmt.Errorf("the order is %w of 2^%d", domain.ErrLimit, maxOrderTop)
		}
		return checkGammaPole(args[1])
	},
	approach: func(args []Number) approach { return polygammaApproach(args[0].int64(), args[1]) },
	enclose: func(c calc, args []Number) ball {
		m := args[0].int64()
		if m == 0 {
			return c.digammaOf(args[1])
		}
		c = c.finer(int64(bits.Len64(uint64(m))) + c.seriesGuard())
		return c.times(-paritySign(m), c.mul(c.gamma(c.whole(m+1)), c.hurwitz(m+1, c.sharp(args[1]))))
	},
}

// polygammaApproach uses ψ⁽ᵐ⁾(x) = ±m! ζ(m + 1, x).
func polygammaApproach(m int64, x Number) approach {
	if m == 0 {
		return digammaApproach(x)
	}
	sign, order := -paritySign(m), int64(bits.Len64(uint64(m)))
	if x.sign() > 0 && x.top() > order+32 {
		// mxᵐ ζ(m + 1, x) lies between 1 and 1 + m/x.
		if anchor, ok := factorialOverPower(m-1, x, m); ok {
			return approach{anchor: anchor.times(sign), side: 1, bits: x.top() - 1 - order}
		}
	}
	// Beside the pole's own term ε^−(m+1), the others add up to less than 4, and to more
	// than 0. In an odd power those on both sides cancel, to within 8m|ε|, but for
	// (1 − n)^−(m+1) and the later ones.
	n, offset, ok := x.besideInteger()
	if ok && n <= 0 && (m%2 == 1 || -offset.top() > (m+1)*int64(bits.Len64(uint64(-n)))+order+4) {
		if anchor, ok := factorialOverPower(m, offset, m+1); ok {
			return approach{anchor: anchor.times(sign), side: anchor.sign(), bits: -offset.top()*(m+1) - 3}
		}
	}
	return approach{}
}

// hurwitz returns ζ(s, x) = Σ (x + k)⁻ˢ over k ≥ 0, for s ≥ 2. Below 0, the terms down to x
// are those of a positive argument, with the sign of (−1)ˢ.
func (c calc) hurwitz(s int64, x ball) ball {
	if x.mid.Sign() > 0 {
		return c.hurwitzRight(s, c.trim(x))
	}
	sign := paritySign(s)
	rest, _ := c.offInteger(x)
	above, below := rest, c.sub(ballOne, rest)
	if rest.mid.Sign() < 0 {
		above, below = c.add(ballOne, rest), c.times(-1, rest)
	}
	beyond := c.times(-sign, c.hurwitzRight(s, c.sub(ballOne, x)))
	if _, half := (disk{re: rest.scaled(1)}).wholeValue(); half && sign < 0 {
		return beyond
	}
	return c.add(c.add(c.hurwitzRight(s, above), c.times(sign, c.hurwitzRight(s, below))), beyond)
}

// hurwitzRight is hurwitz for x > 0. The terms after w⁻ˢ add up to less than w × w⁻ˢ.
func (c calc) hurwitzRight(s int64, x ball) ball {
	p := plane{c}
	steps := int64(max(math.Ceil(p.reach(float64(s))-x.estimate()), 0))
	if !c.affords(2 * int(min(steps, int64(c.prec))) * bits.Len64(uint64(s))) {
		return c.refuse()
	}
	sum, w := p.whole(0), disk{re: x}
	for k, mark := int64(0), c.used; ; k++ {
		term := p.div(diskOne, p.power(w, s))
		if k == steps {
			if !p.affordsMaclaurin(w) {
				return c.refuse()
			}
			return p.add(sum, p.mul(term, p.zetaTail(p.whole(s), w))).re
		}
		sum = p.add(sum, term)
		if rest := term.size().times(w.size()); rest.top() < sum.top()-int64(c.prec) {
			return sum.re.widened(rest)
		}
		w = p.add(disk{re: x}, p.whole(k+1))
		p.keep(mark, sum, w)
	}
}
