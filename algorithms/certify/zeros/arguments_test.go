package zeros_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/certify/zeros"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	_, err := zeros.InRange(t.Context(), zeros.Range{}, 5)
	assert.ErrorContains(t, err, "missing")
}
