package cli

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/limit"
)

func runLine(t *testing.T, line string, in io.Reader, out io.Writer) (status int, messages string) {
	var said bytes.Buffer
	return program.Run(t.Context(), testkit.Words(line), Streams{In: in, Out: out, Err: &said}), said.String()
}

func TestEachLimitRefusesJustPastItsValue(t *testing.T) {
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, err := zip.Write([]byte("1 2\n3 4\n"))
	require.NoError(t, err)
	require.NoError(t, zip.Close())
	for _, c := range []struct{ line, in, name, past, within string }{
		{"det hilbert:5", "", "dimension", "4", "5"},
		{"paths -", "p sp 5 1\na 1 2 1\n", "dimension", "4", "5"},
		{"det hilbert:5", "", "entries", "24", "25"},
		{"paths -", "p sp 5 1\na 1 2 1\n", "entries", "24", "25"},
		{"det -", "1 2\n3 4\n", "size", "7", "8"},
		{"det -", packed.String(), "unpacked", "7", "8"},
		{"eval 1234567890123456789012345", "", "literal", "24", "25"},
		{"eval 1e1000001 -d integer", "", "exponent", "1e6", "1000001"},
		{"eval 2^100", "", "power", "100", "101"},
		{"eval ((((1))))", "", "nesting", "3", "5"},
		{"bellman 1 -s complete/complete/min-plus", "", "nesting", "1", "2"},
		{"eval pi --digits 50", "", "precision", "49", "50"},
		{"eval pi -d decimal:50", "", "precision", "49", "50"},
		{"compare eval 1/3 -d bigfloat:256", "", "precision", "76", "77"},
	} {
		status, said := runLine(t, c.line+" --limit "+c.name+"="+c.past, strings.NewReader(c.in), io.Discard)
		assert.Equal(t, 2, status, c.line)
		assert.Regexp(t, `past the limit of \d.* \(--limit `+c.name+`=N`, said, c.line)
		status, said = runLine(t, "--limit "+c.name+"="+c.within+" "+c.line, strings.NewReader(c.in), io.Discard)
		assert.Equal(t, 0, status, "%s: %s", c.line, said)
	}
}

func TestAmounts(t *testing.T) {
	for text, want := range map[string]int64{"7": 7, "1e8": 1e8, "2.5e3": 2500, "2^28": 1 << 28, "512m": 512 << 20, "1.5gib": 3 << 29, "2^999": 1 << 62} {
		got, ok := parseAmount(text)
		assert.True(t, ok, text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "-1", "1.5", "inf", "1x", "0x10"} {
		_, ok := parseAmount(text)
		assert.False(t, ok, text)
	}
}

type endless struct{}

func (endless) Read(data []byte) (int, error) {
	for i := range data {
		data[i] = ' '
	}
	return len(data), nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	for _, command := range []string{"det", "paths", "report"} {
		status, said := runLine(t, command+" - --limit size=64K", endless{}, io.Discard)
		assert.Equal(t, 2, status)
		assert.Contains(t, said, "past the limit of 64 KiB")
	}
}

// stuck is a stream that does not answer until the test has ended.
type stuck struct{ t *testing.T }

func (s stuck) Read([]byte) (int, error)       { <-s.t.Context().Done(); return 0, io.EOF }
func (s stuck) Write(data []byte) (int, error) { return s.Read(data) }

func TestTimeoutEndsReadingAndPrinting(t *testing.T) {
	lines := []string{"solve -", "report -", "eval 1", "compare solve -"}
	if testing.Short() {
		lines = lines[:1]
	}
	var runs sync.WaitGroup
	for _, line := range lines {
		runs.Go(func() {
			status, said := runLine(t, line+" --timeout 20ms", stuck{t}, stuck{t})
			assert.Equal(t, 1, status, line)
			assert.Contains(t, said, "timeout: not done", line)
		})
	}
	runs.Wait()
}

func TestTheLiveHeapIsGuarded(t *testing.T) {
	held := make([]byte, 2<<20)
	status, said := runLine(t, "solve - --limit memory=1M", stuck{t}, io.Discard)
	runtime.KeepAlive(held)
	assert.Equal(t, 2, status)
	assert.Contains(t, said, "the memory in use is past the limit of 1 MiB")
	assert.Equal(t, limit.Memory.Ceiling(), limit.Memory.Value())
}

func TestUsableMemoryIsTheLeastBound(t *testing.T) {
	root := fstest.MapFS{}
	assert.Zero(t, usableMemory(root))
	for _, step := range []struct {
		file, text string
		want       int64
	}{
		{"proc/meminfo", "MemTotal:   1000 kB\n", 921600},
		{"proc/self/cgroup", "4:memory:/old\n0::/a/b\n", 921600},
		{"sys/fs/cgroup/a/b/memory.max", "max\n", 921600},
		{"sys/fs/cgroup/a/memory.max", "5000\n", 4500},
		{"sys/fs/cgroup/memory/memory.limit_in_bytes", "1000\n", 900},
	} {
		root[step.file] = &fstest.MapFile{Data: []byte(step.text)}
		assert.Equal(t, step.want, usableMemory(root), step.file)
	}
}

type failing struct{ err error }

func (f failing) Write([]byte) (int, error) { return 0, f.err }

func TestAClosedPipeIsQuietAndAFullDiskIsNot(t *testing.T) {
	for _, line := range []string{"solve hilbert:3", "solve hilbert:3 --json", "compare eval 1/3 -d float64", "list", "--help", "solve --help"} {
		status, said := runLine(t, line, nil, failing{syscall.EPIPE})
		assert.Zero(t, status, line)
		assert.Empty(t, said, line)
		status, said = runLine(t, line, nil, failing{syscall.ENOSPC})
		assert.Equal(t, 2, status, line)
		assert.Contains(t, said, syscall.ENOSPC.Error(), line)
	}
}

func TestAWriterThatIsAbandonedLeavesOnlyTheOldFile(t *testing.T) {
	folder := t.TempDir()
	file := filepath.Join(folder, "x.csv")
	require.NoError(t, os.WriteFile(file, []byte("old"), 0o600))
	ctx, press := context.WithCancel(t.Context())
	require.ErrorIs(t, replaceFile(ctx, file, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<17))
		press()
		_, err := stuck{t}.Read(nil)
		return err
	}), context.Canceled)
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, left, 1)
	kept, err := os.ReadFile(file)
	require.NoError(t, err)
	assert.Equal(t, "old", string(kept))
}
