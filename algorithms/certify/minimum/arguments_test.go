package minimum_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/certify/minimum"
	"github.com/uninum/uninum/algorithms/formula"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	none := []*formula.Formula{nil}
	_, err := minimum.Digits(t.Context(), minimum.Problem{Variables: []string{"x"}, Lower: none, Upper: none}, 5)
	assert.ErrorContains(t, err, "missing")
}
