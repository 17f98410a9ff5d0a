package elementary

import "math/bits"

var (
	agmSpecial = special{
		check: func(args []Number) error {
			return undefinedIf(args[0].sign()*args[1].sign() < 0, "for arguments of opposite signs")
		},
		exact: func(args []Number) (Number, bool) {
			a, b := args[0], args[1]
			if a.sign() == 0 || b.sign() == 0 {
				return zero, true
			}
			return a, a.twos() == b.twos() && a.top() == b.top() && a.odd().Num.Cmp(b.odd().Num) == 0 && a.den().Cmp(b.den()) == 0
		},
		enclose: func(c calc, args []Number) ball {
			m := c.means(c.number(args[0].abs()), c.number(args[1].abs()))
			return c.times(args[0].sign(), c.div(m.mean, m.sum(gaussSeries)))
		},
	}

	ellipKSpecial = special{
		check: func(args []Number) error {
			return undefinedIf(args[0].sign() > 0 && args[0].cmpAbsOne() >= 0, "at and above 1")
		},
		enclose: func(c calc, args []Number) ball {
			return c.mul(c.pi().scaled(-1), c.ellipticMeans(args[0]).firstKind())
		},
	}

	ellipESpecial = special{
		check: func(args []Number) error {
			return undefinedIf(args[0].sign() > 0 && args[0].cmpAbsOne() > 0, "above 1")
		},
		exact: func(args []Number) (Number, bool) { return one, args[0].isOne() },
		approach: func(args []Number) approach {
			m := args[0]
			if m.top() < 32 {
				return approach{}
			}
			root, ok := exactRoot(m.Neg(), 2)
			if !ok {
				return approach{}
			}
			// δ is about (1 + log 16|m|)/4|m|.
			return approach{anchor: root, side: 1, bits: m.top() - int64(bits.Len64(uint64(m.top()))) - 2}
		},
		enclose: func(c calc, args []Number) ball {
			return c.mul(c.pi().scaled(-1), c.ellipticMeans(args[0]).secondKind())
		},
	}
)

// The steps end once a and b are within 2^−nearBits of their mean, or nearer.
const nearBits = 5

// A meanSeries is one in ((a−b)/(a+b))², with its polynomial for each number of words.
type meanSeries struct {
	series
	polynomials [maxPolynomialWords + 1]lazy[polynomial]
}

var (
	// gaussSeries is (a + b)/(2 agm(a, b)).
	gaussSeries = &meanSeries{series: func(k uint64) (p, q uint64) { return (2*k - 1) * (2*k - 1), 4 * k * k }}
	// kummerSeries is the perimeter of the ellipse with the half-axes a and b, over π(a + b).
	kummerSeries = &meanSeries{series: func(k uint64) (p, q uint64) { return 4*k*k + 9 - 12*k, 4 * k * k }}
)

// sum returns s at the spread. Its coefficients are at most 1, and its slope is below 1.
func (m means) sum(s *meanSeries) ball {
	const small = 2 * nearBits
	words := m.polynomialWords()
	if words > maxPolynomialWords || m.spread.size().top() > -small {
		return m.calc.sum(s.series, m.spread)
	}
	return m.at(s.polynomials[words].get(func() *polynomial {
		c := calc{new(scratch), words*bits.UintSize + 16}
		coefficients := []ball{ballOne}
		for k := 1; small*k < c.prec; k++ {
			p, q := s.series(uint64(k))
			coefficients = append(coefficients, c.shared(c.mul(coefficients[k-1], c.whole(int64(p))), int64(q)))
		}
		return c.newPolynomial(coefficients, words, small, ulp(int64(1-c.prec)))
	}), m.spread).widened(m.spread.rad)
}

// means is the state after some steps (a, b) → ((a+b)/2, √(ab)). Once a and b are near,
// a series is less work than more roots.
type means struct {
	calc
	steps int64
	// mean is (a + b)/2, and spread ((a−b)/(a+b))².
	mean, spread ball
	// products is Σ 2ʲ aⱼbⱼ over the steps.
	products ball
}

// means starts from positive a and b.
func (c calc) means(a, b ball) means {
	apart := max(a.top()-b.top(), b.top()-a.top())
	m := means{calc: c.finer(3 * int64(bits.Len64(uint64(apart)))), products: ball{mid: zero.Num}}
	for goal := int64(max(c.prec/128, nearBits)); ; m.steps++ {
		m.mean = m.add(a, b).scaled(-1)
		if gap := m.sub(a, b).scaled(-1); gap.top() < m.mean.top()-goal || !gap.accurateTo(1) {
			m.spread = m.square(m.div(gap, m.mean))
			return m
		}
		product := m.mul(a, b)
		a, b, m.products = m.mean, m.sqrt(product), m.add(m.products, product.scaled(m.steps))
	}
}

// ellipticMeans starts from 1 and √(1 − m).
func (c calc) ellipticMeans(m Number) means {
	return c.means(ballOne, c.sqrt(c.plusUnit(m.Neg(), 1)))
}

// firstKind returns the mean value of 1/√(a² cos² t + b² sin² t), which the steps keep.
func (m means) firstKind() ball { return m.div(m.sum(gaussSeries), m.mean) }

// secondKind returns the mean value J of that root, by J(a, b) = 2J(a′, b′) − ab × firstKind.
func (m means) secondKind() ball {
	last := m.mul(m.mean, m.sum(kummerSeries))
	return m.sub(last.scaled(m.steps), m.mul(m.products, m.firstKind()))
}
