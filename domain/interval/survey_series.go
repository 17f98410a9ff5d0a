package interval

import (
	"slices"
)

// ratio returns ∏(a + k)/∏(b + k). It is 0 where the series ends, even at a pole.
func (s *survey) ratio(h hypergeometric, k int) box {
	shift, y := s.constant(float64(k)), s.One()
	for _, a := range h.upper {
		y = s.Mul(y, s.Add(a, shift))
	}
	for _, b := range h.lower {
		if divisor := s.Add(b, shift); s.IsZero(y) || !s.holds(divisor, s.zero) {
			y = s.Mul(y, s.orEntire(s.over(s.One(), divisor)))
		} else {
			s.partial, y = true, s.Entire()
		}
	}
	return y
}

// headLength returns a number of terms after which every parameter is positive, or more than maxHead.
func (s *survey) headLength(h hypergeometric) int {
	n := 0
	for _, a := range slices.Concat(h.upper, h.lower) {
		if s.sign(a.lo) <= 0 {
			whole, _ := s.max(a.lo, s.number(-maxHead)).Big(nil).Int64()
			n = max(n, 2-int(whole))
		}
	}
	return n
}

// head returns the sum of the first n terms, and the next term.
func (s *survey) head(h hypergeometric, x box, n int) (sum, next box) {
	sum, next = s.Zero(), s.One()
	for k := 0; k < n && !s.IsZero(next); k++ {
		sum = s.Add(sum, next)
		next = s.over(s.product(next, s.ratio(h, k), x), s.constant(float64(k+1)))
	}
	return sum, next
}

// headAndTail sums the terms that have negative parameters. The rest is the next term
// times a series in |x| with positive coefficients. Its even part and its odd part rise
// with |x| and the upper parameters, and fall with the lower ones.
func (s *survey) headAndTail(h hypergeometric, x box) box {
	if args := slices.Concat(h.upper, h.lower, []box{x}); s.allPoints(args) {
		if y := s.value(h.f, lowerBounds(args)...); !s.IsEmpty(y) {
			return y
		}
	}
	n := s.headLength(h)
	sum, next := s.head(h, x, min(n, maxHead))
	switch {
	case s.IsZero(next):
		return sum
	case n > maxHead || !s.IsCommon(next):
		return s.Entire()
	}
	size, positive := s.Abs(x), s.sign(x.lo) >= 0
	leastEven, leastOdd := s.tail(s.corner(h, -1), size.lo, n, positive)
	mostEven, mostOdd := s.tail(s.corner(h, 1), size.hi, n, positive)
	even, odd := box{s.max(leastEven.lo, s.one), mostEven.hi}, box{s.max(leastOdd.lo, s.zero), mostOdd.hi}
	if s.sign(x.hi) > 0 {
		odd = s.Hull(odd, s.Neg(odd))
	}
	return s.Add(sum, s.Mul(next, s.Sub(even, odd)))
}

// corner returns the parameters at which the tail is least, for side −1, or greatest.
// It steps outward from one at which the series ends, since that has no tail.
func (s *survey) corner(h hypergeometric, side int) hypergeometric {
	end := func(a box, side int) box {
		if side < 0 {
			return point(a.lo)
		}
		return point(a.hi)
	}
	c := hypergeometric{f: h.f}
	for _, a := range h.upper {
		if step := s.min(s.Width(a), s.number(0x1p-8)); s.isPole(end(a, side)) {
			a = s.Add(a, box{s.floats.Neg(step), step})
		}
		c.upper = append(c.upper, end(a, side))
	}
	for _, b := range h.lower {
		c.lower = append(c.lower, end(b, -side))
	}
	return c
}

// tail returns the even and the odd part of the series from term n on, over that term.
// If it is to stay whole, all of it counts as even.
func (s *survey) tail(corner hypergeometric, x float, n int, whole bool) (even, odd box) {
	parameters := lowerBounds(slices.Concat(corner.upper, corner.lower))
	switch {
	case s.floats.IsZero(x):
		return s.One(), s.Zero()
	case s.infinite(x) || slices.ContainsFunc(parameters, s.infinite):
		return s.Entire(), s.Entire()
	}
	at := func(x float) box {
		sum, next := s.head(corner, point(x), n)
		return s.orEntire(s.over(s.Sub(s.value(corner.f, append(parameters, x)...), sum), next))
	}
	right := at(x)
	if whole {
		return right, s.Zero()
	}
	left, half := at(s.floats.Neg(x)), s.constant(0.5)
	return s.Mul(s.Add(right, left), half), s.Mul(s.Sub(right, left), half)
}
