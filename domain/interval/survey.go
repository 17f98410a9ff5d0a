package interval

import (
	"errors"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/bigmath"
)

type (
	float = bigfloat.Float
	box   = Interval[float]
)

// A survey encloses one special function, from its values at a few points and from
// theorems on its shape.
type survey struct {
	Domain[float]
	floats bigfloat.Domain
	// partial means that the arguments may reach outside the function's domain.
	partial bool
	// failure is the last reason why a value that may exist was not found.
	failure error
	// evaluated means that some value of a special function was found.
	evaluated bool
}

func newSurvey(bits int) (*survey, error) {
	floats := bigfloat.New(bits)
	d, err := Over(floats)
	return &survey{Domain: d, floats: floats}, err
}

// value encloses f at a point with one evaluation. It is empty where f has no value,
// and the whole line where that is unknown or an argument is infinite.
func (s *survey) value(f domain.Function, args ...float) box {
	if slices.ContainsFunc(args, s.infinite) {
		return s.Entire()
	}
	exact := make([]*big.Float, len(args))
	for i, x := range args {
		exact[i] = x.Big(nil)
	}
	y, err := bigmath.Apply(new(big.Float).SetPrec(uint(s.floats.Bits())), f, exact...)
	switch {
	case errors.Is(err, domain.ErrUndefined):
		return s.Empty()
	case err != nil && (y == nil || !errors.Is(err, domain.ErrOverflow)):
		s.failure = err
		return s.Entire()
	}
	s.evaluated = s.evaluated || f.IsSpecial()
	around := box{
		s.settle(&s.down, s.floats.WithMode(big.ToNegativeInf).FromBig(y)),
		s.settle(&s.up, s.floats.WithMode(big.ToPositiveInf).FromBig(y)),
	}
	if y.Acc() == big.Exact {
		return around
	}
	// Adding next to nothing reaches the neighbour on the side of the true value.
	nothing := s.over(s.One(), box{s.down.last, s.up.inf})
	if y.Acc() == big.Above {
		return s.Sub(around, nothing)
	}
	return s.Add(around, nothing)
}

// at is value at a point of the arguments, which therefore notes a gap in the domain.
func (s *survey) at(f domain.Function, args ...float) box {
	y := s.value(f, args...)
	s.partial = s.partial || s.IsEmpty(y)
	return y
}

// nowhere is the enclosure for a part of the arguments that is outside the domain.
func (s *survey) nowhere(box) box {
	s.partial = true
	return s.Empty()
}

// corners encloses an f that rises with each argument and has those values. For one
// with which it falls, pass it reversed. Poles may lie on the faces of the box.
func (s *survey) corners(f domain.Function, values span, args ...box) box {
	greatest := make([]float, len(args))
	for i, a := range args {
		greatest[i] = a.hi
	}
	below := s.at(f, lowerBounds(args)...)
	above := below
	if !s.allPoints(args) {
		above = s.at(f, greatest...)
	}
	if s.IsEmpty(below) && s.IsEmpty(above) && s.isPoint(args[len(args)-1]) {
		return below
	}
	return s.Intersect(box{s.orEntire(below).lo, s.orEntire(above).hi}, s.span(values))
}

func reversed(a box) box { return box{a.hi, a.lo} }
func point(x float) box  { return box{x, x} }

func (s *survey) orEntire(a box) box {
	if s.IsEmpty(a) {
		return s.Entire()
	}
	return a
}

// cut joins the enclosures of the parts of x up to c and from c on. The first is never c alone.
func (s *survey) cut(x box, c float, below, from func(box) box) box {
	y := s.Empty()
	if s.less(x.lo, c) {
		y = below(box{x.lo, s.min(x.hi, c)})
	}
	if s.atMost(c, x.hi) {
		y = s.Hull(y, from(box{s.max(x.lo, c), x.hi}))
	}
	return y
}

// halves joins the enclosures of the halves of a bounded x, if it has any.
func (s *survey) halves(x box, enclose func(box) box) (y box, ok bool) {
	middle := s.Mid(x)
	if !s.Interior(point(middle), x) {
		return y, false
	}
	return s.cut(x, middle, enclose, enclose), true
}

// ifWhole encloses what has a value only for a whole n within some bounds.
func (s *survey) ifWhole(n box, within span, enclose func() box) box {
	inside := s.Intersect(n, s.span(within))
	switch {
	case !s.holdsWhole(inside):
		return s.nowhere(n)
	case s.isPoint(n):
		return enclose()
	}
	s.partial = true
	return s.Entire()
}

func (s *survey) holdsWhole(a box) bool {
	return !s.IsEmpty(a) && (!s.IsCommon(a) || s.atMost(a.lo, s.floor(a.hi)))
}

func (s *survey) isOdd(n float) bool { return !s.floats.Scale(n, -1).Big(nil).IsInt() }

// floor needs a finite x.
func (s *survey) floor(x float) float {
	exact := x.Big(nil)
	if exact.IsInt() {
		return x
	}
	n, side := exact.Int(nil)
	if side == big.Above {
		n.Sub(n, big.NewInt(1))
	}
	return s.floats.FromInt(n)
}

func (s *survey) number(x float64) float { return s.floats.FromBig(big.NewFloat(x)) }
func (s *survey) constant(x float64) box { return point(s.number(x)) }

// over and elementary serve formulas that note their own gaps.
func (s *survey) over(a, b box) box {
	y, _ := s.Div(a, b)
	return y
}

func (s *survey) elementary(f domain.Function, args ...box) box {
	y, _ := s.Apply(f, args...)
	return y
}

func (s *survey) product(factors ...box) box {
	y := factors[0]
	for _, factor := range factors[1:] {
		y = s.Mul(y, factor)
	}
	return y
}

// alternate returns (−1)ⁿ a.
func (s *survey) alternate(n float, a box) box {
	if s.isOdd(n) {
		return s.Neg(a)
	}
	return a
}

// sinPi encloses sin πx, exactly at whole numbers.
func (s *survey) sinPi(x box) box {
	if !s.IsCommon(x) {
		return s.span(unit)
	}
	n := s.floor(s.floats.Add(x.lo, s.number(0.5)))
	return s.alternate(n, s.elementary(domain.Sin, s.Mul(s.value(domain.Pi), s.Sub(x, point(n)))))
}

func (s *survey) cosPi(x box) box { return s.sinPi(s.Add(x, s.constant(0.5))) }
