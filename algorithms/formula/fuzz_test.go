package formula_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain/machine"
)

func FuzzParse(f *testing.F) {
	for _, source := range []string{"-2^-a*(1+sin(pi/3))", "max(1,[1,2],3i)+O(7^5)", "log(8,2)/1e-3", "9^9^9^9", "gamma(1.3)-legendre(3,a)"} {
		f.Add(source, "a=1/2")
	}
	f.Fuzz(func(t *testing.T, source, binding string) {
		parsed, err := formula.Parse(source, binding)
		if err != nil {
			require.NotEmpty(t, err.Error())
			return
		}
		// Special functions are left out: they may take seconds within their limits.
		if parsed.Needs()&formula.Functions != 0 {
			return
		}
		if value, err := formula.Evaluate(t.Context(), machine.Float64(), parsed); err == nil {
			require.NoError(t, machine.Float64().Check(value))
		}
	})
}
