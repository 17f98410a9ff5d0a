package aberth

import (
	"context"
	"math"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// A sample has value/slope = p(z)/p′(z). Outside the unit circle it comes from the
// reversed polynomial at 1/z, so that no power overflows.
type sample[E any] struct {
	at, value, slope complexes.Number[E]
	// size is that of z.
	size float64
}

// Iterate moves the active points towards the roots of p, whose first and last
// coefficients are not zero. Each rests once its step is within the goal, or its value
// within rounding of zero. With a machine it rests sooner: when its step is tiny beside
// the distance to the other points. A step costs one evaluation.
//
// It reports whether all came to rest within that many sweeps.
func (c Plane[E]) Iterate(ctx context.Context, p Polynomial[E], points Points[E], active []int, sweeps int) bool {
	// Between the least and the greatest noise that is likely, a few steps may still gain.
	const noisySteps, isolatedBits = 4, 24
	sides := [2]Polynomial[E]{p, p.reversed()}
	slopes := [2]Polynomial[E]{c.Derivative(sides[0]), c.Derivative(sides[1])}
	goal, bits, doubt := c.Goal(), c.Bits(), math.Log2(float64(8*len(p.re)))
	if math.IsInf(bits, 1) {
		bits = 2 * goal
	}
	noisy, samples := make([]int, len(points.Z)), make([]sample[E], len(points.Z))
	active = slices.Clone(active)
	for ; sweeps > 0 && len(active) > 0 && c.Spend(len(active)); sweeps-- {
		c.sample(ctx, sides, slopes, points, active, samples, int(bits))
		active = slices.DeleteFunc(active, func(i int) bool {
			if c.Err() != nil {
				return false
			}
			s, z := samples[i], points.Z[i]
			excess := c.Modulus(s.value) + bits - sides[s.side()].GreatestTerm(-math.Abs(s.size))
			if s.side() == 1 {
				// p(z) = zⁿq(w) for w = 1/z, so p/p′ = z·q/(n·q − w·q′).
				s.value, s.slope = c.Times(z, s.value), c.Minus(c.Times(c.Real(c.Int(p.Degree())), s.value), c.Times(s.at, s.slope))
			}
			sum, nearest := c.repulsion(points, i)
			push := c.Times(s.value, sum)
			if excess < doubt {
				noisy[i]++
			}
			last := excess < 0 || noisy[i] >= noisySteps
			divisor := c.Minus(s.slope, push)
			// A step that is mostly noise could throw the point far.
			if c.Vanishes(divisor) || last && c.Modulus(push) > c.Modulus(s.slope)-2 {
				return last
			}
			step := c.Over(s.value, divisor)
			c.Move(points, i, c.Minus(z, step))
			size := c.Modulus(step)
			return last || size < s.size-goal || c.Machine != nil && size < min(nearest, s.size)-isolatedBits
		})
	}
	return len(active) == 0
}

func (s sample[E]) side() int {
	if s.size > 0 {
		return 1
	}
	return 0
}

// sample evaluates at the active points on all cores. No point moves before its turn,
// so that changes nothing in the sweep.
func (c Plane[E]) sample(ctx context.Context, sides, slopes [2]Polynomial[E], points Points[E], active []int, samples []sample[E], bits int) {
	for _, i := range active {
		s := &samples[i]
		if s.at, s.size = points.Z[i], c.Modulus(points.Z[i]); s.side() == 1 {
			s.at = c.Over(c.Real(c.One()), s.at)
		}
	}
	n, reach := sides[0].Degree(), c.reach()
	parallel.For(ctx, len(active), Cost(n, bits), func(lo, hi int) {
		for _, i := range active[lo:hi] {
			s := &samples[i]
			powers := c.powersTo(s.at, int(max(1, min(float64(stride(n)), reach/math.Abs(s.size)))))
			s.value, s.slope = c.Value(sides[s.side()], powers), c.Value(slopes[s.side()], powers)
		}
	})
}

// reach returns a size down to which a power keeps its precision.
func (c Plane[E]) reach() float64 {
	if scaler, ok := domain.AsScaler(c.Field); ok {
		for _, size := range []int{1 << 28, 1 << 9, 1 << 6} {
			if !c.IsZero(scaler.Scale(c.One(), -2*size)) {
				return float64(size)
			}
		}
	}
	return 1
}

// Cost returns about the nanoseconds that a value and a slope take.
func Cost(degree, bits int) int {
	words := float64(bits / 64)
	return int(min(float64(degree+20)*(8+words*(50+4*words)), 1e9))
}
