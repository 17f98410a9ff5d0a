package precision_test

import (
	"context"
	"errors"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// bare hides every ability of a domain.
type bare[E any] struct{ domain.Semiring[E] }

func constant[E any](d domain.Semiring[E], value E) precision.Candidate {
	return precision.In(d, "constant", func(context.Context, domain.Semiring[E]) (matrix.Dense[E], error) { return matrix.Column(value), nil })
}

func TestADomainWithoutNumbersIsComparedOrRefused(t *testing.T) {
	q, two := rational.Field(), rational.FromInt64(2)
	found, err := precision.Compare(t.Context(), constant(q, two), []precision.Candidate{
		constant(bare[rational.Rat]{q}, two), constant(bare[rational.Rat]{q}, q.One()),
		constant(bare[float64]{machine.Float64()}, 2), constant(bare[uint64]{modular.New(7)}, 2),
	}, precision.Options{})
	require.NoError(t, err)
	assert.True(t, found.Runs[0].Digits.IsExact())
	assert.Equal(t, precision.OK, found.Runs[1].Status)
	assert.Zero(t, found.Runs[1].Digits)
	for _, run := range found.Runs[2:] {
		assert.ErrorIs(t, run.Err, errors.ErrUnsupported)
	}
}

// A member has a third to so many digits, and overflows from 8 up.
func TestTheSearchLooksBelowAnOverflow(t *testing.T) {
	q := rational.Field()
	family := precision.Family{Least: 1, Most: 60, At: func(digits int) precision.Candidate {
		c := precision.In(q, "", func(context.Context, rational.Domain) (matrix.Dense[rational.Rat], error) {
			if digits >= 8 {
				return matrix.Dense[rational.Rat]{}, domain.ErrOverflow
			}
			third, err := q.Parse("0." + strings.Repeat("3", digits))
			return matrix.Column(third), err
		})
		c.Domain, c.Bits = strconv.Itoa(digits), float64(digits)
		return c
	}}
	found, err := precision.Compare(t.Context(), constant(q, rational.FromBig(big.NewRat(1, 3))), nil, precision.Options{Need: 5, Families: []precision.Family{family}})
	require.NoError(t, err)
	require.NotNil(t, found.Need.Cheapest)
	assert.Contains(t, []string{"5", "6"}, found.Need.Cheapest.Domain) // five digits lie just on the threshold
}
