package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	o, err := parseOptions(os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
	if err := run(o); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(o options) (err error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	dir, err := os.MkdirTemp("", "uninum-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()

	ours, err := buildOurs(ctx, dir, o.uninum, o.kernels)
	if err != nil {
		return err
	}
	h := harness{dir: dir, data: o.data, runs: o.runs, ours: ours, drivers: map[*peer]program{}}

	var outcomes []outcome
	var failures []error
	for _, r := range o.rows {
		fmt.Fprintln(os.Stderr, "running", r.name)
		result := h.runRow(ctx, r)
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
		if result.err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", r.name, result.err))
		}
		outcomes = append(outcomes, result)
	}
	fmt.Print(report(o, outcomes, append(describeMachine(), h.versions...)))
	return errors.Join(failures...)
}
