package elementary

import "slices"

// when returns where if the arguments lie outside.
func when(outside bool, where string) string {
	if outside {
		return where
	}
	return ""
}

// upperFamily is that of x^power × Γ(s, x), where the power is 0 or −s.
func upperFamily(split func(p []parameter) (s, power parameter)) *family {
	return &family{
		undefined: func(p []parameter, x Number) string {
			s, power := split(p)
			if x.sign() == 0 {
				finite := s.isPositive() && power.whole == 0 && power.isWhole() || power.isPositive()
				return when(!finite, "at 0, where the integral diverges")
			}
			return when(x.sign() < 0 && (!s.isWhole() || s.isPole()), "below 0, where it is not real")
		},
		lengthy: func(p []parameter, x Number) bool {
			s, _ := split(p)
			return x.sign() == 0 && s.isWhole() && !fitsExactly(s.whole-1, one, parameterOne)
		},
		exact: func(p []parameter, x Number) (Number, bool) {
			switch s, power := split(p); {
			case x.sign() == 0 && power.isPositive():
				return exactQuotient(one, power.number()), true
			case x.sign() == 0 && s.isWhole():
				return exactRising(parameterOne, s.whole-1)
			default:
				return zero, isUpperZero(s, x)
			}
		},
		approach: func(p []parameter, x Number) approach {
			s, power := split(p)
			return upperApproach(s, x, power)
		},
		enclose: func(c calc, p []parameter, x Number) ball {
			s, power := split(p)
			if x.sign() == 0 {
				return c.gammaAt(s)
			}
			return c.upperGamma(s, x, power)
		},
	}
}

// isUpperZero reports whether Γ(s, x) is 0. For a whole s that is a partial sum of exp,
// and by Schur's theorem only 1 + x has a rational zero.
func isUpperZero(s parameter, x Number) bool {
	return s.isWhole() && s.whole == 2 && x.sign() < 0 && x.cmpAbsOne() == 0
}

var lowerFamily = &family{
	undefined: func(p []parameter, x Number) string {
		switch s := p[0]; {
		case s.isPole():
			return "where the first argument is 0 or a negative integer"
		case x.sign() == 0:
			return when(!s.isPositive(), "at 0 for a negative first argument")
		default:
			return when(x.sign() < 0 && !s.isWhole(), "below 0, where it is not real")
		}
	},
	exact: func(p []parameter, x Number) (Number, bool) {
		if isUpperZero(p[0], x) {
			return one, true
		}
		return zero, x.sign() == 0
	},
	approach: func(p []parameter, x Number) approach { return lowerApproach(p[0], x) },
	enclose:  func(c calc, p []parameter, x Number) ball { return c.lowerGamma(p[0], x) },
}

var eiFamily = &family{
	undefined: func(_ []parameter, x Number) string { return when(x.sign() == 0, "at 0") },
	approach: func(_ []parameter, x Number) approach {
		if x.top() > farTop {
			return beyond(x.sign(), x.sign())
		}
		return approach{}
	},
	enclose: func(c calc, _ []parameter, x Number) ball { return c.ei(x) },
}

func besselFirstFamily(kind int) *family {
	return &family{
		undefined: func(p []parameter, x Number) string {
			if x.sign() == 0 {
				return when(!p[0].isWhole() && !p[0].isPositive(), "at 0 for a negative order that is not an integer")
			}
			return when(x.sign() < 0 && !p[0].isWhole(), "below 0 unless the order is an integer")
		},
		exact: func(p []parameter, x Number) (Number, bool) {
			if p[0].isWhole() && p[0].whole == 0 {
				return one, x.sign() == 0
			}
			return zero, x.sign() == 0
		},
		approach: func(p []parameter, x Number) approach { return besselFirstApproach(kind, p[0], x) },
		enclose:  func(c calc, p []parameter, x Number) ball { return c.besselFirst(kind, p[0], x) },
	}
}

func besselSecondFamily(kind int) *family {
	return &family{
		undefined: func(_ []parameter, x Number) string { return when(x.sign() <= 0, "at and below 0") },
		approach: func(p []parameter, x Number) approach {
			if kind == oscillating {
				return approach{}
			}
			return besselKApproach(p[0], x)
		},
		enclose: func(c calc, p []parameter, x Number) ball { return c.besselSecond(kind, p[0], x) },
	}
}

func airyFamily(f airy) *family {
	return &family{
		approach: func(_ []parameter, x Number) approach { return airyApproach(f, x) },
		enclose:  func(c calc, _ []parameter, x Number) ball { return c.airy(f, x) },
	}
}

// A shape counts the upper and the lower parameters of a hypergeometric function.
type shape struct{ p, q int }

func (s shape) family() *family {
	return &family{undefined: s.undefined, lengthy: s.lengthy, exact: s.exact, approach: s.approach, enclose: s.enclose}
}

func (s shape) series(p []parameter) hyperSeries {
	p = append(make([]parameter, 0, len(p)+1), p...)
	return pFq(p[:s.p:s.p], p[s.p:])
}

func (s shape) undefined(p []parameter, x Number) string {
	n, ends := degree(p[:s.p]...)
	if x.sign() != 0 && slices.ContainsFunc(p[s.p:], func(b parameter) bool { return b.isPole() && -b.whole < n }) {
		return "where a lower parameter is 0 or a negative integer, and the series does not end before it"
	}
	if ends || s.p <= s.q || x.sign() <= 0 || x.cmpAbsOne() < 0 {
		return ""
	}
	excess := wholeParameter(0)
	for i, b := range p {
		if i < s.p {
			b = b.neg()
		}
		excess = excess.add(b)
	}
	if x.isOne() {
		return when(!excess.isPositive(), "at 1, where the series diverges")
	}
	isRational := s.p == 2 && excess.isWhole() && (p[2].sub(p[0]).isPole() || p[2].sub(p[1]).isPole())
	return when(!isRational, "above 1, where it is not real")
}

func (s shape) lengthy(p []parameter, x Number) bool {
	n, ends := degree(p[:s.p]...)
	return ends && x.sign() != 0 && !fitsExactly(n, x, p...)
}

func (s shape) exact(p []parameter, x Number) (Number, bool) {
	switch n, ends := degree(p[:s.p]...); {
	case ends || x.sign() == 0:
		return exactSeries(s.series(p), n, x)
	case s == shape{1, 1}:
		return exactKummer(p[0], p[1], x)
	case s == shape{2, 1}:
		return exactGauss(p[0], p[1], p[2], x)
	}
	return Number{}, false
}

func (s shape) approach(p []parameter, x Number) approach {
	switch {
	case s == shape{0, 1} && x.sign() > 0 && x.top() > 2*farTop:
		return beyond(p[0].gammaSign(), 1)
	case s == shape{1, 1} && x.top() > largeTop:
		return kummerApproach(p[0], p[1], x)
	}
	return seriesApproach(s.series(p), x)
}

func (s shape) enclose(c calc, p []parameter, x Number) ball {
	switch _, ends := degree(p[:s.p]...); {
	case ends:
	case s == shape{0, 1}:
		return c.hyp0F1(p[0], x)
	case s == shape{1, 1}:
		return c.hyp1F1(p[0], p[1], x)
	case s == shape{2, 1}:
		return c.hyp2F1(p[0], p[1], p[2], x)
	case s.p > s.q && x.cmpAbsOne() >= 0:
		return c.refuse()
	}
	return c.seriesAt(s.series(p), pointAt(x))
}
