package complexes

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// formulas reduce complex functions to real ones, in exact or interval parts. They
// avoid cancellation where they can, after Kahan's "Branch cuts for complex
// elementary functions". The first error sticks.
type formulas[E any] struct {
	d   Domain[E]
	err error
}

func (c *formulas[E]) keep(x E, err error) E {
	if c.fails(err) {
		return c.d.ring.One()
	}
	return x
}

// fails notes an error, and reports whether it comes without a value. Such an
// error displaces one that has a value.
func (c *formulas[E]) fails(err error) bool {
	failed := err != nil && !errors.Is(err, domain.ErrPartial)
	if c.err == nil || failed && errors.Is(c.err, domain.ErrPartial) {
		c.err = err
	}
	return failed
}

func (c *formulas[E]) call(f domain.Function, args ...E) E {
	return c.keep(c.d.elementary.Apply(f, args...))
}
func (c *formulas[E]) add(x, y E) E { return c.d.ring.Add(x, y) }
func (c *formulas[E]) mul(x, y E) E { return c.d.ring.Mul(x, y) }
func (c *formulas[E]) div(x, y E) E { return c.keep(c.d.divider.Div(x, y)) }
func (c *formulas[E]) twice(x E) E  { return c.add(x, x) }
func (c *formulas[E]) half(x E) E   { return c.div(x, c.constant(2, 1)) }

func (c *formulas[E]) constant(num, den int64) E {
	return c.keep(c.d.embedding.FromRat(big.NewRat(num, den)))
}

// sign is Undecided for an interval that holds zero and more.
func (c *formulas[E]) sign(x E) domain.Order { return c.d.ordered.Cmp(x, c.d.ring.Zero()) }

func (c *formulas[E]) apply(f domain.Function, z Number[E]) Number[E] {
	x, y := z.Re, z.Im
	switch f {
	case domain.Abs:
		return c.d.FromReal(c.call(domain.Hypot, x, y))
	case Arg:
		return c.d.FromReal(c.call(domain.Atan2, y, x))
	case domain.Sqrt:
		return c.sqrt(z)
	case domain.Cbrt:
		return c.polar(c.call(domain.Cbrt, c.call(domain.Hypot, x, y)), c.div(c.angle(z), c.constant(3, 1)))
	case domain.Exp:
		return c.polar(c.call(domain.Exp, x), y)
	case domain.Expm1:
		versine := c.twice(c.d.square(c.call(domain.Sin, c.half(y))))
		return Number[E]{c.d.ring.Sub(c.mul(c.call(domain.Expm1, x), c.call(domain.Cos, y)), versine), c.apply(domain.Exp, z).Im}
	case domain.Log, domain.Log2, domain.Log10:
		return c.logarithm(f, z)
	case domain.Log1p:
		return c.log1p(z)
	case domain.Sinh:
		return Number[E]{c.mul(c.call(f, x), c.call(domain.Cos, y)), c.mul(c.call(domain.Cosh, x), c.call(domain.Sin, y))}
	case domain.Cosh:
		return Number[E]{c.mul(c.call(f, x), c.call(domain.Cos, y)), c.mul(c.call(domain.Sinh, x), c.call(domain.Sin, y))}
	case domain.Tanh:
		return c.tanh(z)
	case domain.Cos:
		return c.apply(domain.Cosh, c.d.timesI(z))
	case domain.Sin:
		return c.turned(domain.Sinh, z)
	case domain.Tan:
		return c.turned(domain.Tanh, z)
	case domain.Atan:
		return c.turned(domain.Atanh, z)
	case domain.Asinh:
		return c.turned(domain.Asin, z)
	case domain.Atanh:
		difference := c.d.Sub(c.log1p(z), c.log1p(c.d.Neg(z)))
		return Number[E]{c.half(difference.Re), c.half(difference.Im)}
	case domain.Asin, domain.Acos, domain.Acosh:
		return c.inverseSine(f, z)
	}
	c.fails(fmt.Errorf("%w: %v has no %s of a number that is not real", errors.ErrUnsupported, c.d, f))
	return z
}

// turned returns f(iz)/i.
func (c *formulas[E]) turned(f domain.Function, z Number[E]) Number[E] {
	return c.d.Neg(c.d.timesI(c.apply(f, c.d.timesI(z))))
}

func (c *formulas[E]) polar(size, angle E) Number[E] {
	return Number[E]{c.mul(size, c.call(domain.Cos, angle)), c.mul(size, c.call(domain.Sin, angle))}
}

// angle passes over the origin, which has none: a root is 0 there whatever the
// angle, and a logarithm has failed already.
func (c *formulas[E]) angle(z Number[E]) E {
	if c.d.IsZero(z) {
		return c.d.ring.Zero()
	}
	angle, err := c.d.elementary.Apply(domain.Atan2, z.Im, z.Re)
	if errors.Is(err, domain.ErrPartial) {
		return angle
	}
	return c.keep(angle, err)
}

func (c *formulas[E]) sqrt(z Number[E]) Number[E] {
	size, across, up := c.call(domain.Hypot, z.Re, z.Im), c.sign(z.Re), c.sign(z.Im)
	// The larger part of the root. Its two terms do not cancel.
	larger := func() E {
		if c.d.ring.IsZero(z.Im) {
			return c.call(domain.Sqrt, size)
		}
		return c.call(domain.Sqrt, c.half(c.add(size, c.call(domain.Abs, z.Re))))
	}
	switch {
	case c.d.IsZero(z):
		return z
	case across == domain.Greater || across == domain.Equal && up != domain.Undecided:
		re := larger()
		return Number[E]{re, c.div(z.Im, c.twice(re))}
	case across == domain.Less && up != domain.Undecided:
		im := larger()
		if up == domain.Less {
			im = c.d.ring.Neg(im)
		}
		return Number[E]{c.div(z.Im, c.twice(im)), im}
	}
	return c.polar(c.call(domain.Sqrt, size), c.half(c.angle(z)))
}

func (c *formulas[E]) logarithm(f domain.Function, z Number[E]) Number[E] {
	re, im := c.call(f, c.call(domain.Hypot, z.Re, z.Im)), c.angle(z)
	switch f {
	case domain.Log2:
		im = c.div(im, c.call(domain.Log, c.constant(2, 1)))
	case domain.Log10:
		im = c.div(im, c.call(domain.Log, c.constant(10, 1)))
	}
	return Number[E]{re, im}
}

func (c *formulas[E]) log1p(z Number[E]) Number[E] {
	shifted := c.d.Add(c.d.One(), z)
	if size := c.add(c.d.square(z.Re), c.d.square(z.Im)); c.d.ordered.Cmp(c.twice(c.twice(size)), c.d.ring.One()) == domain.Less {
		return Number[E]{c.half(c.call(domain.Log1p, c.add(c.twice(z.Re), size))), c.angle(shifted)}
	}
	return c.logarithm(domain.Log, shifted)
}

// tanh is (t + i·s²·sin y·cos y)/(t² + s²·cos² y), for t = tanh x and s = 1/cosh x.
func (c *formulas[E]) tanh(z Number[E]) Number[E] {
	t, decay := c.call(domain.Tanh, z.Re), c.call(domain.Exp, c.d.ring.Neg(c.call(domain.Abs, z.Re)))
	scaled := c.polar(c.div(c.twice(decay), c.add(c.d.ring.One(), c.d.square(decay))), z.Im)
	norm := c.add(c.d.square(t), c.d.square(scaled.Re))
	return Number[E]{c.div(t, norm), c.div(c.mul(scaled.Re, scaled.Im), norm)}
}

// inverseSine is asin, acos or acosh, from the roots of 1 + z and 1 − z.
func (c *formulas[E]) inverseSine(f domain.Function, z Number[E]) Number[E] {
	rest := c.d.Sub(c.d.One(), z)
	if f == domain.Acosh {
		rest = c.d.Neg(rest)
	}
	plus, minus := c.sqrt(c.d.Add(c.d.One(), z)), c.sqrt(rest)
	mixed := c.d.Mul(c.d.Conj(minus), plus)
	switch f {
	case domain.Asin:
		return Number[E]{c.angle(Number[E]{c.d.Mul(minus, plus).Re, z.Re}), c.call(domain.Asinh, mixed.Im)}
	case domain.Acos:
		return Number[E]{c.twice(c.angle(Number[E]{plus.Re, minus.Re})), c.d.ring.Neg(c.call(domain.Asinh, mixed.Im))}
	}
	return Number[E]{c.call(domain.Asinh, mixed.Re), c.twice(c.angle(Number[E]{plus.Re, minus.Im}))}
}

func (c *formulas[E]) pow(z, w Number[E]) Number[E] {
	if halves := c.halves(w); halves != nil {
		if halves.Bit(0) == 1 {
			z = c.sqrt(z)
		} else {
			halves.Rsh(halves, 1)
		}
		power, err := domain.Power(c.d, z, halves)
		c.fails(err)
		return power
	}
	if c.d.IsZero(z) && c.sign(w.Re) == domain.Greater {
		return z
	}
	return c.apply(domain.Exp, c.d.Mul(w, c.logarithm(domain.Log, z)))
}

// halves returns 2w if that is an integer of moderate size, and otherwise nil.
// Such powers keep their exact cases, as (−1)^0.5 = i.
func (c *formulas[E]) halves(w Number[E]) *big.Int {
	if !c.d.ring.IsZero(w.Im) {
		return nil
	}
	if c.d.real == nil && c.d.ordered.Cmp(c.call(domain.Abs, w.Re), c.constant(1<<62, 1)) != domain.Less {
		return nil
	}
	x := c.d.coordinates(w.Re)[0]
	if x.Lo.Cmp(x.Hi) != 0 || !x.Lo.Add(x.Lo, x.Lo).IsInt() {
		return nil
	}
	return x.Lo.Num()
}
