package roots

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
)

// Bisection returns a root of f between a and b, where f has opposite signs. Each step
// gains one bit. A change of sign at a pole or a jump is [domain.ErrNoSolution].
//
// Where the domain rounds, a value of 0 is a root only if those beside it bear that out.
// A stretch of zeros, as from an underflow, is [domain.ErrUndecidable] unless the sign
// is found to change elsewhere.
//
// The result is exact if f is exactly 0 there in an exact domain, which also tries the
// simplest fraction in the last bracket. The domain may not be one of intervals.
func Bisection[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits) (Result[E], error) {
	s := newBracket(ctx, d, f, a, b, limits)
	for !s.done() {
		s.try(s.Add(s.best.x, s.halfway()))
	}
	return s.result()
}

type point[E any] struct{ x, y E }

// A bracket holds a change of sign between best, where |f| is less, and other.
type bracket[E any] struct {
	*calc.Calc[E]
	f           func(E) (E, error)
	best, other point[E]
	goal        float64
	half        E
	// unit is the lesser of 1 and half the range, which stands for the size of 0.
	unit E
	// history has the sizes of each bracket so far.
	history []extent
}

// An extent is the size of a bracket's width, and that of the greater value at its ends.
type extent struct{ width, height float64 }

func newBracket[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits) *bracket[E] {
	s := &bracket[E]{Calc: calc.New(ctx, d, limits), f: f}
	if d.Properties().Accuracy == domain.Enclosing {
		s.Fail(fmt.Errorf("%w: in %v, a root on a range needs the interval Newton method", errors.ErrUnsupported, d))
	}
	if s.Need(domain.AbilityOrdered, domain.AbilityReal) != nil {
		return s
	}
	s.goal, s.half = s.Goal(), s.Frac(1, 2)
	s.best, s.other = s.at(s.Keep(a, nil)), s.at(s.Keep(b, nil))
	if sign := s.sign(s.best.y); sign != domain.Equal && sign == s.sign(s.other.y) {
		s.Fail(fmt.Errorf("%w is bracketed: the function has the same sign at %s and %s", domain.ErrNoSolution, s.Show(a), s.Show(b)))
	}
	s.record()
	if s.unit = s.Abs(s.halfway()); s.Less(s.One(), s.unit) {
		s.unit = s.One()
	}
	if s.isDoubtful(s.best) {
		s.checkEnds()
	}
	return s
}

func (s *bracket[E]) at(x E) point[E] { return point[E]{x, s.Eval(s.f, x)} }

func (s *bracket[E]) isDoubtful(p point[E]) bool {
	return s.Err() == nil && s.IsZero(p.y) && s.Properties().Accuracy == domain.Rounded
}

func (s *bracket[E]) sign(a E) domain.Order { return s.Cmp(a, s.Zero()) }

// halfway returns the step from best to the middle, without overflow.
func (s *bracket[E]) halfway() E { return s.Sub(s.Mul(s.other.x, s.half), s.Mul(s.best.x, s.half)) }

func (s *bracket[E]) record() {
	if s.Less(s.Abs(s.other.y), s.Abs(s.best.y)) {
		s.best, s.other = s.other, s.best
	}
	s.history = append(s.history, extent{s.Size(s.halfway()) + 1, s.Size(s.other.y)})
}

func (s *bracket[E]) now() extent { return s.history[len(s.history)-1] }

// try narrows the bracket at a point inside it.
func (s *bracket[E]) try(x E) {
	// No relative goal is met round 0, so 0 itself is tried.
	if s.sign(s.best.x)*s.sign(s.other.x) < 0 && s.now().width < s.history[0].width-s.goal/2 {
		x = s.Zero()
	}
	switch p := s.at(x); {
	case s.isDoubtful(p):
		s.checkInside(p)
	case s.sign(p.y) != s.sign(s.best.y):
		s.best, s.other = p, s.best
	default:
		s.best = p
	}
	s.record()
}

func (s *bracket[E]) inside(x E) bool { return s.Cmp(x, s.best.x)*s.Cmp(x, s.other.x) < 0 }

func (s *bracket[E]) done() bool {
	return s.Err() != nil || s.IsZero(s.best.y) || s.now().width <= s.Size(s.best.x)-s.goal || !s.inside(s.Add(s.best.x, s.halfway()))
}

func (s *bracket[E]) result() (Result[E], error) {
	exact := s.Properties().Accuracy == domain.Exact
	if exact && s.Err() == nil && !s.IsZero(s.best.y) {
		if p := s.at(s.simplest(s.best.x, s.other.x)); s.IsZero(p.y) {
			s.best = p
		}
	}
	if s.Err() == nil && !s.IsZero(s.best.y) && !s.vanishes() {
		s.Fail(fmt.Errorf("%w: the sign changes at %s, but by a pole or a jump", domain.ErrNoSolution, s.Show(s.best.x)))
	}
	result := Result[E]{Value: s.best.x, Kind: domain.ClaimRounded, Evaluations: s.Evaluations}
	if exact && s.Err() == nil {
		if result.Kind = domain.ClaimEstimated; s.IsZero(s.best.y) {
			result.Kind = domain.ClaimExact
		}
	}
	return result, s.Err()
}

// vanishes reports whether the values shrink with the bracket, or have sunk into noise.
func (s *bracket[E]) vanishes() bool {
	first, last := s.history[0], s.now()
	for i := len(s.history) - 1; i >= 0; i-- {
		if wider := s.history[i]; wider.width >= last.width+s.goal/2 {
			return last.height < wider.height-1 || last.height < first.height-s.goal/2 && last.height < wider.height+s.goal/4
		}
	}
	return last.height <= first.height || math.IsInf(first.width, -1)
}

// simplest returns the fraction of least denominator between a and b.
func (s *bracket[E]) simplest(a, b E) E {
	if s.Less(b, a) {
		a, b = b, a
	}
	numbers, _ := domain.AsReal(s.Field)
	fraction, err := rational.Simplest(rational.FromBig(numbers.Rat(a, nil)), rational.FromBig(numbers.Rat(b, nil)))
	s.Fail(err)
	return s.Rat(fraction.Big(new(big.Rat)))
}
