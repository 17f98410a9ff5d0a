package leontief_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/leontief"
)

func TestInfiniteOutputIsAnError(t *testing.T) {
	_, err := leontief.Coefficients(machine.Float64(), matrix.Column(1.0), []float64{math.Inf(1)})
	assert.ErrorIs(t, err, domain.ErrOverflow)
}
