package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// A harness runs rows, and builds each peer when a row first needs it.
type harness struct {
	dir      string
	data     string
	runs     int
	ours     []variant
	drivers  map[*peer]program
	versions []string
}

// A timing holds the least seconds over all runs.
type timing struct{ computation, wall float64 }

func (t timing) best(a answer) timing {
	return timing{min(t.computation, a.Seconds), min(t.wall, a.wall)}
}

// An outcome has timings only if the row was neither skipped nor failed.
type outcome struct {
	row     row
	ours    []timing // one for each kernel
	peer    timing
	skipped error
	err     error
}

func (h *harness) runRow(ctx context.Context, r row) outcome {
	ours, theirs, err := h.measure(ctx, r)
	if errors.Is(err, errNoData) {
		return outcome{row: r, skipped: err}
	}
	return outcome{row: r, ours: ours, peer: theirs, err: err}
}

func (h *harness) measure(ctx context.Context, r row) ([]timing, timing, error) {
	files, err := h.files(r)
	if err != nil {
		return nil, timing{}, err
	}
	driver, err := h.driver(ctx, r.peer)
	if err != nil {
		return nil, timing{}, err
	}
	ourArgs := slices.Concat([]string{r.command}, files, r.flags, []string{"--json"})

	never := timing{math.Inf(1), math.Inf(1)}
	ours, theirs := slices.Repeat([]timing{never}, len(h.ours)), never
	// The sides take turns, so that a change in the machine's load falls on both.
	for range h.runs {
		reference, err := driver.compute(ctx, h.dir, slices.Concat(r.task, files)...)
		if err != nil {
			return nil, timing{}, fmt.Errorf("%s: %w", r.peer.name, err)
		}
		theirs = theirs.best(reference)
		for i, uninum := range h.ours {
			got, err := uninum.compute(ctx, h.dir, ourArgs...)
			if err != nil {
				return nil, timing{}, fmt.Errorf("%s: %w", uninum.name, err)
			}
			if err := r.check(got.Result, reference.Result); err != nil {
				return nil, timing{}, fmt.Errorf("%s differs from %s: %w", uninum.name, r.peer.name, err)
			}
			ours[i] = ours[i].best(got)
		}
	}
	return ours, theirs, nil
}

func (h *harness) files(r row) ([]string, error) {
	var paths []string
	for _, in := range r.inputs {
		path, err := in(h.dir, h.data)
		if err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

func (h *harness) driver(ctx context.Context, p *peer) (program, error) {
	if driver, ok := h.drivers[p]; ok {
		return driver, nil
	}
	driver, version, err := p.prepare(ctx, h.dir)
	if err != nil {
		return program{}, err
	}
	h.drivers[p] = driver
	h.versions = append(h.versions, version)
	return driver, nil
}
