package conformance

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/uninum/uninum/matrix"
)

// product is the input of a kernel.
type product[E any] struct {
	a, b, c framed[E]
	// pool holds the elements that entries are made of, and poolText their first text.
	pool     []E
	poolText []string
}

// framed is a strided view, inside a matrix whose other entries guard it.
type framed[E any] struct {
	view, whole, saved matrix.Dense[E]
	top, left          int
}

// The ways to fill a product, which trials take in turn.
const (
	// moderateEntries are what a kernel has least reason to decline.
	moderateEntries = iota
	// gradedEntries differ hugely along the inner index, while their products do not.
	gradedEntries
	// outlyingEntries are moderate or zero, but for a few of any size.
	outlyingEntries
	// equalEntries make every carry and every rounding error fall the same way.
	equalEntries
	mixedEntries
	fillings
)

var fillingNames = [fillings]string{
	moderateEntries: "moderate", gradedEntries: "graded", outlyingEntries: "outlying", equalEntries: "equal", mixedEntries: "mixed",
}

// side returns a dimension. The first trial's are past the edge of a 32-wide tile.
func (t *trial[E]) side() int {
	if t.index == 0 {
		return 33 + 2*t.random.IntN(5)
	}
	if t.index < fillings {
		return 9 + t.random.IntN(18)
	}
	return t.random.IntN(pick(t.random, 4, 12, 20, 42))
}

func (t *trial[E]) pool(size int, numbers func(*rand.Rand) *big.Rat) []E {
	pool := make([]E, size)
	for i := range pool {
		pool[i] = t.element(t.random, numbers)
	}
	return pool
}

func (t *trial[E]) newProduct(rows, inner, cols int) product[E] {
	const poolSize = 16
	filling := t.index % fillings
	t.setup = fmt.Sprintf("A %d×%d, B %d×%d, %s entries", rows, inner, inner, cols, fillingNames[filling])
	moderate, mixed := t.pool(poolSize, moderateNumber), slices.Concat(t.pool(poolSize, anyNumber), t.landmarks)
	constant := moderate[0]
	if minusOne, ok := t.convert(big.NewRat(-1, 1)); ok && t.custom == nil && t.index/fillings%2 == 0 {
		constant = minusOne // the largest residue
	}
	entry := func(int, int) E {
		switch chance := t.random.IntN(20); {
		case filling == equalEntries:
			return constant
		case filling == mixedEntries || filling == outlyingEntries && chance == 0:
			return pick(t.random, mixed...)
		case filling == outlyingEntries && chance < 8:
			return t.Zero()
		}
		return pick(t.random, moderate...)
	}
	aEntry, bEntry := entry, entry
	if filling == gradedEntries {
		up, down := t.grades(inner)
		aEntry = func(i, k int) E { return t.scaledIfProper(entry(i, k), up[k]) }
		bEntry = func(k, j int) E { return t.scaledIfProper(entry(k, j), down[k]) }
	}
	p := product[E]{a: t.frame(rows, inner, aEntry), b: t.frame(inner, cols, bEntry), c: t.frame(rows, cols, entry)}
	p.pool = slices.Concat(moderate, mixed)
	for _, a := range p.pool {
		p.poolText = append(p.poolText, t.spell(a))
	}
	return p
}

// grades returns n powers of two and their reciprocals, or ones where those do not fit.
func (t *trial[E]) grades(n int) (up, down []E) {
	for range n {
		x := power(big.NewRat(2, 1), wideExponent(t.random))
		large, largeFits := t.convert(x)
		small, smallFits := t.convert(new(big.Rat).Inv(x))
		if !largeFits || !smallFits {
			large, small = t.One(), t.One()
		}
		up, down = append(up, large), append(down, small)
	}
	return up, down
}

func (t *trial[E]) scaledIfProper(a, factor E) E {
	scaled := t.Mul(a, factor)
	return either(t.proper(scaled), scaled, a)
}

func (t *trial[E]) frame(rows, cols int, entry func(i, j int) E) framed[E] {
	f := framed[E]{top: t.random.IntN(2), left: t.random.IntN(4)}
	guards := append(t.pool(2, moderateNumber), t.Zero(), t.One())
	f.whole = matrix.Generate(f.top+rows+1, f.left+cols+t.random.IntN(4), func(int, int) E { return pick(t.random, guards...) })
	f.view = f.whole.View(f.top, f.top+rows, f.left, f.left+cols)
	f.view.CopyFrom(matrix.Generate(rows, cols, entry))
	f.saved = f.whole.Clone()
	return f
}

// untouched reports whether f is as it was made, apart from its view if that is exempt.
func (s *subject[E]) untouched(f framed[E], viewExempt bool) bool {
	for i := range f.whole.Rows() {
		for j, a := range f.whole.Row(i) {
			inView := f.top <= i && i < f.top+f.view.Rows() && f.left <= j && j < f.left+f.view.Cols()
			if (!viewExempt || !inView) && !s.Equal(a, f.saved.At(i, j)) {
				return false
			}
		}
	}
	return true
}

func (s *subject[E]) unchanged(elements []E, texts []string) bool {
	return slices.EqualFunc(elements, texts, func(a E, text string) bool { return s.spell(a) == text })
}

// scaledRow is a row of rationals over one denominator, so that exact scalar
// products need no gcd for each term.
type scaledRow struct {
	numerators  []*big.Int
	denominator *big.Int
}

func (s *subject[E]) scaledRows(m matrix.Dense[E]) []scaledRow {
	values := matrix.Map(m, s.value)
	rows := make([]scaledRow, m.Rows())
	for i := range rows {
		common := big.NewInt(1)
		for _, x := range values.Row(i) {
			shared := new(big.Int).GCD(nil, nil, common, x.Denom())
			common.Mul(common, shared.Quo(x.Denom(), shared))
		}
		rows[i].denominator = common
		for _, x := range values.Row(i) {
			numerator := new(big.Int).Quo(common, x.Denom())
			rows[i].numerators = append(rows[i].numerators, numerator.Mul(numerator, x.Num()))
		}
	}
	return rows
}

// exactEntry returns c + Σxy and |c| + Σ|xy|.
func exactEntry(c *big.Rat, x, y scaledRow) (exact, size *big.Rat) {
	var sum, absoluteSum, term big.Int
	for k, numerator := range x.numerators {
		sum.Add(&sum, term.Mul(numerator, y.numerators[k]))
		absoluteSum.Add(&absoluteSum, term.Abs(&term))
	}
	denominator := term.Mul(x.denominator, y.denominator)
	exact, size = new(big.Rat).SetFrac(&sum, denominator), new(big.Rat).SetFrac(&absoluteSum, denominator)
	return exact.Add(exact, c), size.Add(size, new(big.Rat).Abs(c))
}
