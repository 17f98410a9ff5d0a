package integral

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// A piece is a part of the range, with its width times the range of f on it.
type piece struct {
	a, b  bigfloat.Float
	rough certify.Box
	// size is that of rough, and +∞ where f has no bound.
	size  float64
	depth int
	// partial means that f may have no value in places.
	partial bool
}

// pieces rise by size, and then by depth.
type pieces []piece

func (open pieces) pop() (piece, pieces) { return open[len(open)-1], open[:len(open)-1] }

func (open pieces) push(p piece) pieces {
	at, _ := slices.BinarySearchFunc(open, p, func(x, y piece) int { return cmp.Or(cmp.Compare(x.size, y.size), x.depth-y.depth) })
	return slices.Insert(open, at, p)
}

// A singularity is a piece too narrow to halve, on which f still has no bound.
type singularity struct{ a, b bigfloat.Float }

func (s *singularity) Error() string { return "the integrand has no bound near " + show(s.a) }
func (*singularity) Unwrap() error   { return domain.ErrNotConverged }

func (w *work) newPiece(a, b bigfloat.Float, depth int) (piece, error) {
	l := w.levelFor(a, b)
	values, err := l.f(l.between(a, b))
	if err != nil && l != w.level {
		values, err = w.f(w.between(a, b))
	}
	p := piece{a: a, b: b, depth: depth, size: math.Inf(1), partial: err != nil}
	switch {
	case errors.Is(err, domain.ErrUndefined) && !errors.Is(err, domain.ErrUndecidable):
		return p, fmt.Errorf("from %s to %s: %w", show(a), show(b), err)
	case err != nil && !errors.Is(err, domain.ErrUndecidable):
		return p, err
	case err == nil || errors.Is(err, domain.ErrPartial):
		p.rough = w.times(values, w.line.Sub(w.point(b), w.point(a)))
		p.size = w.boxSize(p.rough)
	}
	return p, w.spend(1)
}

// bisect encloses the integral from a up to b. It takes the pieces that may hold most first,
// so that the scale is known before the small ones are judged.
func (w *work) bisect(a, b bigfloat.Float) (certify.Box, error) {
	total := w.plane.Zero()
	first, err := w.newPiece(a, b, 0)
	for open := (pieces{first}); len(open) > 0 && err == nil; {
		var p piece
		p, open = open.pop()
		middle := w.floats.Scale(w.floats.Add(p.a, p.b), -1)
		finest := w.floats.Cmp(p.a, middle) != domain.Less || w.floats.Cmp(middle, p.b) != domain.Less
		value, done := p.rough, false
		if math.IsInf(p.size, 1) {
			if finest || p.depth > w.bits {
				return total, &singularity{p.a, p.b}
			}
		} else if p.partial {
			// A gap in the domain shows as a piece without any value, unless it is narrower than this.
			done = finest || p.depth > w.bits && p.size <= w.goal()
		} else if done = finest || w.spread(p.rough) <= w.goal(); !done {
			value, done, err = w.byGauss(p.a, p.b, w.sample(p))
		}
		if done {
			total = w.plane.Add(total, value)
			continue
		}
		for _, ends := range [2][2]bigfloat.Float{{p.a, middle}, {middle, p.b}} {
			if err == nil {
				var half piece
				half, err = w.newPiece(ends[0], ends[1], p.depth+1)
				open = open.push(half)
			}
		}
	}
	return total, err
}

// sample raises the scale to what a point of the piece suggests, and returns the goal.
func (w *work) sample(p piece) float64 {
	// An irregular share avoids the zeros and peaks of symmetric functions.
	share, _ := w.floats.FromRat(big.NewRat(382, 1001))
	l, width := w.levelFor(p.a, p.b), w.floats.Sub(p.b, p.a)
	if y, err := l.f(l.point(w.floats.Add(p.a, w.floats.Mul(share, width)))); err == nil {
		// The bound nearer to 0 is no mere noise.
		least := certify.Box{Re: l.point(l.line.Mig(y.Re)), Im: l.point(l.line.Mig(y.Im))}
		w.scale = max(w.scale, l.boxSize(least)+w.size(w.point(width)))
	}
	if math.IsInf(w.scale, -1) {
		return p.size - float64(2*w.bits)
	}
	return w.goal()
}
