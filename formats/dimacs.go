package formats

import (
	"slices"

	"github.com/uninum/uninum/limit"
)

const exampleProblem = `"p sp NODES ARCS"`

// dimacsProblems are the kinds of file that are known for DIMACS, if only to be refused.
var dimacsProblems = []string{"sp", "max", "min", "asn", "edge", "col", "cnf"}

type dimacsReader struct {
	fieldReader
	// declared is the number of arcs that the problem line promises.
	declared int
}

func isDIMACS(b *builder) bool {
	d := &dimacsReader{fieldReader: fieldReader{builder: b}}
	return b.extension() == ".gr" ||
		d.nextStatement() && d.count > 2 && d.field(0) == "p" && slices.Contains(dimacsProblems, d.field(1))
}

// nextStatement splits the next line that is not a comment, if there is one.
func (d *dimacsReader) nextStatement() bool {
	for d.nextLine() {
		if d.source[d.fields[0].start] != 'c' {
			return true
		}
	}
	return false
}

func readDIMACS(b *builder) error {
	d := &dimacsReader{fieldReader: fieldReader{builder: b}}
	if err := d.readProblem(); err != nil {
		return err
	}
	// An arc takes eight bytes, so the file bounds what its problem line can reserve.
	room := min(d.declared, len(d.source)/8)
	d.sparse, d.cells, d.places = true, make([]cell, 0, room), make([]place, 0, room)
	for d.nextStatement() {
		if err := d.readArc(); err != nil {
			return err
		}
	}
	if len(d.cells) < d.declared {
		return d.errorAt(d.lastLine(), "the file ends after %d of the %d arcs that its problem line promises", len(d.cells), d.declared)
	}
	return nil
}

func (d *dimacsReader) readProblem() error {
	if !d.nextStatement() {
		return d.errorAt(d.lastLine(), "the file ends before its problem line, %s", exampleProblem)
	}
	if d.count != 4 || d.field(0) != "p" || d.field(1) != "sp" {
		return d.errorAt(d.fields[0].at, "a DIMACS graph must begin with the problem line %s", exampleProblem)
	}
	d.rows, d.declared = parseCount(d.field(2)), parseCount(d.field(3))
	d.cols = d.rows
	switch {
	case d.rows < 1:
		return d.errorAt(d.fields[2].at, "%s is not a number of nodes", quote(d.field(2)))
	case d.rows > limit.Dimension.Int():
		return d.errorAt(d.fields[2].at, "%w", errTooManyNodes)
	case d.declared < 0:
		return d.errorAt(d.fields[3].at, "%s is not a number of arcs", quote(d.field(3)))
	case d.declared > limit.Entries.Int():
		return d.errorAt(d.fields[3].at, "%w", errTooMany)
	}
	return nil
}

func (d *dimacsReader) readArc() error {
	switch {
	case d.count != 4 || d.field(0) != "a":
		return d.errorAt(d.fields[0].at, `this line must be an arc, "a FROM TO WEIGHT", or a comment that begins with c`)
	case len(d.cells) == d.declared:
		return d.errorAt(d.fields[0].at, "this is one arc more than the %d that the problem line promises", d.declared)
	}
	var ends [2]int32
	for i := range ends {
		node := parseCount(d.field(i + 1))
		if node < 1 || node > d.rows {
			return d.errorAt(d.fields[i+1].at, "%s is not a node from 1 to %d", quote(d.field(i+1)), d.rows)
		}
		ends[i] = int32(node - 1)
	}
	d.cells, d.places = append(d.cells, d.fields[3]), append(d.places, place{ends[0], ends[1]})
	return nil
}
