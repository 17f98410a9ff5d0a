// Package formats reads and writes matrices as text: Matrix Market, delimited
// tables, literals and generators. It also reads graphs, from DIMACS files and
// tables of edges.
//
// Readers do no arithmetic. They return a [Table] of the entries' exact text,
// and [Load] has a domain round each entry once.
package formats

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

// Table is a matrix whose entries are still text. Only [Table.Release] changes it,
// so it is safe to load from several goroutines.
type Table struct {
	name       string
	rows, cols int
	// source is the decoded input. derived holds the text of entries that are not
	// spelled out in it, such as the negatives of a skew-symmetric matrix.
	source, derived string
	// cells are in the order of the input: row by row, column by column if
	// byColumn, or wherever places says if sparse.
	cells                     []cell
	places                    []place
	byColumn, sparse, complex bool
	rowLabels, colLabels      []string
	notes                     []string
	// symmetric means that the input declares itself so.
	symmetric bool
	released  bool
	// excerpt is nil unless the source was cut from a sheet or by a range.
	excerpt *excerpt
	// advise, if not nil, names the flag that may explain why cell k is not a number.
	advise func(k int) string
}

// A cell is bytes [start, end) of source followed by derived, and stands at byte
// at of source. [limit.Size] keeps all three within 32 bits.
type cell struct{ start, end, at uint32 }

type place struct{ row, col int32 }

func span(start, end int) cell { return cell{uint32(start), uint32(end), uint32(start)} }

func (c cell) empty() bool { return c.start == c.end }

// Name returns what messages call the input: a path, a generator or a quoted literal.
func (t *Table) Name() string { return t.name }

// Dims returns the numbers of rows and columns, without header and labels.
func (t *Table) Dims() (rows, cols int) { return t.rows, t.cols }

// IsSparse reports whether the input lists entries with their coordinates.
func (t *Table) IsSparse() bool { return t.sparse }

// Len returns the number of stored cells. Mirrored and repeated ones count.
func (t *Table) Len() int { return len(t.cells) }

// Release lets go of the entries, whose text can take more memory than their values.
// The shape, labels and notes stay. Afterwards there are no cells, and [Load] fails.
// Nothing else may use t meanwhile.
func (t *Table) Release() {
	t.source, t.derived, t.cells, t.places, t.advise, t.released = "", "", nil, nil, nil, true
}

// IsComplex reports whether some entry has an imaginary part.
func (t *Table) IsComplex() bool {
	return t.hasEntry(func(text string) bool { return text[len(text)-1] >= 'i' && (isComplex(text) || text == "i") })
}

// HasIntervals reports whether some entry is an interval, such as [1,2].
func (t *Table) HasIntervals() bool { return t.hasEntry(isInterval) }

// hasEntry does not ask about empty cells.
func (t *Table) hasEntry(wanted func(text string) bool) bool {
	const nanosPerCell = 5
	var found atomic.Bool
	parallel.For(context.Background(), len(t.cells), nanosPerCell, func(lo, hi int) {
		for k := lo; k < hi && !found.Load(); k++ {
			if text := t.text(t.cells[k]); text != "" && wanted(text) {
				found.Store(true)
			}
		}
	})
	return found.Load()
}

// RowLabels returns the name of each row, or nil if there are none.
func (t *Table) RowLabels() []string { return slices.Clone(t.rowLabels) }

// ColLabels returns the name of each column, or nil if there are none.
func (t *Table) ColLabels() []string { return slices.Clone(t.colLabels) }

// Notes returns what the reader skipped or assumed, for standard error. Each
// is one line that begins with the table's name.
func (t *Table) Notes() []string { return slices.Clone(t.notes) }

func (t *Table) text(c cell) string {
	if size := uint32(len(t.source)); c.end > size {
		return t.derived[c.start-size : c.end-size]
	}
	return t.source[c.start:c.end]
}

func (t *Table) position(k int) (row, col int) {
	switch {
	case t.sparse:
		return int(t.places[k].row), int(t.places[k].col)
	case t.byColumn:
		return k % t.rows, k / t.rows
	}
	return k / t.cols, k % t.cols
}

// line and errorAt count through the source, so that no cell has to store its line.
func (t *Table) line(at uint32) int {
	before := strings.Count(t.source[:at], "\n")
	if t.excerpt != nil {
		return t.excerpt.rows[min(before, len(t.excerpt.rows)-1)]
	}
	return 1 + before
}

func (t *Table) errorAt(at uint32, format string, args ...any) error {
	if t.excerpt != nil {
		row, col := t.line(at), t.column(at)
		return &Error{Name: t.name, Line: row, Column: col, Cell: t.excerpt.name(row, col), Err: fmt.Errorf(format, args...)}
	}
	before := t.source[:at]
	column := 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	return &Error{Name: t.name, Line: t.line(at), Column: column, Err: fmt.Errorf(format, args...)}
}

// A builder is a table that is still being read.
type builder struct {
	*Table
	pending strings.Builder // the storage behind Table.derived
}

func newBuilder(name, source string) *builder {
	return &builder{Table: &Table{name: name, source: source}}
}

// derive returns a cell that stands at the given byte and reads as the joined parts.
func (b *builder) derive(at uint32, parts ...string) cell {
	start := len(b.source) + b.pending.Len()
	for _, part := range parts {
		b.pending.Grow(len(part)) // doubles, where WriteString would add a quarter
		b.pending.WriteString(part)
	}
	b.derived = b.pending.String()
	return cell{uint32(start), uint32(len(b.source) + len(b.derived)), at}
}

// note does not repeat itself when a table is read a second way.
func (b *builder) note(text string) {
	if text = b.name + ": " + text; !slices.Contains(b.notes, text) {
		b.notes = append(b.notes, text)
	}
}
