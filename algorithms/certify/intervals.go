package certify

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// intervals is AX = B with its midpoints and radii. The radii of A may have either sign.
type intervals struct {
	a, radiusA matrix.Matrix[rational.Rat]
	b, radiusB matrix.Dense[rational.Rat]
	// bits is the precision of the result's bounds, or 0 if they are exact.
	bits int
}

const (
	guardBits = 64
	// Beyond this, the radii that are wanted come too near to a float64's underflow.
	maxMachineTarget = 600
	// With ‖I − RÂ‖ below 2 to this power, more precision would change little.
	sharpContraction = -6
)

func (d intervals) enclose(ctx context.Context) (bounds, proof, error) {
	rows, cols := d.a.Dims()
	if err := matrix.CheckRoom(cols, d.b.Cols()); err != nil && cols > rows {
		return bounds{}, proof{}, err
	}
	box := bounds{matrix.New[rational.Rat](cols, d.b.Cols()), matrix.New[rational.Rat](cols, d.b.Cols())}
	sharpA, wideA := sharpness(d.a, d.radiusA)
	sharpB, wideB := sharpness(d.b, d.radiusB)
	switch {
	case !wideA && !wideB:
		how, err := d.enclosePoints(ctx, box)
		return box, how, err
	case rows != cols:
		return box, proof{}, fmt.Errorf("whether a %d×%d system of intervals has a solution throughout is %w", rows, cols, domain.ErrUndecidable)
	case d.bits > 0:
		bits, err := d.encloseWide(ctx, box, d.bits+guardBits)
		return box, proof{method: byKrawczyk, bits: bits}, err
	}
	bits, err := d.encloseWide(ctx, box, max(sharpA, sharpB)+2*guardBits)
	if err == nil {
		box.simplify()
	}
	return box, proof{method: byKrawczyk, bits: bits}, err
}

// sharpness returns the most correct bits that an entry with a radius has.
func sharpness(middle, radius matrix.Matrix[rational.Rat]) (bits int, wide bool) {
	rows, cols := middle.Dims()
	sizes := make([]int, cols)
	for i := range rows {
		for j, x := range middle.Stored(i) {
			sizes[j] = exponent(x)
		}
		for j, x := range radius.Stored(i) {
			if x.Sign() != 0 {
				bits, wide = max(bits, sizes[j]-exponent(x)), true
			}
		}
	}
	return bits, wide
}

func (d intervals) enclosePoints(ctx context.Context, box bounds) (proof, error) {
	p := points{a: d.a, b: d.b, bits: d.bits + guardBits, near: box.set}
	p.exactly = func(i, j int, x rational.Rat) {
		box.lo.Set(i, j, x)
		box.hi.Set(i, j, x)
	}
	if d.bits == 0 {
		return p.settle(ctx, block.Sequence(d.b.Cols()), 0)
	}
	return p.solve(ctx)
}

// encloseWide refines the midpoint's solution to the wanted bits, and returns the
// precision of the inverse that proved the box.
func (d intervals) encloseWide(ctx context.Context, box bounds, wanted int) (int, error) {
	if err := matrix.CheckDense(d.a); err != nil {
		return 0, err
	}
	s, err := newSystem(ctx, d.a)
	if err != nil {
		return 0, err
	}
	bits := machineBits
	if wanted > maxMachineTarget {
		bits = nextPrecision(bits)
	}
	for last := false; !last && s.hasRoom(bits) && ctx.Err() == nil; bits = nextPrecision(bits) {
		last = bits > wanted
		r := invert(ctx, s, bits, wanted)
		if r == nil || r.contraction() > sharpContraction && !last && s.hasRoom(nextPrecision(bits)) {
			continue
		}
		if d.encloseWith(ctx, s, r, box, wanted) {
			return bits, nil
		}
		break
	}
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	return 0, fmt.Errorf("%w: the intervals of A may hold a singular matrix", domain.ErrUndecidable)
}

func (d intervals) encloseWith(ctx context.Context, s *system, r inverse, box bounds, wanted int) bool {
	iterates := make([]*iterate, d.b.Cols())
	for j := range iterates {
		iterates[j] = s.newIterate(d.b, j)
	}
	if s.refine(ctx, r, iterates, func(it *iterate) bool { return it.known(r) > wanted }) != nil {
		return false
	}
	radii, ok := r.radii(ctx, iterates, d.radiusA, d.radiusB)
	c := newConverter(wanted)
	for j, it := range iterates {
		// With every A regular, a right side of exact zeros has no other solution.
		zero := true
		for i := range s.n {
			zero = zero && d.b.At(i, j).Sign() == 0 && d.radiusB.At(i, j).Sign() == 0
		}
		for i := 0; i < s.n && ok && !zero; i++ {
			ok = box.set(i, j, c.entry(s, it, i, radii.At(i, j)))
		}
	}
	return ok
}

// simplify widens each interval by a trifle, to bounds that are short fractions.
func (box bounds) simplify() {
	for i := range box.lo.Rows() {
		lo, hi := box.lo.Row(i), box.hi.Row(i)
		for j := range lo {
			trifle, _ := fractions.Div(fractions.Sub(hi[j], lo[j]), rational.FromInt64(1<<12))
			lo[j], _ = rational.Simplest(fractions.Sub(lo[j], trifle), lo[j])
			hi[j], _ = rational.Simplest(hi[j], fractions.Add(hi[j], trifle))
		}
	}
}
