package optimize

import (
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/series"
)

// An objective takes the derivatives of a function from its series along lines.
type objective[E any] struct {
	local[E]
	f series.Func[E]
	// orders has the series that end with the value, the slope and the curvature.
	orders [3]series.Domain[E]
}

// A point has a value and a gradient.
type point[E any] struct {
	x, gradient []E
	y           E
}

func newObjective[E any](c local[E], d domain.Field[E], f series.Func[E]) objective[E] {
	return objective[E]{c, f, [3]series.Domain[E]{series.Over(d, 1), series.Over(d, 2), series.Over(d, 3)}}
}

// term returns the coefficient of that power of t in f, as the named coordinates grow by t.
func (o objective[E]) term(x []E, power int, moving ...int) (E, error) {
	if !o.c.Spend(1) {
		return o.c.Zero(), o.c.Err()
	}
	d, args := o.orders[power], make([]series.Series[E], len(x))
	for i := range x {
		if args[i] = d.New(x[i]); slices.Contains(moving, i) {
			args[i] = d.New(x[i], o.c.One())
		}
	}
	y, err := o.f(d, args...)
	if err == nil {
		err = d.Check(y)
	}
	if err == nil && len(d.Coefficients(y)) <= power {
		err = domain.ErrDivisionByZero
	}
	if err != nil {
		return o.c.Zero(), fmt.Errorf("at %s: %w", o.show(x), err)
	}
	return d.Coefficients(y)[power], nil
}

func (o objective[E]) show(x []E) string {
	shown := make([]string, len(x))
	for i := range x {
		shown[i] = o.c.Show(x[i])
	}
	return strings.Join(shown, ", ")
}

// withGradient completes the point whose value is y.
func (o objective[E]) withGradient(x []E, y E) (p point[E], err error) {
	p = point[E]{x, make([]E, len(x)), y}
	for i := 0; i < len(x) && err == nil; i++ {
		p.gradient[i], err = o.term(x, 1, i)
	}
	return p, err
}

func (o objective[E]) visit(x []E) (point[E], error) {
	y, err := o.term(x, 0)
	if err != nil {
		return point[E]{}, err
	}
	return o.withGradient(x, y)
}

// hessian returns the lower triangle of the second derivatives in the free coordinates.
func (o objective[E]) hessian(x []E, free []int) [][]E {
	h, halves := make([][]E, len(free)), make([]E, len(free))
	for i, a := range free {
		halves[i] = o.c.Keep(o.term(x, 2, a))
		for j, b := range free[:i] {
			h[i] = append(h[i], o.c.Sub(o.c.Keep(o.term(x, 2, a, b)), o.c.Add(halves[i], halves[j])))
		}
		h[i] = append(h[i], o.c.Add(halves[i], halves[i]))
	}
	return h
}

// factor returns L and D with H + shift·I = LDLᵀ in one triangle, for the lower triangle
// of H. It ends with the first row whose pivot is not positive, if there is one.
func (c local[E]) factor(h [][]E, shift E) (ld [][]E, definite bool) {
	for i := range h {
		row, scaled := make([]E, i+1), make([]E, i)
		for j := range i {
			scaled[j] = c.c.Sub(h[i][j], c.c.Dot(c.c.Zero(), scaled[:j], ld[j][:j]))
			row[j] = c.c.Quo(scaled[j], ld[j][j])
		}
		row[i] = c.c.Sub(c.c.Add(h[i][i], shift), c.c.Dot(c.c.Zero(), scaled, row[:i]))
		if ld = append(ld, row); !c.c.Less(c.c.Zero(), row[i]) {
			return ld, false
		}
	}
	return ld, true
}

// solve overwrites b with the solution of LDLᵀx = b.
func (c local[E]) solve(ld [][]E, b []E) {
	for i := range ld {
		b[i] = c.c.Sub(b[i], c.c.Dot(c.c.Zero(), ld[i][:i], b[:i]))
	}
	for i := range ld {
		b[i] = c.c.Quo(b[i], ld[i][i])
	}
	c.substitute(ld, b)
}

// substitute overwrites b with the solution of Lᵀx = b.
func (c local[E]) substitute(ld [][]E, b []E) {
	for i, row := range slices.Backward(ld) {
		for j := range i {
			b[j] = c.c.Sub(b[j], c.c.Mul(row[j], b[i]))
		}
	}
}
