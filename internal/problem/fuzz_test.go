package problem_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/problem"
)

func FuzzSemiringName(f *testing.F) {
	for _, name := range []string{"interval/complete/max-min:0:1", "block:2/min-plus", "best:3/count/max-times", "log-sum-exp:0.1"} {
		f.Add(name)
	}
	a, err := problem.ParseDomain("float64")
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, name string) {
		if s, err := a.Closed(name); err == nil {
			require.True(t, s.IsZero(s.Mul(s.One(), s.Zero())))
		}
	})
}
