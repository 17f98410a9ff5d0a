package bellman_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/square"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// All semirings run behind the erased type, so that the methods are compiled once.
type (
	element = erased.Element
	closed  = semiring.Closed[element]
	operand = matrix.Matrix[element]
	dense   = matrix.Dense[element]
)

// A shape gives the place whose entry stands at (i, j), or false for a zero.
type shape func(i, j int) (row, col int, filled bool)

func band(lower, upper int) shape {
	return func(i, j int) (int, int, bool) { return i, j, i-j <= lower && j-i <= upper }
}

var (
	general   = band(99, 99)
	symmetric = func(i, j int) (int, int, bool) { return max(i, j), min(i, j), true }
	toeplitz  = func(i, j int) (int, int, bool) { return max(i-j, j-i), 0, true }
)

type named struct {
	name    string
	shape   shape
	applies func(domain.Properties) bool
	solve   method[element]
}

func recursion(solve func(context.Context, closed, operand, operand, bellman.Variant) (bellman.Recursion[element], error), variant bellman.Variant) method[element] {
	return func(ctx context.Context, s closed, a, b operand) (dense, error) {
		result, err := solve(ctx, s, a, b, variant)
		return result.X, err
	}
}

func iteration(solve func(context.Context, closed, operand, operand, bellman.Iteration[element]) (bellman.Iterate[element], error)) method[element] {
	return func(ctx context.Context, s closed, a, b operand) (dense, error) {
		result, err := solve(ctx, s, a, b, bellman.Iteration[element]{})
		return result.X, err
	}
}

func byRote(ctx context.Context, s closed, a, b operand) (dense, error) {
	x, _, err := bellman.Rote(ctx, s, a, b)
	return x, err
}

func byCholesky(ctx context.Context, s closed, a, b operand) (dense, error) {
	root, err := bellman.Cholesky(ctx, s, a)
	if err != nil {
		return dense{}, err
	}
	return root.Solve(ctx, b)
}

func byAuto(ctx context.Context, s closed, a, b operand) (dense, error) {
	result, err := auto.Bellman(ctx, s, a, b)
	return result.X, err
}

func allMethods() []named {
	always := func(domain.Properties) bool { return true }
	commutes := func(p domain.Properties) bool { return p.Commutative }
	idempotent := func(p domain.Properties) bool { return p.Idempotent }
	selects := func(p domain.Properties) bool { return p.Selective }
	return []named{
		{"escalator", general, always, bellman.Escalator[element]},
		{"gauss-jordan", general, always, bellman.GaussJordan[element]},
		{"blocked closure", general, always, bellman.BlockedClosure[element]},
		{"yershov", general, always, bellman.Yershov[element]},
		{"rote", general, always, byRote},
		{"ldm", general, always, factored(bellman.LDM[element])},
		{"blocked ldm", general, always, factored(bellman.BlockedLDM[element])},
		{"ldm-column", general, always, factored(bellman.LDMByColumns[element])},
		{"sparse-ldm", general, always, factored(bellman.SparseLDM[element])},
		{"symmetric", symmetric, commutes, factored(bellman.SymmetricLDM[element])},
		{"symmetric-column", symmetric, commutes, factored(bellman.SymmetricLDMByColumns[element])},
		{"cholesky", symmetric, func(p domain.Properties) bool { return p.Commutative && p.Idempotent }, byCholesky},
		{"band", band(2, 1), always, factored(bellman.BandLDM[element])},
		{"upper hessenberg", band(1, 99), always, factored(bellman.HessenbergLDM[element])},
		{"lower hessenberg", band(99, 1), always, factored(bellman.HessenbergLDM[element])},
		{"tridiagonal", band(1, 1), always, factored(bellman.TridiagonalLDM[element])},
		{"forward", band(99, 0), always, bellman.Triangular[element]},
		{"backward", band(0, 99), always, bellman.Triangular[element]},
		{"durbin", toeplitz, commutes, recursion(bellman.Durbin[element], bellman.WithoutInverses)},
		{"durbin with inverses", toeplitz, commutes, recursion(bellman.Durbin[element], bellman.WithInverses)},
		{"levinson", toeplitz, commutes, recursion(bellman.Levinson[element], bellman.WithoutInverses)},
		{"levinson with inverses", toeplitz, commutes, recursion(bellman.Levinson[element], bellman.WithInverses)},
		{"jacobi", general, idempotent, iteration(bellman.Jacobi[element])},
		{"gauss-seidel", general, idempotent, iteration(bellman.GaussSeidel[element])},
		{"dijkstra", general, selects, bellman.Dijkstra[element]},
		{"ford", general, selects, bellman.Ford[element]},
		{"auto", general, always, byAuto},
		{"auto, symmetric", symmetric, always, byAuto},
		{"auto, toeplitz", toeplitz, always, byAuto},
		{"auto, band", band(1, 2), always, byAuto},
		{"auto, triangular", band(0, 99), always, byAuto},
	}
}

func hide[E any](s semiring.Closed[E], err error) closed {
	if err != nil {
		panic(err)
	}
	hidden, _ := semiring.AsClosed(erased.Erase(s))
	return hidden
}

// A sample is a semiring with elements whose cycles all have a closure.
type sample struct {
	s        closed
	elements *rapid.Generator[element]
	// settles means that the series I ⊕ A ⊕ A² ⊕ … stops changing.
	settles bool
}

func spelled(s closed, settles bool, texts string) sample {
	text, _ := domain.AsText(s)
	values := []element{s.Zero()}
	for spelling := range strings.FieldsSeq(texts) {
		value, err := text.Parse(spelling)
		if err != nil {
			panic(err)
		}
		values = append(values, value)
	}
	return sample{s, rapid.SampledFrom(values), settles}
}

func inBlocks(base sample) sample {
	blocks, err := square.Over(base.s, 2)
	return sample{hide(blocks, err), rapid.Custom(func(t *rapid.T) element {
		cut, _ := blocks.Cut(matrix.Generate(2, 2, func(int, int) element { return base.elements.Draw(t, "entry") }))
		return matrix.ToDense(cut, blocks.Zero()).At(0, 0)
	}), base.settles}
}

func samples() []sample {
	q, _ := domain.AsExtended(erased.Erase(rational.Field()))
	ring, _ := domain.AsRing(q)
	residues, _ := domain.AsRing(erased.Erase(modular.New(1<<61 - 1)))
	nonnegative, _ := semiring.Nonnegative(q)
	minPlus, ordinary := spelled(semiring.MinPlus(q), true, "0 1 2 7/2"), spelled(semiring.PlusTimes(ring), false, "1/20 -1/30 1/50")
	return []sample{
		minPlus, ordinary, inBlocks(minPlus), inBlocks(ordinary),
		spelled(semiring.PlusTimes(residues), false, "123456789 -987654321 31415926535"),
		spelled(nonnegative, false, "1/10 1/20"),
		spelled(semiring.MaxPlus(q), true, "0 -1 -5/2"),
		spelled(semiring.MaxTimes(q), true, "1 1/2 2/3"),
		spelled(hide(semiring.MaxMinOn(q, q.Zero(), q.One())), true, "1 1/2 1/3"),
		spelled(hide(semiring.Boolean(), nil), true, "1"),
		spelled(semiring.Complete(semiring.MinPlus(q)), true, "0 1 3"),
		spelled(hide(semiring.WeakIntervals(minPlus.s)), true, "[0,2] [1,inf] 3"),
		spelled(hide(semiring.Best(minPlus.s, 3)), true, "1 2|2 3"),
		spelled(hide(semiring.Tallies(minPlus.s)), true, "1 2#3 3"),
	}
}

// seriesTimes returns B ⊕ AB ⊕ A²B ⊕ …, which must settle.
func seriesTimes(s closed, a, b dense) dense {
	sum := b
	for range 4*a.Rows() + 4 {
		sum = testkit.Sum(s, testkit.Product(s, a, sum), b)
	}
	return sum
}

// Where the series settles it is the least solution, and elsewhere the solution is
// unique. So all methods are also equal to each other.
func TestEveryMethodEqualsTheSeries(t *testing.T) {
	for _, c := range samples() {
		property := rapid.MakeCheck(func(t *rapid.T) {
			s, n := c.s, rapid.IntRange(0, 4).Draw(t, "n")
			entry := func(int, int) element { return c.elements.Draw(t, "entry") }
			entries, sides := matrix.Generate(n, n, entry), rapid.IntRange(-1, 2).Draw(t, "sides")
			for _, m := range allMethods() {
				a := matrix.Generate(n, n, func(i, j int) element {
					if row, col, filled := m.shape(i, j); filled {
						return entries.At(row, col)
					}
					return s.Zero()
				})
				right := matrix.Identity(n, s.Zero(), s.One())
				var b operand
				switch {
				case sides < 0 && n > 0:
					// For a Toeplitz A this is the Yule-Walker problem.
					right = matrix.Generate(n, 1, func(i, _ int) element { return entries.At((i+1)%n, 0) })
					b = right
				case sides > 0:
					right = matrix.Generate(n, sides, func(i, j int) element { return entries.At((i+j)%n, n-1-i) })
					b = matrix.ToSparse(right, s.IsZero)
				}
				if !m.applies(s.Properties()) {
					continue
				}
				x, err := m.solve(t.Context(), s, a, b)
				if errors.Is(err, errors.ErrUnsupported) && !s.Properties().Idempotent && c.settles {
					require.Regexp(t, "inverses|column", m.name, "only these need to invert a closure")
					continue
				}
				require.NoError(t, err, m.name)
				want := testkit.Sum(s, testkit.Product(s, a, x), right)
				if c.settles {
					want = seriesTimes(s, a, right)
				}
				if !slices.EqualFunc(slices.Concat(want.ToRows()...), slices.Concat(x.ToRows()...), s.Equal) {
					t.Fatalf("%s: want %v, got %v", m.name, want.ToRows(), x.ToRows())
				}
			}
		})
		t.Run(c.s.String(), func(t *testing.T) {
			t.Parallel()
			property(t)
		})
	}
}

func TestEveryDirectMethodFindsTheTopOfACompletion(t *testing.T) {
	q, _ := domain.AsExtended(erased.Erase(rational.Field()))
	s := semiring.Complete(semiring.MinPlus(q))
	a := testkit.Matrix(t, s, "inf 2 inf inf 6; inf inf -5 inf inf; inf 3 inf 1 inf; inf inf inf inf inf; inf inf inf inf inf")
	for _, m := range allMethods()[:9] {
		x, err := m.solve(t.Context(), s, a, nil)
		require.NoError(t, err)
		require.Equal(t, "0 -inf -inf -inf 6; inf -inf -inf -inf inf; inf -inf -inf -inf inf; inf inf inf 0 inf; inf inf inf inf 0", testkit.Literal(s, x), m.name)
	}
}

func TestFactorsMultiplyOutToTheClosure(t *testing.T) {
	ring, _ := domain.AsRing(erased.Erase(rational.Field()))
	s := semiring.PlusTimes(ring)
	a := testkit.Matrix(t, s, "1/2 1/3 0; 1/3 -1 2; 0 2 1/4")
	star := func(m operand) dense {
		x, err := bellman.GaussJordan(t.Context(), s, m, nil)
		require.NoError(t, err)
		return x
	}
	for _, factor := range []func(context.Context, closed, operand) (*bellman.Factors[element], error){
		bellman.LDM[element], bellman.LDMByColumns[element], bellman.SymmetricLDM[element], bellman.SymmetricLDMByColumns[element],
		bellman.TridiagonalLDM[element], bellman.SparseLDM[element],
	} {
		f, err := factor(t.Context(), s, a)
		require.NoError(t, err)
		order := f.Order()
		reordered := matrix.Generate(3, 3, func(i, j int) element { return a.At(order[i], order[j]) })
		testkit.RequireEqual(t, s, star(reordered), testkit.Product(s, star(f.M()), testkit.Product(s, star(f.D()), star(f.L()))))
	}
}

func TestWrongStructureIsRefusedAtItsEntry(t *testing.T) {
	ring, _ := domain.AsRing(erased.Erase(rational.Field()))
	s := semiring.PlusTimes(ring)
	a := testkit.Matrix(t, s, "0 2 3; 2 0 2; 4 2 0")
	blocks := inBlocks(spelled(s, false, "1")).s
	for _, m := range allMethods() {
		if !regexp.MustCompile("^(symmetric|durbin|levinson|tridiagonal)|hessenberg|ward$").MatchString(m.name) {
			continue
		}
		_, err := m.solve(t.Context(), s, a, nil)
		require.ErrorIs(t, err, matrix.ErrStructure, m.name)
		entry, _ := errors.AsType[*domain.EntryError](err)
		require.Equal(t, 2, max(entry.Row-entry.Col, entry.Col-entry.Row), m.name)
		if !m.applies(blocks.Properties()) {
			_, err = m.solve(t.Context(), blocks, matrix.Column(blocks.Zero()), nil)
			require.ErrorIs(t, err, errors.ErrUnsupported, m.name)
		}
	}
}

// The paper gives each count as c·nᵏ + O(nᵏ⁻¹), so c is a kth difference.
func TestOperationCountsAreThoseOfThePaper(t *testing.T) {
	ring, _ := domain.AsRing(erased.Erase(modular.New(1<<61 - 1)))
	type cost struct {
		leading *big.Rat
		power   int
		// B is the Yule-Walker column, another column, or the identity.
		side string
	}
	costs := map[string]cost{
		"escalator": {big.NewRat(1, 1), 3, ""}, "gauss-jordan": {big.NewRat(1, 1), 3, ""}, "yershov": {big.NewRat(1, 1), 3, ""}, "rote": {big.NewRat(1, 1), 3, ""},
		"ldm": {big.NewRat(1, 3), 3, "b"}, "ldm-column": {big.NewRat(1, 3), 3, "b"},
		"symmetric": {big.NewRat(1, 6), 3, "b"}, "symmetric-column": {big.NewRat(1, 6), 3, "b"},
		"forward": {big.NewRat(1, 2), 2, "b"}, "backward": {big.NewRat(1, 2), 2, "b"},
		"durbin": {big.NewRat(3, 2), 2, "r"}, "durbin with inverses": {big.NewRat(1, 1), 2, "r"},
		"levinson": {big.NewRat(5, 2), 2, "b"}, "levinson with inverses": {big.NewRat(2, 1), 2, "b"},
		// Substitution takes as many again, since it visits each entry once.
		"upper hessenberg": {big.NewRat(1, 1), 2, "b"},
	}
	for _, m := range allMethods() {
		c, known := costs[m.name]
		if m.name == "band" || m.name == "tridiagonal" {
			// n·p·q sums to factor and n(p + q) to substitute.
			c, known = cost{big.NewRat(map[string]int64{"band": 5, "tridiagonal": 3}[m.name], 1), 1, "b"}, true
		}
		if !known {
			continue
		}
		var sums, products []int64
		for n := 6; n <= 6+c.power; n++ {
			value := func(i, j int) element { return uint64(1_000_003*(i+2)*(i+j+5) + j*j*j + 7) }
			a := matrix.Generate(n, n, func(i, j int) element {
				if row, col, filled := m.shape(i, j); filled {
					return value(row, col)
				}
				return ring.Zero()
			})
			b := map[string]operand{"b": matrix.Filled(n, 1, value(9, 9)), "r": matrix.Generate(n, 1, func(i, _ int) element { return value(i+1, 0) })}[c.side]
			counting, read := semiring.Counting(semiring.PlusTimes(ring))
			s, _ := semiring.AsClosed(counting)
			_, err := m.solve(t.Context(), s, a, b)
			require.NoError(t, err, m.name)
			require.EqualValues(t, n, read().Star, m.name)
			sums, products = append(sums, read().Add), append(products, read().Mul)
		}
		require.Equal(t, c.leading.String(), leading(sums).String(), m.name)
		// In a band, scaling L and M takes products of the leading order too.
		if c.power > 1 && m.name != "upper hessenberg" {
			require.Equal(t, c.leading.String(), leading(products).String(), m.name)
		}
	}
}

// leading returns the highest coefficient of the polynomial through values at consecutive points.
func leading(values []int64) *big.Rat {
	factorial := int64(1)
	for k := int64(1); len(values) > 1; k++ {
		for i := range len(values) - 1 {
			values[i] = values[i+1] - values[i]
		}
		values, factorial = values[:len(values)-1], factorial*k
	}
	return big.NewRat(values[0], factorial)
}

func TestTheSystolicArrayIsQuadraticInCellsAndLinearInTicks(t *testing.T) {
	s := hide(semiring.Boolean(), nil)
	for n := 1; n < 9; n++ {
		_, size, err := bellman.Rote(t.Context(), s, matrix.Filled(n, n, s.One()), nil)
		require.NoError(t, err)
		require.Equal(t, bellman.Systole{Cells: n * (n + 1), Ticks: 5*n - 2}, size, fmt.Sprint(n))
	}
}
