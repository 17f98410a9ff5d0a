package control_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/control"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	plan := control.Plan[float64]{Policy: []int{control.Stop}}
	assert.Nil(t, control.Stationary[float64]{Plan: plan}.Route(1))
	assert.Nil(t, control.Stages[float64]{plan}.Route(1))
	p := control.Process[float64]{Rewards: matrix.Column(1.0), Transitions: make([]matrix.Matrix[float64], 1)}
	_, err := control.PolicyIteration(t.Context(), machine.Float64(), p)
	assert.ErrorIs(t, err, matrix.ErrShape)
}
