package certify

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

func power(base, exp int) rational.Rat {
	x, _ := domain.Power(fractions, rational.FromInt64(int64(base)), big.NewInt(int64(exp)))
	return x
}

// nasty is a random matrix whose last row is within 10^−closeness of the first, with
// rows and columns scaled by up to 10^±spread.
func nasty(random *rand.Rand, n, closeness, spread int) matrix.Dense[rational.Rat] {
	a := matrix.Generate(n, n, func(int, int) rational.Rat {
		return rational.FromBig(big.NewRat(random.Int64N(2e9)-1e9, 1+random.Int64N(3)))
	})
	for j, x := range a.Row(0) {
		a.Set(n-1, j, fractions.Add(x, fractions.Mul(a.At(n-1, j), power(10, -closeness))))
	}
	for range 2 {
		for i := range n {
			scale := power(10, random.IntN(2*spread+1)-spread)
			for j, x := range a.Row(i) {
				a.Set(i, j, fractions.Mul(x, scale))
			}
		}
		a = a.Transposed()
	}
	return a
}

// Small systems would take the exact path, so this drives refinement itself.
func TestEnclosuresHoldTheExactSolution(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		n, closeness := rapid.IntRange(1, 9).Draw(rt, "n"), rapid.SampledFrom([]int{0, 8, 11, 12, 13, 14, 15, 36, 38, 100}).Draw(rt, "closeness")
		spread := rapid.SampledFrom([]int{0, 5, 400}).Draw(rt, "spread")
		a, b := nasty(random, n, closeness, spread), nasty(random, n, 0, min(spread, 20)).View(0, n, 0, min(n, 5))
		want, err := exact.Solve(t.Context(), fractions, a, b)
		require.NoError(rt, err)
		s, err := newSystem(t.Context(), a)
		require.NoError(rt, err)
		var r inverse
		for bits := machineBits; r == nil; bits = nextPrecision(bits) {
			require.Less(rt, bits, 20_000)
			r = invert(t.Context(), s, bits, 0)
		}
		for side := range b.Cols() {
			it, c, steps := s.newIterate(b, side), newConverter(3000), 0
			require.NoError(rt, s.refine(t.Context(), r, []*iterate{it}, func(it *iterate) bool {
				for i := range n {
					x := c.entry(s, it, i, dyadic{big.NewInt(1), it.errorExp(r)})
					require.True(rt, c.line.Contains(x, want.X.At(i, side).Big(nil)), "step %d, row %d", steps, i)
				}
				steps++
				return it.known(r) > 200
			}))
			require.True(rt, it.isExact() || it.known(r) > 200)
		}
	})
}

func TestNoInverseIsProvedOfASingularMatrix(t *testing.T) {
	for _, literal := range []string{".1 .2 .3; .4 .5 .6; .7 .8 .9", "1/3 1/7; 7/3 1", "0", "1 0; 1 0", "1e300 1/3; 3 1e-300"} {
		s, err := newSystem(t.Context(), testkit.Matrix(t, fractions, literal))
		require.NoError(t, err)
		for _, bits := range []int{machineBits, nextPrecision(machineBits)} {
			assert.Nil(t, invert(t.Context(), s, bits, 0), literal)
		}
	}
}

// requireRounded holds each text to within half a unit of its last digit.
func requireRounded(t *testing.T, want matrix.Dense[rational.Rat], got matrix.Dense[Value], digits int) {
	for i := range want.Rows() {
		for j, x := range want.Row(i) {
			if x.Sign() == 0 {
				require.Equal(t, "0", got.At(i, j).Text)
				continue
			}
			nearest, _ := new(big.Rat).SetString(new(big.Float).SetPrec(8*uint(digits)+200).SetRat(x.Big(nil)).Text('e', digits-1))
			value, ok := new(big.Rat).SetString(got.At(i, j).Text)
			require.True(t, ok && value.Cmp(nearest) == 0, "row %d, column %d: %s", i, j, got.At(i, j).Text)
			require.True(t, newLine(1000).Contains(got.At(i, j).Enclosure.Re, x.Big(nil)))
		}
	}
}

func TestSolveTakesTheCheapestProof(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	const n = 60
	triangular, mirrored := nasty(random, n, 0, 0), nasty(random, n, 0, 0)
	for i := range n {
		triangular.Set(i, i, power(10, 10))
		for j := range i {
			triangular.Set(i, j, rational.Rat{})
		}
	}
	// The first unknown is zero for no reason that the pattern shows.
	hidden := matrix.Generate(n, 9, func(i, j int) rational.Rat { return rational.FromBig(big.NewRat(int64(i*(j%2)+i*i*j), 7)) })
	for name, c := range map[string]struct {
		a, b   matrix.Dense[rational.Rat]
		method string
		bits   int
	}{
		"well conditioned": {nasty(random, n, 0, 30), nasty(random, n, 0, 0).View(0, n, 0, 4), byRefinement, machineBits},
		"ill conditioned":  {nasty(random, 40, 20, 0), nasty(random, 40, 0, 0), byRefinement, 131},
		"structural zeros": {triangular, matrix.Identity(n, fractions.Zero(), fractions.One()), byRefinement, machineBits},
		"hidden zeros":     {mirrored, testkit.Product(fractions, mirrored, hidden), byRefinement, machineBits},
		"short solution":   {testkit.Matrix(t, fractions, "hilbert:70"), matrix.Filled(70, 1, fractions.One()), byLifting, 0},
	} {
		t.Run(name, func(t *testing.T) {
			want, err := exact.Solve(t.Context(), fractions, c.a, c.b)
			require.NoError(t, err)
			got, err := Solve(t.Context(), fractions, c.a, c.b, 40)
			require.NoError(t, err)
			assert.Equal(t, c.method, got.Method)
			assert.Equal(t, c.bits, got.Bits)
			requireRounded(t, want.X, got.X, 40)
		})
	}
}

func TestOnlyForcedZerosAreClaimed(t *testing.T) {
	s, err := newSystem(t.Context(), testkit.Matrix(t, fractions, "1 2 3; 0 4 5; 0 6 7"))
	require.NoError(t, err)
	assert.True(t, s.forcesZeros([]bool{false, true, true}, func(row int) bool { return row > 0 }))
	assert.False(t, s.forcesZeros([]bool{false, true, true}, func(row int) bool { return row != 1 }))
	assert.False(t, s.forcesZeros([]bool{false, false, true}, func(row int) bool { return row > 0 }))
}

func texts(x matrix.Dense[Value]) string {
	var rows []string
	for _, row := range matrix.Map(x, func(v Value) string { return v.Text }).ToRows() {
		rows = append(rows, strings.Join(row, " "))
	}
	return strings.Join(rows, "; ")
}

func TestSpecialSystems(t *testing.T) {
	plane, _ := complexes.Over(fractions)
	read := func(literal string) matrix.Dense[complexes.Number[rational.Rat]] {
		return testkit.Matrix(t, plane, literal)
	}
	x, err := Solve(t.Context(), plane, read("3i 0; 1 1+i"), read("1; 0"), 3)
	require.NoError(t, err)
	assert.Equal(t, "-0.333i; 0.167+0.167i", texts(x.X))

	x, err = Solve(t.Context(), plane, read("3 3i; 6 6i"), read("1; 2"), 3)
	require.NoError(t, err)
	assert.Equal(t, "0.333; 0", texts(x.X))
	assert.Equal(t, 1, x.Nullity)

	_, err = Solve(t.Context(), plane, read("1 i; 2 2i"), read("1; 3"), 3)
	require.ErrorIs(t, err, domain.ErrNoSolution)
	require.ErrorContains(t, err, "rank 1, and equation 2")
	_, err = Inverse(t.Context(), plane, read("1 i; 2 2i"), 3)
	require.ErrorContains(t, err, "rank 1 of 2")
	_, err = Bellman(t.Context(), plane, read("1"), read("0"), 3)
	require.ErrorIs(t, err, domain.ErrNoClosure)
	_, err = Solve(t.Context(), plane, read("1"), read("1"), 0)
	require.ErrorIs(t, err, domain.ErrLimit)

	x, err = Bellman(t.Context(), plane, read("1/4 1; 0 1/2"), nil, 4)
	require.NoError(t, err)
	assert.Equal(t, "1.333 2.667; 0 2", texts(x.X))
}

func TestRoundSettlesTies(t *testing.T) {
	hair := strings.Repeat("0", 60)
	for text, want := range map[string]string{
		"0.15": "0.2", "0.25": "0.2", "-0.35": "-0.4", "-0.45": "-0.4", "0.95": "1", "0.25" + hair + "1": "0.3", "-0.25" + hair + "1": "-0.3",
		"0.34" + strings.Repeat("9", 60): "0.3", "35e-400": "4e-399", "0": "0",
	} {
		x, _ := new(big.Rat).SetString(text)
		got, err := Round(x, nil, 1)
		require.NoError(t, err)
		assert.Equal(t, want, got.Text, text)
	}
}

func ExampleSolve() {
	q := rational.Field()
	hilbert := matrix.Generate(3, 3, func(i, j int) rational.Rat { return rational.FromBig(big.NewRat(1, int64(i+j+1))) })
	seventh := rational.FromBig(big.NewRat(1, 7))
	solution, _ := Solve(context.Background(), q, hilbert, matrix.Filled(3, 1, seventh), 25)
	fmt.Println(solution.X.At(0, 0).Text)
	// Output: 0.4285714285714285714285714
}
