// Package survey finds where a formula may have a feature that samples would pass over.
//
// It runs the formula in intervals and watches the argument of each operation, so the height
// of a pulse does not matter, nor what it is added to. That steers work, and proves nothing.
package survey

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
)

type span = interval.Interval[bigfloat.Float]

// Subject is formulas in the first of some variables.
type Subject struct {
	Formulas  []*formula.Formula
	Variables []string
	// Held has the value of each later variable.
	Held []*formula.Formula
	// Kinks counts those of abs, min and max as features, and Waves the periods of sin and cos.
	Kinks, Waves bool
}

// A sighting is an operation, by its turn in a run, that is rough on a piece.
type sighting struct {
	operation int
	// pointed means that it may be a kink or a pole, which no halving smooths.
	pointed bool
}

// A watcher is intervals that note which operations are rough. None of them fails, so that
// each has the same turn in every run. Imaginary numbers are 0.
type watcher struct {
	interval.Domain[bigfloat.Float]
	floats       bigfloat.Domain
	kinks, waves bool
	compiled     []func(...span) (span, error)
	args         []span

	turn int
	seen []sighting
	// sizes, unless nil, takes the least size of each divisor and power, by its turn.
	sizes map[int]int
}

func (s Subject) watcher(ctx context.Context, bits int) (*watcher, error) {
	w := &watcher{floats: bigfloat.New(bits), kinks: s.Kinks, waves: s.Waves, args: make([]span, 1)}
	w.Domain, _ = interval.Over(w.floats) // big floats round to either side
	for _, f := range s.Held {
		value, err := formula.Evaluate[span](ctx, w, f)
		if err != nil {
			return nil, err
		}
		w.args = append(w.args, value)
	}
	for _, f := range s.Formulas {
		compiled, err := formula.Compile[span](ctx, w, f, s.Variables...)
		if err != nil {
			return nil, err
		}
		w.compiled = append(w.compiled, compiled)
	}
	return w, nil
}

// rough returns the operations that are rough between two points.
func (w *watcher) rough(a, b bigfloat.Float) []sighting {
	return w.roughIn([]bigfloat.Float{a}, []bigfloat.Float{b})
}

// roughIn is rough for a box of the first few variables, given by two corners.
func (w *watcher) roughIn(a, b []bigfloat.Float) []sighting {
	for i := range a {
		x, _ := w.Point(a[i])
		y, _ := w.Point(b[i])
		w.args[i] = w.Hull(x, y)
	}
	w.turn, w.seen = 0, nil
	for _, f := range w.compiled {
		_, _ = f(w.args...) // only the sightings count
	}
	return w.seen
}

func (w *watcher) note(rough, pointed bool) {
	if w.turn++; rough {
		w.seen = append(w.seen, sighting{w.turn, pointed})
	}
}

func (w *watcher) Symbol(name string) (span, bool) { return w.Zero(), name == "i" }

func (w *watcher) Parse(text string) (span, error) {
	x, err := w.Domain.Parse(text)
	if err != nil && strings.HasSuffix(text, "i") {
		return w.Zero(), nil
	}
	return x, err
}

func (*watcher) Check(span) error { return nil }

// Cmp serves min and max, which take two more turns where it does not decide.
func (w *watcher) Cmp(a, b span) domain.Order {
	order := w.Domain.Cmp(a, b)
	if order != domain.Undecided {
		w.turn += 2
	}
	return order
}

func (w *watcher) Div(a, b span) (span, error) {
	pole := w.meetsZero(b)
	w.note(pole || w.steep(b), pole)
	quotient, _ := w.Domain.Div(a, b)
	return w.proper(quotient), nil
}

// visible are the functions that show from afar what they do.
var visible = []domain.Function{domain.Sqrt, domain.Cbrt, domain.Log, domain.Log2, domain.Log10, domain.Log1p, domain.Tan}

func (w *watcher) Apply(f domain.Function, args ...span) (span, error) {
	// Outside these sizes of the argument, an exponential or another function is taken to be flat.
	const exponentials, others = 6, 3
	y, _ := w.Domain.Apply(f, args...)
	y = w.proper(y)
	unbounded := slices.ContainsFunc(args, func(u span) bool { return !w.IsCommon(u) })
	switch {
	case slices.Contains(visible, f):
	case f == domain.Abs:
		w.note(w.kinks && w.meetsZero(args[0]), true)
	case f == domain.Sin || f == domain.Cos:
		w.note(w.waves && w.wide(args[0]), unbounded)
	case f == domain.Pow:
		w.notePower(args[0], args[1], y)
	default:
		reach := others
		if f == domain.Exp || f == domain.Expm1 {
			reach = exponentials
		}
		w.note(slices.ContainsFunc(args, func(u span) bool { return w.wide(u) && w.below(w.Mig(u), reach) }), unbounded)
	}
	return y, nil
}

// notePower passes a low positive power, which has no peak of its own.
func (w *watcher) notePower(base, exponent, power span) {
	const low = 4
	mild := w.below(w.Mag(exponent), low)
	switch {
	case mild && w.floats.Cmp(exponent.Lo(), w.floats.Zero()) != domain.Less && !w.wide(exponent):
		w.note(false, false)
	case w.meetsZero(base) && (mild || !w.IsCommon(power)):
		w.note(true, true)
	default:
		w.note(w.steep(power), !w.IsCommon(power))
	}
}

// proper puts 1 in the place of no value.
func (w *watcher) proper(y span) span {
	if w.IsEmpty(y) {
		return w.One()
	}
	return y
}

// below reports whether x < 2ᵉ.
func (w *watcher) below(x bigfloat.Float, e int) bool {
	return w.floats.Cmp(x, w.floats.Scale(w.floats.One(), e)) == domain.Less
}

func (w *watcher) meetsZero(u span) bool { return !w.IsZero(u) && w.Contains(u, new(big.Rat)) }

func (w *watcher) wide(u span) bool { return !w.IsCommon(u) || !w.below(w.Width(u), 3) }

// many powers of 2 make a change steep.
const many = 12

// steep reports whether |u| spans many powers of 2, among those that are neither tiny nor huge.
func (w *watcher) steep(u span) bool {
	const extreme = 128
	size := func(x bigfloat.Float) int {
		switch {
		case w.below(x, -extreme):
			return -extreme
		case !w.below(x, extreme):
			return extreme
		}
		return w.floats.Exponent(x)
	}
	if w.sizes != nil {
		w.sizes[w.turn+1] = size(w.Mig(u))
	}
	return size(w.Mag(u))-size(w.Mig(u)) > many
}

// LastRough returns the last k at which the subject is rough from edges[k] to edges[k+1], or −1.
// The edges, of that many bits, lead to a singular point or to infinity. An operation that is
// still rough in the last few blocks is part of what happens there, and does not count.
func (s Subject) LastRough(ctx context.Context, bits int, edges []bigfloat.Float) int {
	const quiet = 8
	w, err := s.watcher(ctx, bits)
	endless := map[int]bool{}
	for k := len(edges) - 2; k >= 0 && err == nil && ctx.Err() == nil; k-- {
		for _, seen := range w.rough(edges[k], edges[k+1]) {
			if k >= len(edges)-1-quiet {
				endless[seen.operation] = true
			} else if !endless[seen.operation] {
				return k
			}
		}
		if w.turn == 0 {
			break
		}
	}
	return -1
}
