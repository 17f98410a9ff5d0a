package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/testkit/shared"
)

func Example() {
	status := Run(context.Background(), []string{"solve", "2 1; 1 3", "1; 2"}, Streams{Out: os.Stdout, Err: os.Stderr})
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
	assert.Equal(t, 130, Run(ctx, []string{"solve", "-"}, Streams{In: interrupting{cancel, t.Context().Done()}, Out: &out, Err: &messages}))
	assert.Equal(t, "uninum: interrupted\n", messages.String())
}

func TestInterruptKeepsTheOldFile(t *testing.T) {
	file := filepath.Join(t.TempDir(), "x.csv")
	require.NoError(t, os.WriteFile(file, []byte("old"), 0o600))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.Equal(t, 130, Run(ctx, []string{"solve", "hilbert:30", "-o", file}, Streams{Out: io.Discard, Err: io.Discard}))
	kept, err := os.ReadFile(file)
	require.NoError(t, err)
	assert.Equal(t, "old", string(kept))
}

func TestMessagesCannotSteerTheTerminal(t *testing.T) {
	var messages bytes.Buffer
	assert.Equal(t, 2, Run(t.Context(), []string{"solve", "a\x1b[2J.csv"}, Streams{Out: io.Discard, Err: &messages}))
	assert.NotContains(t, messages.String(), "\x1b")
}

// words splits a command line as a shell does with single quotes.
func words(line string) []string {
	all := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1)
	for i, word := range all {
		all[i] = strings.Trim(word, "'")
	}
	return all
}

func TestHelpExamplesRun(t *testing.T) {
	for _, spec := range problem.Specs() {
		require.NotEmpty(t, spec.Examples)
		for _, example := range spec.Examples {
			for _, prefix := range []string{"", "compare "} {
				line := prefix + spec.Name + " " + example
				var messages bytes.Buffer
				assert.Equal(t, 0, Run(t.Context(), words(line), Streams{Out: io.Discard, Err: &messages}), "%s: %s", line, &messages)
			}
		}
	}
}

// A console block of the manual holds commands after "$ ", each followed by what it prints.
// A last line "…" stands for the rest.
func TestTheManualShowsTrueOutput(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(shared.ModuleRoot(), "docs", "*.md"))
	require.NoError(t, err)
	times := regexp.MustCompile(` +(time|memory|[0-9.]+ ([mµ]?s|[kM]?B))\b|"seconds":[0-9.e-]+`)
	checked := 0
	for _, page := range append(pages, filepath.Join(shared.ModuleRoot(), "README.md")) {
		text, err := os.ReadFile(page)
		require.NoError(t, err)
		lines := strings.ReplaceAll(string(text), "\r\n", "\n")
		for _, block := range regexp.MustCompile("(?s)```console(\n.*?)\n```").FindAllStringSubmatch(lines, -1) {
			for _, step := range strings.Split(block[1], "\n$ ")[1:] {
				line, want, _ := strings.Cut(step+"\n", "\n")
				args, ours := strings.CutPrefix(strings.TrimPrefix(line, "go run ./cmd/"), "uninum ")
				if !ours {
					continue
				}
				var got bytes.Buffer
				Run(t.Context(), words(args), Streams{Out: &got, Err: &got})
				want, shown := times.ReplaceAllString(want, "\n"), times.ReplaceAllString(got.String(), "\n")
				if head, cut := strings.CutSuffix(want, "\n…\n"); cut {
					want, shown = head, shown[:min(len(head), len(shown))]
				}
				assert.Equal(t, want, shown, "%s: %s", page, line)
				checked++
			}
		}
	}
	assert.Positive(t, checked)
}
