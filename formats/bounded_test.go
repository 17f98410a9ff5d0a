package formats

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/limit"
)

func TestAStreamIsReadWholeUpToTheLimit(t *testing.T) {
	text := strings.Repeat("0123456", 9999)
	t.Cleanup(limit.Size.Reset)
	require.NoError(t, limit.Size.Set(int64(len(text))))
	got, err := readStream(iotest.DataErrReader(iotest.HalfReader(strings.NewReader(text))))
	require.NoError(t, err)
	assert.Equal(t, text, got)
	_, err = readStream(strings.NewReader(text + "7"))
	require.ErrorIs(t, err, limit.Size.Err())
	_, err = readStream(iotest.TimeoutReader(strings.NewReader(text)))
	require.ErrorIs(t, err, iotest.ErrTimeout)
}

func TestAnImplausibleRatioCountsEightTimes(t *testing.T) {
	// A million zeros, by bzip2.
	const packed = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\xbe\x45\xed\x4e\x00\x07\xa8\x88\x40\xc0\x00\x00\x02\x00" +
		"\x08\x20\x00\x30\xcc\x09\xaa\x69\x95\x24\x36\xa9\x49\x0f\x17\x72\x45\x38\x50\x90\xbe\x45\xed\x4e"
	_, err := unpack(packed, 8e6-8)
	require.ErrorIs(t, err, limit.Unpacked.Err())
	text, err := unpack(packed, 8e6)
	require.NoError(t, err)
	assert.Len(t, text, 1e6)
}
