package paths_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/paths"
	"github.com/uninum/uninum/semiring"
)

var (
	floats   = machine.Float64()
	shortest = semiring.MinPlus(floats)
	none     = math.Inf(1)
)

func ExampleFrom() {
	graph := matrix.Wrap(3, 3, []float64{none, 1, 5, none, none, 2, 4, none, none})
	tree, _ := paths.From(context.Background(), shortest, graph, 0)
	fmt.Println(tree.Weights, tree.Path(2), tree.Method)
	// Output: [0 1 3] [0 1 2] dijkstra
}

// Few different weights make many ties, and cycles of weight one.
func randomGraph(t *rapid.T, s domain.Semiring[float64], weights ...float64) matrix.Dense[float64] {
	n := rapid.IntRange(1, 7).Draw(t, "n")
	entry := rapid.SampledFrom(append(weights, s.Zero(), s.Zero(), s.Zero()))
	return matrix.Generate(n, n, func(int, int) float64 { return entry.Draw(t, "weight") })
}

// walks returns the best weight of a walk from node 0 with at most so many edges.
func walks(s domain.Semiring[float64], graph matrix.Dense[float64], edges int) []float64 {
	best := matrix.Identity(graph.Rows(), s.Zero(), s.One()).Row(0)
	for range edges {
		next := append([]float64{}, best...)
		for from, weight := range best {
			for to, edge := range graph.Row(from) {
				next[to] = s.Add(next[to], s.Mul(weight, edge))
			}
		}
		best = next
	}
	return best
}

func requireBest(t *rapid.T, s domain.Semiring[float64], graph matrix.Dense[float64], tree paths.Tree[float64]) {
	require.Equal(t, walks(s, graph, graph.Rows()), tree.Weights)
	for target, want := range tree.Weights {
		path, weight := tree.Path(target), s.One()
		if s.IsZero(want) {
			require.Nil(t, path)
			continue
		}
		require.Equal(t, []int{0, target}, []int{path[0], path[len(path)-1]})
		for k, to := range path[1:] {
			weight = s.Mul(weight, graph.At(path[k], to))
		}
		require.Equal(t, want, weight)
		if s.Properties().Cancellative && len(path) > 1 {
			require.NotEqual(t, want, walks(s, graph, len(path)-2)[target], "a path with fewer edges is as good")
		}
	}
}

func TestEveryWayFindsBestPathsWithoutLoops(t *testing.T) {
	type route = semiring.Route[float64]
	for s, weights := range map[semiring.Path[float64]][]float64{
		shortest: {0, 0, 1, 2}, semiring.MaxMin(floats): {1, 2, 3}, semiring.MaxTimes(floats): {1, 0.5, 0.25},
	} {
		rapid.Check(t, func(t *rapid.T) {
			graph := randomGraph(t, s, weights...)
			tree, err := paths.From(t.Context(), s, graph, 0)
			require.NoError(t, err)
			requireBest(t, s, graph, tree)
			tree.Tree, err = bellman.FordFrom(t.Context(), s, graph, 0)
			require.NoError(t, err)
			requireBest(t, s, graph, tree)
			tree, err = paths.FromBy(t.Context(), s, graph, 0, bellman.Escalator[float64], bellman.Escalator[route])
			require.NoError(t, err)
			requireBest(t, s, graph, tree)
		})
	}
}

func TestNegativeEdgesGiveAPathOrACycle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		graph := randomGraph(t, shortest, -2, 0, 2, 3, 5)
		n := graph.Rows()
		settled, later := walks(shortest, graph, n), walks(shortest, graph, 40*n*n)
		tree, err := paths.From(t.Context(), shortest, graph, 0)
		if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
			weight := 0.0
			for k, to := range cycle.Nodes[1:] {
				weight += graph.At(cycle.Nodes[k], to)
			}
			require.Negative(t, weight)
			require.NotEqual(t, settled, later)
		} else {
			require.NoError(t, err)
			requireBest(t, shortest, graph, tree)
		}

		tree, err = paths.From(t.Context(), semiring.Complete(shortest), graph, 0)
		require.NoError(t, err)
		for node, want := range settled {
			if later[node] < want {
				want = math.Inf(-1)
			}
			require.Equal(t, want, tree.Weights[node])
			require.Equal(t, math.IsInf(want, 0), tree.Path(node) == nil)
		}
	})
}

func TestIntervalWeights(t *testing.T) {
	s, err := semiring.WeakIntervals(shortest)
	require.NoError(t, err)
	type span = semiring.Interval[float64]
	graph := matrix.Filled(3, 3, s.Zero())
	graph.Set(0, 1, span{Lo: 1, Hi: 5})
	graph.Set(1, 2, span{Lo: 1, Hi: 1})
	graph.Set(0, 2, span{Lo: 3, Hi: 4})
	lo, hi, err := paths.FromIntervals(t.Context(), s, graph, 0)
	require.NoError(t, err)
	assert.Equal(t, []float64{2, 4}, []float64{lo.Weights[2], hi.Weights[2]})
	assert.Equal(t, [][]int{{0, 1, 2}, {0, 2}}, [][]int{lo.Path(2), hi.Path(2)})
}

func BenchmarkFromOnAGrid(b *testing.B) {
	const side = 1000
	random := rand.New(rand.NewPCG(1, 2))
	number := random.Perm(side * side)
	var arcs []matrix.Entry[float64]
	for node := range len(number) - side {
		for _, next := range []int{node + 1, node + side} {
			length := float64(1 + random.IntN(10_000))
			arcs = append(arcs, matrix.Entry[float64]{Row: number[node], Col: number[next], Value: length}, matrix.Entry[float64]{Row: number[next], Col: number[node], Value: length})
		}
	}
	graph, err := matrix.NewSparse(len(number), len(number), arcs, shortest.Add)
	require.NoError(b, err)
	for b.Loop() {
		_, err := paths.From(b.Context(), shortest, graph, 0)
		require.NoError(b, err)
	}
}
