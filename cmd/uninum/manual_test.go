package main

import (
	"archive/zip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/testkit/shared"
)

// sbatch stands in for Slurm: it runs a wrapped command, or two tasks of an array, here and now.
const sbatch = `#!/bin/sh -e
[ "$2" != --wrap ] || exec sh -ec "$3"
for task in 1 2; do SLURM_ARRAY_TASK_ID=$task sh -e "$2"; done
echo '7;cluster'
`

// workbook has the numbers from 1 to 3 on the diagonal of B2:D4, and in F2:F4.
func workbook(t *testing.T) string {
	var rows, packed strings.Builder
	for i := range 3 {
		fmt.Fprintf(&rows, `<row r="%d">`, i+2)
		for j, column := range "BCDF" {
			value := 0
			if j == i || column == 'F' {
				value = i + 1
			}
			fmt.Fprintf(&rows, `<c r="%c%d"><v>%d</v></c>`, column, i+2, value)
		}
		rows.WriteString("</row>")
	}
	archive := zip.NewWriter(&packed)
	for name, text := range map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="Sheet1" r:id="r1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="r1" Type="x/worksheet" Target="sheet.xml"/></Relationships>`,
		"xl/sheet.xml":               "<worksheet><sheetData>" + rows.String() + "</sheetData></worksheet>",
	} {
		w, err := archive.Create(name)
		require.NoError(t, err)
		_, err = io.WriteString(w, text)
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return packed.String()
}

// An sh block of the manual that begins with #! is the file sweep.sh. Those that compile are run by
// the script that names their page, and the benchmarks have tests in their own module.
func TestTheManualsScriptsRun(t *testing.T) {
	root := shared.ModuleRoot()
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(root, name))
		require.NoError(t, err)
		return strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	pages, err := fs.Glob(os.DirFS(root), "docs/*.md")
	require.NoError(t, err)
	for _, page := range append(pages, "README.md") {
		for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(read(page), -1) {
			switch script := block[1]; {
			case strings.Contains(script, "go run -C bench"), strings.HasPrefix(script, "#!"):
			case strings.HasPrefix(script, "go "):
				assert.Contains(t, read(".ci/install")+read("bindings/check"), page, script)
			default:
				saved := regexp.MustCompile("(?s)```sh\n(#!.*?)```|$").FindStringSubmatch(read(page))[1]
				t.Run(page, func(t *testing.T) { runShell(t, script, saved) })
			}
		}
	}
}

func runShell(t *testing.T, script, saved string) {
	for _, tool := range []string{"sh", "parallel"} {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") == "" && strings.Contains("sh "+script, tool+" ") {
			t.Skipf("%s is not on PATH", tool)
		}
	}
	dir := t.TempDir()
	for name, text := range map[string]string{"sbatch": sbatch, "sweep.sh": saved, "A.mtx": "2 2\n2\n1\n1\n3\n", "book.xlsx": workbook(t)} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o700))
	}
	shell := exec.CommandContext(t.Context(), "sh", "-ec", script)
	shell.Dir, shell.Env = dir, append(os.Environ(), "HOME="+dir, "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	output, err := shell.CombinedOutput()
	require.NoError(t, err, "%s\n%s", script, output)
	for _, written := range regexp.MustCompile(`-o (\w+\.html)`).FindAllStringSubmatch(script, -1) {
		assert.FileExists(t, filepath.Join(dir, written[1]))
	}
}
