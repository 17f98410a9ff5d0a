// Package peer builds and runs the outside programs that uninum's functions are checked against.
package peer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// ErrMissing means that a program or a library is not installed.
var ErrMissing = errors.New("cannot find")

// Run feeds input to a program and returns its output.
func Run(ctx context.Context, input, path string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", filepath.Base(path), err, &stderr)
	}
	return string(output), nil
}

// Ask sends a line for each request to a driver, which prints its versions and then
// a line for each answer.
func Ask(ctx context.Context, requests []string, path string, args ...string) (versions string, answers []string, err error) {
	var input strings.Builder
	for _, line := range requests {
		input.WriteString(line + "\n")
	}
	output, err := Run(ctx, input.String(), path, args...)
	if err != nil {
		return "", nil, err
	}
	lines := strings.Split(strings.TrimSpace(output), "\n")
	if len(lines) != 1+len(requests) {
		return "", nil, fmt.Errorf("%s answered %d of %d calls", filepath.Base(path), len(lines)-1, len(requests))
	}
	return lines[0], lines[1:], nil
}

// Compile builds C source in dir and returns the program's path. The header comes
// with the named Debian package.
func Compile(ctx context.Context, dir, source, header, debian string, libraries ...string) (string, error) {
	if _, err := exec.LookPath("cc"); err != nil {
		return "", fmt.Errorf("%w a C compiler: install the Debian package gcc", ErrMissing)
	}
	// Probed apart, so that an error in the driver is not blamed on a missing package.
	if _, err := Run(ctx, "#include <"+header+">", "cc", "-E", "-x", "c", "-"); err != nil {
		return "", fmt.Errorf("%w %s: install the Debian package %s", ErrMissing, header, debian)
	}
	path := filepath.Join(dir, "driver")
	_, err := Run(ctx, source, "cc", append([]string{"-O2", "-o", path, "-x", "c", "-"}, libraries...)...)
	return path, err
}
