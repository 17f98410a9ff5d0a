package arithmetic_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/arithmetic"
)

func FuzzDomainName(f *testing.F) {
	for _, name := range []string{"complex/interval/bigfloat:128:up", "approx:1e-30:rel", "padic:7:40", "poly/ratfunc/mod:7", "decimal:34:ericlagergren", "fixed-slash:32"} {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		if d, err := arithmetic.Parse(name); err == nil {
			again, err := arithmetic.Parse(d.String())
			require.NoError(t, err)
			require.Equal(t, d.String(), again.String())
		}
	})
}

// Whatever a domain reads, it prints as text that reads back the same.
func FuzzElement(f *testing.F) {
	names := []string{
		"integer", "rational", "approx:1e-9", "fixed-slash:16", "floating-slash:32", "int64", "float32", "float64", "bigfloat:70", "bigfloat:20:down",
		"decimal:16", "decimal:16:ericlagergren", "mod:12", "padic:7:10", "interval/float64", "interval/rational", "complex/rational", "complex/interval/float32",
	}
	for k := range names {
		for _, text := range []string{"-.16", "1D-3", "0x1.8p1", "22/7", "[1,2e1]", "1/2-3i", "22+O(7^5)", "−inf", "0e8888888888"} {
			f.Add(uint8(k), text)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, source string) {
		d, err := arithmetic.Parse(names[int(which)%len(names)])
		require.NoError(t, err)
		text, _ := domain.AsText(d)
		if x, err := text.Parse(source); err == nil {
			again, err := text.Parse(text.Format(x))
			if !errors.Is(err, domain.ErrLimit) {
				require.NoError(t, err)
				require.True(t, d.Equal(x, again), "%v: %.99s", d, text.Format(x))
			}
		}
	})
}
