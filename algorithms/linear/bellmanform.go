package linear

import (
	"cmp"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Keep names the structure of A that G must have too. G always keeps the zeros off
// the diagonal.
type Keep uint8

const (
	// KeepZeros divides each row by its diagonal entry, which leaves a zero there in G.
	// A row with a zero diagonal is divided by its largest entry.
	KeepZeros Keep = iota
	// KeepSymmetry scales each row and column by one power of two, which brings the
	// diagonal entry near ±1.
	KeepSymmetry
	// KeepToeplitz divides all rows as the first.
	KeepToeplitz
)

// Form is X = GX + H, for the methods of package bellman.
type Form[E any] struct {
	G matrix.Matrix[E]
	H matrix.Dense[E]
	// Scales, if not nil, has the factor that turns each row of X into one of the solution.
	Scales []E
}

// BellmanForm rewrites a square AX = B, scaled so that a small diagonal entry
// cannot be lost in 1 − (1 − a). It computes in ring, which should be exact, and has
// round convert each finished entry. A row that cannot be divided stays as it is.
func BellmanForm[X, E any](ring domain.Ring[X], a, b matrix.Matrix[X], keep Keep, round func(X) (E, error)) (form Form[E], err error) {
	n, _ := a.Dims()
	if err := cmp.Or(matrix.CheckSquare(a), given.RightSide(n, b), given.Choice(keep, KeepToeplitz, "Keep"), given.Check(round != nil, "the conversion")); err != nil {
		return form, err
	}
	rounded := func(i, j int, x X) E {
		value, cause := round(x)
		if cause != nil && err == nil {
			err = &domain.EntryError{Row: i, Col: j, Err: cause}
		}
		return value
	}
	column, isToeplitz := a.(matrix.Toeplitz[X])
	factor := func(i int) X { return rowFactor(ring, a, i) }
	var scales []X
	if n > 0 && (keep == KeepToeplitz || isToeplitz) {
		first := factor(0)
		factor = func(int) X { return first }
	} else if keep == KeepSymmetry {
		scales = symmetricScales(ring, a)
		factor = func(i int) X { return scales[i] }
	}
	entry := func(f X, i, j int, x X) E {
		if x = ring.Mul(f, x); scales != nil {
			x = ring.Mul(x, scales[j])
		}
		if i == j {
			return rounded(i, j, ring.Sub(ring.One(), x))
		}
		return rounded(i, j, ring.Neg(x))
	}

	_, sides := b.Dims()
	form.H = matrix.Filled(n, sides, rounded(0, 0, ring.Zero()))
	var f X
	beginRow := func(i int) {
		f = factor(i)
		for j, x := range b.Stored(i) {
			form.H.Set(i, j, rounded(i, j, ring.Mul(f, x)))
		}
	}
	if isToeplitz {
		g := make(matrix.Toeplitz[E], n)
		for i, x := range column {
			beginRow(i)
			g[i] = entry(f, i, 0, x)
		}
		form.G = g
		return form, err
	}
	row := -1
	form.G = matrix.Compress(matrix.WithDiagonal(a, ring.Zero()), func(i, j int, x X) (value E, kept bool) {
		if i != row {
			beginRow(i)
			row = i
		}
		if kept = i == j || !ring.IsZero(x); kept {
			value = entry(f, i, j, x)
		}
		return value, kept
	})
	for i, scale := range scales {
		form.Scales = append(form.Scales, rounded(i, i, scale))
	}
	return form, err
}

func rowFactor[X any](ring domain.Ring[X], a matrix.Matrix[X], i int) X {
	divisor := diagonalEntry(ring, a, i)
	if ordered, ok := domain.AsOrdered(ring); ok && ring.IsZero(divisor) {
		for _, x := range a.Stored(i) {
			for _, signed := range [2]X{x, ring.Neg(x)} {
				if ordered.Cmp(signed, divisor) == domain.Greater {
					divisor = signed
				}
			}
		}
	}
	if divider, ok := domain.AsDivider(ring); ok {
		if factor, err := divider.Div(ring.One(), divisor); err == nil {
			return factor
		}
	}
	return ring.One()
}

func diagonalEntry[X any](ring domain.Ring[X], a matrix.Matrix[X], i int) X {
	for j, x := range a.Stored(i) {
		if j == i {
			return x
		}
	}
	return ring.Zero()
}

// symmetricScales returns ones unless the ring is a field whose elements have sizes.
func symmetricScales[X any](ring domain.Ring[X], a matrix.Matrix[X]) []X {
	n, _ := a.Dims()
	scales := slices.Repeat([]X{ring.One()}, n)
	embedding, embeds := domain.AsEmbedding(ring)
	coordinates := domain.CoordinatesIn(ring)
	for i := 0; i < n && embeds && coordinates != nil && domain.Has(ring, domain.AbilityField); i++ {
		exponent := math.MinInt
		for _, c := range coordinates(diagonalEntry(ring, a, i)) {
			if c.Lo != nil && c.Lo.Sign() != 0 {
				exponent = max(exponent, c.Lo.Num().BitLen()-c.Lo.Denom().BitLen())
			}
		}
		if exponent == math.MinInt {
			continue
		}
		if scale, err := embedding.FromRat(calc.PowerOfTwo(-exponent / 2)); err == nil {
			scales[i] = scale
		}
	}
	return scales
}
