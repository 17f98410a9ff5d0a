package gonumconv_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/interop/gonumconv"
	"github.com/uninum/uninum/matrix"
)

func Example() {
	q := rational.Field()
	exact, _ := gonumconv.From(q, mat.NewDense(1, 2, []float64{0.5, 0.1}))
	back, _ := gonumconv.To(q, exact)
	fmt.Println(exact.Row(0), back.RawRowView(0))
	// Output: [1/2 3602879701896397/36028797018963968] [0.5 0.1]
}

func TestExtremes(t *testing.T) {
	q := rational.Field()
	given := mat.NewDense(2, 2, []float64{math.Inf(1), math.Inf(-1), math.MaxFloat64, 5e-324})
	exact, err := gonumconv.From(q, given.T())
	require.NoError(t, err)
	back, err := gonumconv.To(q, exact)
	require.NoError(t, err)
	assert.True(t, mat.Equal(given.T(), back))

	_, err = gonumconv.From(q, mat.NewDense(1, 1, []float64{math.NaN()}))
	assert.ErrorIs(t, err, domain.ErrNotElement)
	_, err = gonumconv.To(q, matrix.Column(q.Add(exact.At(0, 1), exact.At(0, 1))))
	assert.ErrorIs(t, err, domain.ErrOverflow)
}
