package bellman

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/magnitude"
	"github.com/uninum/uninum/matrix"
)

// A watch follows the steps of an iteration. Its sizes are binary logarithms.
type watch[E any] struct {
	s           domain.Semiring[E]
	coordinates func(E) []domain.Coordinate
	// tolerance is −∞ if there is none. An orbit of changes below noise is rounding.
	tolerance, noise, leastChange float64
	// Brent's method finds a period by comparing with the X of a step that is a power of two.
	saved     matrix.Dense[E]
	savedStep int
}

const (
	exactTolerance = -30 * math.Ln10 / math.Ln2
	wildGrowth     = -exactTolerance
)

func newWatch[E any](s domain.Semiring[E], start matrix.Dense[E], tolerance *big.Rat) (*watch[E], error) {
	w := &watch[E]{s, domain.CoordinatesIn(s), math.Inf(-1), math.Inf(-1), math.Inf(1), start.Clone(), 0}
	p := s.Properties()
	if p.Idempotent && tolerance == nil || tolerance != nil && tolerance.Sign() == 0 {
		w.coordinates = nil
	}
	if rounder, ok := domain.AsRounder(s); ok && p.Accuracy == domain.Rounded {
		rounding := magnitude.Log2(rounder.ErrorBound(big.NewRat(1, 1)))
		w.tolerance, w.noise = rounding+2, rounding*3/4
	} else if p.Accuracy == domain.Exact {
		w.tolerance = exactTolerance
	}
	switch {
	case tolerance == nil:
	case tolerance.Sign() < 0:
		return nil, fmt.Errorf("a negative tolerance is %w", domain.ErrNotElement)
	case w.coordinates == nil && tolerance.Sign() > 0:
		return nil, domain.Lacks(s, "sizes, which a tolerance needs")
	default:
		w.tolerance, w.noise = magnitude.Log2(tolerance), math.Inf(-1)
	}
	return w, nil
}

// judge reports whether the iteration ends with the step from before to x, and how.
func (w *watch[E]) judge(step int, before, x matrix.Dense[E]) (done bool, err error) {
	change, size := math.Inf(1), 0.0
	if w.coordinates != nil {
		change, size = w.measure(before, x)
	}
	switch w.leastChange = min(w.leastChange, change); {
	case change-size <= w.tolerance:
		return true, nil
	case equal(w.s, x, w.saved) && (change-size <= w.noise || change <= w.widest(x)):
		return true, nil
	case equal(w.s, x, w.saved):
		return true, &IterationError{Periodic, step, step - w.savedStep}
	case step > x.Rows() && !math.IsInf(change, 1) && change > w.leastChange+wildGrowth:
		return true, &IterationError{Ending: Diverged, Steps: step}
	case step >= 2*w.savedStep:
		w.saved.CopyFrom(x)
		w.savedStep = step
	}
	return false, nil
}

// measure returns the greatest change of a coordinate, and the greatest coordinate.
func (w *watch[E]) measure(before, x matrix.Dense[E]) (change, size float64) {
	change, size = math.Inf(-1), math.Inf(-1)
	for i := range x.Rows() {
		for j, value := range x.Row(i) {
			now := w.coordinates(value)
			for _, c := range now {
				if c.Lo != nil && c.Hi != nil {
					size = max(size, magnitude.Log2(c.Lo), magnitude.Log2(c.Hi))
				}
			}
			if !w.s.Equal(value, before.At(i, j)) {
				change = max(change, distance(w.coordinates(before.At(i, j)), now))
			}
		}
	}
	return change, size
}

// widest returns the width of the widest interval. An orbit inside that is rounding too.
func (w *watch[E]) widest(x matrix.Dense[E]) float64 {
	width := math.Inf(-1)
	for k := 0; k < x.Rows()*x.Cols() && w.coordinates != nil; k++ {
		for _, c := range w.coordinates(x.At(k/x.Cols(), k%x.Cols())) {
			if c.Lo != nil && c.Hi != nil {
				width = max(width, magnitude.Log2(new(big.Rat).Sub(c.Hi, c.Lo)))
			}
		}
	}
	return width
}

// distance is infinite between elements whose coordinates do not pair up.
func distance(a, b []domain.Coordinate) float64 {
	if len(a) != len(b) {
		return math.Inf(1)
	}
	gap := math.Inf(-1)
	for k := range a {
		for _, ends := range [2][2]*big.Rat{{a[k].Lo, b[k].Lo}, {a[k].Hi, b[k].Hi}} {
			switch x, y := ends[0], ends[1]; {
			case (x == nil) != (y == nil) || !slices.Equal(a[k].Powers, b[k].Powers):
				return math.Inf(1)
			case x != nil:
				cross := new(big.Int).Mul(x.Num(), y.Denom())
				cross.Sub(cross, new(big.Int).Mul(y.Num(), x.Denom()))
				gap = max(gap, magnitude.Log2Int(cross)-magnitude.Log2Int(x.Denom())-magnitude.Log2Int(y.Denom()))
			}
		}
	}
	return gap
}
