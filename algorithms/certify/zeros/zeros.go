// Package zeros proves roots: all those of a polynomial, and those of a formula on a range.
//
// Exact coefficients are split into square-free factors, so multiplicities are exact, and
// so is whether a root is real or purely imaginary. Aberth's method at rising precision
// puts each root into a disk of its own, and Newton's method shrinks the disks.
//
// Coefficients are listed from the constant term up. Roots are listed by their real and
// then their imaginary parts, as far as their enclosures tell those apart.
package zeros

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/rational"
)

// MaxDegree is the highest degree. The work grows at least with its square.
const MaxDegree = 1 << 15

// Fraction is an exact complex number.
type Fraction = complexes.Number[rational.Rat]

// Polynomial is one whose roots are wanted, and which of them.
type Polynomial struct {
	// Coefficients are exact. They are used unless Enclose is set.
	Coefficients []Fraction
	// Enclose gives coefficients such as π at any precision. Roots that those cannot tell
	// apart count as one multiple root.
	Enclose func(ctx context.Context, line certify.Line) ([]certify.Box, error)
	// Real selects the real roots.
	Real bool
	// From and To, if not nil, select the real roots of exact coefficients within those bounds.
	From, To *big.Rat
}

// Root is an enclosure with the number of roots in it.
type Root struct {
	certify.Value
	Multiplicity int
}

// Digits returns the distinct roots with that many digits in each part, and the
// precision of their enclosures. It rounds and gives up as [certify.Digits] does.
func Digits(ctx context.Context, p Polynomial, digits int) (roots []Root, bits int, err error) {
	var found []root
	var first int
	values, bits, err := certify.Digits(ctx, digits, func(ctx context.Context, line certify.Line) (boxes []certify.Box, err error) {
		bits := bitsOf(line)
		if found == nil || p.Enclose != nil {
			first = cmp.Or(first, bits)
			if found, err = p.locate(ctx, line, first); err != nil {
				return nil, err
			}
		}
		if bits > first {
			doubtful := slices.DeleteFunc(slices.Clone(found), func(r root) bool {
				box := r.box(line)
				return isDecided(box.Re, digits) && isDecided(box.Im, digits)
			})
			err = refineAll(ctx, doubtful, bits)
		}
		for _, r := range found {
			boxes = append(boxes, r.box(line))
		}
		return boxes, err
	})
	if err != nil {
		return nil, 0, err
	}
	for i, value := range values {
		if bits > first && p.Enclose == nil {
			value = breakTies(value, digits)
		}
		roots = append(roots, Root{value, found[i].multiplicity})
	}
	return sorted(newLine(bits), roots), bits, nil
}

// Enclose returns the distinct roots, without text, about as narrow as floats of that
// many bits and the coefficients allow.
func Enclose(ctx context.Context, p Polynomial, bits int) ([]Root, error) {
	if bits < bigfloat.MinBits || bits > bigfloat.MaxBits {
		return nil, fmt.Errorf("a precision of %d bits is %w of %d to %d", bits, domain.ErrLimit, bigfloat.MinBits, bigfloat.MaxBits)
	}
	line := newLine(bits)
	found, err := p.locate(ctx, line, bits)
	roots := make([]Root, len(found))
	for i, r := range found {
		roots[i] = Root{certify.Value{Enclosure: r.box(line)}, r.multiplicity}
	}
	return sorted(line, roots), err
}

// locate returns the selected roots, refined to that many bits.
func (p Polynomial) locate(ctx context.Context, line certify.Line, bits int) ([]root, error) {
	found, err := p.isolate(ctx, line)
	if err != nil {
		return nil, err
	}
	return found, refineAll(ctx, found, bits)
}

func (p Polynomial) isolate(ctx context.Context, line certify.Line) (found []root, err error) {
	factors, err := p.factors(ctx, line)
	if err != nil {
		return nil, err
	}
	for _, f := range factors {
		// Exact coefficients have their real roots in real factors.
		if p.selectsReal() && !f.real && p.Enclose == nil {
			continue
		}
		roots, err := f.isolate(ctx)
		if err != nil {
			return nil, err
		}
		for _, r := range roots {
			if keep, err := p.selects(ctx, r); err != nil {
				return nil, err
			} else if keep {
				found = append(found, r)
			}
		}
	}
	return found, nil
}

func (p Polynomial) selectsReal() bool { return p.Real || p.From != nil || p.To != nil }

func (p Polynomial) selects(ctx context.Context, r root) (bool, error) {
	switch {
	case !p.selectsReal():
		return true, nil
	case !r.isReal && r.meets(r.center.Im):
		return false, fmt.Errorf("whether the roots near %s are real is %w", nearText(r.center), domain.ErrUndecidable)
	case !r.isReal:
		return false, nil
	}
	for i, bound := range []*big.Rat{p.From, p.To} {
		if bound != nil {
			if side, err := r.compare(ctx, bound); err != nil || side == 2*i-1 {
				return false, err
			}
		}
	}
	return true, nil
}

func isDecided(x certify.Interval, digits int) bool {
	return x.Lo().Text(digits, big.ToNearestEven) == x.Hi().Text(digits, big.ToNearestEven)
}

// breakTies rounds to even a part that no precision could tell from a tie.
func breakTies(v certify.Value, digits int) certify.Value {
	if isDecided(v.Enclosure.Re, digits) && isDecided(v.Enclosure.Im, digits) {
		return v
	}
	if rounded, err := certify.Round(simplest(v.Enclosure.Re), simplest(v.Enclosure.Im), digits); err == nil {
		v.Text = rounded.Text
	}
	return v
}

// simplest returns the fraction of least denominator in a bounded x.
func simplest(x certify.Interval) *big.Rat {
	fraction, _ := rational.Simplest(fractionOf(x.Lo()), fractionOf(x.Hi()))
	return fraction.Big(nil)
}

func fractionOf(x bigfloat.Float) rational.Rat { return rational.FromBig(wide.Rat(x, nil)) }

func sorted(line certify.Line, roots []Root) []Root {
	order := func(a, b certify.Interval) int {
		if order := line.Cmp(a, b); order != domain.Undecided {
			return int(order)
		}
		return 0
	}
	slices.SortStableFunc(roots, func(a, b Root) int {
		return cmp.Or(order(a.Enclosure.Re, b.Enclosure.Re), order(a.Enclosure.Im, b.Enclosure.Im))
	})
	return roots
}

func newLine(bits int) certify.Line {
	line, _ := interval.Over(bigfloat.New(bits))
	return line
}

func bitsOf(line certify.Line) int { return line.Base().(bigfloat.Domain).Bits() }
