package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"
)

func main() {
	o, err := parseOptions(os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
	if o.list {
		fmt.Println(strings.Join(o.names(), "\n"))
		return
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

	h := newHarness(o, dir)
	if err := os.MkdirAll(h.folders.generated, 0o750); err != nil {
		return err
	}

	var outcomes []outcome
	var failures []error
	for _, r := range o.rows {
		fmt.Fprint(os.Stderr, plain(r.name), ": ")
		start := time.Now()
		result := h.runRow(ctx, r)
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
		fmt.Fprintf(os.Stderr, "%s (took %.0f s)\n", summary(result), time.Since(start).Seconds())
		if result.err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", plain(r.name), result.err))
		}
		outcomes = append(outcomes, result)
	}
	sections := timeTables(o, outcomes)
	if o.functions {
		fmt.Fprintln(os.Stderr, functionsName)
		section, err := h.timeFunctions(ctx)
		sections, failures = sections+section, append(failures, err)
	}
	if o.growths != nil {
		sections += growthTable(o, outcomes)
	}
	fmt.Print(sections, memoryTable(o, outcomes), bullets(append(notes(o, outcomes), describeMachine(h.tools.versions)...)))
	return errors.Join(failures...)
}
