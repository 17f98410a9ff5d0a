package optimize_test

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/optimize"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

func dot(a, b []rat) (sum rat) {
	for i := range a {
		sum = q.Add(sum, q.Mul(a[i], b[i]))
	}
	return sum
}

// drawProgram has small entries, so that ties and dependent rows are common.
func drawProgram(t *rapid.T) optimize.Program[rat] {
	m, n := rapid.IntRange(1, 4).Draw(t, "rows"), rapid.IntRange(1, 3).Draw(t, "columns")
	entries := func(count int) []rat {
		values := make([]rat, count)
		for i := range values {
			values[i] = rats(fmt.Sprint(rapid.IntRange(-3, 3).Draw(t, "numerator"), "/", rapid.IntRange(1, 3).Draw(t, "denominator")))[0]
		}
		return values
	}
	relations := rapid.SampledFrom([]optimize.Relation{optimize.AtMost, optimize.AtLeast, optimize.Exactly})
	return optimize.Program[rat]{
		C: entries(n), A: matrix.Wrap(m, n, entries(m*n)), B: entries(m), Maximize: rapid.Bool().Draw(t, "maximize"),
		Relations: rapid.SliceOfN(relations, m, m).Draw(t, "relations"), Free: rapid.SliceOfN(rapid.Bool(), n, n).Draw(t, "free"),
	}
}

func feasible(p optimize.Program[rat], x, b []rat) bool {
	for i, relation := range p.Relations {
		if sign := q.Sub(dot(p.A.Row(i), x), b[i]).Sign(); sign > 0 && relation != optimize.AtLeast || sign < 0 && relation != optimize.AtMost {
			return false
		}
	}
	for j := range x {
		if x[j].Sign() < 0 && !p.Free[j] {
			return false
		}
	}
	return true
}

// assertDual checks y against the dual of maximising sense × c·x.
func assertDual(t *rapid.T, p optimize.Program[rat], y, c []rat, sense int) {
	for i, relation := range p.Relations {
		assert.False(t, relation == optimize.AtMost && sense*y[i].Sign() < 0 || relation == optimize.AtLeast && sense*y[i].Sign() > 0)
	}
	for j, column := range p.A.Transposed().ToRows() {
		sign := sense * q.Sub(dot(column, y), c[j]).Sign()
		assert.True(t, sign == 0 || sign > 0 && !p.Free[j])
	}
}

// intersection returns the one point on all the planes, by Gauss-Jordan elimination, or nil.
func intersection(planes [][]rat) (x []rat) {
	for k := range planes {
		at := slices.IndexFunc(planes[k:], func(row []rat) bool { return row[k].Sign() != 0 })
		if at < 0 {
			return nil
		}
		planes[k], planes[k+at] = planes[k+at], planes[k]
		for i, row := range planes {
			factor, _ := q.Div(row[k], planes[k][k])
			for j := 0; j < len(row) && i != k; j++ {
				row[j] = q.Sub(row[j], q.Mul(factor, planes[k][j]))
			}
		}
	}
	for k, row := range planes {
		value, _ := q.Div(row[len(planes)], row[k])
		x = append(x, value)
	}
	return x
}

// vertices lists the feasible points at which n of the rows and the planes x[j] = 0 meet.
func vertices(p optimize.Program[rat]) (all [][]rat) {
	m, n := p.A.Dims()
	for chosen := range uint(1) << (m + n) {
		var planes [][]rat
		for k := 0; k < m+n && bits.OnesCount(chosen) == n; k++ {
			if chosen>>k&1 == 1 && k < m {
				planes = append(planes, append(slices.Clone(p.A.Row(k)), p.B[k]))
			} else if chosen>>k&1 == 1 {
				planes = append(planes, make([]rat, n+1))
				planes[len(planes)-1][k-m] = q.One()
			}
		}
		if x := intersection(planes); x != nil && feasible(p, x, p.B) {
			all = append(all, x)
		}
	}
	return all
}

func rounded(p optimize.Program[rat]) optimize.Program[float64] {
	round := func(a rat) float64 { x, _ := a.Big(nil).Float64(); return x }
	list := func(a []rat) []float64 { return matrix.Map(matrix.Wrap(1, len(a), a), round).Row(0) }
	return optimize.Program[float64]{C: list(p.C), A: matrix.Map(p.A, round), B: list(p.B), Relations: p.Relations, Free: p.Free, Maximize: p.Maximize}
}

func TestSimplexAgreesWithTheVerticesAndProvesItsAnswer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p, sense := drawProgram(t), -1
		if p.Maximize {
			sense = 1
		}
		found, err := optimize.Simplex(context.Background(), q, p, defaults)
		near, nearErr := optimize.Simplex(context.Background(), floats, rounded(p), defaults)
		if e, ok := errors.AsType[*optimize.InfeasibleError[rat]](err); ok {
			assert.Empty(t, vertices(p))
			assert.Negative(t, dot(e.Farkas, p.B).Sign())
			assertDual(t, p, e.Farkas, make([]rat, len(p.C)), 1)
			require.ErrorIs(t, nearErr, domain.ErrNoSolution)
			return
		}
		if e, ok := errors.AsType[*optimize.UnboundedError[rat]](err); ok {
			assert.True(t, feasible(p, e.From, p.B) && feasible(p, e.Ray, make([]rat, len(p.B))))
			assert.Equal(t, sense, dot(p.C, e.Ray).Sign())
			require.ErrorContains(t, nearErr, "unbounded")
			return
		}
		require.NoError(t, err)
		assert.Equal(t, domain.ClaimExact, found.Kind)
		best := slices.MaxFunc(vertices(p), func(a, b []rat) int { return sense * int(q.Cmp(dot(p.C, a), dot(p.C, b))) })
		assert.True(t, feasible(p, found.At, p.B))
		for _, value := range []rat{dot(p.C, best), dot(p.C, found.At), dot(p.B, found.Dual)} {
			assert.Equal(t, value.String(), found.Value.String())
		}
		assertDual(t, p, found.Dual, p.C, sense)

		require.NoError(t, nearErr)
		value, _ := found.Value.Big(nil).Float64()
		assert.InDelta(t, value, near.Value, 1e-10)
	})
}

func TestBealesExampleDoesNotCycle(t *testing.T) {
	found, err := optimize.Simplex(t.Context(), q, optimize.Program[rat]{
		C: rats("-3/4", "150", "-1/50", "6"),
		A: matrix.Wrap(3, 4, rats("1/4", "-60", "-1/25", "9", "1/2", "-90", "-1/50", "3", "0", "0", "1", "0")),
		B: rats("0", "0", "1"),
	}, budget.Limits{MaxEvaluations: 20})
	require.NoError(t, err)
	assert.Equal(t, "-1/20 [1/25 0 1 0]", fmt.Sprint(found.Value, found.At))
}

// Each vertex of an assignment problem is degenerate, and one of its rows is redundant.
func TestAssignment(t *testing.T) {
	const n = 7
	p := optimize.Program[rat]{A: matrix.New[rat](2*n, n*n), B: slices.Repeat(rats("1"), 2*n), Relations: slices.Repeat([]optimize.Relation{optimize.Exactly}, 2*n)}
	for k := range n * n {
		p.C = append(p.C, rational.FromInt64(int64((k/n+1)*(k%n+1))))
		p.A.Set(k/n, k, q.One())
		p.A.Set(n+k%n, k, q.One())
	}
	found, err := optimize.Simplex(t.Context(), q, p, defaults)
	require.NoError(t, err)
	assert.Equal(t, fmt.Sprint(n*(n+1)*(n+2)/6), found.Value.String(), "by the rearrangement inequality")
}

// Its rows meet in one point, which rounding leaves just outside one of them.
func TestRoundingDoesNotMakeADegenerateProgramInfeasible(t *testing.T) {
	le, eq := optimize.AtMost, optimize.Exactly
	found, err := optimize.Simplex(t.Context(), floats, optimize.Program[float64]{
		C: []float64{5, -2, 4, 9},
		A: matrix.Wrap(9, 4, []float64{
			-6, 7, 7, -8, -7, -3, -5, -3, 1, 3, 2, 3, 5, -4, -5, 0, 9, 6, 9, 7, 6, 3, 5, -7, 5, 1, 2, 6, -2, 7, 9, -4, -1, -6, 3, 7,
		}),
		B:         []float64{4, -29, 18, -13, 54, 8, 23, 22, 7},
		Relations: []optimize.Relation{optimize.AtLeast, eq, le, le, le, eq, le, eq, le},
	}, defaults)
	require.NoError(t, err)
	assert.InDelta(t, 27, found.Value, 1e-9, "as HiGHS finds")
}

func TestANarrowGapIsNotTakenForRounding(t *testing.T) {
	_, err := optimize.Simplex(t.Context(), floats, optimize.Program[float64]{
		C: []float64{1}, A: matrix.Wrap(2, 1, []float64{1, -1}), B: []float64{1, -1 - 1e-9},
	}, defaults)
	require.ErrorIs(t, err, domain.ErrUndecidable)
}

func randomProgram(n int) optimize.Program[rat] {
	random := rand.New(rand.NewPCG(1, 2))
	entries := func(rows, cols, least int) matrix.Dense[rat] {
		return matrix.Generate(rows, cols, func(int, int) rat { return rational.FromInt64(int64(least + random.IntN(100-least))) })
	}
	p := optimize.Program[rat]{C: entries(1, n, -99).Row(0), A: entries(n, n, -99), B: entries(1, n, -20).Row(0)}
	p.A.View(0, 1, 0, n).Fill(q.One())
	p.B[0] = rational.FromInt64(1000)
	return p
}

func TestSimplexRefuses(t *testing.T) {
	p := randomProgram(10)
	_, err := optimize.Simplex(t.Context(), q, p, budget.Limits{MaxEvaluations: 1})
	require.ErrorIs(t, err, domain.ErrNotConverged)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = optimize.Simplex(ctx, q, p, defaults)
	require.ErrorIs(t, err, context.Canceled)

	p.B = p.B[1:]
	_, err = optimize.Simplex(t.Context(), q, p, defaults)
	require.ErrorIs(t, err, matrix.ErrShape)
}

func BenchmarkSimplex(b *testing.B) {
	p := randomProgram(100)
	for b.Loop() {
		_, err := optimize.Simplex(b.Context(), q, p, defaults)
		require.NoError(b, err)
	}
}
