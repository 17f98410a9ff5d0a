package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// memoryTarget is the most that our peak may be, over the peer's.
const memoryTarget = 2

// timeTables returns a table for each run of rows under one heading.
func timeTables(o options, outcomes []outcome) (text string) {
	for rest := outcomes; len(rest) > 0; {
		heading, table := rest[0].row.table, [][]string{timeHeadings(o.kernels)}
		for ; len(rest) > 0 && rest[0].row.table == heading; rest = rest[1:] {
			table = append(table, timeCells(o, rest[0]))
		}
		text += section(heading, layOut(table, 2))
	}
	return text
}

func memoryTable(o options, outcomes []outcome) string {
	table := [][]string{{"Work", "Our whole command", "Our peak", "Peer's peak", "Ours/peer's", fmt.Sprintf("At most %d×", memoryTarget)}}
	for _, result := range outcomes {
		if result.matches != nil {
			table = append(table, memoryCells(o, result))
		}
	}
	if len(table) == 1 {
		return ""
	}
	return section("Whole commands and peak memory", layOut(table, 1))
}

func notes(o options, outcomes []outcome) []string {
	lines := []string{
		fmt.Sprintf("Times are the computation alone, the best of %d. † marks a run of over %d s, which was not repeated.", o.runs, slowSeconds),
		"The ratio is the peer's time over ours. Where a peer has several routines for the work, the fastest is shown.",
		"A whole command includes reading and printing. A peak is the resident memory of the whole process.",
	}
	if title := o.kernels[0].title; title != "" {
		lines = append(lines, "Our kernels are "+title+", unless a column names others.")
	}
	if o.small {
		lines = append(lines, "Tiny inputs: these figures mean nothing, and targets are not judged.")
	}
	for _, result := range outcomes {
		if result.skipped != nil {
			lines = append(lines, fmt.Sprintf("Skipped %s: %v", result.row.name, result.skipped))
		}
		if result.unchecked {
			lines = append(lines, "Not checked, since the peer gave no result: "+result.row.name)
		}
	}
	return lines
}

func timeHeadings(kernels []kernel) []string {
	line := []string{"Work", "Peer", "Ours", "Peer's", "Ratio", "Target", "Met"}
	for _, k := range kernels[1:] {
		line = append(line, "In "+k.title, "Ratio")
	}
	return line
}

func timeCells(o options, result outcome) []string {
	r := result.row
	if result.matches == nil {
		line := []string{r.name, blank, blank, blank, blank, r.formatTarget(), result.failure()}
		return append(line, slices.Repeat([]string{blank}, 2*len(o.kernels[1:]))...)
	}
	first, peer, verdict := result.matches[0], blank, blank
	if first.peer != nil {
		peer = first.peer.job.label
	}
	if !o.small {
		verdict = r.verdict(first)
	}
	line := []string{r.name, peer, first.ours.formatTime(), first.peer.formatTime(), r.formatRatio(first), r.formatTarget(), verdict}
	for _, m := range result.matches[1:] {
		line = append(line, m.ours.formatTime(), r.formatRatio(m))
	}
	return line
}

func memoryCells(o options, result outcome) []string {
	m := result.matches[0]
	line := []string{result.row.name, blank, formatBytes(m.ours.peak)}
	if m.ours.job.tool != library {
		line[1] = formatSeconds(m.ours.wall)
	}
	switch {
	case m.peer == nil || m.peer.over:
		return append(line, blank, blank, blank)
	case m.peer.job.tool.ours:
		return append(line, formatBytes(m.peer.peak), blank, blank)
	}
	ratio, verdict := m.ours.peak/m.peer.peak, blank
	if !o.small {
		verdict = yesOrNo(ratio <= memoryTarget)
	}
	return append(line, formatBytes(m.peer.peak), formatRatio(ratio, math.Ceil), verdict)
}

// summary is the line of progress for a finished row.
func summary(result outcome) string {
	if result.matches == nil {
		return result.failure()
	}
	m := result.matches[0]
	text := m.ours.formatTime()
	if m.ours.method != "" {
		text += " by " + m.ours.method
	}
	if m.peer != nil {
		text += ", " + result.row.formatRatio(m)
	}
	return text
}

func (o outcome) failure() string {
	if o.skipped != nil {
		return "skipped"
	}
	return "FAILED"
}

func (s *side) formatTime() string {
	switch {
	case s == nil:
		return blank
	case s.over:
		return fmt.Sprintf("over %g s", s.seconds)
	case s.isSlow():
		return formatSeconds(s.seconds) + "†"
	}
	return formatSeconds(s.seconds)
}

// ratio is the peer's time over ours, for the same number of steps.
func (r row) ratio(m match) float64 {
	return m.peer.seconds / m.ours.seconds / cmp.Or(r.workShare, 1)
}

func (r row) formatRatio(m match) string {
	switch {
	case m.peer == nil:
		return blank
	case m.peer.over:
		return "over " + formatRatio(r.ratio(m), math.Floor)
	}
	return formatRatio(r.ratio(m), math.Floor)
}

func (r row) formatTarget() string {
	var parts []string
	if r.target > 0 {
		parts = append(parts, fmt.Sprintf("%g×", r.target))
	}
	if r.deadline > 0 {
		parts = append(parts, fmt.Sprintf("%g s", r.deadline))
	}
	return cmp.Or(strings.Join(parts, " and "), blank)
}

func (r row) verdict(m match) string {
	late := r.deadline > 0 && m.ours.seconds > r.deadline
	behind := r.target > 0 && r.ratio(m) < r.target
	switch {
	case r.target == 0 && r.deadline == 0:
		return blank
	case behind && !late && m.peer.over:
		return "unknown"
	}
	return yesOrNo(!late && !behind)
}
