package minimum

import (
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/series"
)

// A jet encloses the derivatives of an operation by the free coordinates of a box. At a kink
// it holds the slopes of both sides, and what does not exist is the whole line. Nil is zero.
type jet[B any] struct {
	gradient []interval.Interval[B]
	// triangle has the lower part of the Hessian, row after row.
	triangle []interval.Interval[B]
}

// A derivation carries derivatives along a tape by the chain rule.
type derivation[B any] struct {
	*evaluator[B]
	free []int
	// second asks for the Hessian too.
	second bool
	// inward takes only the inner slope of a kink on the edge of the box.
	inward bool
}

// jets differentiates each operation, given the values on a box where all are defined.
func (d derivation[B]) jets(values []interval.Interval[B]) []jet[B] {
	jets := make([]jet[B], len(values))
	for k, n := range d.tape {
		if at := slices.Index(d.free, n.n); n.op == variable && at >= 0 {
			jets[k].gradient = d.zeros(len(d.free))
			jets[k].gradient[at] = d.line.One()
		} else if slices.ContainsFunc(n.args, func(arg int) bool { return jets[arg].gradient != nil }) {
			jets[k] = d.chain(n, values[k], pick(values, n.args), pick(jets, n.args))
		}
	}
	return jets
}

func (d derivation[B]) zeros(n int) []interval.Interval[B] {
	return slices.Repeat([]interval.Interval[B]{d.line.Zero()}, n)
}

// derivatives returns the gradient of the last operation, and its Hessian if that was asked for.
func (d derivation[B]) derivatives(values []interval.Interval[B]) (gradient []interval.Interval[B], hessian [][]interval.Interval[B]) {
	y := last(d.jets(values))
	if gradient = y.gradient; gradient == nil {
		gradient = d.zeros(len(d.free))
	}
	for i := 0; i < len(d.free) && d.second; i++ {
		hessian = append(hessian, d.zeros(len(d.free)))
		for j := 0; j <= i && y.triangle != nil; j++ {
			hessian[i][j] = y.triangle[i*(i+1)/2+j]
			hessian[j][i] = hessian[i][j]
		}
	}
	return gradient, hessian
}

func (d derivation[B]) chain(n node, value interval.Interval[B], u []interval.Interval[B], args []jet[B]) (y jet[B]) {
	one, a, b := d.line.One(), args[0], last(args)
	switch {
	case n.op == sum:
		d.add(&y, one, a)
		d.add(&y, one, b)
	case n.op == difference:
		d.add(&y, one, a)
		d.add(&y, d.line.Neg(one), b)
	case n.op == negation:
		d.add(&y, d.line.Neg(one), a)
	case n.op == product:
		d.add(&y, u[1], a)
		d.add(&y, u[0], b)
		d.cross(&y, one, a, b)
	case n.op == quotient:
		// From a = y·b, differentiated.
		var scaled jet[B]
		inverse, _ := d.line.Inv(u[1]) // the quotient is defined
		d.add(&scaled, one, a)
		d.add(&scaled, d.line.Neg(value), b)
		d.add(&y, inverse, scaled)
		d.cross(&y, d.line.Neg(inverse), y, b)
	case n.op == power:
		m := d.fraction(n.n, 1)
		d.add(&y, d.line.Mul(m, d.power(u[0], n.n-1)), a)
		d.square(&y, d.line.Mul(d.line.Mul(m, d.line.Sub(m, one)), d.power(u[0], n.n-2)), a)
	case n.op == least:
		return d.choice(d.line.Sub(u[1], u[0]), a, b)
	case n.op == greatest:
		return d.choice(d.line.Sub(u[0], u[1]), a, b)
	case n.calls(domain.Abs):
		d.add(&y, d.line.Neg(one), a)
		return d.choice(u[0], a, y)
	default:
		return d.function(domain.Function(n.text), u, args)
	}
	return y
}

// choice is a where lead is positive, and b where it is negative.
func (d derivation[B]) choice(lead interval.Interval[B], a, b jet[B]) (y jet[B]) {
	switch {
	case d.positive(lead) || d.inward && d.nonNegative(lead):
		return a
	case d.positive(d.line.Neg(lead)) || d.inward && d.nonNegative(d.line.Neg(lead)):
		return b
	}
	var gap jet[B]
	d.add(&gap, d.line.One(), a)
	d.add(&gap, d.line.Neg(d.line.One()), b)
	y = jet[B]{d.hull(a.gradient, b.gradient), d.hull(a.triangle, b.triangle)}
	d.square(&y, d.line.Entire(), gap)
	return y
}

func (d derivation[B]) hull(a, b []interval.Interval[B]) []interval.Interval[B] {
	if a == nil {
		a, b = b, a
	}
	both := slices.Clone(a)
	for i := range both {
		if both[i] = d.line.Hull(a[i], d.line.Zero()); b != nil {
			both[i] = d.line.Hull(a[i], b[i])
		}
	}
	return both
}

// function takes the derivatives of f from its power series.
func (d derivation[B]) function(f domain.Function, u []interval.Interval[B], args []jet[B]) (y jet[B]) {
	halves := make([]interval.Interval[B], len(args))
	for i, a := range args {
		if a.gradient == nil {
			continue
		}
		var slope interval.Interval[B]
		slope, halves[i] = d.along(f, u, i)
		d.add(&y, slope, a)
		d.square(&y, d.line.Add(halves[i], halves[i]), a)
		for j, b := range args[:i] {
			if d.second && b.gradient != nil {
				_, both := d.along(f, u, i, j)
				d.cross(&y, d.line.Sub(both, d.line.Add(halves[i], halves[j])), a, b)
			}
		}
	}
	return y
}

// along returns the coefficients of t and t² in f, as the named arguments grow by t.
func (d derivation[B]) along(f domain.Function, u []interval.Interval[B], moving ...int) (slope, half interval.Interval[B]) {
	s, args := d.orders[0], make([]series.Series[interval.Interval[B]], len(u))
	if d.second {
		s = d.orders[1]
	}
	for i := range u {
		if args[i] = s.New(u[i]); slices.Contains(moving, i) {
			args[i] = s.New(u[i], d.line.One())
		}
	}
	if y, err := s.Apply(f, args...); err == nil && s.Check(y) == nil && len(s.Coefficients(y)) == s.Terms() {
		terms := append(s.Coefficients(y), d.line.Entire())
		return terms[1], terms[2]
	}
	// A power of a base that reaches 0 has no series, but its slope has a sign.
	if f == domain.Sqrt || f == domain.Pow && slices.Equal(moving, []int{0}) {
		exponent := d.fraction(1, 2)
		if f == domain.Pow {
			exponent = u[1]
		}
		if lower, _ := d.line.Pow(u[0], d.line.Sub(exponent, d.line.One())); d.nonNegative(u[0]) && !d.line.IsEmpty(lower) {
			return d.line.Mul(exponent, lower), d.line.Entire()
		}
	}
	return d.line.Entire(), d.line.Entire()
}
