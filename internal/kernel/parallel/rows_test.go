package parallel_test

import (
	"bytes"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

func TestWriteRowsKeepsTheOrder(t *testing.T) {
	appendRow := func(buffer []byte, row int) []byte { return fmt.Appendln(buffer, row) }
	for _, rows := range []int{0, 1, 18, 100_000} {
		var want []byte
		for row := range rows {
			want = appendRow(want, row)
		}
		var got bytes.Buffer
		require.NoError(t, parallel.WriteRows(&got, rows, appendRow))
		assert.True(t, bytes.Equal(want, got.Bytes()), rows)
	}
	r, w := io.Pipe()
	require.NoError(t, r.Close())
	assert.ErrorIs(t, parallel.WriteRows(w, 5, appendRow), io.ErrClosedPipe)
}
