package integral_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/certify/integral"
)

func BenchmarkDigits(b *testing.B) {
	for name, p := range map[string]integral.Problem{
		"gaussian": problem("exp(-x^2)", "0", "1"), "witch": problem("4/(1+x^2)", "0", "1"), "wave": problem("exp(sin(x))", "0", "10"),
		"singular": problem("log(x)*cos(x)", "0", "1"), "fading": problem("exp(-x^2)", "0", "inf"), "tail": problem("1/(1+x^2)", "0", "inf"),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				result, err := integral.Digits(b.Context(), p, 100)
				require.NoError(b, err)
				b.ReportMetric(float64(result.Evaluations), "evaluations")
			}
		})
	}
}
