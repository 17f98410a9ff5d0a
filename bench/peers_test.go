package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestDriversGiveKnownAnswers(t *testing.T) {
	const (
		integerA = "array integer general\n2 2\n1\n3\n2\n-4\n"
		decimalA = "coordinate real general\n% comment\n2 2 3\n1 1 -.1\n1 2 +2.5E+2\n2 2 3e-1\n"
		b        = "array integer general\n2 1\n1\n1\n"
		dense    = "array real general\n3 3\n7\n8\n1\n0.5\n7\n9\n9\n0.25\n7\n"
		pattern  = "coordinate pattern symmetric\n4 4 3\n1 1\n2 1\n3 2\n"
	)
	for _, c := range []struct {
		peer  *peer
		task  string
		files []string
		check check
		want  string
	}{
		{flint, "solve-integer", []string{integerA, b}, exactlyEqual, "3/5; 1/5"},
		{flint, "solve-rational", []string{decimalA, b}, exactlyEqual, "24970/3; 10/3"},
		{arb, "approx-solve 256", []string{decimalA, b}, agreeInNorm(75), "24970/3; 10/3"},
		{sciPy, "floyd-warshall", []string{dense}, exactlyEqual, "0 0.5 0.75; 1.25 0 0.25; 1 1.5 0"},
		{sciPy, "shortest-path", []string{pattern}, exactlyEqual, "0 1 2 inf; 1 0 1 inf; 2 1 0 inf; inf inf inf 0"},
	} {
		t.Run(c.task, func(t *testing.T) {
			dir := t.TempDir()
			driver, version, err := c.peer.prepare(t.Context(), dir)
			if errors.Is(err, errMissing) {
				t.Skip(err)
			}
			if err != nil || !strings.HasPrefix(version, c.peer.name) {
				t.Fatalf("version %q, error %v", version, err)
			}
			var paths []string
			for i, text := range c.files {
				paths = append(paths, filepath.Join(dir, fmt.Sprint(i, ".mtx")))
				expectError(t, os.WriteFile(paths[i], []byte("%%MatrixMarket matrix "+text), 0o600), "")
			}
			got, err := driver.compute(t.Context(), dir, slices.Concat(strings.Fields(c.task), paths)...)
			expectError(t, err, "")
			expectError(t, c.check(got.Result, literal(c.want)), "")
		})
	}
}

func TestMissingPeerNamesItsPackage(t *testing.T) {
	for _, build := range []builder{
		cDriver("absent.c", "absent_header.h", "absent"),
		pythonDriver("absent.py", "absent_module", "absent"),
	} {
		_, err := build(t.Context(), t.TempDir())
		expectError(t, err, "install the Debian package")
	}
}
