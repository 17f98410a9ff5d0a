package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// slowSeconds is the time beyond which a job is not repeated.
const slowSeconds = 5

// A side is a job under one kernel, with its figures so far.
type side struct {
	job     job
	kernel  kernel
	runs    int
	seconds float64 // the least
	usage           // the least time and the greatest peak
	method  string
	over    bool // it gave up at the limit, which seconds then holds
}

func (s *side) record(a answer) {
	if s.runs++; s.runs == 1 {
		s.seconds, s.wall = a.Seconds, a.wall
	}
	s.seconds, s.wall, s.peak, s.method = min(s.seconds, a.Seconds), min(s.wall, a.wall), max(s.peak, a.peak), a.Method
}

func (s *side) isSlow() bool { return s.over || s.seconds > slowSeconds }

// A match is our side and its peer, which is nil if the row has none.
type match struct{ ours, peer *side }

// An outcome has matches only if the row was neither skipped nor failed.
type outcome struct {
	row       row
	matches   []match // one for each kernel
	unchecked bool    // the peer gave up, and the row has no other check
	skipped   error
	err       error
}

func (h *harness) runRow(ctx context.Context, r row) outcome {
	o, err := h.measure(ctx, r)
	switch {
	case errors.Is(err, errNoData):
		return outcome{row: r, skipped: err}
	case err != nil:
		return outcome{row: r, err: err}
	}
	return o
}

func (h *harness) measure(ctx context.Context, r row) (outcome, error) {
	files, err := h.folders.paths(r.ours.inputs)
	if err != nil {
		return outcome{}, err
	}
	peer, theirs, err := h.fastest(ctx, r.peers)
	if err != nil {
		return outcome{}, err
	}
	judge := &judge{row: r, files: files, theirs: theirs}
	o := outcome{row: r, unchecked: !judge.canCheck()}
	for i, k := range h.kernels {
		if i > 0 && peer != nil && peer.job.tool.ours {
			peer = &side{job: peer.job, kernel: k}
		}
		o.matches = append(o.matches, match{&side{job: r.ours, kernel: k}, peer})
	}

	// The sides take turns, so that a change in the machine's load falls on both.
	for round := range h.runs {
		for _, m := range o.matches {
			for _, s := range []*side{m.peer, m.ours} {
				if s == nil || s.runs > round || s.isSlow() {
					continue
				}
				a, err := h.do(ctx, s.job, s.kernel, h.limit.Seconds())
				if errors.Is(err, errOverLimit) {
					continue // an earlier run was within it
				}
				if err == nil && s == m.ours {
					err = judge.accept(a.result)
				}
				if err != nil {
					return outcome{}, err
				}
				s.record(a)
			}
		}
	}
	return o, nil
}

// fastest runs each job once, for no longer than the best so far took, and returns the
// winner with its result. If all give up, it returns the first and no result.
func (h *harness) fastest(ctx context.Context, jobs []job) (*side, result, error) {
	if len(jobs) == 0 {
		return nil, "", nil
	}
	best, theirs := &side{job: jobs[0], seconds: h.limit.Seconds(), over: true}, result("")
	for _, j := range jobs {
		j, err := h.settle(ctx, j)
		var a answer
		if err == nil {
			a, err = h.do(ctx, j, h.kernels[0], best.seconds)
		}
		switch {
		case errors.Is(err, errOverLimit):
		case err != nil:
			return nil, "", err
		case best.over || a.Seconds < best.seconds:
			best, theirs = &side{job: j, kernel: h.kernels[0]}, a.result
			best.record(a)
		}
	}
	return best, theirs, nil
}

// A judge checks our results for one row.
type judge struct {
	row      row
	files    []string
	theirs   result // empty if no peer finished
	accepted []result
}

func (j *judge) compares() bool { return j.row.check != nil && j.theirs != "" }

func (j *judge) canCheck() bool { return j.compares() || j.row.verify != nil }

// accept compares ours with the peer's result, or else verifies it against the inputs.
func (j *judge) accept(ours result) error {
	if !j.canCheck() || slices.Contains(j.accepted, ours) {
		return nil
	}
	entries, err := ours.entries()
	if err != nil {
		return err
	}
	if j.compares() {
		var theirs [][]string
		if theirs, err = j.theirs.entries(); err == nil {
			err = j.row.check(entries, theirs)
		}
	} else {
		err = j.row.verify(j.files, entries)
	}
	if err != nil {
		return fmt.Errorf("the check fails: %w", err)
	}
	j.accepted = append(j.accepted, ours)
	return nil
}
