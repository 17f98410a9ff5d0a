package replace_test

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/replace"
)

func writing(text string, result error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, result)
	}
}

func TestFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and Unix modes")
	}
	dir := t.TempDir()
	file, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	content := func() string {
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		return string(data)
	}
	require.NoError(t, os.Symlink("file", link))
	require.NoError(t, replace.File(link, writing("first", nil)))
	require.NoError(t, os.Chmod(file, 0o662))

	require.ErrorIs(t, replace.File(link, writing(strings.Repeat("x", 1<<17), io.ErrShortWrite)), io.ErrShortWrite)
	assert.Equal(t, "first", content())

	require.NoError(t, replace.File(link, writing("second", nil)))
	assert.Equal(t, "second", content())
	info, err := os.Stat(file)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o662), info.Mode())
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 2)

	require.ErrorContains(t, replace.File(dir, writing("", nil)), "is a directory")
	require.ErrorIs(t, replace.File(filepath.Join(dir, "no", "file"), writing("", nil)), os.ErrNotExist)

	r, w, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, replace.File(fmt.Sprint("/dev/fd/", w.Fd()), writing("piped", nil)))
	require.NoError(t, w.Close())
	piped, err := io.ReadAll(r)
	require.NoError(t, errors.Join(err, r.Close()))
	assert.Equal(t, "piped", string(piped))
}

func ExampleFile() {
	err := replace.File(filepath.Join("no", "folder"), writing("text", nil))
	fmt.Println(errors.Is(err, os.ErrNotExist))
	// Output: true
}
