package formats

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func npyFile(element, order, shape, body string) string {
	header := fmt.Sprintf("{'descr': %s, 'fortran_order': %s, 'shape': (%s), }\n", element, order, shape)
	return npyMagic + "\x01\x00" + string([]byte{byte(len(header)), 0}) + header + body
}

func TestNPYTypesAndShapes(t *testing.T) {
	header := "{'shape': (1,), 'fortran_order': False, 'descr': '|u1'}"
	for data, want := range map[string]string{
		npyFile("'|b1'", "False", "2,", "\x00\x01"):                                          "0; 1",
		npyFile("'|i1'", "False", "2, 3", "\x01\x02\x03\x04\x05\xff"):                        "1 2 3; 4 5 -1",
		npyFile("'|u1'", "True", "2L, 3L", "\x01\x02\x03\x04\x05\xff"):                       "1 3 5; 2 4 255",
		npyFile("'>i2'", "False", "", "\xff\xfe"):                                            "-2",
		npyFile("'<i4'", "False", "", "\x00\x01\x00\x00"):                                    "256",
		npyFile("'<u8'", "False", "", strings.Repeat("\xff", 8)):                             "18446744073709551615",
		npyFile("'>f2'", "False", "1, 3", "\x00\x01\xc1\x00\xfc\x00"):                        "0x1p-24 -0x1.4p+01 -inf",
		npyFile("'<f4'", "False", "", "\xcd\xcc\xcc\x3d"):                                    "0x1.99999ap-04",
		npyFile("'>f8'", "False", "", "\x3f\xb9\x99\x99\x99\x99\x99\x9a"):                    "0x1.999999999999ap-04",
		npyFile("'>c8'", "False", "", "\x3f\x80\x00\x00\xc0\x00\x00\x00"):                    "1-2i",
		npyMagic + "\x03\x00" + string([]byte{byte(len(header)), 0, 0, 0}) + header + "\x07": "7",
	} {
		assert.Equal(t, want, cellText(mustRead(t, data)))
	}
}

func TestBadNPY(t *testing.T) {
	for data, want := range map[string]string{
		npyFile("'<f8'", "False", "8000, 8000", "1"):              "promises 512000000 bytes of data, and it has 1",
		npyFile("'<f8'", "False", "99999999999999999999, 2", "1"): "limit",
		npyFile("'>f2'", "False", "1, 2", "\x00\x00\x7e\x00"):     "column 2: NaN",
		npyFile("'|O'", "False", "1,", "x"):                       "pickled",
		npyFile("[('a', '<f8')]", "False", "1,", "x"):             "astype",
		npyFile("'|u1'", "False", "1, 1, 1", "x"):                 "two dimensions",
		npyFile("'|u1'", "False", "0,", ""):                       "at least one row",
		npyMagic + "\x02\x00\xff\xff\xff\xff":                     "cut short",
	} {
		assert.ErrorContains(t, refusal(t, "a", data, Options{}), want)
	}
}

func gridOf(cols int, texts ...string) Grid {
	return Grid{Rows: len(texts) / cols, Cols: cols, Text: func(i, j int) string { return texts[i*cols+j] }}
}

func TestWritingNPYSaysWhatIsLost(t *testing.T) {
	warnings, err := WriteNPY(io.Discard, gridOf(2, "1/3", "0.1", "1/4", "1e-999999999"))
	require.NoError(t, err)
	assert.Contains(t, warnings[0], "3 entries had to be rounded")
	for _, text := range []string{"1e999", "[1,2]", "x"} {
		_, err = WriteNPY(io.Discard, gridOf(1, text))
		assert.ErrorContains(t, err, "write CSV or JSON")
	}
}
