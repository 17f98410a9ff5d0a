package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/problem"
)

// The problems on matrices and expressions are enough here, and compile sooner than all.
var program = Program(problem.Specs())

func Example() {
	status := program.Run(context.Background(), []string{"solve", "2 1; 1 3", "1; 2"}, Streams{Out: os.Stdout, Err: os.Stderr})
	fmt.Println("status", status)
	// Output:
	// 1/5
	// 3/5
	// status 0
}

// interrupting is a standard input that never answers, at which the user presses Ctrl-C.
type interrupting struct {
	press   context.CancelFunc
	release <-chan struct{}
}

func (r interrupting) Read([]byte) (int, error) {
	r.press()
	<-r.release
	return 0, io.EOF
}

func TestInterruptEndsABlockedRead(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var out, messages bytes.Buffer
	assert.Equal(t, 130, program.Run(ctx, []string{"solve", "-"}, Streams{In: interrupting{cancel, t.Context().Done()}, Out: &out, Err: &messages}))
	assert.Equal(t, "uninum: interrupted\n", messages.String())
}

func TestInterruptKeepsTheOldFile(t *testing.T) {
	file := filepath.Join(t.TempDir(), "x.csv")
	require.NoError(t, os.WriteFile(file, []byte("old"), 0o600))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.Equal(t, 130, program.Run(ctx, []string{"solve", "hilbert:30", "-o", file}, Streams{Out: io.Discard, Err: io.Discard}))
	kept, err := os.ReadFile(file)
	require.NoError(t, err)
	assert.Equal(t, "old", string(kept))
}

func TestMessagesCannotSteerTheTerminal(t *testing.T) {
	var messages bytes.Buffer
	assert.Equal(t, 2, program.Run(t.Context(), []string{"solve", "a\x1b[2J.csv"}, Streams{Out: io.Discard, Err: &messages}))
	assert.NotContains(t, messages.String(), "\x1b")
}
