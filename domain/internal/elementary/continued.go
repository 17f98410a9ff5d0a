package elementary

// continuedFraction returns a₁/(b₁ + a₂/(b₂ + …)) for positive aₖ and bₖ, unless that
// takes more than limit steps.
//
// The value lies between any two successive convergents Aₖ/Bₖ, and those are
// a₁ ⋯ aₖ/(BₖBₖ₋₁) apart. Their recurrences only add, so nothing cancels.
func (c calc) continuedFraction(limit int, term func(k int) (a, b ball)) ball {
	goal := int64(c.prec)
	c = c.finer(32)
	num, den, lastNum, lastDen := ball{mid: zero.Num}, ballOne, ballOne, ball{mid: zero.Num}
	product, mark := ulp(0), c.used
	for k := 1; k <= limit; k++ {
		a, b := term(k)
		num, lastNum = c.add(c.mul(b, num), c.mul(a, lastNum)), num
		den, lastDen = c.add(c.mul(b, den), c.mul(a, lastDen)), den
		product = product.times(a.size())
		c.release(mark, num.mid, den.mid, lastNum.mid, lastDen.mid)
		// A ball that is accurate to a bit lies above 2^(top−2).
		gap := product.scaled(4 - den.top() - lastDen.top())
		if gap.top() < num.top()-den.top()-goal && den.accurateTo(1) && lastDen.accurateTo(1) {
			return c.div(num, den).widened(gap)
		}
	}
	return c.refuse()
}
