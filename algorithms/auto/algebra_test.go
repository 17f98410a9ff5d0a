package auto_test

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/internal/testkit/shared"
	"github.com/uninum/uninum/matrix"
)

// readNIST returns a regression of NIST's Statistical Reference Datasets, and its
// certified coefficients. One predictor stands for a polynomial in it.
func readNIST(t *testing.T, path string) (a, b matrix.Dense[rational.Rat], certified []rational.Rat) {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	numbers := func(words ...string) []rational.Rat { return testkit.Matrix(t, q, strings.Join(words, " ")).Row(0) }
	const firstCertified, firstData = 30, 60
	for _, line := range lines[firstCertified:firstData] {
		if words := strings.Fields(line); len(words) == 3 && words[0] == fmt.Sprint("B", len(certified)) {
			certified = append(certified, numbers(words[1])...)
		}
	}
	data := lines[firstData:]
	a, b = matrix.Filled(len(data), len(certified), q.One()), matrix.New[rational.Rat](len(data), 1)
	for i, line := range data {
		values, row := numbers(strings.Fields(line)...), a.Row(i)
		b.Set(i, 0, values[0])
		for j := 1 + copy(row[1:], values[1:]); j < len(row); j++ {
			row[j] = q.Mul(row[j-1], row[1])
		}
	}
	return a, b, certified
}

func TestLeastSquaresGiveEveryDigitThatNISTCertifies(t *testing.T) {
	digits := func(x rational.Rat) string { return new(big.Float).SetPrec(500).SetRat(x.Big(nil)).Text('e', 14) }
	paths, _ := filepath.Glob(filepath.Join(shared.Data(t, "nist"), "*.dat"))
	require.NotEmpty(t, paths)
	for _, path := range paths {
		a, b, certified := readNIST(t, path)
		require.NotEmpty(t, certified)
		result, err := auto.LeastSquares(t.Context(), q, a, b)
		require.NoError(t, err)
		for j, want := range certified {
			assert.Equal(t, digits(want), digits(result.X.At(j, 0)), "B%d of %s", j, path)
		}

		d := machine.Float64()
		floatA, _ := domain.Convert(d, q, a)
		floatB, _ := domain.Convert(d, q, b)
		rounded, err := auto.LeastSquares(t.Context(), d, floatA, floatB)
		require.NoError(t, err)
		for j, x := range certified {
			want, _ := x.Big(nil).Float64()
			assert.InEpsilon(t, want, rounded.X.At(j, 0), 1e-6, "B%d of %s", j, path)
		}
	}
}

// The ranks are those that FLINT 2.9's fmpz_mat_rank gives.
func TestRanksOfPublicMatrices(t *testing.T) {
	for name, want := range map[string]int{"zenios": 266, "GD97_b": 44, "Ragusa16": 18} {
		table, err := formats.ReadMatrix(formats.File(shared.Data(t, "mtx/"+name+".mtx")), formats.Options{})
		require.NoError(t, err)
		a, err := formats.Load(q, table)
		require.NoError(t, err)
		rank, err := auto.Rank(t.Context(), q, a)
		require.NoError(t, err)
		assert.Equal(t, want, rank.Value, name)
	}
}

func TestRoundingDoesNotHideDependentColumns(t *testing.T) {
	d := machine.Float64()
	a := testkit.Matrix(t, d, "1 2 3; 4 5 6; 7 8 9")
	basis, err := auto.Nullspace(t.Context(), d, a)
	require.NoError(t, err)
	assert.Equal(t, "1; -2; 1", testkit.Literal(d, basis.X))
	assert.Equal(t, domain.ClaimRounded, basis.Kind)

	fit, err := auto.LeastSquares(t.Context(), d, a, matrix.Column(7.0, 13, 25)) // A·(1 1 1) + (1 −2 1)
	require.NoError(t, err)
	assert.Equal(t, "1; 1; 1", testkit.Literal(d, fit.X))
	assert.Equal(t, 1, fit.Nullity)
}

func TestTheEstimateOfAnInverseSeesEveryBlock(t *testing.T) {
	d := machine.Float64()
	result, err := auto.Inverse(t.Context(), d, testkit.Matrix(t, d, "1 0 0; 0 1 1; 0 1 1.0000000000000002"))
	require.NoError(t, err)
	digits, ok := result.EstimateDigits(t.Context())
	assert.True(t, ok)
	assert.Less(t, digits, 1.0)
}

func TestDeterminantsKeepLargeMatricesSparse(t *testing.T) {
	const n = 10_000
	d := machine.Float64()
	var entries []matrix.Entry[float64]
	for i := range n { // one cycle of even length, whose weights multiply to 1
		entries = append(entries, matrix.Entry[float64]{Row: i, Col: (i + 1) % n, Value: []float64{4, 0.25}[2*i/n]})
	}
	a, _ := matrix.NewSparse(n, n, entries, d.Add)
	det, err := auto.Det(t.Context(), d, a)
	require.NoError(t, err)
	assert.Equal(t, -1.0, det.Value)
}

func ExampleLeastSquares() {
	a := matrix.Map(matrix.Wrap(3, 2, []int64{1, 0, 1, 1, 1, 2}), rational.FromInt64)
	b := matrix.Map(matrix.Column[int64](1, 2, 4), rational.FromInt64)
	line, _ := auto.LeastSquares(context.Background(), rational.Field(), a, b)
	fmt.Println(line.X.ToRows(), line.Kind)
	// Output: [[5/6] [3/2]] exact
}

func ExampleDet() {
	det, _ := auto.Det(context.Background(), machine.Float64(), matrix.Wrap(2, 2, []float64{0, 2, 3, 1}))
	fmt.Println(det.Value, det.Kind)
	// Output: -6 rounded
}
