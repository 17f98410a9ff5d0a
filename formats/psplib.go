package formats

import (
	"strconv"
	"strings"
)

// The headings of the two parts of a PSPLIB file that do not concern resources alone.
const (
	psplibPrecedences = "PRECEDENCE RELATIONS"
	psplibDurations   = "REQUESTS/DURATIONS"
)

func isPSPLIB(b *builder) bool {
	return strings.Contains(b.source[:min(len(b.source), 1<<12)], psplibPrecedences)
}

// readProjectArcs has an arc from each job to each successor, which weighs the job's duration.
func readProjectArcs(b *builder) error {
	p, err := readPSPLIB(b)
	if err != nil {
		return err
	}
	durations := b.cells
	b.cells, b.places, b.cols, b.sparse, b.rowLabels = nil, p.Precedences.places, b.rows, true, nil
	for _, arc := range b.places {
		b.cells = append(b.cells, durations[arc.row])
	}
	b.note("an arc weighs the duration of the job that it leaves")
	return nil
}

// readPSPLIB reads a project with one mode for each job. A line of either part begins with
// the job, its mode, and then its duration or the number of successors that follow.
func readPSPLIB(b *builder) (p Project, err error) {
	relations, err := b.psplibPart(psplibPrecedences)
	if err != nil {
		return p, err
	}
	requests, err := b.psplibPart(psplibDurations)
	if err != nil {
		return p, err
	}
	n := len(relations)
	if len(requests) != n {
		return p, b.fail("it has precedences for %d jobs and durations for %d", n, len(requests))
	}
	var links []place
	for i, row := range relations {
		if listed := len(row) - 3; parseCount(b.text(row[2])) != listed {
			return p, b.errorAt(row[2].at, "the number of successors is %s, and %d are listed", quote(b.text(row[2])), listed)
		}
		for _, c := range row[3:] {
			successor := parseCount(b.text(c))
			if successor < 1 || successor > n {
				return p, b.errorAt(c.at, "there is no job %s", quote(b.text(c)))
			}
			links = append(links, place{int32(i), int32(successor - 1)})
		}
		b.cells, b.rowLabels = append(b.cells, requests[i][2]), append(b.rowLabels, strconv.Itoa(i+1))
	}
	b.rows, b.cols = n, 1
	b.note("only durations and precedences are read, and resources are skipped")
	return Project{b.Table, patternOf(b.name, n, links)}, nil
}

// psplibPart returns the lines of numbers from a heading to the next rule of stars.
func (b *builder) psplibPart(heading string) (rows [][]cell, err error) {
	start := strings.Index(b.source, heading)
	if start < 0 {
		return nil, b.fail("it has no part called %s", heading)
	}
	lines := &splitter{Table: b.Table, delimiter: ' ', next: lineEnd(b.source, start) + 1}
	for !lines.done() && b.source[lines.next] != '*' {
		row, _, err := lines.appendRow(nil)
		switch {
		case err != nil:
			return nil, err
		case len(row) == 0 || rows == nil && !isDigits(b.text(row[0])):
			continue
		case len(row) < 3 || parseCount(b.text(row[0])) != len(rows)+1:
			return nil, b.errorAt(row[0].at, "job %d should stand here, with at least two more numbers", len(rows)+1)
		case b.text(row[1]) != "1":
			return nil, b.errorAt(row[1].at, "a job must have one mode, since its duration would depend on the choice")
		}
		rows = append(rows, row)
	}
	if rows == nil {
		return nil, b.errorAt(uint32(start), "no job follows this heading")
	}
	return rows, nil
}
