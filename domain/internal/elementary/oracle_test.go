package elementary

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

// An oracle evaluates the textbook series and formulas in big.Float of its
// precision. For moderate arguments it loses well under 200 bits.
type oracle uint

func (o oracle) new() *big.Float                { return new(big.Float).SetPrec(uint(o)) }
func (o oracle) int(n int64) *big.Float         { return o.new().SetInt64(n) }
func (o oracle) add(a, b *big.Float) *big.Float { return o.new().Add(a, b) }
func (o oracle) sub(a, b *big.Float) *big.Float { return o.new().Sub(a, b) }
func (o oracle) mul(a, b *big.Float) *big.Float { return o.new().Mul(a, b) }
func (o oracle) quo(a, b *big.Float) *big.Float { return o.new().Quo(a, b) }
func (o oracle) sqrt(a *big.Float) *big.Float   { return o.new().Sqrt(a) }

// taylor sums from the first term, each next one being the last times x × ratio(k).
func (o oracle) taylor(term, x *big.Float, ratio func(k int64) (p, q int64)) *big.Float {
	sum := term
	for k := int64(1); term.Sign() != 0 && term.MantExp(nil) > sum.MantExp(nil)-int(o); k++ {
		p, q := ratio(k)
		term = o.quo(o.mul(o.mul(term, x), o.int(p)), o.int(q))
		sum = o.add(sum, term)
	}
	return sum
}

func (o oracle) exp(x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return o.quo(o.int(1), o.exp(o.new().Neg(x)))
	}
	return o.taylor(o.int(1), x, func(k int64) (int64, int64) { return 1, k })
}

func (o oracle) sin(x *big.Float) *big.Float {
	return o.taylor(x, o.mul(x, x), func(k int64) (int64, int64) { return -1, 2 * k * (2*k + 1) })
}

func (o oracle) cos(x *big.Float) *big.Float {
	return o.taylor(o.int(1), o.mul(x, x), func(k int64) (int64, int64) { return -1, 2 * k * (2*k - 1) })
}

func (o oracle) log(x *big.Float) *big.Float {
	for range 8 {
		x = o.sqrt(x)
	}
	u := o.quo(o.sub(x, o.int(1)), o.add(x, o.int(1)))
	return o.mul(o.int(512), o.taylor(u, o.mul(u, u), func(k int64) (int64, int64) { return 2*k - 1, 2*k + 1 }))
}

func (o oracle) hypot(x, y *big.Float) *big.Float { return o.sqrt(o.add(o.mul(x, x), o.mul(y, y))) }

// atan2 bisects the angle six times.
func (o oracle) atan2(y, x *big.Float) *big.Float {
	if y.Sign() == 0 && x.Sign() < 0 {
		return o.mul(o.int(2), o.atan2(o.int(1), o.int(0)))
	}
	for range 6 {
		x = o.add(x, o.hypot(x, y))
	}
	u := o.quo(y, x)
	return o.mul(o.int(64), o.taylor(u, o.mul(u, u), func(k int64) (int64, int64) { return 1 - 2*k, 2*k + 1 }))
}

func (o oracle) apply(f domain.Function, x, y *big.Float) *big.Float {
	one, two, size := o.int(1), o.int(2), o.new().Abs(x)
	leg := func() *big.Float { return o.sqrt(o.new().Abs(o.sub(one, o.mul(x, x)))) }
	sinh := func() *big.Float { return o.quo(o.sub(o.exp(x), o.exp(o.new().Neg(x))), two) }
	sign := o.int(int64(x.Sign()))
	return map[domain.Function]func() *big.Float{
		domain.Pi:     func() *big.Float { return o.atan2(o.int(0), o.int(-1)) },
		domain.Napier: func() *big.Float { return o.exp(one) },
		domain.Abs:    func() *big.Float { return size },
		domain.Sqrt:   func() *big.Float { return o.sqrt(x) },
		domain.Cbrt:   func() *big.Float { return o.mul(sign, o.exp(o.quo(o.log(size), o.int(3)))) },
		domain.Exp:    func() *big.Float { return o.exp(x) },
		domain.Expm1:  func() *big.Float { return o.sub(o.exp(x), one) },
		domain.Log:    func() *big.Float { return o.log(x) },
		domain.Log1p:  func() *big.Float { return o.log(o.add(one, x)) },
		domain.Log2:   func() *big.Float { return o.quo(o.log(x), o.log(two)) },
		domain.Log10:  func() *big.Float { return o.quo(o.log(x), o.log(o.int(10))) },
		domain.Sin:    func() *big.Float { return o.sin(x) },
		domain.Cos:    func() *big.Float { return o.cos(x) },
		domain.Tan:    func() *big.Float { return o.quo(o.sin(x), o.cos(x)) },
		domain.Asin:   func() *big.Float { return o.atan2(x, leg()) },
		domain.Acos:   func() *big.Float { return o.atan2(leg(), x) },
		domain.Atan:   func() *big.Float { return o.atan2(x, one) },
		domain.Sinh:   sinh,
		domain.Cosh:   func() *big.Float { return o.hypot(one, sinh()) },
		domain.Tanh:   func() *big.Float { return o.quo(sinh(), o.hypot(one, sinh())) },
		domain.Asinh:  func() *big.Float { return o.mul(sign, o.log(o.add(size, o.hypot(one, x)))) },
		domain.Acosh:  func() *big.Float { return o.log(o.add(x, leg())) },
		domain.Atanh:  func() *big.Float { return o.quo(o.log(o.quo(o.add(one, x), o.sub(one, x))), two) },
		domain.Hypot:  func() *big.Float { return o.hypot(x, y) },
		domain.Atan2:  func() *big.Float { return o.atan2(x, y) },
		domain.Pow: func() *big.Float {
			power := o.exp(o.mul(y, o.log(size)))
			if n, _ := y.Int(nil); x.Sign() < 0 && n.Bit(0) == 1 {
				power.Neg(power)
			}
			return power
		},
	}[f]()
}

func (o oracle) solve(p problem) *big.Float {
	return o.apply(p.f, o.new().SetRat(p.x.Rat()), o.new().SetRat(p.y.Rat()))
}
