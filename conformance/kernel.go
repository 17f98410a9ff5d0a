package conformance

import (
	"context"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func (s *subject[E]) kernelLaws() []law[E] {
	carries := s.line() != nil
	laws := []law[E]{
		{"product kernel", s.multiplier != nil, heavyTrials, (*trial[E]).productKernel},
		{"product kernel carries failures", s.multiplier != nil && carries, heavyTrials, (*trial[E]).productKernelCarriesFailures},
		{"dot kernel", s.dotter != nil, fewTrials, (*trial[E]).dotKernel},
		{"dot kernel carries failures", s.dotter != nil && carries, fewTrials, (*trial[E]).dotKernelCarriesFailures},
	}
	for op, name := range []string{domain.MinPlus: "min-plus", domain.MaxPlus: "max-plus", domain.MaxMin: "max-min"} {
		laws = append(laws, law[E]{name + " kernel", s.pathMultiplier != nil && s.extended != nil, heavyTrials, func(t *trial[E]) {
			t.subject = s.on(semiring.ForOp(s.extended, domain.PathOp(op)))
			t.productKernel()
			if t.failure == "" {
				t.productKernelCarriesFailures()
			}
		}})
	}
	return laws
}

// kernel performs C ⊕= A ⊙ B, or declines.
type kernel[E any] func(c, a, b matrix.Dense[E]) bool

func (t *trial[E]) mulAdd(c, a, b matrix.Dense[E]) bool {
	return t.multiplier.MulAdd(context.Background(), c, a, b)
}

// dot is the scalar product as the kernel for a 1×1 C.
func (t *trial[E]) dot(c, a, b matrix.Dense[E]) bool {
	column := b.Transposed()
	c.Set(0, 0, t.dotter.Dot(c.At(0, 0), a.Row(0), column.Row(0)))
	// Whatever Dot did to its copy must show in B.
	b.CopyFrom(column.Transposed())
	return true
}

func (t *trial[E]) productKernel() { t.tryKernel(t.mulAdd, t.newProduct(t.side(), t.side(), t.side())) }
func (t *trial[E]) dotKernel()     { t.tryKernel(t.dot, t.newProduct(1, t.side(), 1)) }

func (t *trial[E]) productKernelCarriesFailures() {
	t.tryFailure(t.mulAdd, t.side()+1, t.side()+1, t.side()+1)
}
func (t *trial[E]) dotKernelCarriesFailures() { t.tryFailure(t.dot, 1, t.side()+1, 1) }

func (t *trial[E]) tryKernel(run kernel[E], p product[E]) {
	a, b, before := p.a.view.Clone(), p.b.view.Clone(), p.c.view.Clone()
	accepted := run(p.c.view, p.a.view, p.b.view)
	if !t.untouched(p.a, false) || !t.untouched(p.b, false) || !t.unchanged(p.pool, p.poolText) {
		t.fail("expected the kernel to leave A, B and their elements unchanged")
	}
	if !t.untouched(p.c, accepted) {
		t.fail("expected the kernel to change nothing around C, and nothing at all if it declines")
	}
	if !accepted {
		return
	}
	var judge func(i, j int, got E) bool
	switch {
	case t.exact() || t.declared.Selective:
		judge = func(i, j int, got E) bool {
			want := t.plainLoop(before, a, b, i, j)
			// In exact sums, another order may overflow where this one does not.
			return t.alike(got, want) || !t.declared.Selective && !t.proper(got, want) && t.mayOverflow(before, a, b, i, j)
		}
	case t.bounded() && t.ordinary():
		judge = t.withinLoopBound(before, a, b)
	case t.composite != nil && t.ring != nil && (t.rounder != nil || !t.decisive()):
		t.judgeCoordinates(p.c.view, before, a, b)
		return
	default:
		return
	}
	for i := range before.Rows() {
		for j, got := range p.c.view.Row(i) {
			if t.tested = true; !judge(i, j, got) {
				want := t.plainLoop(before, a, b, i, j)
				t.fail(fmt.Sprintf("C[%d][%d] is %s, and %s by the plain loop", i, j, t.show(got), t.show(want)))
				return
			}
		}
	}
}

// mayOverflow reports whether some order of an entry's sum nears the end of the range.
func (t *trial[E]) mayOverflow(c, a, b matrix.Dense[E], i, j int) bool {
	if t.real == nil {
		return true
	}
	_, size := exactEntry(t.value(c.At(i, j)), t.scaledRows(a.View(i, i+1, 0, a.Cols()))[0], t.scaledRows(b.Transposed())[j])
	return t.nearOverflow(size)
}

// tryFailure plants one NaN, which must reach each entry that the plain loop takes it to.
func (t *trial[E]) tryFailure(run kernel[E], rows, inner, cols int) {
	p := t.newProduct(rows, inner, cols)
	which := t.random.IntN(3)
	target := []matrix.Dense[E]{p.a.view, p.b.view, p.c.view}[which]
	row, col := t.random.IntN(target.Rows()), t.random.IntN(target.Cols())
	target.Set(row, col, t.line().NaN())
	t.setup += fmt.Sprintf(", %c[%d][%d] = NaN", 'A'+which, row, col)
	before := p.c.view.Clone()
	accepted := run(p.c.view, p.a.view, p.b.view)
	for i := range rows {
		for j := range cols {
			reached := (which == 1 || i == row) && (which == 0 || j == col)
			if reached && !t.proper(t.plainLoop(before, p.a.view, p.b.view, i, j)) {
				t.expect(!accepted || !t.proper(p.c.view.At(i, j)), fmt.Sprintf("Check to refuse C[%d][%d], as after the plain loop", i, j))
			}
		}
	}
}

// plainLoop returns entry (i, j) of C ⊕ AB. It skips products with zero, as any loop may.
func (s *subject[E]) plainLoop(c, a, b matrix.Dense[E], i, j int) E {
	sum := c.At(i, j)
	for k, x := range a.Row(i) {
		if y := b.At(k, j); !s.IsZero(x) && !s.IsZero(y) {
			sum = s.Add(sum, s.Mul(x, y))
		}
	}
	return sum
}

// withinLoopBound judges an entry of C + AB against the exact one. For n terms the
// plain loop rounds 2n times, each time a value of at most |c| + Σ|ab| plus the
// error so far.
func (s *subject[E]) withinLoopBound(c, a, b matrix.Dense[E]) func(i, j int, got E) bool {
	rows, cols := s.scaledRows(a), s.scaledRows(b.Transposed())
	return func(i, j int, got E) bool {
		exact, size := exactEntry(s.value(c.At(i, j)), rows[i], cols[j])
		var miss *big.Rat
		if s.proper(got) {
			miss = distance(s.value(got), exact)
		}
		allowed := new(big.Rat)
		for roundings := 2 * a.Cols(); ; roundings-- {
			if miss != nil && miss.Cmp(allowed) <= 0 {
				return true
			}
			reach := new(big.Rat).Add(size, allowed)
			if miss == nil && s.nearOverflow(reach) {
				return true
			}
			if roundings == 0 {
				return false
			}
			allowed.Add(allowed, s.rounder.ErrorBound(reach))
		}
	}
}
