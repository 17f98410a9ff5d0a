package formats

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
)

func TestArguments(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("market.csv", []byte(banner+"array real general\n1 1\n7\n"), 0o600))
	require.NoError(t, os.WriteFile("bare.mtx", []byte("2 1\n7\n8\n"), 0o600))
	for arg, want := range map[string]string{
		"market.csv": "7", "bare.mtx": "7; 8",
		"1 2; 3/4 -5e-1": "1 2; 3/4 -1/2", " [1, 2\n3 ,4;] ": "1 2; 3 4", "-3": "-3", "3/4": "3/4", "1.e2": "100", "0x1.8p1": "3",
		"hilbert:3":     "1 1/2 1/3; 1/2 1/3 1/4; 1/3 1/4 1/5",
		"pascal:4":      "1 1 1 1; 1 2 3 4; 1 3 6 10; 1 4 10 20",
		"vandermonde:3": "1 1 1; 1 2 4; 1 3 9",
		"growth:4":      "1 0 0 1; -1 1 0 1; -1 -1 1 1; -1 -1 -1 1",
		// From a Python rendering of the definition in docs/formats.md.
		"random:2":           "245668 262296; 723407 452569",
		"random:3x1:1234567": "-878782; 503166; -141304",
	} {
		table, err := ReadMatrix(Argument(arg), Options{})
		require.NoError(t, err, arg)
		assert.Equal(t, want, loadedText(t, table, rational.Field()), arg)
	}
}

func TestBadArguments(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("empty", nil, 0o600))
	refuse := func(arg string) error {
		table, err := ReadMatrix(Argument(arg), Options{})
		if err == nil {
			_, err = Load(rational.Field(), table)
		}
		require.ErrorAs(t, err, new(*Error), arg)
		return err
	}
	for _, arg := range []string{"a.mtx", "west0479", "494_bus", "494_bus.mtx", "2024.csv", "1 copy.csv", "data/1", "./1", "my file", `C:\a`} {
		assert.ErrorIs(t, refuse(arg), fs.ErrNotExist, arg)
	}
	for _, arg := range []string{"hilbert:8193", "pascal:1001", "vandermonde:501", "random:99999999999999999999", "random:1x10000001"} {
		assert.ErrorIs(t, refuse(arg), domain.ErrLimit, arg)
	}
	for arg, want := range map[string]string{
		".": "directory", "empty": "empty", "": "empty", "[]": "empty",
		"hilbrt:3": "did you mean hilbert?\nthe generators are hilbert:N, pascal:N", "hilbert": "write hilbert:N", "hilbert:0": "write hilbert:N",
		"hilbert:2x3": "write hilbert:N", "random:3:x": "SEED", "random:3x": "write random",
		"1 2; 3": "column 6: row 2 has 1 entry and row 1 has 2", "1,,2": "column 3: an entry is missing", "[1 2": "never closed",
		"1 x": `column 3: "x" is not a number`, "x 1": "not a number", "1.2.3": "not a number", "1/0": "denominator",
		"nan": "not a number", "1+2i": "the entry is complex", "2e8888888888": "past the limit", "[1,2] [3,4]": `"[1,2]" is not`,
	} {
		assert.ErrorContains(t, refuse(arg), want, arg)
	}
	_, err := ReadMatrix(Argument("1,5 2,5"), Options{DecimalComma: true})
	assert.ErrorContains(t, err, "--decimal-comma is for files")
}

func TestOnlyAnArgumentGuessesItsKind(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("7", []byte("8"), 0o600))
	seven := Grid{Rows: 1, Cols: 1, Text: func(int, int) string { return "7" }}
	for want, sources := range map[string][]Source{
		"8": {File("7"), Argument("7"), Stream("7", strings.NewReader("8"))}, "7": {Literal("7"), InMemory("7", seven)}, "1": {Generated("pascal:1")},
	} {
		for _, source := range sources[:min(len(sources), 2)] {
			table, err := ReadSeries(source, SeriesOptions{})
			require.NoError(t, err)
			assert.Equal(t, want, loadedText(t, table, rational.Field()))
		}
		for _, source := range sources {
			table, err := ReadMatrix(source, Options{})
			require.NoError(t, err)
			assert.Equal(t, want, loadedText(t, table, rational.Field()))
		}
	}
	for _, source := range []Source{File("1 2"), File("pascal:1"), Generated("7"), Stream("a", nil), InMemory("a", Grid{Rows: 1, Cols: 1}), {}} {
		_, err := ReadMatrix(source, Options{})
		assert.ErrorAs(t, err, new(*Error))
	}
}
