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
	for _, name := range append(problem.TellingDomains(), "integer", "mod:1000003", "bigfloat:2:away") {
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
