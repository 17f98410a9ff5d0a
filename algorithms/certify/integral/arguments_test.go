package integral_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/certify/integral"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	_, err := integral.Digits(t.Context(), integral.Problem{}, 5)
	assert.ErrorContains(t, err, "missing")
}
