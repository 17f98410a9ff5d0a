package auto_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/internal/testkit/shared"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

var q = rational.Field()

func TestClosurePivotsOverAField(t *testing.T) {
	s := semiring.PlusTimes(q)
	result, err := auto.Closure(t.Context(), s, testkit.Matrix(t, s, "1 1; 1 0"))
	require.NoError(t, err)
	assert.Equal(t, "-1 -1; -1 0", testkit.Literal(s, result.X))

	singular := testkit.Matrix(t, s, "1/2 1/2; 1/2 1/2")
	for _, b := range []matrix.Matrix[rational.Rat]{nil, matrix.Column(q.Zero(), q.Zero())} {
		_, err = auto.Bellman(t.Context(), s, singular, b)
		assert.ErrorIs(t, err, domain.ErrNoClosure)
	}
}

func TestOnlyCyclesThatLeadToBMatter(t *testing.T) {
	s := semiring.MinPlus(q)
	a := testkit.Matrix(t, s, "inf 2 inf 6; inf inf -2.5 inf; inf 1 inf inf; inf inf inf inf")
	result, err := auto.Bellman(t.Context(), s, a, testkit.Matrix(t, s, "inf; inf; inf; 0"))
	require.NoError(t, err)
	assert.Equal(t, "6; inf; inf; 0", testkit.Literal(s, result.X))

	_, err = auto.Bellman(t.Context(), s, a, testkit.Matrix(t, s, "inf; inf; 0; inf"))
	assert.ErrorContains(t, err, "the cycle 2, 3, 2 has weight -3/2")
}

func TestDistancesOnAPublicMesh(t *testing.T) {
	s := semiring.MinPlus(q)
	a := testkit.Matrix(t, s, shared.Data(t, "mtx/jagmesh7.mtx"))
	result, err := auto.Closure(t.Context(), s, a)
	require.NoError(t, err)
	// Every edge weighs 1, so breadth-first search gives the distances.
	for source := 0; source < a.Rows(); source += 97 {
		want := matrix.Filled(1, a.Rows(), s.Zero())
		want.Set(0, source, s.One())
		for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
			for to, edge := range a.Row(queue[0]) {
				if !s.IsZero(edge) && s.IsZero(want.At(0, to)) {
					want.Set(0, to, q.Add(want.At(0, queue[0]), q.One()))
					queue = append(queue, to)
				}
			}
		}
		testkit.RequireEqual(t, s, want, result.X.View(source, source+1, 0, a.Rows()))
	}
}

func ExampleSolve() {
	f := bigfloat.New(100)
	exactA := matrix.Map(matrix.Wrap(2, 2, []int64{4, 1, 1, 2}), rational.FromInt64)
	a, _ := domain.Convert(f, rational.Field(), exactA)
	result, _ := auto.Solve(context.Background(), f, a, matrix.Column(f.One(), f.One()))
	fmt.Println(result.Kind, result.Method)
	fmt.Printf("%.25f\n", result.X.At(0, 0).Big(nil))
	// Output:
	// rounded blocked-lu
	// 0.1428571428571428571428571
}

func ExampleClosure() {
	q := rational.Field()
	s := semiring.MinPlus(q)
	weight := func(text string) rational.Rat {
		w, _ := q.Parse(text)
		return w
	}
	// In floats, rounding would make this cycle of weight 0 negative.
	weights, _ := matrix.NewSparse(3, 3, []matrix.Entry[rational.Rat]{
		{Row: 0, Col: 1, Value: weight("0.3")},
		{Row: 1, Col: 2, Value: weight("0.6")},
		{Row: 2, Col: 0, Value: weight("-0.9")},
	}, s.Add)
	result, _ := auto.Closure(context.Background(), s, weights)
	fmt.Println(result.Kind, result.X.Row(0))
	// Output: exact [0 3/10 9/10]
}

func TestLargeProblemsKeepTheirStorage(t *testing.T) {
	// A dense copy of this order is refused, so no answer can come from one.
	const n = 9000
	f := machine.Float64()
	ring := func(forward, backward float64) matrix.Sparse[float64] {
		var arcs []matrix.Entry[float64]
		for i := range n {
			arcs = append(arcs, matrix.Entry[float64]{Row: i, Col: (i + 1) % n, Value: forward}, matrix.Entry[float64]{Row: (i + 1) % n, Col: i, Value: backward})
		}
		m, err := matrix.NewSparse(n, n, arcs, f.Add)
		require.NoError(t, err)
		return m
	}
	cycle := ring(0.25, 0.25)
	line := matrix.Compress(cycle, func(i, j int, x float64) (float64, bool) { return x, max(i-j, j-i) == 1 })
	sums, _ := semiring.Nonnegative(f)
	for _, c := range []struct {
		s      semiring.Closed[float64]
		a      matrix.Matrix[float64]
		method string
		want   float64
	}{
		{semiring.PlusTimes(f), cycle, "sparse-lu", 2},
		{sums, cycle, "sparse-ldm", 2},
		{sums, line, "tridiagonal", 2},
		{sums, matrix.Compress(line, func(i, j int, x float64) (float64, bool) { return x, i > j }), "triangular", 4.0 / 3},
		{semiring.MinPlus(f), cycle, "dijkstra", 1},
		{semiring.MaxMin(f), cycle, "dijkstra", 1},
		{semiring.MinPlus(f), matrix.Compress(cycle, func(i, j int, x float64) (float64, bool) {
			if i == n/2 && j == i+1 {
				x = -x
			}
			return x, true
		}), "ford", 0.75},
	} {
		result, err := auto.Bellman(t.Context(), c.s, c.a, matrix.Filled(n, 1, 1.0))
		require.NoError(t, err, c.method)
		assert.Equal(t, c.method, result.Method)
		assert.InDelta(t, c.want, result.X.At(n/2, 0), 1e-12, c.method)
	}
}

func TestLevinsonIsTakenOnlyWhereItIsStable(t *testing.T) {
	const n = 1002
	f := machine.Float64()
	for diagonal, method := range map[float64]string{4: "levinson", 1e-20: "blocked-lu"} {
		column := make(matrix.Toeplitz[float64], n)
		column[0], column[1] = diagonal, 1
		ones := matrix.Filled(n, 1, 1.0)
		result, err := auto.Solve(t.Context(), f, column, testkit.Product(f, matrix.ToDense(column, 0), ones))
		require.NoError(t, err)
		assert.Equal(t, method, result.Method)
		assert.InDeltaSlice(t, ones.Transposed().Row(0), result.X.Transposed().Row(0), 1e-12)
	}
}
