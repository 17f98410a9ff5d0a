package arithmetic_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/arithmetic"
)

func TestFamilies(t *testing.T) {
	for name, want := range map[string]struct {
		family, second string
		bits           float64
	}{
		"bigfloat":                      {"bigfloat", "bigfloat:2", 0},
		"complex/interval/bigfloat:100": {"complex/interval/bigfloat", "complex/interval/bigfloat:2", 100},
		"bigfloat:down":                 {"bigfloat:down", "bigfloat:2:down", 0},
		"decimal:10:ericlagergren":      {"decimal:ericlagergren", "decimal:2:ericlagergren", 33.2},
		"padic:7":                       {"padic:7", "padic:7:2", 0},
		"padic:2:40":                    {"padic:2", "padic:2:2", 40},
		"complex/approx:1/1024:rel":     {"complex/approx:rel", "complex/approx:1e-2:rel", 10},
		"fixed-slash:16":                {"fixed-slash", "fixed-slash:2", 32},
		"interval/float32":              {"interval/float", "interval/float64", 24},
	} {
		family, bits, ok := arithmetic.FamilyOf(name)
		require.True(t, ok, name)
		assert.Equal(t, want.family, family.Name)
		assert.Equal(t, want.second, family.At(2))
		assert.InDelta(t, want.bits, bits, 0.1, name)
	}
	for _, name := range []string{"rational", "mod:7", "padic", "", "interval/"} {
		_, _, ok := arithmetic.FamilyOf(name)
		assert.False(t, ok, name)
	}
}
