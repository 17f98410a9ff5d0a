package integral

import (
	"cmp"
	"errors"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
)

// A level is the integrand in intervals of one precision.
type level struct {
	floats bigfloat.Domain
	line   certify.Line
	plane  complexes.Domain[certify.Interval]
	// f is the integrand on the line. Its continuation fails unless it is analytic on the box.
	f         func(certify.Interval) (certify.Box, error)
	continued func(...certify.Box) (certify.Box, error)
	// quick is nil unless the integrand is real.
	quick func(...ball) (ball, error)
}

func newLevel(bits int) *level {
	l := &level{floats: bigfloat.New(bits)}
	l.line, _ = interval.Over(l.floats)
	l.plane, _ = complexes.Over(l.line)
	return l
}

func (w *work) at(bits int) (_ *level, err error) {
	if l := w.levels[bits]; l != nil {
		return l, nil
	}
	l := newLevel(bits)
	if w.isComplex() {
		f, err := w.compile(l, l.plane)
		if l.f = func(x certify.Interval) (certify.Box, error) { return f(l.plane.FromReal(x)) }; err != nil {
			return nil, err
		}
	} else {
		f, err := formula.Compile(w.ctx, l.line, w.F, w.Variable)
		if err != nil {
			return nil, err
		}
		l.f = func(x certify.Interval) (certify.Box, error) {
			y, err := f(x)
			return l.plane.FromReal(y), err
		}
	}
	if l.continued, err = w.compile(l, analytic{l.plane, l.line, w.isComplex()}); err != nil {
		l.continued = func(...certify.Box) (certify.Box, error) { return certify.Box{}, errors.ErrUnsupported }
	}
	if !w.isComplex() {
		l.quick, _ = formula.Compile(w.ctx, balls{l}, w.F, w.Variable)
	}
	w.levels[bits] = l
	return l, nil
}

// compile returns the integrand on boxes, in the variable of the work.
func (w *work) compile(l *level, d domain.Semiring[certify.Box]) (func(...certify.Box) (certify.Box, error), error) {
	f, err := formula.Compile(w.ctx, d, w.F, w.Variable)
	if err != nil || w.way == nil {
		return f, err
	}
	from, errFrom := formula.Evaluate(w.ctx, l.plane, w.way[0])
	to, errTo := formula.Evaluate(w.ctx, l.plane, w.way[1])
	if err := cmp.Or(errFrom, errTo); err != nil {
		return nil, err
	}
	step := l.plane.Sub(to, from)
	return func(share ...certify.Box) (certify.Box, error) {
		y, err := f(l.plane.Add(from, l.plane.Mul(share[0], step)))
		if err != nil && !errors.Is(err, domain.ErrPartial) {
			return y, err
		}
		return l.plane.Mul(y, step), err
	}, nil
}

// atNode returns the real and the imaginary part of f on a narrow ball.
func (l *level) atNode(x ball) ([2]ball, error) {
	d := balls{l}
	if l.quick != nil {
		if y, err := l.quick(x); err == nil {
			return [2]ball{y, d.Zero()}, nil
		}
	}
	y, err := l.f(d.interval(x))
	if err != nil {
		return [2]ball{}, err
	}
	return [2]ball{d.of(y.Re), d.of(y.Im)}, nil
}

func (w *work) isComplex() bool { return w.way != nil || w.F.Needs()&formula.Complex != 0 }

// parts is the number of real parts that the integrand has.
func (w *work) parts() int { return 1 + btoi(w.isComplex()) }

// between returns the hull of two floats, rounded outward.
func (l *level) between(a, b bigfloat.Float) certify.Interval {
	if l.floats.Cmp(a, b) == domain.Greater {
		a, b = b, a
	}
	x, _ := l.line.New(a, b)
	return x
}

func (l *level) point(a bigfloat.Float) certify.Interval { return l.between(a, a) }

// power returns 2ᵉ, or the nearest power in range.
func (l *level) power(e float64) bigfloat.Float {
	return l.floats.Scale(l.floats.One(), int(max(-bigfloat.MaxExp, min(math.Ceil(e), bigfloat.MaxExp-1))))
}

// within returns [−2ᵉ, 2ᵉ], or more.
func (l *level) within(e float64) certify.Interval {
	if e >= bigfloat.MaxExp-1 {
		return l.line.Entire()
	}
	return l.between(l.floats.Neg(l.power(e)), l.power(e))
}

// size returns a whole e with |x| ≤ 2ᵉ: −∞ for 0, and +∞ if there is none.
func (l *level) size(x certify.Interval) float64 {
	switch {
	case !l.line.IsCommon(x):
		return math.Inf(1)
	case l.line.IsZero(x):
		return math.Inf(-1)
	}
	return float64(l.floats.Exponent(l.line.Mag(x)))
}

// boxSize is size for each part.
func (l *level) boxSize(z certify.Box) float64 { return max(l.size(z.Re), l.size(z.Im)) }

// spread is the size of the widths of a bounded z.
func (l *level) spread(z certify.Box) float64 { return l.boxSize(l.plane.Sub(z, z)) }

func (l *level) times(z certify.Box, x certify.Interval) certify.Box {
	return certify.Box{Re: l.line.Mul(z.Re, x), Im: l.line.Mul(z.Im, x)}
}

// widened adds an error of size e to the parts that the integrand has.
func (w *work) widened(z certify.Box, e float64) certify.Box {
	if math.IsInf(e, -1) {
		return z
	}
	if z.Re = w.line.Add(z.Re, w.within(e)); w.isComplex() {
		z.Im = w.line.Add(z.Im, w.within(e))
	}
	return z
}

func show(x bigfloat.Float) string { return x.Text(10, big.ToNearestEven) }
