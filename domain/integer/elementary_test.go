package integer_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
)

func TestApplyIsExactOrRefuses(t *testing.T) {
	d := integer.Ring()
	apply := func(call string) (string, error) {
		fields := strings.Fields(call)
		var args []integer.Int
		for _, field := range fields[1:] {
			x, err := d.Parse(field)
			require.NoError(t, err)
			args = append(args, x)
		}
		result, err := d.Apply(domain.Function(fields[0]), args...)
		return result.String(), err
	}
	for call, want := range map[string]string{
		"sqrt 1e40": "100000000000000000000", "cbrt -27": "-3", "log2 1024": "10", "abs -5": "5",
		"power 2 64": "18446744073709551616", "power -1 -3": "-1", "hypot 5 12": "13",
	} {
		got, err := apply(call)
		require.NoError(t, err, call)
		assert.Equal(t, want, got, call)
	}
	for call, want := range map[string]error{
		"sqrt 2": domain.ErrInexact, "power 2 -1": domain.ErrInexact, "power 2 -1e30": domain.ErrInexact,
		"power 2 16777216": domain.ErrLimit, "power 10 1e30": domain.ErrLimit, "sqrt -4": domain.ErrUndefined,
	} {
		_, err := apply(call)
		assert.ErrorIs(t, err, want, call)
	}
	_, err := d.Apply(domain.Abs, d.Inf(1))
	assert.ErrorIs(t, err, domain.ErrOverflow)
}
