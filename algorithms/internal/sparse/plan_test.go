package sparse_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/internal/sparse"
	"github.com/uninum/uninum/matrix"
)

// graph returns the matrix with 1 for each arc.
func graph(t testing.TB, n int, arcs func(add func(i, j int))) matrix.Sparse[float64] {
	var entries []matrix.Entry[float64]
	arcs(func(i, j int) { entries = append(entries, matrix.Entry[float64]{Row: i, Col: j, Value: 1}) })
	a, err := matrix.NewSparse(n, n, entries, func(a, _ float64) float64 { return a })
	require.NoError(t, err)
	return a
}

func grid(t testing.TB, side int) matrix.Sparse[float64] {
	return graph(t, side*side, func(add func(i, j int)) {
		for v := range side * side {
			if v%side > 0 {
				add(v, v-1)
			}
			if v >= side {
				add(v, v-side)
			}
		}
	})
}

func analyse[E any](t testing.TB, a matrix.Sparse[E]) sparse.Plan {
	plan, err := sparse.Analyse(t.Context(), a)
	require.NoError(t, err)
	return plan
}

func TestCostsAreThoseOfEliminatingTheGraph(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 400 {
		n := rng.IntN(50)
		if trial%10 == 0 {
			n = 150
		}
		joined := matrix.New[bool](n, n)
		a := graph(t, n, func(add func(i, j int)) {
			for range n * rng.IntN(5) {
				i, j := rng.IntN(n), rng.IntN(n)
				if trial%20 == 0 && j%4 > 0 {
					j = 7 // a hub
				}
				add(i, j)
				joined.Set(i, j, true)
				joined.Set(j, i, true)
			}
		})
		plan := analyse(t, a)
		require.Len(t, plan.Order, n)
		for k, v := range slices.Sorted(slices.Values(plan.Order)) {
			require.EqualValues(t, k, v)
		}
		fill, work := n, 0
		for k, v := range plan.Order {
			later := slices.DeleteFunc(slices.Clone(plan.Order[k+1:]), func(u int32) bool { return !joined.At(int(v), int(u)) })
			fill, work = fill+2*len(later), work+len(later)*len(later)
			for _, i := range later {
				for _, j := range later {
					joined.Set(int(i), int(j), true)
				}
			}
		}
		require.Equal(t, sparse.Plan{Order: plan.Order, Fill: fill, Work: float64(work)}, plan)
		require.Equal(t, plan, analyse(t, a.Transposed()))
	}
}

func TestTreesHaveNoFill(t *testing.T) {
	const n = 100_000
	rng := rand.New(rand.NewPCG(3, 4))
	for name, parent := range map[string]func(v int) int{
		"path":   func(v int) int { return v - 1 },
		"star":   func(int) int { return 0 },
		"random": rng.IntN,
	} {
		label := rng.Perm(n)
		plan := analyse(t, graph(t, n, func(add func(i, j int)) {
			for v := 1; v < n; v++ {
				add(label[v], label[parent(v)])
			}
		}))
		assert.Equal(t, 3*n-2, plan.Fill, name)
	}
}

func TestGridFillsFarLessThanItsBand(t *testing.T) {
	// The band has n·side entries in L, and a good order a small multiple of n·log₂(side).
	const side, logSide = 128, 7
	assert.Less(t, analyse(t, grid(t, side)).Fill/2, 4*side*side*logSide)
}

func TestAnalyseFailures(t *testing.T) {
	wide, err := matrix.NewSparse[float64](2, 3, nil, nil)
	require.NoError(t, err)
	_, err = sparse.Analyse(t.Context(), wide)
	assert.ErrorIs(t, err, matrix.ErrShape)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = sparse.Analyse(ctx, grid(t, 3))
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkAnalyse(b *testing.B) {
	const n = 1_000_000
	path := graph(b, n, func(add func(i, j int)) {
		for v := 1; v < n; v++ {
			add(v, v-1)
		}
	})
	for name, a := range map[string]matrix.Sparse[float64]{"path": path, "grid": grid(b, 300)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.ReportMetric(float64(analyse(b, a).Fill), "entries")
			}
		})
	}
}
