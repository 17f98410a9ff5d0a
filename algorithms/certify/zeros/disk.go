package zeros

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/internal/aberth"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/magnitude"
)

// A disk holds one root of a factor, or a cluster that its coefficients cannot split.
type disk struct {
	*factor
	center number
	radius float64
	// Every other root is at least 7/8 × 2^room from the anchor, and this one at most 1/8.
	anchor number
	room   float64
	// loss is about the bits that rounding costs this root.
	loss                float64
	isReal, isImaginary bool
	// final means that the disk cannot shrink.
	final bool
}

// A root is that of a disk, or its conjugate.
type root struct {
	*disk
	multiplicity int
	conjugate    bool
}

// meets reports whether a part of the centre may be within the radius of 0. If so, it
// is within 1.02 radii.
func (d *disk) meets(part bigfloat.Float) bool {
	if part.Sign() == 0 {
		return true
	}
	// The exponent alone decides all but close calls.
	if e := float64(wide.Exponent(part)); math.Abs(e-d.radius) > 2 {
		return e < d.radius
	}
	return magnitude.Log2(wide.Rat(part, nil)) <= d.radius+slack
}

// snapToAxes decides whether the root is on an axis of symmetry. If the disk meets that,
// the root's mirror image is a root too near to be another.
func (d *disk) snapToAxes() {
	if d.isReal = d.real && d.meets(d.center.Im); d.isReal {
		d.center.Im = bigfloat.Float{}
	}
	if d.isImaginary = d.mirrored && d.meets(d.center.Re); d.isImaginary {
		d.center.Re = bigfloat.Float{}
	}
}

func (r root) box(line certify.Line) certify.Box {
	part := func(x bigfloat.Float, isZero bool) certify.Interval {
		if isZero {
			return line.Zero()
		}
		const steps = 1 << 8
		exp := math.Floor(r.radius)
		reach := wide.Scale(wide.FromInt(big.NewInt(int64(math.Exp2(r.radius-exp)*steps)+2)), int(exp)-8)
		middle, _ := line.Point(x)
		around, _ := line.New(wide.Neg(reach), reach)
		return line.Add(middle, around)
	}
	box := certify.Box{Re: part(r.center.Re, r.isImaginary), Im: part(r.center.Im, r.isReal)}
	if r.conjugate {
		box.Im = line.Neg(box.Im)
	}
	return box
}

// refineAll shrinks the disks to that many bits of their centres, on all cores.
func refineAll(ctx context.Context, roots []root, bits int) error {
	var disks []*disk
	var cost int
	for i, r := range roots {
		// Conjugates stand side by side.
		if i == 0 || r.disk != roots[i-1].disk {
			disks, cost = append(disks, r.disk), max(cost, aberth.Cost(r.degree(), bits))
		}
	}
	errs := make([]error, len(disks))
	parallel.For(ctx, len(disks), cost, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			errs[i] = disks[i].refine(ctx, float64(bits))
		}
	})
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// refine takes Newton steps, each at the precision that it can fill, until the radius
// is that many bits below the centre.
func (d *disk) refine(ctx context.Context, goal float64) error {
	const guardBits = 4
	c := newPlane(ctx, 64)
	for extra := 0.0; !d.final && c.Err() == nil; {
		size := c.Modulus(d.center)
		if d.radius <= size-goal {
			break
		}
		if math.IsInf(size, -1) {
			size = d.radius
		}
		gain := min(goal, max(d.room-2*d.radius+size, 0))
		bits := 64 * math.Ceil((gain+max(d.loss, 0)+guardBits+extra)/64)
		if bits > bigfloat.MaxBits {
			return fmt.Errorf("%w: a root is not refined at %d bits", domain.ErrUndecidable, bigfloat.MaxBits)
		}
		c = newPlane(ctx, int(bits))
		center, radius := d.step(ctx, c, int(bits))
		if !(radius < d.radius-1) {
			d.final, extra = d.exact == nil && extra > 0, 2*extra+64
		}
		if radius < d.radius {
			d.center, d.radius = center, radius
		}
	}
	return c.Err()
}

// step returns Newton's z − N, and a radius round it that holds the root ζ, or +∞.
//
// With S = Σ 1/(z − ω) over the other roots, 1/N = 1/(z − ζ) + S. So ζ is within
// |N|²|S|/(1 − |NS|) of z − N.
func (d *disk) step(ctx context.Context, c plane, bits int) (center number, radius float64) {
	p, derivative := d.at(ctx, bits)
	size, powers := c.Modulus(d.center), c.Powers(d.center, d.degree())
	value, slope := c.Value(p, powers), c.Value(derivative, powers)
	valueError, slopeError := d.doubt(size)
	valueError, slopeError = calc.SumSize(valueError, p.Noise(size, bits)), calc.SumSize(slopeError, derivative.Noise(size, bits))
	least := less(c.Modulus(slope), slopeError)
	if least == nothing {
		return d.center, math.Inf(1)
	}
	step := c.Over(value, slope)
	length := c.Modulus(step)
	rounding := calc.SumSize(length, size) + 4 - float64(bits)
	miss := calc.SumSize(calc.SumSize(valueError, length+slopeError)-least, rounding) + slack
	length = calc.SumSize(length, miss) + slack
	// Within 3/8 of the room from the anchor, the other roots are half the room away.
	pull := math.Log2(float64(d.degree()-1)) + 1 - d.room
	if length+pull > -1 || c.Modulus(c.Minus(d.center, d.anchor)) > d.room-1.5 {
		return d.center, math.Inf(1)
	}
	return c.Minus(d.center, step), calc.SumSize(2*length+pull+1, miss) + slack
}

// holds reports whether x may be in the disk. If so, it is within 1.5 radii of the centre.
func (d *disk) holds(x Fraction) bool {
	gap := fractions.Sub(x, Fraction{Re: fractionOf(d.center.Re), Im: fractionOf(d.center.Im)})
	return max(magnitude.Log2(gap.Re.Big(nil)), magnitude.Log2(gap.Im.Big(nil))) <= d.radius+slack
}

// compare returns the sign of a real root less x.
func (d *disk) compare(ctx context.Context, x *big.Rat) (int, error) {
	at := fractions.FromReal(rational.FromBig(x))
	for goal := 64.0; d.holds(at); goal *= 2 {
		if d.exact == nil {
			return 0, fmt.Errorf("whether a root lies in the range is %w", domain.ErrUndecidable)
		} else if d.vanishesAt(at) {
			return 0, nil
		} else if err := d.refine(ctx, goal); err != nil {
			return 0, err
		}
	}
	return wide.Rat(d.center.Re, nil).Cmp(x), nil
}
