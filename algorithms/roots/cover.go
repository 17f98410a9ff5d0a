package roots

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/series"
)

// cover accounts for everything between two posts, from left to right. The posts that
// it sets are no roots.
func (s *search[E]) cover(left, last post[E]) {
	for rights := []post[E]{last}; len(rights) > 0 && s.Err() == nil; {
		right := rights[len(rights)-1]
		if middle, split := s.examine(left, right); split {
			rights = append(rights, middle)
		} else {
			left, rights = right, rights[:len(rights)-1]
		}
	}
}

// examine settles a piece, or returns where to split it.
func (s *search[E]) examine(left, right post[E]) (middle post[E], split bool) {
	x := s.line.Hull(left.x, right.x)
	y, whole := s.value(x)
	if !s.mayVanish(y) {
		return middle, false
	}
	slope := s.line.Entire()
	if whole {
		slope = s.slope(x)
	}
	if a, b := s.sign(left.y), s.sign(right.y); !s.mayVanish(slope) && a != domain.Undecided && b != domain.Undecided {
		if a*b < 0 {
			s.found.Roots = append(s.found.Roots, s.contract(x, slope))
		}
		return middle, false
	}
	if middle, split = s.divide(x); !split {
		s.settle(x, y, whole)
		return middle, false
	}
	// The mean value form is the tighter one on short pieces.
	return middle, s.line.IsEntire(slope) || s.mayVanish(s.Add(middle.y, s.Mul(slope, s.Sub(x, middle.x))))
}

// divide finds a post near the middle of x that is surely no root, unless x is a sliver.
func (s *search[E]) divide(x interval.Interval[E]) (post[E], bool) {
	// Floats crowd round 0, where a sliver is measured by the range.
	const depthAtZero = 8
	if width := s.width(x); width < s.Size(x)-s.bits+4 || s.mayVanish(x) && width < min(s.span, 0)-depthAtZero*s.bits {
		return post[E]{}, false
	}
	lo, hi := s.point(x.Lo()), s.point(x.Hi())
	// Roots and poles are common at the very middle.
	for _, share := range []int{31, 37, 23, 47, 11} {
		at := s.point(s.line.Mid(s.Add(s.Mul(lo, s.Frac(64-share, 64)), s.Mul(hi, s.Frac(share, 64)))))
		if p := s.post(at); s.line.Interior(at, x) && !s.mayVanish(p.y) {
			return p, true
		}
	}
	return post[E]{}, false
}

// settle deals with a piece that cannot be split, on which f has the values y.
func (s *search[E]) settle(x, y interval.Interval[E], whole bool) {
	if !whole && !s.line.IsCommon(y) {
		if n := len(s.found.Poles); n > 0 && s.width(s.line.Hull(s.found.Poles[n-1], x)) < max(s.Size(x)-s.bits/2, s.width(x)+4) {
			x, s.found.Poles = s.line.Hull(s.found.Poles[n-1], x), s.found.Poles[:n-1]
		}
		s.found.Poles = append(s.found.Poles, x)
		return
	}
	root := Enclosure[E]{X: s.shortest(x)}
	count := s.multiplicity(root.X, x)
	if count == 0 && s.isTiny(x) && s.IsZero(s.post(root.X).y) {
		count, root.Unsure = 1, true
	}
	const wideBits = 8
	if count == 0 && !s.isTiny(x) && s.width(x) > max(s.Size(x), min(s.span, 0))-wideBits {
		s.Fail(fmt.Errorf("whether there is a root from %s to %s is %w: too many values there cannot be told from 0, as after an underflow",
			s.showBound(x.Lo()), s.showBound(x.Hi()), domain.ErrUndecidable))
	} else if count == 0 {
		near := s.showBound(root.X.Lo())
		s.Fail(fmt.Errorf("whether there is a root near %s is %w: it would be a multiple one, or the function is not smooth there", near, domain.ErrUndecidable))
	}
	// An end of the range may be there already.
	s.found.Roots = slices.DeleteFunc(s.found.Roots, func(other Enclosure[E]) bool { return s.Equal(other.X, root.X) })
	s.found.Roots = append(s.found.Roots, slices.Repeat([]Enclosure[E]{root}, count)...)
}

func (s *search[E]) showBound(x E) string {
	return fmt.Sprintf("%.10g", new(big.Float).SetRat(s.line.Coordinates(s.point(x))[0].Lo))
}

// isTiny reports whether the members of x agree in three quarters of their digits, or
// are all negligible beside the range.
func (s *search[E]) isTiny(x interval.Interval[E]) bool {
	if s.mayVanish(x) {
		return s.width(x) < min(s.span, 0)-s.bits
	}
	return s.width(x) < s.Size(x)-s.bits*3/4
}

// shortest returns a member of x with the fewest binary digits.
func (s *search[E]) shortest(x interval.Interval[E]) interval.Interval[E] {
	if s.mayVanish(x) {
		return s.Zero()
	}
	middle := s.point(s.line.Mid(x))
	exact := s.line.Coordinates(middle)[0].Lo
	for bits := uint(1); float64(bits) < s.bits; bits++ {
		short, _ := new(big.Float).SetPrec(bits).SetRat(exact).Rat(nil)
		if at := s.Rat(short); s.line.Subset(at, x) {
			return at
		}
	}
	return middle
}

// multiplicity returns m if m Taylor coefficients are 0 at a point, and the next is nowhere
// 0 on x. Then x has no other root. Otherwise it returns 0.
func (s *search[E]) multiplicity(at, x interval.Interval[E]) int {
	const terms = 17
	there, err := series.Expand(s.line, s.f.Series, at, terms)
	m := slices.IndexFunc(there, func(c interval.Interval[E]) bool { return !s.IsZero(c) })
	if err != nil || m < 1 {
		return 0
	}
	if around, err := series.Expand(s.line, s.f.Series, x, m+1); err != nil || s.mayVanish(around[m]) {
		return 0
	}
	return m
}
