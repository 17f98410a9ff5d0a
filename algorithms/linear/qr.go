package linear

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// QRFactors are A = QR, with orthogonal columns in Q and a triangular R, for a real or
// complex A of any shape. They solve least squares problems for any number of
// right-hand sides, also from several goroutines.
//
// There is no tolerance: a column is dependent only if exactly zero is left of it.
type QRFactors[E any] struct {
	qrMethod[E]
	rows  int
	steps []qrStep[E]
	order []int           // of the columns, with the independent ones first
	r     matrix.Dense[E] // a row for each step, and the columns in that order
	// rest factors Rᴴ if R is wide, and is otherwise nil.
	rest *QRFactors[E]
}

type qrMethod[E any] struct {
	products[E]
	field     domain.Field[E]
	style     block.Style          // the tuned one also pivots
	functions domain.Elementary[E] // nil for Gram and Schmidt's method
	conj      func(E) E
}

// A qrStep is y ← y − v·(vᴴy)/tau. A projection has tau = vᴴv, and its coordinate
// is that quotient. A reflection has half that tau, and moves its coordinate into
// the place at, from where it is taken out.
type qrStep[E any] struct {
	v, conjugate []E
	tau          E
	at           int
}

// QR is Householder's method, in a domain with square roots.
func QR[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (*QRFactors[E], error) {
	functions, ok := domain.AsElementary(ring)
	if !ok {
		return nil, domain.Lacks(ring, domain.AbilityElementary)
	}
	return orthogonalise(ctx, ring, block.Textbook, functions, a)
}

// GramSchmidt is the modified method of Gram and Schmidt without square roots: the
// columns of Q are not normalised. It solves as stably as [QR], and in an exact
// domain exactly.
func GramSchmidt[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (*QRFactors[E], error) {
	return orthogonalise(ctx, ring, block.Textbook, nil, a)
}

// PivotedQR is [QR] in floating point and [GramSchmidt] elsewhere, on the domain's
// kernels. Each step takes the column that has kept most of its length, and reflects
// it onto its greatest entry, so that neither units nor weights of rows mislead it.
func PivotedQR[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (*QRFactors[E], error) {
	var functions domain.Elementary[E]
	if _, floats := domain.AsScaler(ring); floats {
		functions, _ = domain.AsElementary(ring)
	}
	return orthogonalise(ctx, ring, block.Tuned, functions, a)
}

func orthogonalise[E any](ctx context.Context, ring domain.Ring[E], style block.Style, functions domain.Elementary[E], a matrix.Matrix[E]) (*QRFactors[E], error) {
	field, ok := domain.AsField(ring)
	if !ok || domain.CoordinatesIn(ring) == nil {
		return nil, fmt.Errorf("%w: orthogonal factors need a field of real or complex numbers, and %v is not one", errors.ErrUnsupported, ring)
	}
	conj, err := conjugation(ring)
	e := block.New(ctx, ring, style, "", 0)
	if err = cmp.Or(err, matrix.CheckDense(a), e.Check(a)); err != nil {
		return nil, err
	}
	return qrMethod[E]{newProducts(ring, style), field, style, functions, conj}.factor(ctx, e.Dense(a).Transposed())
}

// factor takes the columns of A as the rows of w, and overwrites them.
func (m qrMethod[E]) factor(ctx context.Context, w matrix.Dense[E]) (*QRFactors[E], error) {
	cols, rows := w.Dims()
	most := min(rows, cols)
	f := &QRFactors[E]{qrMethod: m, rows: rows, order: block.Sequence(cols)}
	e, meter := block.New(ctx, m.ring, m.style, "", 0), progress.Start(ctx, "factoring", float64(most))
	byColumn := matrix.Filled(cols, most, m.ring.Zero()) // Rᵀ, in the order of A
	lengths := m.newLengths(w)
	for end := cols; len(f.steps) < min(end, most); {
		k := len(f.steps)
		exchange := func(j int) {
			w.SwapRows(k, j)
			f.order[k], f.order[j] = f.order[j], f.order[k]
		}
		exchange(k + lengths.best(f.order[k:end]))
		step, diagonal, err := m.newStep(w.Row(k), k)
		if errors.Is(err, ErrSingular) {
			end--
			exchange(end)
			continue
		} else if err != nil {
			return nil, &domain.PivotError{Index: k, Err: err}
		}
		coordinates := m.take(ctx, e, step, w.View(k+1, end, 0, rows))
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		byColumn.Set(f.order[k], k, diagonal)
		for i, x := range coordinates {
			byColumn.Set(f.order[k+1+i], k, x)
			lengths.shorten(f.order[k+1+i], w.Row(k+1+i), x, step)
		}
		f.steps = append(f.steps, step)
		meter.Add(1)
	}
	f.r = matrix.Generate(len(f.steps), cols, func(i, j int) E { return byColumn.At(f.order[j], i) })
	err := e.Check(f.r)
	if err != nil || len(f.steps) == cols {
		return f, err
	}
	if f.rest, err = m.factor(ctx, matrix.Map(f.r, m.conj)); err == nil && f.rest.rest != nil {
		err = fmt.Errorf("the rank is %w", domain.ErrUndecidable)
	}
	return f, err
}

// newStep returns step k, which takes all of column x, and the coordinate of x. It
// divides x by its greatest entry, so that no square leaves the range.
func (m qrMethod[E]) newStep(x []E, k int) (s qrStep[E], diagonal E, err error) {
	f := m.field
	if s.at = chooser(m.ring)(matrix.Column(x...)); s.at < 0 {
		return s, diagonal, ErrSingular
	}
	diagonal = x[s.at]
	if _, err := f.Div(diagonal, diagonal); cmp.Or(domain.Check(f, diagonal), err) != nil {
		return s, diagonal, cmp.Or(domain.Check(f, diagonal), err)
	}
	s.v = m.over(x, diagonal)
	s.v[s.at] = f.One()
	s.conjugate = m.conjugates(s.v)
	s.tau = m.dot(f.Zero(), s.conjugate, s.v)
	if m.functions != nil {
		if m.style == block.Textbook {
			s.at = k
		}
		norm, noRoot := m.functions.Apply(domain.Sqrt, s.tau)
		size, noSize := m.functions.Apply(domain.Abs, s.v[s.at])
		phase := f.One()
		if err = cmp.Or(noRoot, noSize); err == nil && !f.IsZero(size) {
			phase, err = f.Div(s.v[s.at], size)
		}
		if err != nil {
			return s, diagonal, err
		}
		image := f.Mul(phase, norm)
		s.v[s.at] = f.Add(s.v[s.at], image)
		s.conjugate[s.at] = m.conj(s.v[s.at])
		s.tau, diagonal = f.Mul(norm, f.Add(norm, size)), f.Neg(f.Mul(image, diagonal))
	}
	_, err = f.Inv(s.tau)
	return s, diagonal, cmp.Or(domain.Check(f, s.tau), err)
}

// over divides by an element that has an inverse.
func (m qrMethod[E]) over(x []E, divisor E) []E {
	quotients := make([]E, len(x))
	for i := range x {
		quotients[i], _ = m.field.Div(x[i], divisor)
	}
	return quotients
}

func (m qrMethod[E]) conjugates(x []E) []E {
	y := slices.Clone(x)
	for i := range y {
		y[i] = m.conj(y[i])
	}
	return y
}

// take applies a step to each row of y, and returns their coordinates.
func (m qrMethod[E]) take(ctx context.Context, e *block.Engine[E], s qrStep[E], y matrix.Dense[E]) []E {
	coordinates := m.subtract(ctx, e, s, y, nil)
	for i := 0; m.functions != nil && i < len(coordinates); i++ {
		row := y.Row(i)
		coordinates[i], row[s.at] = row[s.at], m.ring.Zero()
	}
	return coordinates
}

// subtract takes v·(vᴴy − offset)/tau from each row y, and returns those quotients.
func (m qrMethod[E]) subtract(ctx context.Context, e *block.Engine[E], s qrStep[E], y matrix.Dense[E], offsets []E) []E {
	quotients := slices.Repeat([]E{m.ring.Zero()}, y.Rows())
	m.apply(ctx, quotients, y, s.conjugate)
	for i, offset := range offsets {
		quotients[i] = m.ring.Sub(quotients[i], offset)
	}
	quotients = m.over(quotients, s.tau)
	e.MulAdd(y, matrix.Map(matrix.Column(quotients...), m.ring.Neg), matrix.Wrap(1, len(s.v), s.v))
	return quotients
}
