package series

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
)

// Apply returns the series of f of the arguments. Where the base has a value but f no
// derivative, the error matches [domain.ErrUndefined], or [domain.ErrUndecidable] if
// that may be so.
func (d Domain[E]) Apply(f domain.Function, args ...Series[E]) (Series[E], error) {
	c := &chain[E]{d: d}
	points, constant := make([]E, len(args)), Series[E]{}
	for i, a := range args {
		points[i], constant.lost = d.at(a, 0), max(constant.lost, a.lost)
	}
	value := c.value(f, points...)
	if c.err != nil || !slices.ContainsFunc(args, Series[E].varies) {
		constant.coef = []E{value}
		return constant, c.err
	}
	y := c.apply(f, value, args)
	if errors.Is(c.err, domain.ErrDivisionByZero) {
		return y, fmt.Errorf("the power series of %s is %w there", f, domain.ErrUndefined)
	}
	return y, c.err
}

// A chain applies the chain rule, and keeps its first error.
type chain[E any] struct {
	d   Domain[E]
	err error
}

func (c *chain[E]) keep(s Series[E], err error) Series[E] {
	if c.err = cmp.Or(c.err, err); c.err != nil {
		return c.d.Zero()
	}
	return s
}

// value applies f in the base.
func (c *chain[E]) value(f domain.Function, args ...E) E {
	functions, ok := domain.AsElementary(c.d.base)
	if !ok {
		c.err = cmp.Or(c.err, domain.Lacks(c.d.base, domain.AbilityElementary))
	}
	if c.err == nil {
		y, err := functions.Apply(f, args...)
		if c.err = whole(err); err == nil {
			return y
		}
	}
	return c.d.base.Zero()
}

func (c *chain[E]) of(f domain.Function, args ...Series[E]) Series[E] {
	return c.keep(c.d.Apply(f, args...))
}

// quo never cancels a power of t: a slope of 0/0 is not that of a smooth function.
func (c *chain[E]) quo(a, b Series[E]) Series[E] {
	if c.d.base.IsZero(c.d.at(b, 0)) {
		return c.keep(a, domain.ErrDivisionByZero)
	}
	return c.keep(c.d.Div(a, b))
}

func (c *chain[E]) constant(n int64) Series[E] { return c.keep(c.d.FromRat(big.NewRat(n, 1))) }

// system returns the first of the y with dy/du = slope(y).
func (c *chain[E]) system(u Series[E], start []E, slope func(y []Series[E]) []Series[E]) Series[E] {
	y, err := c.d.Solve(u, start, func(y []Series[E]) ([]Series[E], error) {
		slopes := slope(y)
		return slopes, c.err
	})
	if err != nil {
		return c.keep(u, err)
	}
	return y[0]
}

// flow is system for one unknown.
func (c *chain[E]) flow(u Series[E], start E, slope func(y Series[E]) Series[E]) Series[E] {
	return c.system(u, []E{start}, func(y []Series[E]) []Series[E] { return []Series[E]{slope(y[0])} })
}

// integral returns the y that starts at value and has dy = above/below × du.
func (c *chain[E]) integral(u Series[E], value E, above, below Series[E]) Series[E] {
	slope := c.quo(above, below)
	return c.flow(u, value, func(Series[E]) Series[E] { return slope })
}

// apply returns the series of f whose constant term is value.
func (c *chain[E]) apply(f domain.Function, value E, args []Series[E]) Series[E] {
	u, one := args[0], c.d.One()
	x := c.d.at(u, 0)
	switch f {
	case domain.Abs:
		return c.abs(u)
	case domain.Exp:
		return c.flow(u, value, func(y Series[E]) Series[E] { return y })
	case domain.Expm1:
		return c.integral(u, value, c.of(domain.Exp, u), one)
	case domain.Sqrt:
		return c.flow(u, value, func(y Series[E]) Series[E] { return c.quo(one, c.d.Add(y, y)) })
	case domain.Cbrt:
		return c.flow(u, value, func(y Series[E]) Series[E] { return c.quo(y, c.d.Mul(c.constant(3), u)) })
	case domain.Log:
		return c.integral(u, value, one, u)
	case domain.Log1p:
		return c.integral(u, value, one, c.d.Add(one, u))
	case domain.Log2:
		return c.integral(u, value, one, c.d.Mul(c.of(domain.Log, c.constant(2)), u))
	case domain.Log10:
		return c.integral(u, value, one, c.d.Mul(c.of(domain.Log, c.constant(10)), u))
	case domain.Sin:
		return c.wave(u, value, c.value(domain.Cos, x), c.d.Neg)
	case domain.Cos:
		return c.wave(u, value, c.d.base.Neg(c.value(domain.Sin, x)), c.d.Neg)
	case domain.Sinh:
		return c.wave(u, value, c.value(domain.Cosh, x), nil)
	case domain.Cosh:
		return c.wave(u, value, c.value(domain.Sinh, x), nil)
	case domain.Tan:
		return c.flow(u, value, func(y Series[E]) Series[E] { return c.d.Add(one, c.d.Mul(y, y)) })
	case domain.Tanh:
		// 1 − y² would cancel far from 0.
		cosh := c.of(domain.Cosh, u)
		return c.integral(u, value, c.quo(one, cosh), cosh)
	case domain.Asin:
		return c.integral(u, value, one, c.of(domain.Sqrt, c.oneLessSquare(u)))
	case domain.Acos:
		return c.integral(u, value, c.d.Neg(one), c.of(domain.Sqrt, c.oneLessSquare(u)))
	case domain.Atan:
		return c.integral(u, value, one, c.d.Add(one, c.d.Mul(u, u)))
	case domain.Asinh:
		return c.integral(u, value, one, c.of(domain.Sqrt, c.d.Add(one, c.d.Mul(u, u))))
	case domain.Acosh:
		return c.integral(u, value, one, c.d.Mul(c.of(domain.Sqrt, c.d.Sub(u, one)), c.of(domain.Sqrt, c.d.Add(u, one))))
	case domain.Atanh:
		return c.integral(u, value, one, c.oneLessSquare(u))
	case domain.Pow:
		return c.pow(u, args[1], value)
	case domain.Hypot:
		return c.of(domain.Sqrt, c.d.Add(c.d.Mul(u, u), c.d.Mul(args[1], args[1])))
	case domain.Atan2:
		return c.angle(u, args[1], value)
	}
	return c.special(f, value, args)
}

func (c *chain[E]) oneLessSquare(u Series[E]) Series[E] {
	return c.d.Mul(c.d.Sub(c.d.One(), u), c.d.Add(c.d.One(), u))
}

// wave solves y″ = bend(y), or y″ = y if bend is nil.
func (c *chain[E]) wave(u Series[E], value, slope E, bend func(Series[E]) Series[E]) Series[E] {
	return c.system(u, []E{value, slope}, func(y []Series[E]) []Series[E] {
		if bend != nil {
			y[0] = bend(y[0])
		}
		return []Series[E]{y[1], y[0]}
	})
}

// sign returns that of the constant term, which must not be zero.
func (c *chain[E]) sign(u Series[E]) domain.Order {
	ordered, ok := domain.AsOrdered(c.d.base)
	if !ok {
		c.err = cmp.Or(c.err, domain.Lacks(c.d.base, domain.AbilityOrdered))
		return domain.Undecided
	}
	order := ordered.Cmp(c.d.at(u, 0), c.d.base.Zero())
	switch order {
	case domain.Equal:
		c.err = cmp.Or(c.err, domain.ErrDivisionByZero)
	case domain.Undecided:
		c.err = cmp.Or(c.err, fmt.Errorf("%w: there may be a kink or a jump", domain.ErrUndecidable))
	}
	return order
}

func (c *chain[E]) abs(u Series[E]) Series[E] {
	if c.sign(u) == domain.Less {
		return c.d.Neg(u)
	}
	return u
}

func (c *chain[E]) pow(u, p Series[E], value E) Series[E] {
	if len(p.coef) <= 1 && p.tape == nil {
		return c.flow(u, value, func(y Series[E]) Series[E] { return c.quo(c.d.Mul(p, y), u) })
	}
	return c.flow(c.d.Mul(p, c.of(domain.Log, u)), value, func(y Series[E]) Series[E] { return y })
}

// angle differs by a constant from atan(y/x) on the right, and from −atan(x/y) off the axis.
func (c *chain[E]) angle(y, x Series[E], value E) Series[E] {
	one := c.d.One()
	if right := (&chain[E]{d: c.d}); right.sign(x) == domain.Greater {
		ratio := c.quo(y, x)
		return c.integral(ratio, value, one, c.d.Add(one, c.d.Mul(ratio, ratio)))
	}
	ratio := c.quo(x, y)
	return c.integral(ratio, value, c.d.Neg(one), c.d.Add(one, c.d.Mul(ratio, ratio)))
}
