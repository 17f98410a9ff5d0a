package certify

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

// The extremes of a solution set are at corners of the data. Elimination takes no part here.
func TestRadiiHoldTheSolutionsAtCorners(t *testing.T) {
	proved := 0
	rapid.Check(t, func(rt *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		n, closeness := rapid.IntRange(1, 4).Draw(rt, "n"), rapid.SampledFrom([]int{0, 12, 30}).Draw(rt, "closeness")
		share := power(10, -closeness-rapid.SampledFrom([]int{1, 2, 10, 300}).Draw(rt, "sharpness"))
		radius := func(x rational.Rat) rational.Rat {
			return fractions.Mul(fractions.Mul(x, share), rational.FromInt64(random.Int64N(3)))
		}
		a, b := nasty(random, n, closeness, rapid.SampledFrom([]int{0, 400}).Draw(rt, "spread")), nasty(random, n, 0, 3)
		radiusA, radiusB := matrix.Map(a, radius), matrix.Map(b, radius)
		box, _, err := intervals{a: a, b: b, radiusA: radiusA, radiusB: radiusB}.enclose(t.Context())
		if err != nil {
			require.ErrorIs(rt, err, domain.ErrUndecidable)
			return
		}
		proved++
		corner := func(middle, radius matrix.Dense[rational.Rat]) matrix.Dense[rational.Rat] {
			return matrix.Generate(n, n, func(i, j int) rational.Rat {
				return fractions.Add(middle.At(i, j), fractions.Mul(radius.At(i, j), rational.FromInt64(2*random.Int64N(2)-1)))
			})
		}
		for range 6 {
			want, err := exact.Solve(t.Context(), fractions, corner(a, radiusA), corner(b, radiusB))
			require.NoError(rt, err)
			for k := range n * n {
				x := want.X.At(k/n, k%n)
				require.True(rt, fractions.Cmp(box.lo.At(k/n, k%n), x) <= domain.Equal && fractions.Cmp(x, box.hi.At(k/n, k%n)) <= domain.Equal)
			}
		}
	})
	assert.Positive(t, proved)
}

func TestEnclose(t *testing.T) {
	line, _ := interval.Over(machine.Float64())
	enclose := func(a, b string) (Enclosure[interval.Interval[float64]], error) {
		return Enclose(t.Context(), line, testkit.Matrix(t, line, a), testkit.Matrix(t, line, b))
	}
	box, err := enclose("hilbert:8", "1;1;1;1;1;1;1;1")
	require.NoError(t, err)
	for i, want := range []int64{-8, 504, -7560, 46200, -138600, 216216, -168168, 51480} {
		x := box.X.At(i, 0)
		assert.True(t, line.Contains(x, big.NewRat(want, 1)))
		assert.Less(t, line.Width(x), 1e-5*line.Mag(x))
	}

	// Barth and Nuding's solution set reaches ±4, and preconditioning widens that to ±14.
	box, err = enclose("[2,4] [-2,1]; [-1,2] [2,4]", "[-2,2]; [-2,2]")
	require.NoError(t, err)
	for i := range 2 {
		x := box.X.At(i, 0)
		assert.True(t, x.Lo() <= -4 && x.Hi() >= 4 && line.Mag(x) < 14.1, line.Format(x))
	}

	box, err = enclose("1 2; 3 1; 4 3", "4; 7; 11")
	require.NoError(t, err)
	assert.Equal(t, "[2,2]; [1,1]", testkit.Literal(line, box.X))

	for _, singular := range []string{"[-1,3] 0; 0 1", ".1 .2; .3 .6", "1 [1,2]; 1 2", "1 0; 0 [1,inf]"} {
		_, err = enclose(singular, "1; 1")
		assert.ErrorIs(t, err, domain.ErrUndecidable, singular)
	}
}
