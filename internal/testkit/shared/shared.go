// Package shared finds the public test data, which lies outside the module.
package shared

import (
	"os"
	"path/filepath"
	"testing"
)

// Data returns the path of a file or folder under ../shared/data, where the
// public test data is kept because its licences forbid redistribution. If it is
// absent the test is skipped, or fails when the variable CI is set.
func Data(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(ModuleRoot(), "..", "shared", "data", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("CI needs the public test data: %v", err)
		}
		t.Skipf("the public test data is absent: %v", err)
	}
	return path
}

// ModuleRoot returns the nearest folder at or above the test's that has a go.mod,
// relative to the test's.
func ModuleRoot() string {
	const deepest = 8
	dir := "."
	for range deepest {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Join(dir, "..")
	}
	return dir
}
