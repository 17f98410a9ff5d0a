package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// errOverLimit means that a driver gave up at its time limit.
var errOverLimit = errors.New("over the time limit")

// A program is an executable with its leading arguments and extra environment.
type program struct {
	path string
	args []string
	env  []string
}

// with returns p with more environment.
func (p program) with(env ...string) program {
	p.env = slices.Concat(p.env, env)
	return p
}

func (p program) run(ctx context.Context, stdout io.Writer, args ...string) error {
	const overTheLimit = 124
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, p.path, slices.Concat(p.args, args)...)
	cmd.Env = append(os.Environ(), p.env...)
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	err := cmd.Run()
	switch {
	case err == nil:
		return nil
	case cmd.ProcessState.ExitCode() == overTheLimit:
		return errOverLimit
	}
	return fmt.Errorf("%w%s", err, strings.TrimRight("\n"+stderr.String(), "\n"))
}

// text returns what p prints.
func (p program) text(ctx context.Context, args ...string) (string, error) {
	var output strings.Builder
	err := p.run(ctx, &output, args...)
	return strings.TrimSpace(output.String()), err
}

// A usage is what a whole process took.
type usage struct {
	wall float64 // seconds
	peak float64 // resident bytes
}

// metered runs p under meter, and returns what p printed. That goes through a file,
// so that the wall time holds no wait for a pipe's reader.
func (p program) metered(ctx context.Context, meter program, scratch string, args ...string) (string, usage, error) {
	output, err := os.Create(filepath.Join(scratch, "output"))
	if err != nil {
		return "", usage{}, err
	}
	reportPath := filepath.Join(scratch, "usage")
	err = meter.with(p.env...).run(ctx, output, slices.Concat([]string{reportPath, p.path}, p.args, args)...)
	if err := errors.Join(err, output.Close()); err != nil {
		return "", usage{}, err
	}
	report, err := takeFile(reportPath)
	if err != nil {
		return "", usage{}, err
	}
	var u usage
	if _, err := fmt.Sscan(report, &u.wall, &u.peak); err != nil {
		return "", usage{}, err
	}
	printed, err := takeFile(output.Name())
	return printed, u, err
}

// takeFile removes what it read, so that no later run passes on an earlier one's output.
func takeFile(path string) (string, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	return string(text), os.Remove(path)
}
