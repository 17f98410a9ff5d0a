package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"
)

// script is a job that a shell does.
func script(label string, ours bool, text string) job {
	build := func(context.Context, string, string) (program, error) {
		return program{path: "sh", args: []string{"-c", `[ "$0" = version ] || { ` + text + "; }"}}, nil
	}
	return job{tool: &tool{label, ours, build}, label: label}
}

func answers(result string, seconds float64) string {
	return fmt.Sprintf(`echo '{"result":"%s","kind":"rounded","seconds":%g}'`, result, seconds)
}

func harnessWithMeter(t *testing.T) *harness {
	t.Helper()
	h := testHarness(t)
	if _, err := h.tools.get(t.Context(), meter, kernel{}); errors.Is(err, errMissing) {
		t.Skip(err)
	}
	return h
}

func TestRowsAreJudged(t *testing.T) {
	h := harnessWithMeter(t)
	ours := script("ours", true, answers("1/2", 1e-6))
	claiming := ours
	claiming.kind = "certified"
	slow, fast := script("slow", false, answers("0.5", 3e-6)), script("fast", false, answers("0.5", 2e-6))
	late, wrong := script("late", false, "kill -ALRM $$"), script("wrong", false, answers("0.6", 1e-6))
	for _, c := range []struct {
		name      string
		row       row
		err, peer string
		peerRuns  int
		unchecked bool
	}{
		{name: "the fastest counts", row: row{ours: ours, peers: []job{slow, late, fast, slow}}, peer: "fast", peerRuns: 3},
		{name: "results differ", row: row{ours: ours, peers: []job{wrong}}, err: "the peer's is 0.6"},
		{name: "a peer fails", row: row{ours: ours, peers: []job{fast, script("bad", false, "exit 3")}}, err: "bad: exit status 3"},
		{name: "a weaker claim", row: row{ours: claiming, peers: []job{fast}}, err: `not "certified"`},
		{name: "an impossible time", row: row{ours: script("ours", true, answers("1", 1e6))}, err: "impossible"},
		{name: "the peer gives up", row: row{ours: ours, peers: []job{late}}, peer: "late", unchecked: true},
		{name: "the verifier stands in", row: row{ours: ours, peers: []job{late}, verify: equals(literal("2"))}, err: "the check fails"},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.row.check = exactlyEqual
			o := h.runRow(t.Context(), c.row)
			if expectError(t, o.err, c.err); o.err != nil {
				return
			}
			m := o.matches[0]
			if m.peer.job.label != c.peer || m.peer.runs != c.peerRuns || m.ours.runs != 3 || o.unchecked != c.unchecked {
				t.Errorf("ours %+v, peer %+v, unchecked %t", m.ours, m.peer, o.unchecked)
			}
		})
	}
}

func TestPeakLeavesOutTheHarness(t *testing.T) {
	h := harnessWithMeter(t)
	ballast := slices.Repeat([]byte{1}, 64<<20)
	a, err := h.do(t.Context(), script("ours", true, answers("1", 1e-6)), kernel{}, 1)
	if err != nil || a.peak < 1e5 || a.peak > 32<<20 {
		t.Errorf("a shell's peak is %g bytes, error %v", a.peak, err)
	}
	runtime.KeepAlive(ballast)
}

func TestDriversStopAtTheLimit(t *testing.T) {
	h := testHarness(t)
	h.limit = time.Microsecond
	for _, r := range []row{exactDeterminant(200), minPlusClosure(200, "int64", integerWeights)} {
		s, _, err := h.fastest(t.Context(), r.peers)
		if !errors.Is(err, errMissing) && (err != nil || !s.over) {
			t.Errorf("%s: %+v, error %v", r.name, s, err)
		}
	}
}
