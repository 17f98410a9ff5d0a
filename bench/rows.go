package main

import "slices"

// A row is one piece of work, done by uninum and by a peer.
type row struct {
	name  string
	table string // the heading above it
	ours  job
	peers []job // the fastest of them counts

	check  check    // compares with the peer's result
	verify verifier // serves if there is no check, or no peer's result

	target    float64 // the least ratio, or 0 for none
	deadline  float64 // the most seconds that ours may take, or 0 for any
	workShare float64 // the peer's steps over ours, if they differ
}

func (r row) withTarget(ratio float64) row {
	r.target = ratio
	return r
}

func (r row) within(seconds float64) row {
	r.deadline = seconds
	return r
}

// A scale picks between a row's real size and the tiny one that checks the harness.
type scale struct{ small bool }

func (s scale) of(full, tiny int) int {
	if s.small {
		return tiny
	}
	return full
}

func allRows(s scale) []row {
	return slices.Concat(
		under("Exact arithmetic", exactRows(s)),
		under("Floating point and certified digits", floatRows(s)),
		under("Real and badly scaled matrices", hardRows(s)),
		under("Paths", pathRows(s)),
		under("Reading, printing and starting", commandRows(s)),
	)
}

func under(heading string, rows []row) []row {
	for i := range rows {
		rows[i].table = heading
	}
	return rows
}
