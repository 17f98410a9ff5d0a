package machine_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
)

func TestParseEverySpelling(t *testing.T) {
	for text, want := range map[string]float64{
		"-.16": -0.16, "+1": 1, "1D-3": 1e-3, "−2.5": -2.5, "1/3": 1.0 / 3, "0x1.8p1": 3, "0x10": 16,
		"0e8888888888": 0, "3e-500": 0, "4.9e-324": math.SmallestNonzeroFloat64,
		"0." + strings.Repeat("0", 20000) + "1e20001": 1,
	} {
		got, err := machine.Float64().Parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
	for text, want := range map[string]error{
		"1e309": domain.ErrOverflow, "-1D400": domain.ErrOverflow, "2e8888888888": domain.ErrLimit,
		"inf": domain.ErrNotElement, "nan": domain.ErrSyntax, "1_000": domain.ErrSyntax,
	} {
		_, err := machine.Float64().Parse(text)
		assert.ErrorIs(t, err, want, text)
	}
}

func TestFloat32DoesNotPassThroughFloat64(t *testing.T) {
	// Just above the tie between 1 and its successor, by less than float64 can see.
	got, err := machine.Float32().Parse("1.00000005960464477539062500001")
	require.NoError(t, err)
	assert.Equal(t, math.Nextafter32(1, 2), got)
}

func TestFormat(t *testing.T) {
	for want, x := range map[string]float64{"1.25e-7": 1.25e-7, "0.000001": 1e-6, "-1500": -1500, "1e21": 1e21, "0": math.Copysign(0, -1), "-inf": math.Inf(-1)} {
		assert.Equal(t, want, machine.Float64().Format(x))
	}
}

func Example() {
	d := machine.Float32()
	tenth, _ := d.Parse("0.1")
	fmt.Println(d.Format(d.Mul(tenth, tenth)), d.Rat(tenth, nil))
	// Output: 0.010000001 13421773/134217728
}

func TestSortKeysAscendWithTheFloats(t *testing.T) {
	key := machine.Float64().SortKey
	assert.IsIncreasing(t, []uint64{key(math.Inf(-1)), key(-2), key(-5e-324), key(0), key(5e-324), key(1), key(math.Inf(1))})
	assert.Equal(t, key(0), key(math.Copysign(0, -1)))
}
