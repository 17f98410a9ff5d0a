package elementary

import (
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
)

// A problem is a function at a point where it is defined. x and y are its first
// and second argument, or 0.
type problem struct {
	f    domain.Function
	x, y Number
	// A special function has these in place of x and y.
	special *special
	args    []Number
}

// CheckCall returns an error that matches [errors.ErrUnsupported] unless f is a
// function of that many arguments.
func CheckCall(f domain.Function, count int) error {
	switch arity := f.Arity(); {
	case arity < 0:
		return fmt.Errorf("%w: there is no function %q", errors.ErrUnsupported, string(f))
	case arity != count:
		wanted := fmt.Sprint(arity, " arguments")
		if arity < 3 {
			wanted = [...]string{"no argument", "one argument", "two arguments"}[arity]
		}
		return fmt.Errorf("%w: %s takes %s, not %d", errors.ErrUnsupported, f, wanted, count)
	}
	return nil
}

func newProblem(f domain.Function, args []Number) (problem, error) {
	if err := CheckCall(f, len(args)); err != nil {
		return problem{}, err
	}
	if f.IsSpecial() {
		return newSpecial(f, args)
	}
	both := [2]Number{zero, zero}
	copy(both[:], args)
	p := problem{f: f, x: both[0], y: both[1]}
	if where := p.undefinedWhere(); where != "" {
		return problem{}, fmt.Errorf("%s is %w %s", f, domain.ErrUndefined, where)
	}
	if f == domain.Pow && p.x.sign() == 0 && p.y.sign() < 0 {
		return problem{}, fmt.Errorf("%w: a negative power of 0", domain.ErrDivisionByZero)
	}
	return p, nil
}

// undefinedWhere names the region without values that the arguments lie in, if any.
func (p problem) undefinedWhere() string {
	x := p.x
	switch p.f {
	case domain.Sqrt:
		return when(x.sign() < 0, "below 0")
	case domain.Log, domain.Log2, domain.Log10:
		return when(x.sign() <= 0, "at and below 0")
	case domain.Log1p:
		return when(x.sign() < 0 && x.cmpAbsOne() >= 0, "at and below -1")
	case domain.Asin, domain.Acos:
		return when(x.cmpAbsOne() > 0, "outside [-1, 1]")
	case domain.Acosh:
		return when(x.sign() < 0 || x.cmpAbsOne() < 0, "below 1")
	case domain.Atanh:
		return when(x.cmpAbsOne() >= 0, "outside (-1, 1)")
	case domain.Pow:
		return when(x.sign() < 0 && !p.y.isInteger(), "for a negative base unless the exponent is an integer")
	}
	return ""
}

// checkCost refuses an angle that would take too long to reduce.
func (p problem) checkCost() error {
	if (p.f == domain.Sin || p.f == domain.Cos || p.f == domain.Tan) && p.x.top() > maxAngleExp {
		return fmt.Errorf("the argument of %s is %w of 2^%d", p.f, domain.ErrLimit, maxAngleExp)
	}
	return nil
}

// enclose returns a ball round a value that is neither known exactly nor far. It is
// accurate to all but a few of the bits of c.
func (p problem) enclose(c calc) ball {
	if p.special != nil {
		return p.special.enclose(c, p.args)
	}
	x, y := p.x, p.y
	switch p.f {
	case domain.Pi:
		return c.pi()
	case domain.Napier:
		return c.exp(ballOne)
	case domain.Sqrt:
		return c.sqrt(c.number(x))
	case domain.Cbrt:
		return c.times(x.sign(), c.root(c.number(x.abs()), 3))
	case domain.Exp:
		return c.exp(c.absolute(x))
	case domain.Expm1:
		return c.expm1(c.absolute(x))
	case domain.Log:
		return c.logOf(x)
	case domain.Log1p:
		return c.log1pOf(x)
	case domain.Log2:
		return c.div(c.logOf(x), c.ln2())
	case domain.Log10:
		return c.div(c.logOf(x), c.ln10())
	case domain.Sin:
		return c.sinTurned(x, 0)
	case domain.Cos:
		return c.sinTurned(x, 1)
	case domain.Tan:
		return c.tan(x)
	case domain.Asin:
		return c.angle(c.number(x), c.otherLeg(x))
	case domain.Acos:
		return c.angle(c.otherLeg(x), c.number(x))
	case domain.Atan:
		return c.angle(c.number(x), ballOne)
	case domain.Sinh:
		return c.sinh(x)
	case domain.Cosh:
		return c.cosh(x)
	case domain.Tanh:
		return c.tanh(x)
	case domain.Asinh:
		return c.asinh(x)
	case domain.Acosh:
		return c.acosh(x)
	case domain.Atanh:
		return c.atanh(x)
	case domain.Pow:
		return c.pow(x, y)
	case domain.Hypot:
		return c.sqrt(c.add(c.square(c.number(x)), c.square(c.number(y))))
	case domain.Atan2:
		return c.angle(c.number(x), c.number(y))
	}
	return c.number(x.abs())
}
