package minimum

import (
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain/series"
)

// restricted returns f as a function of coordinate i, with the others anywhere in x.
func restricted[E any](s *search, x []E, i int) series.Func[E] {
	f := objective[E](s)
	return func(d series.Domain[E], t ...series.Series[E]) (series.Series[E], error) {
		args := make([]series.Series[E], len(x))
		for j := range x {
			args[j] = d.New(x[j])
		}
		args[i] = t[0]
		return f(d, args...)
	}
}

// lengthen narrows the image by a long Taylor form, where the slope in the one free
// coordinate is lost in cancellation: short forms would need 10¹⁰ boxes for 30 digits of
// sin²x + cos²x. It reports whether this precision cannot tell f from a constant.
func (s *search) lengthen(e *expansion, b *box) (level bool) {
	const mostTerms, productsPerBox = 256, 32
	if len(e.slope) != 1 || !s.line.IsCommon(e.gradient[0]) || !s.holdsZero(e.hessian[0][0]) ||
		below(s.line.Width(e.gradient[0]), s.floats.Scale(s.line.Mag(e.slope[0]), guardBits/2)) {
		return false
	}
	i, terms := e.free[0], min(s.floats.Bits()/4, mostTerms)
	s.spent += terms * terms / productsPerBox
	f := restricted(s, b.x, i)
	rest, err := series.Expand(s.line, f, b.x[i], terms+1)
	if err != nil || !s.bounded(rest) {
		return false
	}
	head, err := series.Expand(s.line, f, e.centre.x[i], terms)
	if err != nil || !s.bounded(head) {
		return false
	}
	image, slope := s.horner(head, e.offsets[0])
	order := s.line.Mul(rest[terms], s.power(e.offsets[0], terms-1))
	remainder := s.line.Mul(order, e.offsets[0])
	e.image = s.line.Intersect(e.image, s.line.Add(image, remainder))
	e.gradient[0] = s.line.Intersect(e.gradient[0], s.line.Add(slope, s.line.Mul(s.fraction(terms, 1), order)))
	noise := s.floats.Scale(s.line.Mag(image), -s.resolution-guardBits/2)
	return !slices.ContainsFunc(head[1:], func(a certify.Interval) bool { return !s.holdsZero(a) }) &&
		(!below(noise, s.line.Width(e.image)) || !below(s.floats.Scale(s.line.Width(e.value), guardBits/4), s.line.Width(e.image)))
}

// horner encloses a polynomial and its derivative.
func (s *search) horner(coefficients []certify.Interval, x certify.Interval) (value, slope certify.Interval) {
	value, slope = s.line.Zero(), s.line.Zero()
	for _, c := range slices.Backward(coefficients) {
		value, slope = s.line.Add(s.line.Mul(value, x), c), s.line.Add(s.line.Mul(slope, x), value)
	}
	return value, slope
}
