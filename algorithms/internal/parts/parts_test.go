package parts_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

var q = rational.Field()

func TestAnOperatorActsAsItsMatrix(t *testing.T) {
	c, _ := complexes.Over(q)
	numbers, ok := parts.Of(c)
	require.True(t, ok)
	a, x := testkit.Matrix(t, c, "1+2i 0 -i; 1/2 3-i 4"), testkit.Matrix(t, c, "i 1; 2-1/3i 0; 5 1+i")
	columns, err := numbers.Columns(x)
	require.NoError(t, err)
	for _, stored := range []matrix.Matrix[complexes.Number[rational.Rat]]{a, matrix.ToSparse(a, c.IsZero)} {
		operator, err := numbers.Operator(stored)
		require.NoError(t, err)
		product, err := numbers.Gather(testkit.Product(q, matrix.ToDense(operator, q.Zero()), columns))
		require.NoError(t, err)
		testkit.RequireEqual(t, c, testkit.Product(c, a, x), product)
	}
}

func TestFloatsAreTheFractionsThatTheyHold(t *testing.T) {
	numbers, _ := parts.Of(machine.Float64())
	columns, err := numbers.Columns(matrix.Column(0.1))
	require.NoError(t, err)
	assert.Equal(t, "3602879701896397/36028797018963968", testkit.Literal(q, columns))

	_, err = numbers.Operator(matrix.Column(1, math.Inf(1)))
	entry, ok := errors.AsType[*domain.EntryError](err)
	require.True(t, ok)
	assert.Equal(t, 1, entry.Row)
	_, err = numbers.Gather(testkit.Matrix(t, q, "1e400"))
	assert.ErrorIs(t, err, domain.ErrOverflow)
}

func TestOnlyPointsAreNumbers(t *testing.T) {
	_, ok := parts.Of(modular.New(7))
	assert.False(t, ok)
	line, _ := interval.Over(q)
	_, ok = parts.Of(line)
	assert.False(t, ok)

	upper, ok := parts.OfIntervals(line, func(_, hi rational.Rat) rational.Rat { return hi })
	require.True(t, ok)
	x, err := line.Parse("[1,5/2]")
	require.NoError(t, err)
	columns, err := upper.Columns(matrix.Column(x))
	require.NoError(t, err)
	assert.Equal(t, "5/2", testkit.Literal(q, columns))
}

func TestPrimitive(t *testing.T) {
	for values, want := range map[string]string{"4/3 -2/9 0": "[6 -1 0] 9/2", "0 0": "[0 0] 1", "-6 10": "[-3 5] 1/2"} {
		whole, factor := parts.Primitive(testkit.Matrix(t, q, values).Row(0))
		assert.Equal(t, want, fmt.Sprint(whole, factor))
	}
}

func Example() {
	c, _ := complexes.Over(rational.Field())
	numbers, _ := parts.Of(c)
	z, _ := c.Parse("1/2+3i")
	operator, _ := numbers.Operator(matrix.Column(z))
	fmt.Println(matrix.ToDense(operator, rational.Rat{}).ToRows())
	// Output: [[1/2 -3] [3 1/2]]
}
