package arithmetic_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/arithmetic"
)

func Example() {
	d, _ := arithmetic.Parse("complex/interval/bigfloat:128")
	fmt.Println(d, arithmetic.ExactKin(d.String()))
	// Output: complex/interval/bigfloat:128 complex/rational
}

func TestDomainsPrintTheirOwnNames(t *testing.T) {
	for _, name := range []string{
		"integer", "rational", "approx:1e-30", "approx:1e-30:rel", "fixed-slash:32", "floating-slash:64", "int64", "float32", "float64",
		"bigfloat:2:away", "decimal:34", "decimal:34:ericlagergren", "decimal:7:ericlagergren:down", "mod:1000003", "mod:18446744073709551629",
		"padic:7:40", "interval/float64", "complex/approx:1e-30", "complex/interval/bigfloat:128", "poly/poly/integer", "ratfunc/complex/rational",
	} {
		d, err := arithmetic.Parse(name)
		require.NoError(t, err)
		assert.Equal(t, name, d.String())
	}
}

func TestBadDomainsAreRefused(t *testing.T) {
	for _, name := range []string{
		"", ":", "/", "mod", "mod:1", "mod:-7", "mod:1/0", "float64:3", "bigfloat:", "bigfloat:53:sideways", "bigfloat:99999999999", "decimal:0",
		"decimal:9999:ericlagergren", "approx:0", "approx:1e-9:abs", "fixed-slash:1", "padic:7", "padic:9:5", "poly", "poly:2/integer",
		"complex/complex/rational", "interval/fixed-slash:8", "ratfunc/float64", "float64/rational",
	} {
		_, err := arithmetic.Parse(name)
		assert.Error(t, err, name)
	}
}
