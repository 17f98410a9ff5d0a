package minimum

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/rational"
)

// A finding is what the boxes show after a round.
type finding struct {
	value certify.Interval
	// exact is nil unless it is proved to be the minimum.
	exact *big.Rat
	at    *box
	// kind is certified if at is proved to hold a global minimiser.
	kind    domain.Claim
	several bool
	// lowest is the box with the least lower bound.
	lowest *box
}

func (s *search) conclude(finished bool) finding {
	hulls := s.hulls()
	// Each that succeeds takes the place of an equal one before it, so the first comes last.
	if !finished && s.resolved != nil {
		s.attain(s.resolved[0])
	}
	for _, hull := range slices.Backward(hulls[:min(len(hulls), mostClusters)]) {
		if finished && hull.free() != nil {
			s.attain(hull)
		}
	}
	least, winner := s.exactMinimum(hulls)
	hulls = s.hulls()
	f := finding{at: s.incumbent, kind: domain.ClaimCertified, lowest: slices.MinFunc(s.survivors(), func(a, b *box) int { return compare(a.lower, b.lower) })}
	f.value, _ = s.line.New(f.lowest.lower, s.upper) // a minimiser survives, so they are in order
	closed := s.line.Width(f.value).Sign() == 0
	switch {
	case winner != nil:
		f.exact, f.at = least.Big(nil), winner
		f.value, _ = s.line.FromRat(f.exact)
	case finished && len(hulls) == 1:
		f.at = hulls[0]
	case closed:
	case finished:
		f.at, f.kind = hulls[0], domain.ClaimEstimated
	default:
		f.at, f.kind = cmp.Or(f.at, hulls[0]), domain.ClaimRounded
	}
	if closed && f.exact == nil && s.affordable(s.incumbent) {
		f.exact = s.floats.Rat(s.upper, nil)
	}
	f.several = !finished || len(hulls) > 1 || hulls[0].flat
	return f
}

func (s *search) hulls() (hulls []*box) {
	for _, part := range clusters(s.survivors(), 0, 0) {
		hulls = append(hulls, s.hull(part))
	}
	return hulls
}

// exactMinimum returns the first landmark whose value is a fraction that f is proved not
// to go below, or nil.
func (s *search) exactMinimum(hulls []*box) (least rational.Rat, winner *box) {
	q, known := rational.Field(), make([]bool, len(hulls))
	for k, hull := range hulls[:min(len(hulls), mostClusters)] {
		point := s.landmark(hull)
		value, err := s.valueAt(point)
		if r, ok := value.multipleOf(unit); ok && err == nil {
			if known[k] = hull.free() == nil; winner == nil || q.Cmp(r, least) == domain.Less {
				least, winner = r, point
			}
		}
	}
	if winner == nil {
		return least, nil
	}
	bound := s.enclosure(pinAt(least)).Hi()
	s.offer(winner, bound)
	for k, hull := range hulls {
		if known[k] || !below(hull.lower, bound) {
			continue
		}
		if k >= mostClusters || below(s.upper, s.enclosure(pinAt(least)).Lo()) {
			return least, nil
		}
		if values, err := s.exactValues(hull); err != nil && !partial(err) || q.Cmp(last(values).Lo(), least) == domain.Less {
			return least, nil
		}
	}
	return least, winner
}

// number returns that many digits of x, and reports whether they are proved. With lenience a
// tie may go either way.
func (s *search) number(x certify.Interval, exact *big.Rat, digits int, lenient bool) (n Number, proved bool) {
	n = Number{Enclosure: x, Exact: exact}
	switch {
	case exact != nil:
		value, _ := certify.Round(exact, nil, digits) // the digits were checked
		n.Text, n.Enclosure = value.Text, value.Enclosure.Re
		return n, true
	case !s.line.IsCommon(x):
		return n, false
	case s.holdsZero(x):
		n.Text = "0"
		return n, s.line.IsZero(x)
	}
	text := func(a bigfloat.Float) string { return a.Text(digits, big.ToNearestEven) }
	n.Text = text(s.line.Mid(x))
	if text(x.Lo()) == text(x.Hi()) {
		return n, true
	}
	if proved = lenient && below(s.floats.Scale(s.line.Width(x), bitsFor(digits)), s.line.Mig(x)); proved {
		n.Doubt = calc.TieDoubt
	}
	return n, proved
}

// result also reports whether the digits of the value are proved.
func (s *search) result(f finding, digits int, lenient bool) (r Result, proved bool) {
	r = Result{AtKind: f.kind, Several: f.several, Doubt: s.doubt, Boxes: s.spent, Bits: s.floats.Bits()}
	value, fraction := s.asAsked(f.value, f.exact)
	r.Value, proved = s.number(value, fraction, digits, lenient)
	for i, x := range f.at.x {
		var exact *big.Rat
		if p := f.at.pins[i]; p != nil {
			if fraction, ok := p.fraction(); ok {
				exact = fraction.Big(nil)
			}
			x = s.enclosure(p)
		} else if f.exact != nil && s.line.Width(x).Sign() == 0 {
			exact = s.floats.Rat(x.Lo(), nil)
		}
		n, ok := s.number(x, exact, digits, lenient)
		if r.At = append(r.At, n); !ok {
			r.AtKind = domain.ClaimRounded
		}
	}
	if r.Jump = f.exact == nil && s.jumps(f.at); r.Jump {
		r.AtKind = domain.ClaimRounded
	}
	return r, proved
}

// jumps reports whether b lies across the cut of atan2, the one function that has values
// on both sides of a gap.
func (s *search) jumps(b *box) bool {
	if !slices.ContainsFunc(s.tape, func(n node) bool { return n.calls(domain.Atan2) }) {
		return false
	}
	values, err := s.values(b.x, nil)
	for k, n := range s.tape {
		if err == nil && n.calls(domain.Atan2) && below(s.fraction(6, 1).Lo(), s.line.Width(values[k])) {
			return true
		}
	}
	return false
}
