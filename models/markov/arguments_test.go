package markov_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/markov"
)

func TestOverflowIsAnError(t *testing.T) {
	// Each probability is 1/2, but the sums overflow.
	_, err := markov.Normalized(machine.Float64(), matrix.Filled(2, 2, 1e308))
	assert.ErrorIs(t, err, domain.ErrOverflow)
	_, err = markov.New(rational.Field(), matrix.Column(rational.Field().Inf(1)))
	assert.ErrorIs(t, err, domain.ErrOverflow)
}
