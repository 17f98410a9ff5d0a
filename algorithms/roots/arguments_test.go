package roots_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	ctx, d := t.Context(), machine.Float64()
	line, _ := interval.Over(d)
	_, err := roots.Brent(ctx, d, nil, 0, 1, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
	_, err = roots.IntervalNewton(ctx, line, roots.Function[interval.Interval[float64]]{}, line.One(), budget.Limits{})
	assert.ErrorContains(t, err, "both its forms")
}
