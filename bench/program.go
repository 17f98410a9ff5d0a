package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A program is an executable with its leading arguments and extra environment.
type program struct {
	path string
	args []string
	env  []string
}

// An answer is what uninum --json and the peers' drivers print.
type answer struct {
	Result  entries `json:"result"`
	Seconds float64 `json:"seconds"`
	wall    float64
}

// entries reads a matrix, or a list as its one column.
type entries [][]string

func (r *entries) UnmarshalJSON(text []byte) error {
	var list []string
	if bytes.Count(text, []byte("[")) > 1 || json.Unmarshal(text, &list) != nil {
		return json.Unmarshal(text, (*[][]string)(r))
	}
	*r = slices.Collect(slices.Chunk(list, 1))
	return nil
}

func (p program) run(ctx context.Context, stdout io.Writer, args ...string) error {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, p.path, slices.Concat(p.args, args)...)
	cmd.Env = append(os.Environ(), p.env...)
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w%s", filepath.Base(p.path), err, strings.TrimRight("\n"+stderr.String(), "\n"))
	}
	return nil
}

// compute sends the output to a file, so that the wall time holds no wait for a pipe's reader.
func (p program) compute(ctx context.Context, scratch string, args ...string) (answer, error) {
	output, err := os.Create(filepath.Join(scratch, "answer.json"))
	if err != nil {
		return answer{}, err
	}
	start := time.Now()
	err = p.run(ctx, output, args...)
	a := answer{wall: time.Since(start).Seconds()}
	if err := errors.Join(err, output.Close()); err != nil {
		return answer{}, err
	}

	text, err := os.ReadFile(output.Name())
	if err != nil {
		return answer{}, err
	}
	if err := json.Unmarshal(text, &a); err != nil {
		return answer{}, fmt.Errorf("unreadable output: %w", err)
	}
	if a.Seconds <= 0 || a.Seconds > a.wall {
		return answer{}, fmt.Errorf(`"seconds" is missing or impossible: %g in a command that took %g`, a.Seconds, a.wall)
	}
	return a, nil
}
