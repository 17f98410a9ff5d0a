package sparse_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/internal/sparse"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// relations are the binary relations on four points, a row to a nibble. They do not commute.
type relations struct{}

func (relations) String() string                { return "relations" }
func (relations) Properties() domain.Properties { return domain.Properties{Accuracy: domain.Exact} }
func (relations) Zero() uint16                  { return 0 }
func (relations) One() uint16                   { return 0x8421 }
func (relations) Add(a, b uint16) uint16        { return a | b }
func (relations) IsZero(a uint16) bool          { return a == 0 }
func (relations) Equal(a, b uint16) bool        { return a == b }

func (relations) Mul(a, b uint16) (c uint16) {
	for k := range 4 {
		c |= (a >> k & 0x1111) * (b >> (4 * k) & 0xF)
	}
	return c
}

func (r relations) Star(a uint16) (uint16, error) {
	a |= r.One()
	return r.Mul(a, r.Mul(a, a)), nil
}

// series sums I ⊕ A ⊕ A² ⊕ … until nothing changes.
func series(a matrix.Dense[uint16]) matrix.Dense[uint16] {
	var s relations
	sum := testkit.Sum(s, matrix.Identity(a.Rows(), s.Zero(), s.One()), a)
	for {
		next := testkit.Product(s, sum, sum)
		if slices.EqualFunc(next.ToRows(), sum.ToRows(), slices.Equal) {
			return sum
		}
		sum = next
	}
}

func TestFactorsGiveTheClosureWithoutCommuting(t *testing.T) {
	var s relations
	rng := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		n := rng.IntN(16)
		a := matrix.Generate(n, n, func(int, int) uint16 {
			if rng.IntN(n) > 2 {
				return 0
			}
			return uint16(rng.Uint32() & rng.Uint32() & rng.Uint32())
		})
		compressed := matrix.ToSparse(a, func(x uint16) bool { return x == 0 && rng.IntN(20) > 0 })
		plan := analyse(t, compressed)
		packed, stars, err := sparse.LDM(t.Context(), s, compressed, plan)
		require.NoError(t, err)
		require.LessOrEqual(t, packed.Len(), plan.Fill)

		factors := matrix.ToDense(packed, 0)
		l, d, m := matrix.New[uint16](n, n), matrix.New[uint16](n, n), matrix.New[uint16](n, n)
		for i := range n {
			copy(l.Row(i), factors.Row(i)[:i])
			copy(m.Row(i)[i+1:], factors.Row(i)[i+1:])
			d.Set(i, i, factors.At(i, i))
		}
		dStar := series(d)
		for i, star := range stars {
			require.Equal(t, dStar.At(i, i), star)
		}
		reordered := matrix.Generate(n, n, func(i, j int) uint16 { return a.At(int(plan.Order[i]), int(plan.Order[j])) })
		testkit.RequireEqual(t, s, series(reordered), testkit.Product(s, series(m), testkit.Product(s, dStar, series(l))))
	}
}

var minPlus = semiring.MinPlus(machine.Float64())

func ldm(t *testing.T, literal string, order ...int32) (matrix.Sparse[float64], error) {
	a := matrix.ToSparse(testkit.Matrix(t, minPlus, literal), minPlus.IsZero)
	packed, _, err := sparse.LDM(t.Context(), minPlus, a, sparse.Plan{Order: order})
	return packed, err
}

func TestZeroAndTinyWeightsAreArcs(t *testing.T) {
	packed, err := ldm(t, "inf 0 9; inf inf 1e-12; inf inf inf", 1, 0, 2)
	require.NoError(t, err)
	assert.Equal(t, 1e-12, matrix.ToDense(packed, math.Inf(1)).At(1, 2))
}

func TestFailuresNameTheOriginalNodes(t *testing.T) {
	_, err := ldm(t, "inf 2 inf; inf inf -5; inf 3 inf", 2, 0, 1)
	pivot, ok := errors.AsType[*domain.PivotError](err)
	require.True(t, ok)
	assert.Equal(t, 1, pivot.Index)
	assert.ErrorIs(t, err, domain.ErrNoClosure)

	_, err = ldm(t, "inf 1e308 inf; inf inf 1e308; inf inf inf", 1, 2, 0)
	assert.ErrorIs(t, err, domain.ErrOverflow)
	assert.ErrorContains(t, err, "row 1, column 3")

	for _, order := range [][]int32{{0}, {0, 0}, {0, 2}, {-1, 0}} {
		_, err = ldm(t, "1 1; 1 1", order...)
		assert.ErrorIs(t, err, matrix.ErrShape)
	}
}

func TestOnlyRealFillIsTooLarge(t *testing.T) {
	const n = 9000
	hubFirst := sparse.Plan{Order: make([]int32, n), Fill: n * n}
	star := func(bothWays bool) matrix.Sparse[float64] {
		return graph(t, n, func(add func(i, j int)) {
			for v := 1; v < n; v++ {
				hubFirst.Order[v] = int32(v)
				if add(0, v); bothWays {
					add(v, 0)
				}
			}
		})
	}
	_, _, err := sparse.LDM(t.Context(), minPlus, star(true), hubFirst)
	assert.ErrorIs(t, err, matrix.ErrTooLarge)
	packed, _, err := sparse.LDM(t.Context(), minPlus, star(false), hubFirst)
	require.NoError(t, err)
	assert.Equal(t, 2*n-1, packed.Len())
}

func TestCancellingStopsTheFactoring(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reached := 0.0
	ctx = progress.With(ctx, func(_ string, fraction float64) {
		if reached = fraction; fraction > 0 {
			cancel()
		}
	})
	a := grid(t, 20)
	_, _, err := sparse.LDM(ctx, minPlus, a, analyse(t, a))
	assert.ErrorIs(t, err, context.Canceled)
	assert.Less(t, reached, 0.1)
}

func ExampleLDM() {
	ctx, s, inf := context.Background(), semiring.MinPlus(machine.Float64()), math.Inf(1)
	a := matrix.ToSparse(matrix.Wrap(2, 2, []float64{inf, 3, 4, inf}), s.IsZero)
	plan, _ := sparse.Analyse(ctx, a)
	packed, stars, _ := sparse.LDM(ctx, s, a, plan)
	fmt.Println(plan.Order, matrix.ToDense(packed, inf).ToRows(), stars)
	// Output: [0 1] [[+Inf 3] [4 7]] [0 0]
}
