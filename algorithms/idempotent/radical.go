package idempotent

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/rational"
)

// Radical is an exact eigenvalue, or an entry of an eigenvector. In max-plus and min-plus that is a
// fraction, and in max-times a root of one. Its zero value is the zero of the semiring.
type Radical struct {
	op domain.PathOp
	// It is weight ⊘ mean^hops.
	weight rational.Rat
	hops   int
	mean   *walk
}

// IsZero reports whether r is the zero of its semiring.
func (r Radical) IsZero() bool { return r.mean == nil }

// String returns text such as "7/2" or "6^(1/2)", and "zero" for the zero of the semiring.
func (r Radical) String() string {
	if r.IsZero() {
		return "zero"
	}
	roots := meanRoots{}
	if x, err := roots.fraction(r); err == nil && x != nil {
		return x.RatString()
	}
	root := roots.of(r.mean)
	text := root.base.String()
	if !root.base.IsInt() {
		text = "(" + text + ")"
	}
	text += "^(" + big.NewRat(int64(-r.hops), int64(root.degree)).RatString() + ")"
	if exact := rational.Field(); !exact.Equal(r.weight, exact.One()) {
		text = r.weight.String() + "*" + text
	}
	return text
}

// RoundRadicals returns the values as elements of s, each rounded once. The semiring must have the operations of
// the one that they came from, on any real domain, or be its interval extension, which encloses them.
// If s is exact and lacks one of them, the error matches [domain.ErrInexact].
func RoundRadicals[E any](ctx context.Context, s domain.Semiring[E], values ...Radical) ([]E, error) {
	embedding, ok := domain.AsEmbedding(s)
	if !ok {
		return nil, domain.Lacks(s, domain.AbilityEmbedding)
	}
	roots, elements := meanRoots{}, make([]E, len(values))
	for i, r := range values {
		if elements[i] = s.Zero(); r.IsZero() {
			continue
		}
		x, err := roots.fraction(r)
		switch {
		case err != nil:
		case x != nil:
			elements[i], err = embedding.FromRat(x)
		case s.Properties().Accuracy == domain.Exact:
			err = domain.ErrNotElement
		default:
			elements[i], err = roundIrrational(ctx, embedding, roots.of(r.mean), r)
		}
		if errors.Is(err, domain.ErrNotElement) {
			err = fmt.Errorf("%w for %.60s in %v", domain.ErrInexact, r, s)
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
	}
	return elements, nil
}

// roundIrrational narrows an enclosure until all of it rounds alike, which it will, since the boundaries are fractions.
func roundIrrational[E any](ctx context.Context, s domain.Embedding[E], root *meanRoot, r Radical) (E, error) {
	for ; ctx.Err() == nil; root.refine() {
		lo, hi, err := root.enclose(r)
		if err != nil {
			return s.Zero(), err
		}
		below, belowErr := s.FromRat(lo)
		above, aboveErr := s.FromRat(hi)
		if err := cmp.Or(belowErr, aboveErr); err != nil || s.Equal(below, above) {
			return below, err
		}
	}
	return s.Zero(), ctx.Err()
}

// A meanRoot is a geometric mean as base^(1/degree) with the least degree, so that just the powers
// that the degree divides are fractions.
type meanRoot struct {
	base   rational.Rat
	degree int
	bits   int
	// inverse encloses the mean's inverse at that precision, unless it is nil.
	inverse *interval.Interval[bigfloat.Float]
}

type meanRoots map[*walk]*meanRoot

func (m meanRoots) of(mean *walk) *meanRoot {
	if m[mean] != nil {
		return m[mean]
	}
	root := &meanRoot{base: mean.weight, degree: mean.hops, bits: 128}
	for factor, rest := 2, mean.hops; rest > 1; factor++ {
		for ; rest%factor == 0; rest /= factor {
			if base, err := rational.Field().Apply(domain.Pow, root.base, rational.FromBig(big.NewRat(1, int64(factor)))); err == nil {
				root.base, root.degree = base, root.degree/factor
			}
		}
	}
	m[mean] = root
	return root
}

// fraction returns nil for an irrational number.
func (m meanRoots) fraction(r Radical) (*big.Rat, error) {
	exact := rational.Field()
	if r.op != domain.MaxTimes {
		turns, _ := exact.FromFraction(int64(r.hops), int64(r.mean.hops))
		x := exact.Sub(r.weight, exact.Mul(turns, r.mean.weight))
		if r.op == domain.MinPlus {
			x = exact.Neg(x)
		}
		return x.Big(nil), nil
	}
	root := m.of(r.mean)
	if r.hops%root.degree != 0 {
		return nil, nil
	}
	power, err := domain.Power(exact, root.base, big.NewInt(int64(-r.hops/root.degree)))
	if err != nil {
		return nil, err
	}
	return exact.Mul(r.weight, power).Big(nil), nil
}

func (root *meanRoot) refine() { root.bits, root.inverse = 2*root.bits, nil }

func (root *meanRoot) enclose(r Radical) (lo, hi *big.Rat, err error) {
	floats := bigfloat.New(root.bits)
	line, _ := interval.Over(floats) // big floats round to either side
	if root.inverse == nil {
		base, baseErr := line.FromRat(root.base.Big(nil))
		exponent, _ := line.FromRat(big.NewRat(-1, int64(root.degree)))
		inverse, err := line.Apply(domain.Pow, base, exponent)
		if err = cmp.Or(baseErr, err); err != nil {
			return nil, nil, err
		}
		root.inverse = &inverse
	}
	weight, weightErr := line.FromRat(r.weight.Big(nil))
	power, powerErr := domain.Power(line, *root.inverse, big.NewInt(int64(r.hops)))
	if err := cmp.Or(weightErr, powerErr); err != nil {
		return nil, nil, err
	}
	x := line.Mul(weight, power)
	if lo, hi = floats.Rat(x.Lo(), nil), floats.Rat(x.Hi(), nil); lo == nil || hi == nil {
		return nil, nil, fmt.Errorf("%w in a power of the eigenvalue", domain.ErrOverflow)
	}
	return lo, hi, nil
}
