package catalog_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/catalog"
	"github.com/uninum/uninum/internal/cli"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/internal/testkit/shared"
)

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
				catalog.Program().Run(t.Context(), testkit.Words(args), cli.Streams{Out: &got, Err: &got})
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

func TestHelpExamplesRun(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("flows.csv", []byte(",a,b\na,2,3\nb,4,1\nTotal output,10,10\n"), 0o600))
	require.NoError(t, os.WriteFile("tasks.csv", []byte("task,days,after\ndig,3,\npour,2,dig\n"), 0o600))
	require.NoError(t, os.Mkdir("runs", 0o700))
	run := func(line string) {
		var args []string
		for _, word := range testkit.Words(line)[1:] {
			if files, _ := filepath.Glob(word); len(files) > 0 && strings.HasSuffix(word, ".json") {
				word = files[0]
			}
			args = append(args, word)
		}
		var messages bytes.Buffer
		assert.Equal(t, 0, catalog.Program().Run(t.Context(), args, cli.Streams{Out: io.Discard, Err: &messages}), "%s: %s", line, &messages)
	}
	run("uninum compare det 2 -o run.json")
	run("uninum compare det 2 -o runs/1.json")
	commands := [][]string{nil, {"compare"}, {"report"}, {"list"}}
	for _, spec := range catalog.Program() {
		commands = append(commands, []string{spec.Name}, []string{"compare", spec.Name})
	}
	for _, command := range commands {
		var help bytes.Buffer
		require.Zero(t, catalog.Program().Run(t.Context(), append(command, "--help"), cli.Streams{Out: &help, Err: &help}))
		examples := regexp.MustCompile(`\nExamples:\n((?:.+\n)+)`).FindStringSubmatch(help.String())
		require.NotNil(t, examples, command)
		for line := range strings.Lines(examples[1]) {
			run(line)
		}
	}
}
