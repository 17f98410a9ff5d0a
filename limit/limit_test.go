package limit_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/limit"
)

func Example() {
	defer limit.Memory.Reset()
	if err := limit.Memory.Set(1 << 30); err == nil {
		fmt.Println(limit.CheckMemory("the inverse", 8*30000*30000))
	}
	// Output: the inverse needs about 6.7 GiB of memory, which is past the limit of 1 GiB (--limit memory=N raises it)
}

func TestALimitMovesUpToItsCeiling(t *testing.T) {
	for _, l := range limit.All() {
		usual := l.Value()
		require.Error(t, l.Set(0))
		require.ErrorContains(t, l.Set(l.Ceiling()+1), l.Name())
		assert.Equal(t, usual, l.Value())

		require.NoError(t, l.Set(7))
		assert.Equal(t, 7, l.Int())
		assert.Regexp(t, `^past the limit of 7 .*--limit `+l.Name()+`=N`, l.Err().Error())
		require.ErrorIs(t, l.Err(), limit.ErrPast)

		require.NoError(t, l.Set(l.Ceiling()))
		require.ErrorContains(t, l.Err(), "ceiling")
		l.Reset()
		assert.Equal(t, usual, l.Value())
	}
	assert.NotErrorIs(t, limit.Size.Err(), limit.Entries.Err())
}
