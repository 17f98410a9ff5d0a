package idempotent

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// CycleMethod is a way to find the best mean weight of a cycle.
type CycleMethod uint8

const (
	// Howard is policy iteration. A round is linear in the number of arcs, and few rounds are usual.
	Howard CycleMethod = iota
	// Karp takes 2nm steps for a class of n nodes and m arcs, whatever the weights.
	Karp
)

// Spectrum is the solution of A ⊙ x = λ ⊙ x. Best and greatest refer to the order of
// the semiring, so in min-plus they mean the least number.
type Spectrum struct {
	// Classes are the diagonal blocks of the Frobenius normal form. In this order A is block lower triangular.
	Classes []Class
	// Eigenvalues has each one once, from the greatest down. It is never empty.
	Eigenvalues []Eigenvalue

	op    domain.PathOp
	graph *digraph
}

// Class is a strong component of the graph of A, which has an arc from i to j for each nonzero aᵢⱼ.
type Class struct {
	Nodes []int
	// Mean is the best mean weight of its cycles, or zero if it has none. It is an eigenvalue of A
	// if no class with a greater mean leads here.
	Mean Radical
	// Critical is the critical graph of the block.
	Critical []Component
}

// Eigenvalue is one of a [Spectrum].
type Eigenvalue struct {
	Value Radical
	// Critical is its critical graph, in the order of the first nodes. That of zero is empty.
	Critical []Component
	// Generators has a node for each vector of a least generating set of the eigenvectors:
	// the first of each critical component, or for the eigenvalue zero each empty column.
	Generators []int

	of *Spectrum
}

// SpectrumOf returns the spectrum of A in max-plus, min-plus or max-times, in memory linear in its
// entries. Every element counts as the fraction that it is, and nothing is rounded: floats
// tie only if their exact sums do, which 0.1 + 0.2 and 0.3 do not. [RoundRadicals] gives elements.
func SpectrumOf[E any](ctx context.Context, s semiring.Path[E], a matrix.Matrix[E], method CycleMethod) (*Spectrum, error) {
	if err := given.Choice(method, Karp, "cycle method"); err != nil {
		return nil, err
	}
	_, op := s.Line()
	g := &walkAlgebra{ctx: ctx, op: op}
	graph, err := readDigraph(g, s, a)
	if err != nil {
		return nil, err
	}
	return newPolicy(g, graph).spectrum(method)
}

// EigenvalueBounds returns the least and the greatest number that is the greatest eigenvalue of a matrix
// within A. It never falls as an entry rises, so the two matrices of bounds attain them.
func EigenvalueBounds[E any](ctx context.Context, s semiring.Path[E], a matrix.Matrix[semiring.Interval[E]], method CycleMethod) (lo, hi Radical, err error) {
	var bounds [2]Radical
	for side := range bounds {
		corner := matrix.Compress(a, func(_, _ int, x semiring.Interval[E]) (E, bool) { return [2]E{x.Lo, x.Hi}[side], true })
		spectrum, err := SpectrumOf(ctx, s, corner, method)
		if err != nil {
			return lo, hi, err
		}
		bounds[side] = spectrum.Eigenvalues[0].Value
	}
	return bounds[0], bounds[1], nil
}

func (p *policy) spectrum(method CycleMethod) (*Spectrum, error) {
	means := make([]walk, len(p.members))
	for class, nodes := range p.members {
		switch {
		case !slices.ContainsFunc(p.out[nodes[0]], p.inner):
		case method == Karp:
			means[class] = p.karp(nodes)
		default:
			means[class] = p.howard(nodes)
		}
	}
	critical := p.criticalComponents(means)
	if err := p.failed(); err != nil {
		return nil, err
	}
	s := &Spectrum{Classes: make([]Class, len(means)), op: p.op, graph: p.digraph}
	for class, nodes := range p.members {
		s.Classes[class] = Class{Nodes: nodesAsInts(nodes), Critical: critical[class]}
		if critical[class] != nil {
			s.Classes[class].Mean = Radical{p.op, p.empty().weight, -1, &critical[class][0].weight}
		}
	}
	s.collectEigenvalues(p.walkAlgebra)
	return s, p.failed()
}

// spectralClasses returns those with a cycle to which no class of a greater mean leads.
func (s *Spectrum) spectralClasses(g *walkAlgebra) (spectral []Class) {
	d, above := s.graph, make([]*walk, len(s.Classes))
	atLeast := func(a, b *walk) bool {
		return a != nil && (b == nil || a == b || g.compareMeans(*a, *b) != domain.Less)
	}
	for c, class := range slices.Backward(s.Classes) {
		if atLeast(class.Mean.mean, above[c]) {
			above[c], spectral = class.Mean.mean, append(spectral, class)
		}
		for _, node := range class.Nodes {
			for _, arc := range d.out[node] {
				if next := d.class[d.to[arc]]; atLeast(above[c], above[next]) {
					above[next] = above[c]
				}
			}
		}
	}
	return spectral
}

func (s *Spectrum) collectEigenvalues(g *walkAlgebra) {
	spectral := s.spectralClasses(g)
	descending := func(a, b Class) int { return int(g.compareMeans(*b.Mean.mean, *a.Mean.mean)) }
	slices.SortFunc(spectral, descending)
	for k, class := range spectral {
		if k == 0 || descending(spectral[k-1], class) != 0 {
			s.Eigenvalues = append(s.Eigenvalues, Eigenvalue{Value: class.Mean, of: s})
		}
		last := &s.Eigenvalues[len(s.Eigenvalues)-1]
		last.Critical = append(last.Critical, class.Critical...)
	}
	for k := range s.Eigenvalues {
		e := &s.Eigenvalues[k]
		slices.SortFunc(e.Critical, func(a, b Component) int { return a.Nodes[0] - b.Nodes[0] })
		for _, c := range e.Critical {
			e.Generators = append(e.Generators, c.Nodes[0])
		}
	}
	zero := Eigenvalue{of: s}
	for node, arcs := range s.graph.in {
		if len(arcs) == 0 {
			zero.Generators = append(zero.Generators, node)
		}
	}
	if zero.Generators != nil {
		s.Eigenvalues = append(s.Eigenvalues, zero)
	}
}

// Cyclicity returns the least common multiple of those of the critical components. For an
// irreducible A it is the period that the powers of A ⊘ λ fall into.
func (e Eigenvalue) Cyclicity() *big.Int {
	multiple := big.NewInt(1)
	for _, c := range e.Critical {
		includePeriod(multiple, c.Cyclicity)
	}
	return multiple
}

// Vector returns the eigenvector of Generators[k], which is one at that node: the
// node's column of (A ⊘ λ)*. Every eigenvector of λ is a combination of these.
func (e Eigenvalue) Vector(ctx context.Context, k int) ([]Radical, error) {
	if k < 0 || k >= len(e.Generators) {
		return nil, fmt.Errorf("%w: there is no eigenvector %d among %d", matrix.ErrShape, k+1, len(e.Generators))
	}
	p, node := e.of.newPolicy(ctx), e.Generators[k]
	p.value[node], p.known[node] = p.empty(), true
	if e.Value.IsZero() {
		return p.radicals(p.unit())
	}
	p.spread(*e.Value.mean, func(int) bool { return false })
	return p.radicals(*e.Value.mean)
}

func (s *Spectrum) newPolicy(ctx context.Context) *policy {
	return newPolicy(&walkAlgebra{ctx: ctx, op: s.op}, s.graph)
}

func (p *policy) radicals(mean walk) ([]Radical, error) {
	if err := p.failed(); err != nil {
		return nil, err
	}
	vector := make([]Radical, len(p.value))
	for node, w := range p.value {
		if p.known[node] {
			vector[node] = Radical{p.op, w.weight, w.hops, &mean}
		}
	}
	return vector, nil
}
