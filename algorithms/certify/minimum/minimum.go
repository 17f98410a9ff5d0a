// Package minimum proves the global minimum of a formula on a box.
//
// It is interval branch and bound. Boxes are bounded by the mean-value and Taylor forms,
// dropped where the function is monotone or concave, and narrowed by the interval Newton
// method. Minima at simple fractions are then settled in exact arithmetic.
package minimum

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
)

// DefaultEvaluations is how many boxes a search examines, unless its problem gives another number.
const DefaultEvaluations = 100_000

// Problem asks for the least value of F, as each variable goes from its lower bound to its upper one.
type Problem struct {
	F         *formula.Formula
	Variables []string
	// The bounds are finite constants, such as 1/3 or pi.
	Lower, Upper []*formula.Formula
	// Maximize asks for the greatest value instead.
	Maximize bool
	// MaxEvaluations bounds the boxes that are examined. 0 means [DefaultEvaluations].
	MaxEvaluations int
}

// ErrReversed is the error of a box with no points.
var ErrReversed = errors.New("a lower bound is above its upper bound")

// Number is a real number that a search has enclosed.
type Number struct {
	// Text has the digits that were asked for, and Doubt any about them, as in [certify.Value].
	Text, Doubt string
	Enclosure   certify.Interval
	// Exact is nil unless the number is proved to be that fraction.
	Exact *big.Rat
}

// Result is a global minimum.
type Result struct {
	Value Number
	At    []Number
	// AtKind is certified if At is proved to have the digits of a global minimiser, and
	// estimated if it is the first of several points that no bound could rank. If it is
	// rounded, At is merely a point where the function is within the enclosure of Value.
	AtKind domain.Claim
	// Several means that other points attain the minimum too, or could not be ruled out.
	Several bool
	// Doubt is empty, or names a place where the function could not be shown to be defined.
	// The minimum is then that over the points where it is.
	Doubt string
	// Jump means that the function may jump at At, and so only come close to Value.
	Jump bool
	// Boxes is the work that was spent, and Bits the last precision.
	Boxes, Bits int
}

// Digits returns the minimum with that many proved digits.
//
// The error matches [domain.ErrUndefined] if the function has no value at some point of the
// box, and [domain.ErrUndecidable] if it may be unbounded below, or if the minimum may be 0
// and cannot be shown to be. It is a [budget.Error] if too many boxes are needed.
func Digits(ctx context.Context, p Problem, digits int) (Result, error) {
	return solve(ctx, p, goal{digits: digits})
}

// Exact is [Digits] for a minimum that is proved to be a fraction, and otherwise ends
// with [domain.ErrInexact]. The digits are for a minimiser that is none.
func Exact(ctx context.Context, p Problem, digits int) (Result, error) {
	return solve(ctx, p, goal{digits: digits, exact: true})
}

// Enclose searches about as finely as floats of that many bits can tell, and returns the
// enclosures however wide they are. With a [budget.Error] the result is the best that was
// found, if it has an At.
func Enclose(ctx context.Context, p Problem, bits int) (Result, error) {
	return solve(ctx, p, goal{digits: int(math.Ceil(float64(bits) * math.Ln2 / math.Ln10)), loose: true})
}

type goal struct {
	digits       int
	exact, loose bool
	// factored means that the function is a product already.
	factored bool
}

// bitsFor leaves room for the rounding to be decided.
func bitsFor(digits int) int { return int(float64(digits)*math.Ln10/math.Ln2) + 20 }

// crowd is a number of boxes that no isolated minimiser needs, once the minimum is known.
const crowd = 1 << 12

// solve runs rounds of branching. After each it looks whether the goal is met, and else
// grants more boxes, a finer resolution or both.
func solve(ctx context.Context, p Problem, g goal) (Result, error) {
	if err := certify.CheckDigits(g.digits); err != nil {
		return Result{}, err
	}
	s, err := newSearch(ctx, p)
	if err != nil {
		return Result{}, err
	}
	needed, allowance := bitsFor(g.digits), crowd/16
	// The work that was spent when the resolution last rose, and when the value was last unknown.
	sharpened, unknown := 0, 0
	for {
		finished, err := s.round(allowance)
		if err != nil {
			return Result{}, err
		}
		f := s.conclude(finished)
		fine, spent := finished && s.resolution >= needed, s.spent >= s.budget && !finished
		final := fine && (s.resolution >= max(4*needed, mostResolution) || s.resolution > needed && s.spent-sharpened > crowd/2)
		if r, ok := s.byFactoring(f, g); ok {
			return r, nil
		}
		r, proved := s.result(f, g.digits, final)
		if !proved {
			unknown = s.spent
		}
		crowded := !finished && (spent || s.spent > max(2*unknown, crowd))
		switch unbounded := s.floats.InfSign(f.lowest.lower) < 0; {
		case unbounded && s.resolution >= needed && len(s.resolved) > 0:
			return Result{}, fmt.Errorf("the %s is %w: the function seems to be unbounded near %s", s.noun(), domain.ErrUndecidable, s.where(s.resolved[0]))
		case g.exact && proved && f.exact == nil && (final || crowded):
			return Result{}, fmt.Errorf("%w: the %s is in %s, and is not shown to be a fraction", domain.ErrInexact, s.noun(), s.show(f.value))
		case g.exact && proved && f.exact == nil:
		case proved && (crowded || finished && r.AtKind == domain.ClaimCertified || fine && s.resolution > needed), g.loose && fine:
			return r, nil
		case final:
			return Result{}, s.undecided(f)
		case spent:
			return r, fmt.Errorf("%w: the %s is only known to lie in %s", &budget.Error{Evaluations: s.budget}, s.noun(), s.show(f.value))
		}
		if !finished {
			allowance = min(2*allowance, s.budget)
		}
		next := 2 * s.resolution
		if s.resolution < needed {
			next = min(2*next, needed)
		}
		if finished || s.resolved != nil && s.resolution < needed {
			if sharpened, err = s.spent, s.sharpen(next); err != nil {
				return Result{}, err
			}
		}
	}
}

func (s *search) round(allowance int) (finished bool, err error) {
	if finished, err = s.branch(allowance); err == nil && s.settle() {
		return s.branch(allowance)
	}
	return finished, err
}

func (s *search) undecided(f finding) error {
	if s.holdsZero(f.value) && s.line.IsCommon(f.value) && s.doubt == "" {
		return fmt.Errorf("%w: the %s may be zero; at %d bits its size is at most %s", domain.ErrUndecidable, s.noun(), s.floats.Bits(), s.line.Mag(f.value).Text(2, big.AwayFromZero))
	}
	return fmt.Errorf("%w: the %s is only known to lie in %s; the trouble is near %s", domain.ErrUndecidable, s.noun(), s.show(f.value), s.where(f.lowest))
}

func (s *search) show(x certify.Interval) string {
	const digits = 12
	x, _ = s.asAsked(x, nil)
	return "[" + x.Lo().Text(digits, big.ToNegativeInf) + "," + x.Hi().Text(digits, big.ToPositiveInf) + "]"
}
