package markov_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/markov"
)

var f64 = machine.Float64()

func Example() {
	chain, _ := markov.New(machine.Float64(), matrix.Wrap(2, 2, []float64{1, 1e-300, 3e-300, 1}))
	shares, _ := chain.Stationary(context.Background())
	fmt.Printf("%.15g\n", shares.Row(0))
	// Output: [0.75 0.25]
}

func drawChain(t *rapid.T) (*markov.Chain[float64], matrix.Dense[float64]) {
	n := rapid.IntRange(1, 7).Draw(t, "n")
	p := matrix.Generate(n, n, func(int, int) float64 { return rapid.SampledFrom([]float64{0, 0, 0, 0, 1, 2}).Draw(t, "count") })
	for i := range n {
		p.Row(i)[rapid.IntRange(0, n-1).Draw(t, "sure")]++
	}
	chain, err := markov.Normalized(f64, p)
	require.NoError(t, err)
	for i := range n {
		sum := sumOf(p.Row(i))
		for j := range n {
			p.Row(i)[j] /= sum
		}
	}
	return chain, p
}

func sumOf(terms []float64) (sum float64) {
	for _, x := range terms {
		sum += x
	}
	return sum
}

func TestResultsMeetTheirDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		chain, p := drawChain(t)
		all, err := chain.Stationary(t.Context())
		require.NoError(t, err)
		next, classes := testkit.Product(f64, all, p), chain.Classes()
		// ends has the chance of each class and the expected time, from every state.
		ends := matrix.New[float64](p.Rows(), len(classes)+1)
		for k, class := range classes {
			require.InDeltaSlice(t, all.Row(k), next.Row(k), 1e-14)
			require.InDelta(t, 1, sumOf(all.Row(k)), 1e-14)
			for i, share := range all.Row(k) {
				if require.Equal(t, slices.Contains(class, i), share > 0); share > 0 {
					ends.Row(i)[k] = 1
				}
			}
		}
		a, err := chain.Absorb(t.Context())
		require.NoError(t, err)
		require.Len(t, a.Transient, p.Rows()-len(slices.Concat(classes...)))
		for at, i := range a.Transient {
			require.InDelta(t, 1, sumOf(a.Probabilities.Row(at)), 1e-13)
			copy(ends.Row(i), slices.Concat(a.Probabilities.Row(at), a.Times[at:at+1]))
		}
		later := testkit.Product(f64, p, ends)
		for _, i := range a.Transient {
			later.Row(i)[len(classes)]++
			require.InDeltaSlice(t, ends.Row(i), later.Row(i), 1e-10)
		}
	})
}

// With symmetric weights, the share of a state is in proportion to the sum of its row.
func TestNearlySplitChainsKeepEveryDigit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 8
		weights, sums, whole := matrix.New[float64](n, n), make([]*big.Rat, n), new(big.Rat)
		for i := range n {
			for j := range i + 1 {
				w := math.Ldexp(float64(rapid.IntRange(1, 9).Draw(t, "w")), -rapid.IntRange(0, 200).Draw(t, "scale"))
				weights.Row(i)[j], weights.Row(j)[i] = w, w
			}
		}
		for i := range sums {
			sums[i] = new(big.Rat)
			for _, w := range weights.Row(i) {
				sums[i].Add(sums[i], new(big.Rat).SetFloat64(w))
			}
			whole.Add(whole, sums[i])
		}
		chain, err := markov.Normalized(f64, weights)
		require.NoError(t, err)
		shares, err := chain.Stationary(t.Context())
		require.NoError(t, err)
		for i, sum := range sums {
			want, _ := sum.Quo(sum, whole).Float64()
			require.InEpsilon(t, want, shares.At(0, i), 4e-15)
		}
	})
}

func TestRefusals(t *testing.T) {
	_, err := markov.New(f64, testkit.Matrix(t, f64, "0.1 0.2 0.7; 0.3 0.3 0.4; 0.6 0.3 0.1"))
	require.NoError(t, err)
	var sums *markov.RowSumError
	_, err = markov.New(f64, testkit.Matrix(t, f64, "0.5 0.25; 0.5 0.75"))
	require.ErrorAs(t, err, &sums)
	assert.Equal(t, markov.RowSumError{Rows: []int{0, 1}, Sums: []string{"0.75", "1.25"}, ColumnsFit: true}, *sums)
	var entry *domain.EntryError
	_, err = markov.New(f64, testkit.Matrix(t, f64, "1.5 -0.5; 0 1"))
	require.ErrorAs(t, err, &entry)
	assert.Equal(t, 1, entry.Col)
	_, err = markov.Normalized(f64, testkit.Matrix(t, f64, "1 1; 0 0"))
	assert.ErrorContains(t, err, "row 2 is all zero")
}
