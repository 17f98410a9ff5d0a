package leontief_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/leontief"
)

var q = rational.Field()

func fraction(p, r int) rational.Rat {
	x, _ := q.FromRat(big.NewRat(int64(p), int64(r)))
	return x
}

func Example() {
	flows := matrix.Wrap(2, 2, []rational.Rat{fraction(20, 1), fraction(60, 1), fraction(40, 1), fraction(20, 1)})
	a, _ := leontief.Coefficients(q, flows, []rational.Rat{fraction(100, 1), fraction(200, 1)})
	model, _ := leontief.New(context.Background(), q, a)
	output, _ := model.Output([]rational.Rat{fraction(20, 1), fraction(140, 1)})
	fmt.Println(model.Multipliers, output)
	// Output: [13/6 11/6] [100 200]
}

// Hawkins and Simon: an economy is productive just if the leading minors of I − A are positive.
func TestProductiveJustIfTheMinorsArePositive(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tenths := rapid.SliceOfN(rapid.IntRange(0, 12), 4, 4).Draw(t, "tenths")
		a := matrix.Generate(2, 2, func(i, j int) rational.Rat { return fraction(tenths[2*i+j], 10) })
		model, err := leontief.New(t.Context(), q, a)
		if tenths[0] >= 10 || (10-tenths[0])*(10-tenths[3]) <= tenths[1]*tenths[2] {
			var failure *leontief.UnproductiveError
			require.ErrorAs(t, err, &failure)
			require.NotEmpty(t, failure.Sectors)
			return
		}
		require.NoError(t, err)
		testkit.RequireEqual(t, q, model.Inverse, testkit.Sum(q, matrix.Identity(2, q.Zero(), q.One()), testkit.Product(q, a, model.Inverse)))
	})
}

func TestOddTables(t *testing.T) {
	model, err := leontief.New(t.Context(), q, testkit.Matrix(t, q, "0 -1; 1 0"))
	require.NoError(t, err)
	assert.True(t, model.Signed)
	_, err = model.Output([]rational.Rat{q.One()})
	assert.ErrorIs(t, err, matrix.ErrShape)

	idle := []rational.Rat{q.One(), q.Zero()}
	_, err = leontief.Coefficients(q, testkit.Matrix(t, q, "1/2 0; 0 0"), idle)
	assert.NoError(t, err)
	_, err = leontief.Coefficients(q, testkit.Matrix(t, q, "1/2 1; 0 0"), idle)
	assert.ErrorIs(t, err, domain.ErrUndefined)
}
