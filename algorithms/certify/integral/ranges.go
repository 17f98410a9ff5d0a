package integral

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/rational"
)

// A stop is an end of the range, or a singular point inside it.
type stop struct {
	// in encloses a finite stop at any precision, and at is that at the working one.
	in func(*level) (certify.Interval, error)
	at certify.Interval
	// infinite is the sign of an infinite stop.
	infinite int
	// vague means that the singular point is only near, so that fewer digits can be had.
	singular, vague bool
}

func (w *work) limitStop(f *formula.Formula) (stop, error) {
	if sign := f.Infinity(); sign != 0 {
		return stop{infinite: sign}, nil
	}
	s := stop{in: func(l *level) (certify.Interval, error) { return formula.Evaluate(w.ctx, l.line, f) }}
	var err error
	if s.at, err = s.in(w.level); err != nil {
		return s, err
	}
	if !w.line.IsCommon(s.at) {
		return s, fmt.Errorf("%w in a limit of the integral", domain.ErrOverflow)
	}
	y, err := w.f(s.at)
	s.singular = err != nil && (!errors.Is(err, domain.ErrPartial) || errors.Is(err, domain.ErrUndefined)) || math.IsInf(w.boxSize(y), 1)
	return s, nil
}

func (w *work) exactStop(r *big.Rat, singular bool) stop {
	s := stop{in: func(l *level) (certify.Interval, error) { return l.line.FromRat(r) }, singular: singular}
	s.at, _ = s.in(w.level)
	return s
}

func (w *work) order(a, b stop) domain.Order {
	if a.infinite != 0 || b.infinite != 0 {
		return domain.Order(cmp.Compare(a.infinite, b.infinite))
	}
	return w.line.Cmp(a.at, b.at)
}

// whole returns the integral. Each singular point that it meets becomes a stop.
func (w *work) whole() (total certify.Box, kind domain.Claim, err error) {
	const mostStops = 64
	w.scale, total, kind = math.Inf(-1), w.plane.Zero(), domain.ClaimCertified
	a, errA := w.limitStop(w.From)
	b, errB := w.limitStop(w.To)
	if err = cmp.Or(errA, errB); err != nil {
		return total, kind, err
	}
	order := w.order(a, b)
	switch order {
	case domain.Equal:
		return total, kind, nil
	case domain.Undecided:
		y, err := w.f(w.line.Hull(a.at, b.at))
		return w.times(y, w.line.Sub(b.at, a.at)), kind, err
	case domain.Greater:
		a, b = b, a
	}
	stops := []stop{a, b}
	if a.infinite != 0 && b.infinite != 0 {
		origin := w.exactStop(new(big.Rat), false)
		y, err := w.f(origin.at)
		origin.singular = err != nil || math.IsInf(w.boxSize(y), 1)
		stops = []stop{a, origin, b}
	}
	for i := 0; i+1 < len(stops); {
		part, err := w.span(stops[i], stops[i+1])
		if found, ok := errors.AsType[*singularity](err); ok && len(stops) < mostStops {
			s := w.locate(found)
			if w.order(stops[i], s) == domain.Less && w.order(s, stops[i+1]) == domain.Less {
				stops = slices.Insert(stops, i+1, s)
				continue
			}
			// Intervals bound f at the stop itself, but not beside it.
			if near := &stops[i+btoi(w.order(stops[i], s) == domain.Less)]; !near.singular {
				near.singular = true
				continue
			}
		}
		if err != nil {
			return total, kind, err
		}
		total, i = w.plane.Add(total, part), i+1
	}
	if slices.ContainsFunc(stops, func(s stop) bool { return s.singular || s.infinite != 0 }) {
		kind = domain.ClaimEstimated
	}
	if order == domain.Greater {
		total = w.plane.Neg(total)
	}
	return total, kind, nil
}

// locate takes a short fraction near the piece for the singular point itself.
func (w *work) locate(found *singularity) stop {
	margin := w.floats.Scale(w.floats.Sub(found.b, found.a), slackBits/2)
	lo, hi := w.floats.Rat(w.floats.Sub(found.a, margin), nil), w.floats.Rat(w.floats.Add(found.b, margin), nil)
	simplest, _ := rational.Simplest(rational.FromBig(lo), rational.FromBig(hi)) // the bounds are in order
	r := simplest.Big(nil)
	s := w.exactStop(r, true)
	s.vague = r.Denom().BitLen() > w.bits/4
	return s
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}

// span returns the integral between neighbouring stops, of which one is finite. If a sliver
// does not converge, it may hold more than the stop's own trouble, and is narrowed.
func (w *work) span(a, b stop) (certify.Box, error) {
	const usual, narrow = 3, 32
	total, slivers, err := w.spanWith(a, b, usual)
	if !slivers || !errors.Is(err, errUnsettled) {
		return total, err
	}
	// Endless oscillation would take all the work that there is.
	defer func(limit int) { w.limit = limit }(w.limit)
	w.limit = min(w.limit, w.spent+4*sliverWork*w.bits)
	total, _, again := w.spanWith(a, b, narrow)
	if errors.As(again, new(*budget.Error)) {
		return total, err
	}
	return total, again
}

// spanWith gives a singular stop at most 2^−narrowness of the span. It reports whether there is one.
func (w *work) spanWith(a, b stop, narrowness int) (total certify.Box, slivers bool, err error) {
	ends := [2]stop{a, b}
	var cuts [2]bigfloat.Float
	var tails [2]tail
	for side, s := range ends {
		if s.infinite != 0 {
			tails[side] = w.surveyTail(w.line.Mid(ends[1-side].at), s.infinite)
			cuts[side] = tails[side].cut
		} else {
			cuts[side] = [2]bigfloat.Float{s.at.Hi(), s.at.Lo()}[side]
		}
	}
	step := w.floats.Sub(cuts[1], cuts[0])
	for side, s := range ends {
		if s.singular {
			cuts[side], slivers = w.floats.Add(cuts[side], w.floats.Scale(step, -max(narrowness, w.surveySliver(cuts[side], step)))), true
		}
		step = w.floats.Neg(step)
	}
	if total, err = w.bisect(cuts[0], cuts[1]); err != nil {
		return total, false, err
	}
	for side, s := range ends {
		// Each part runs from the cut to the stop.
		var part certify.Box
		switch {
		case s.infinite != 0:
			part, err = w.beyond(tails[side])
		case s.singular:
			part, err = w.sliver(s, cuts[side])
		default:
			if part, err = w.f(s.at); errors.Is(err, domain.ErrPartial) {
				err = nil
			}
			part = w.times(part, w.line.Sub(s.at, w.point(cuts[side])))
		}
		if err != nil {
			return total, s.singular, err
		}
		if side == 0 {
			part = w.plane.Neg(part)
		}
		total = w.plane.Add(total, part)
	}
	return total, slivers, nil
}
