package interp

import (
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// An error within this many bits of the noise has no shape worth following.
const roundingBits = 4

// A sample is f − p at some x.
type sample[E any] struct{ x, error E }

// A peak is a sample that is at least as high as its neighbours, of which an end lacks one.
type peak[E any] struct {
	sample[E]
	left, right sample[E]
}

func (t *target[E]) sample(s *Series[E], x E) sample[E] {
	if t.Err() != nil {
		return sample[E]{x, t.Zero()}
	}
	return sample[E]{x, t.Keep(t.Sub(t.Eval(t.f, x), t.Keep(s.At(x))), nil)}
}

// height returns the measure of errors on which the given one is positive: the error or its
// negative, or in a complex domain the modulus.
func (t *target[E]) height(of E) func(sample[E]) E {
	switch {
	case t.ordered == nil:
		return func(p sample[E]) E { return t.Abs(p.error) }
	case t.less(of, t.Zero()):
		return func(p sample[E]) E { return t.Neg(p.error) }
	}
	return func(p sample[E]) E { return p.error }
}

// peaks samples evenly between ascending marks, which are about as dense as the waves of the error.
func (t *target[E]) peaks(s *Series[E], marks []E) (peaks []peak[E]) {
	const perGap, fewest = 8, 512
	steps, points := max(perGap, fewest/(len(marks)+1)), []E{t.a}
	for _, to := range append(slices.Clone(marks), t.b) {
		from := points[len(points)-1]
		if !t.less(from, to) {
			continue
		}
		step := t.Quo(t.Sub(to, from), t.Int(steps))
		for k := 1; k < steps; k++ {
			points = append(points, t.within(t.Add(from, t.Mul(step, t.Int(k)))))
		}
		points = append(points, to)
	}
	var samples []sample[E]
	for _, x := range t.withExtra(points) {
		samples = append(samples, t.sample(s, x))
	}
	for i, p := range samples {
		left, right, height := samples[max(i-1, 0)], samples[min(i+1, len(samples)-1)], t.height(p.error)
		if own := height(p); !t.less(own, height(left)) && !t.less(own, height(right)) {
			peaks = append(peaks, peak[E]{p, left, right})
		}
	}
	return peaks
}

func (t *target[E]) lower(p, q peak[E]) bool { return t.less(t.Abs(p.error), t.Abs(q.error)) }

// highest takes one or more peaks.
func (t *target[E]) highest(peaks []peak[E]) peak[E] {
	top := peaks[0]
	for _, p := range peaks {
		if t.lower(top, p) || t.Properties().Accuracy == domain.Enclosing && t.Size(top.error) < t.Size(p.error) {
			top = p
		}
	}
	return top
}

// climbed moves each peak of at least that size to its top.
func (t *target[E]) climbed(s *Series[E], peaks []peak[E], least float64) []peak[E] {
	for i, p := range peaks {
		if t.Size(p.error) >= least {
			peaks[i].sample = t.climb(s, p)
		}
	}
	return peaks
}

// climb takes parabolic and golden steps, as Brent's method does, but from a known bracket and
// until the heights of that agree within the noise. So a kink gets as many digits as a smooth top.
func (t *target[E]) climb(s *Series[E], p peak[E]) sample[E] {
	const mostNudges, stepsPerBit = 4, 4
	height, golden := t.height(p.error), t.Frac(34, 89)
	best, second, third, nudges := p.sample, p.left, p.right, 0
	last, earlier := math.Inf(1), math.Inf(1) // the sizes of the steps
	isLevel := func(q sample[E]) bool { return t.Size(t.Sub(height(best), height(q))) <= t.noise+1 }
	inside := func(x E) bool { return t.less(p.left.x, x) && t.less(x, p.right.x) && !t.Equal(x, best.x) }
	for left := stepsPerBit * t.Bits(); left > 0 && t.Err() == nil; left-- {
		toLeft, toRight := t.Sub(p.left.x, best.x), t.Sub(p.right.x, best.x)
		open := toRight
		if isLevel(p.right) && isLevel(p.left) {
			break
		} else if isLevel(p.right) || !isLevel(p.left) && t.Size(toLeft) > t.Size(toRight) {
			open = toLeft
		}
		step, bend, ok := t.vertex(height, best, second, third)
		if flat := (t.noise-bend)/2 - 1; ok && t.Size(step) < flat && !t.IsZero(open) {
			// The top is found. A step that the height hardly feels closes the bracket.
			step = t.Mul(open, t.powerOfTwo(flat-t.Size(open)))
			nudges++
			ok = nudges <= mostNudges
		} else {
			ok = ok && t.Size(step) < earlier-1
		}
		if !ok || !inside(t.Add(best.x, step)) {
			if step, nudges = t.Mul(open, golden), 0; !inside(t.Add(best.x, step)) {
				break
			}
		}
		last, earlier = t.Size(step), last
		next := t.sample(s, t.Add(best.x, step))
		if t.less(height(best), height(next)) {
			best, next = next, best
		}
		if t.less(next.x, best.x) {
			p.left = next
		} else {
			p.right = next
		}
		if t.less(height(next), height(second)) && !t.Equal(second.x, best.x) {
			third = next
		} else {
			second, third = next, second
		}
	}
	return best
}

// vertex returns the step from p to the top of the parabola through three samples, if that
// has one, and the size of its leading coefficient.
func (t *target[E]) vertex(height func(sample[E]) E, p, q, r sample[E]) (step E, bend float64, ok bool) {
	ok = true
	quotient := func(a, b E) E {
		value, err := t.Div(a, b)
		if err != nil || domain.Check(t.Field, value) != nil {
			value, ok = t.One(), false
		}
		return value
	}
	chord := func(to sample[E]) E { return quotient(t.Sub(height(p), height(to)), t.Sub(p.x, to.x)) }
	slope := chord(q)
	leading := quotient(t.Sub(slope, chord(r)), t.Sub(q.x, r.x))
	step = t.Neg(quotient(t.Add(slope, t.Mul(leading, t.Sub(p.x, q.x))), t.Add(leading, leading)))
	return step, t.Size(leading), ok && t.less(leading, t.Zero())
}

// powerOfTwo returns about 2ᵉ, within the precision and at most 1.
func (t *target[E]) powerOfTwo(e float64) E {
	return t.Rat(calc.PowerOfTwo(-int(min(max(-e, 0), t.Bits()))))
}
