package roots

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/series"
)

// Function is one function in two forms. Value still encloses where Series fails, as
// beside a pole or a kink.
type Function[E any] struct {
	Value  func(E) (E, error)
	Series series.Func[E]
}

// Census is what a range holds, from left to right.
type Census[E any] struct {
	// Roots enclose one root each. One within rounding of an end may lie beyond it.
	Roots []Enclosure[E]
	// Poles are slivers in which the function is not defined throughout, and has no
	// bound. Nothing is proved of them. The rest of the range has no root.
	Poles []interval.Interval[E]
}

// Enclosure holds a root.
type Enclosure[E any] struct {
	// Slope encloses the derivative on X and excludes 0, unless X is a point.
	X, Slope interval.Interval[E]
	// Unsure marks a point where the function is exactly 0, but whose multiplicity is not
	// proved, as at a kink. The sliver round it may hold more roots.
	Unsure bool
}

// IntervalNewton finds and proves all simple roots of f in a bounded range. It splits the
// range until each piece has no root or is monotone, and then converges quadratically.
//
// A multiple root is proved only at a short binary fraction, such as 0, at which the
// leading Taylor coefficients are exactly 0. It is repeated by its multiplicity. A
// place that may or may not be a root is [domain.ErrUndecidable].
func IntervalNewton[E any](ctx context.Context, d interval.Domain[E], f Function[interval.Interval[E]], in interval.Interval[E], limits budget.Limits) (Result[Census[E]], error) {
	return takeCensus(ctx, d, f, in, limits, false)
}

// Isolate is [IntervalNewton] for a caller that refines the roots itself. It narrows an
// enclosure only until the slope there is known within a factor of 16.
func Isolate[E any](ctx context.Context, d interval.Domain[E], f Function[interval.Interval[E]], in interval.Interval[E], limits budget.Limits) (Result[Census[E]], error) {
	return takeCensus(ctx, d, f, in, limits, true)
}

func takeCensus[E any](ctx context.Context, d interval.Domain[E], f Function[interval.Interval[E]], in interval.Interval[E], limits budget.Limits, coarse bool) (Result[Census[E]], error) {
	s := &search[E]{Calc: calc.New(ctx, d, limits), line: d, f: f, slopes: series.Over(d, 2), coarse: coarse}
	switch {
	case f.Value == nil || f.Series == nil:
		s.Fail(errors.New("the function needs both its forms"))
	case d.Base().Properties().Accuracy == domain.Exact:
		s.Fail(domain.Lacks(d.Base(), domain.AbilityDirected))
	case !d.IsCommon(in):
		s.Fail(fmt.Errorf("%w: the range must be bounded", errors.ErrUnsupported))
	default:
		s.bits, s.goal, s.span = s.Bits(), s.Goal(), s.Size(in)
		lo, hi := s.end(in.Lo(), -1), s.end(in.Hi(), 1)
		s.mark(lo)
		if !s.Equal(lo.x, hi.x) {
			s.cover(lo, hi)
			s.mark(hi)
		}
	}
	// The search may have begun a little beyond the ends.
	roots := s.found.Roots[:0]
	for _, root := range s.found.Roots {
		if !d.Disjoint(root.X, in) {
			roots = append(roots, root)
		}
	}
	s.found.Roots = roots
	return Result[Census[E]]{Value: s.found, Kind: domain.ClaimCertified, Evaluations: s.Evaluations}, s.Err()
}

type search[E any] struct {
	*calc.Calc[interval.Interval[E]]
	line             interval.Domain[E]
	f                Function[interval.Interval[E]]
	slopes           series.Domain[interval.Interval[E]]
	bits, goal, span float64
	coarse           bool
	found            Census[E]
}

// A post is a point with the value there, which is empty if there is none.
type post[E any] = point[interval.Interval[E]]

func (s *search[E]) point(x E) interval.Interval[E] { return s.Keep(s.line.Point(x)) }

func (s *search[E]) sign(y interval.Interval[E]) domain.Order { return s.Cmp(y, s.Zero()) }

func (s *search[E]) mayVanish(y interval.Interval[E]) bool { return s.line.Subset(s.Zero(), y) }

// value encloses f on x, and reports whether it is defined throughout.
func (s *search[E]) value(x interval.Interval[E]) (y interval.Interval[E], whole bool) {
	if !s.Spend(1) {
		return s.line.Empty(), false
	}
	y, err := s.f.Value(x)
	switch {
	case err == nil || errors.Is(err, domain.ErrPartial):
		return y, err == nil
	case !errors.Is(err, domain.ErrUndecidable):
		s.Fail(fmt.Errorf("at %s: %w", s.Show(x), err))
	}
	return s.line.Entire(), false
}

func (s *search[E]) post(x interval.Interval[E]) post[E] {
	y, _ := s.value(x)
	return post[E]{x, y}
}

// slope encloses f′ on x. It is the whole line where that may not exist.
func (s *search[E]) slope(x interval.Interval[E]) interval.Interval[E] {
	if !s.Spend(1) {
		return s.line.Entire()
	}
	y, err := s.f.Series(s.slopes, s.slopes.New(x, s.One()))
	if errors.Is(err, errors.ErrUnsupported) {
		s.Fail(err)
	}
	if terms := s.slopes.Coefficients(y); err == nil && len(terms) > 1 {
		return terms[1]
	}
	return s.line.Entire()
}

// end moves an end of the range outward, if its sign is in doubt, until that is sure.
func (s *search[E]) end(x E, side int) post[E] {
	first := s.post(s.point(x))
	for shift := uint(s.bits); s.mayVanish(first.y) && !s.IsZero(first.y) && shift > uint(s.bits/2); shift -= min(shift, 4) {
		step := s.Rat(new(big.Rat).SetFrac(big.NewInt(int64(side)), new(big.Int).Lsh(big.NewInt(1), shift)))
		if !s.IsZero(first.x) {
			step = s.Mul(step, s.line.Abs(first.x))
		}
		if p := s.post(s.point(s.line.Mid(s.Add(first.x, step)))); !s.mayVanish(p.y) {
			return p
		}
	}
	return first
}

// mark records an end of the range that is a root, unless it is recorded already.
func (s *search[E]) mark(p post[E]) {
	if n := len(s.found.Roots); s.IsZero(p.y) && (n == 0 || !s.Equal(s.found.Roots[n-1].X, p.x)) {
		s.found.Roots = append(s.found.Roots, Enclosure[E]{X: p.x})
	}
}

// contract narrows the one root in x, on which f is monotone with that slope.
func (s *search[E]) contract(x, slope interval.Interval[E]) Enclosure[E] {
	if s.line.Interior(s.Zero(), x) && s.IsZero(s.post(s.Zero()).y) {
		return Enclosure[E]{X: s.Zero()}
	}
	for s.Err() == nil && (!s.coarse || !s.isSteady(slope)) {
		middle := s.post(s.point(s.line.Mid(x)))
		next := s.line.Intersect(x, s.Sub(middle.x, s.Quo(middle.y, slope)))
		if s.mayVanish(middle.y) && s.width(next) > s.width(x)-1 || s.Equal(next, x) || !s.mayVanish(next) && s.width(next) < s.Size(next)-s.goal {
			return Enclosure[E]{X: next, Slope: slope}
		}
		x = next
		slope = s.line.Intersect(slope, s.slope(x))
	}
	return Enclosure[E]{X: x, Slope: slope}
}

func (s *search[E]) isSteady(slope interval.Interval[E]) bool {
	return s.line.IsCommon(slope) && s.Less(s.point(s.line.Mag(slope)), s.Mul(s.Int(16), s.point(s.line.Mig(slope))))
}

func (s *search[E]) width(x interval.Interval[E]) float64 {
	return s.Size(s.Sub(s.point(x.Hi()), s.point(x.Lo())))
}
