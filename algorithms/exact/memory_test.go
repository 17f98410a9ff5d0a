package exact_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/matrix"
)

func TestAnInverseIsRefusedByItsSizeAndNotByTheBound(t *testing.T) {
	const n = 40
	d := rational.Field()
	withOffDiagonal := func(text string) matrix.Dense[rational.Rat] {
		return matrix.Generate(n, n, func(i, j int) rational.Rat {
			x, _ := d.Parse(text)
			if i == j {
				x, _ = d.Parse(strconv.Itoa(1_000_000_007 + i))
			}
			return x
		})
	}
	t.Cleanup(limit.Memory.Reset)
	require.NoError(t, limit.Memory.Set(64<<10))
	// Minors have about 39 × 30 bits, and 1600 of them take over 200 KiB.
	_, err := exact.Inverse(t.Context(), d, withOffDiagonal("1"))
	require.ErrorIs(t, err, limit.Memory.Err())
	_, err = exact.Inverse(t.Context(), d, withOffDiagonal("0"))
	require.NoError(t, err)
}
