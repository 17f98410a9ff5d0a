package rational_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
)

func TestApplyIsExactOrRefuses(t *testing.T) {
	d := rational.Field()
	apply := func(call string) (string, error) {
		fields := strings.Fields(call)
		var args []rational.Rat
		for _, field := range fields[1:] {
			x, err := d.Parse(field)
			require.NoError(t, err)
			args = append(args, x)
		}
		result, err := d.Apply(domain.Function(fields[0]), args...)
		return result.String(), err
	}
	for call, want := range map[string]string{
		"sqrt 12.25": "7/2", "cbrt -27/8": "-3/2", "log10 0.001": "-3", "power 0.01 -1.5": "1000",
		"power -2/3 41": "-2199023255552/36472996377170786403", "power -1 1e100": "1", "hypot 1/3 1/4": "5/12", "cos 0": "1",
	} {
		got, err := apply(call)
		require.NoError(t, err, call)
		assert.Equal(t, want, got, call)
	}
	for call, want := range map[string]error{
		"sqrt 2": domain.ErrInexact, "pi": domain.ErrInexact, "exp 1e30": domain.ErrInexact, "power 2 1e-100": domain.ErrInexact,
		"power 3 1e9": domain.ErrLimit, "power 2 -1e9": domain.ErrLimit, "power 4/9 1e100": domain.ErrLimit,
		"power 0 -1": domain.ErrDivisionByZero,
	} {
		_, err := apply(call)
		assert.ErrorIs(t, err, want, call)
	}
	_, err := d.Apply(domain.Abs, d.Inf(1))
	assert.ErrorIs(t, err, domain.ErrOverflow)
}
