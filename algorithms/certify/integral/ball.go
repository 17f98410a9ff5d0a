package integral

import (
	"math"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// A ball is the numbers within 2^radius of mid. At a node it takes one operation on long
// floats where an interval takes two.
type ball struct {
	mid    bigfloat.Float
	radius float64
}

// balls is a domain for narrow balls. What it has no bound for goes through intervals.
type balls struct{ *level }

var none = math.Inf(-1)

// plus bounds the size of a sum, by log₂(1 + 2⁻ᵈ) ≤ 1.45 × 2⁻ᵈ. The least step also covers
// the rounding of sizes below 2³².
func plus(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	switch {
	case !(a+b < math.Inf(1)):
		return math.Inf(1)
	case b == none:
		return a
	}
	return a + min(1.01, 1.45/float64(int(1)<<int(min(a-b, 12))))
}

// top returns an e with 2ᵉ⁻¹ ≤ |x| < 2ᵉ.
func (d balls) top(x bigfloat.Float) float64 {
	if x.Sign() == 0 {
		return none
	}
	return float64(d.floats.Exponent(x))
}

// rounded adds to a radius the rounding of mid, and its underflow.
func (d balls) rounded(mid bigfloat.Float, radius float64) ball {
	return ball{mid, plus(radius, max(d.top(mid)-float64(d.floats.Bits()+1), -bigfloat.MaxExp))}
}

func (d balls) of(x certify.Interval) ball {
	if !d.line.IsCommon(x) {
		return ball{d.floats.NaN(), math.Inf(1)}
	}
	return ball{x.Lo(), d.size(d.point(d.line.Width(x)))}
}

func (d balls) interval(a ball) certify.Interval {
	switch {
	case d.Check(a) != nil:
		return d.line.Entire()
	case a.radius == none:
		return d.point(a.mid)
	}
	return d.line.Add(d.point(a.mid), d.within(a.radius))
}

func (d balls) String() string                { return d.line.String() }
func (d balls) Properties() domain.Properties { return d.line.Properties() }
func (balls) Zero() ball                      { return ball{radius: none} }
func (d balls) One() ball                     { return ball{d.floats.One(), none} }
func (d balls) IsZero(a ball) bool            { return d.Equal(a, d.Zero()) }
func (d balls) Equal(a, b ball) bool          { return d.floats.Equal(a.mid, b.mid) && a.radius == b.radius }
func (d balls) Neg(a ball) ball               { return ball{d.floats.Neg(a.mid), a.radius} }
func (d balls) Sub(a, b ball) ball            { return d.Add(a, d.Neg(b)) }
func (d balls) Inv(a ball) (ball, error)      { return d.Div(d.One(), a) }
func (d balls) Format(a ball) string          { return show(a.mid) }

func (d balls) Parse(text string) (ball, error) {
	x, err := d.line.Parse(text)
	return d.of(x), err
}

func (d balls) Check(a ball) error {
	if !(a.radius < bigfloat.MaxExp) || d.floats.InfSign(a.mid) != 0 || a.mid.Sign() == 0 && !d.floats.IsZero(a.mid) {
		return domain.ErrUndecidable
	}
	return nil
}

func (d balls) Add(a, b ball) ball {
	return d.rounded(d.floats.Add(a.mid, b.mid), plus(a.radius, b.radius))
}

func (d balls) Mul(a, b ball) ball {
	if d.IsZero(a) || d.IsZero(b) {
		return d.Zero()
	}
	return d.rounded(d.floats.Mul(a.mid, b.mid), plus(d.top(a.mid)+b.radius, plus(d.top(b.mid), b.radius)+a.radius))
}

// isNarrow reports whether the radius is below 2⁻⁸ of the midpoint.
func (d balls) isNarrow(a ball) bool { return a.radius < d.top(a.mid)-9 }

// Div uses |(a + r)/(b + s) − a/b| ≤ (r + |a/b|s)/(|b| − s).
func (d balls) Div(a, b ball) (ball, error) {
	if !d.isNarrow(b) {
		return a, domain.ErrUndecidable
	}
	q, err := d.floats.Div(a.mid, b.mid)
	return d.rounded(q, plus(a.radius, max(d.top(q), -bigfloat.MaxExp)+0.01+b.radius)-d.top(b.mid)+1.01), err
}

// Apply widens the value at the midpoint by the radius times a bound on the derivative.
func (d balls) Apply(f domain.Function, args ...ball) (ball, error) {
	if len(args) == 1 && args[0].radius < -9 {
		a := args[0]
		switch f {
		case domain.Abs, domain.Sin, domain.Cos, domain.Atan, domain.Tanh, domain.Asinh:
			y, err := d.floats.Apply(f, a.mid)
			return d.rounded(y, a.radius), err
		case domain.Exp, domain.Cosh:
			y, err := d.floats.Apply(f, a.mid)
			return d.rounded(y, max(d.top(y), -bigfloat.MaxExp)+0.01+a.radius), err
		}
	}
	if (f == domain.Log || f == domain.Sqrt) && d.isNarrow(args[0]) {
		y, err := d.floats.Apply(f, args[0].mid)
		relative := args[0].radius - d.top(args[0].mid) + 1.01
		if f == domain.Sqrt {
			relative += d.top(y)
		}
		return d.rounded(y, relative), err
	}
	wide := make([]certify.Interval, len(args))
	for i, a := range args {
		wide[i] = d.interval(a)
	}
	y, err := d.line.Apply(f, wide...)
	return d.of(y), err
}
