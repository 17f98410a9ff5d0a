package problem_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
)

func Example() {
	a, _ := formats.ParseLiteral("3")
	arithmetic, _ := problem.ParseDomain("decimal:4")
	result, _ := arithmetic.Run(context.Background(), problem.Request{Problem: "solve", Method: "lu", A: a})
	fmt.Println(result.Grid.Text(0, 0), result.Kind)
	// Output: 0.3333 rounded
}

func TestDomainsPrintTheirOwnNames(t *testing.T) {
	for _, name := range everyKind {
		arithmetic, err := problem.ParseDomain(name)
		require.NoError(t, err)
		assert.Equal(t, name, arithmetic.String())
	}
}

func TestBadDomainsAreRefused(t *testing.T) {
	for _, name := range []string{"", ":", "mod", "mod:1", "mod:-7", "float64:3", "bigfloat:", "bigfloat:53:sideways", "bigfloat:99999999999", "decimal:0"} {
		_, err := problem.ParseDomain(name)
		assert.Error(t, err, name)
	}
}

var everyKind = []string{
	"integer", "rational", "approx:1e-30", "approx:1e-30:rel", "fixed-slash:32", "floating-slash:64", "int64", "float32", "float64",
	"bigfloat:2:away", "decimal:34", "decimal:34:ericlagergren", "decimal:7:ericlagergren:down", "mod:1000003", "mod:18446744073709551629",
	"padic:7:40", "interval/float64", "complex/approx:1e-30", "complex/interval/bigfloat:128", "poly/poly/integer", "ratfunc/complex/rational",
}
