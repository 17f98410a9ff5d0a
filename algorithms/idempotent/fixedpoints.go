package idempotent

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// FixedPoints are all solutions of x = Ax ⊕ b: Least ⊕ v, where v is zero or an eigenvector for the eigenvalue one.
type FixedPoints struct {
	// Least is A* ⊙ b.
	Least []Radical
	// Free is the eigenvalue one. If A does not have that, it has no generators, and Least is the only solution.
	Free Eigenvalue
}

// GeneralSolution solves x = Ax ⊕ b for one column b, from the spectrum of A. If a cycle whose weight is
// above one leads to b, there is no solution, and a [domain.CycleError] names it.
func GeneralSolution[E any](ctx context.Context, s semiring.Path[E], of *Spectrum, b matrix.Matrix[E]) (FixedPoints, error) {
	if err := checkSpectrum(s, of); err != nil {
		return FixedPoints{}, err
	}
	sides, err := readColumns(ctx, s, of, b)
	if err != nil {
		return FixedPoints{}, err
	}
	if len(sides) != 1 {
		return FixedPoints{}, fmt.Errorf("%w: b has %d columns and must have one", matrix.ErrShape, len(sides))
	}
	p, gaining := of.closure(ctx, sides[0])
	if gaining != nil {
		c := gaining.Critical[0]
		weight := Radical{of.op, c.weight.weight, 0, new(p.unit())}
		return FixedPoints{}, &domain.CycleError{Nodes: slices.Clone(c.Cycle), Weight: weight.String()}
	}
	var all FixedPoints
	if k := slices.IndexFunc(of.Eigenvalues, func(e Eigenvalue) bool { return p.againstOne(e.Value) == domain.Equal }); k >= 0 {
		all.Free = of.Eigenvalues[k]
	}
	all.Least, err = p.radicals(p.unit())
	return all, err
}

func checkSpectrum[E any](s semiring.Path[E], of *Spectrum) error {
	if _, op := s.Line(); of == nil || of.graph == nil || op != of.op {
		return fmt.Errorf("%w: the spectrum was not found in %v", errors.ErrUnsupported, s)
	}
	return nil
}

// A walkEnd is a nonzero entry of a column.
type walkEnd struct {
	node  int32
	value walk
}

func readColumns[E any](ctx context.Context, s semiring.Path[E], of *Spectrum, m matrix.Matrix[E]) ([][]walkEnd, error) {
	if m == nil {
		return nil, fmt.Errorf("%w: b is missing", matrix.ErrShape)
	}
	if err := matrix.CheckRows(len(of.graph.out), m); err != nil {
		return nil, err
	}
	_, cols := m.Dims()
	columns := make([][]walkEnd, cols)
	err := readWalks(&walkAlgebra{ctx: ctx, op: of.op}, s, m, 0, func(i, j int, w walk) {
		columns[j] = append(columns[j], walkEnd{int32(i), w})
	})
	return columns, err
}

// closure returns A* ⊙ v as the values of a policy, or a class above one that leads to v.
func (s *Spectrum) closure(ctx context.Context, v []walkEnd) (p *policy, gaining *Class) {
	p = s.newPolicy(ctx)
	for _, end := range v {
		p.offer(end.node, end.value, p.empty(), p.unit())
	}
	if class := p.spread(p.unit(), func(class int) bool { return p.againstOne(s.Classes[class].Mean) == domain.Greater }); class >= 0 {
		return p, &s.Classes[class]
	}
	return p, nil
}

// againstOne compares the mean of a class with the semiring's one.
func (g *walkAlgebra) againstOne(mean Radical) domain.Order {
	if mean.IsZero() {
		return domain.Less
	}
	return g.exact.Cmp(mean.mean.weight, g.empty().weight)
}
