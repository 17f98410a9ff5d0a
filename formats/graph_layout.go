package formats

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

// readTableGraph reads a delimited table as edges or as a matrix, whichever it is.
func readTableGraph(b *builder, opts GraphOptions) (*Graph, error) {
	e := &edgeTable{records: records{sheet: sheet{builder: b, opts: opts.Options}}}
	if strings.HasSuffix(strings.TrimSpace(b.source), "}") {
		if table, titles := spreadAttributes(b.source); titles != nil {
			b.source, e.titles, e.opts.Delimiter = table, titles, '\t'
		}
	}
	unread := *b.Table
	err := e.splitRows()
	if opts.As == EdgeLayout || opts.Weight != "" || e.titles != nil {
		if err != nil {
			return nil, err
		}
		return e.graph(opts)
	}
	if err != nil {
		// The reader of matrices knows more ways to lay one out.
		if g, matrixErr := readMatrixGraph(&builder{Table: &unread}, opts); matrixErr == nil && g.weights.holdsNumbers() {
			return g, nil
		}
		return nil, err
	}
	layout := MatrixLayout
	if e.hasMatchingBorders() {
		if !e.areNames(e.row(0)) || e.cell(0, 0).empty() {
			opts.Header, opts.Labels = Yes, Yes
		}
	} else if layout, err = e.chooseLayout(); err != nil {
		return nil, err
	}
	if layout == EdgeLayout {
		return e.graph(opts)
	}
	b.rows, b.cols, b.cells = 0, 0, b.cells[:0]
	return readMatrixGraph(b, opts)
}

func (t *Table) holdsNumbers() bool {
	return !slices.ContainsFunc(t.cells, func(c cell) bool { return !isValue(t.text(c)) })
}

// isNumber reports whether text looks like a weight.
func (e *records) isNumber(text string) bool {
	return isNumeral(text) || e.opts.Symbolic && mayBePolynomial(text)
}

// isNumeric reports whether column j, from row top down, has numbers in at least
// half of its cells that have a value. So a mistyped weight is an error, and does not hide
// its column.
func (e *records) isNumeric(top, j int) bool {
	numbers, others := 0, 0
	for i := top; i < e.rows && 2*numbers < e.rows-top; i++ {
		if text := e.textAt(i, j); e.isNumber(text) {
			numbers++
		} else if text != "" && !isMissing(text) && !isDashes(text) {
			others++
		}
	}
	return numbers > 0 && numbers >= others
}

// areNumeric is isNumeric for every column from left on. Rows are quicker to go
// along, and if the upper half of them are all numbers, that settles it.
func (e *edgeTable) areNumeric(top, left int) bool {
	const nanosPerCell = 30
	var others atomic.Bool
	parallel.For(context.Background(), (e.rows-top+1)/2, nanosPerCell*e.cols, func(lo, hi int) {
		for i := top + lo; i < top+hi && !others.Load(); i++ {
			if row := e.row(i); len(row) < e.cols || slices.ContainsFunc(row[left:], func(c cell) bool { return !e.isNumber(e.text(c)) }) {
				others.Store(true)
			}
		}
	})
	for j := left; j < e.cols && (others.Load() || e.rows == top); j++ {
		if !e.isNumeric(top, j) {
			return false
		}
	}
	return true
}

// hasMatchingBorders reports whether the first row and column list the same
// nodes, around a corner that is no number and a body that is no list of names.
func (e *edgeTable) hasMatchingBorders() bool {
	corner := e.textAt(0, 0)
	if e.rows != e.cols || e.rows < 3 && corner != "" || isReal(corner) || e.opts.Header == No || e.opts.Labels == No {
		return false
	}
	var top, left []string
	for k := 1; k < e.rows; k++ {
		top, left = append(top, e.textAt(0, k)), append(left, e.textAt(k, 0))
	}
	slices.Sort(top)
	slices.Sort(left)
	return e.rows > 1 && slices.Equal(top, left) && (corner == "" || e.isNumeric(1, 1))
}

// chooseLayout decides by the titles, the shape, and whether the first two
// columns could hold nodes.
func (e *edgeTable) chooseLayout() (Layout, error) {
	// Lists of edges with no telling titles are rarely wider.
	const widestInDoubt = 4
	if e.cols < 2 {
		if e.rows <= 2 && e.isNumber(e.textAt(e.rows-1, 0)) {
			return MatrixLayout, nil
		}
		return EdgeLayout, nil
	}
	_, _, titled := findEnds(e.rowTitles(0))
	if titled && e.opts.Header != No || e.commentTitles() != nil {
		return EdgeLayout, nil
	}
	top, left := e.borders()
	kinds := e.kindsOfEnds(top)
	square := e.rows-top == e.cols-left && e.areNumeric(top, left)
	switch {
	case !square && kinds.fractions && !kinds.names:
		return MatrixLayout, nil // which says that it is not square
	case !square:
		return EdgeLayout, nil
	case kinds.fractions || kinds.negatives || top+left == 2:
		return MatrixLayout, nil
	case e.cols > widestInDoubt:
		e.note("the square table is read as a matrix (--as edges reads each row as an edge)")
		return MatrixLayout, nil
	}
	return 0, e.fail("this square table may be a matrix or a list of edges; give --as matrix or --as edges")
}

// borders returns how many rows and columns of names the table would have as a matrix.
func (e *edgeTable) borders() (top, left int) {
	if e.rows < 2 || e.rows > e.cols+1 {
		if e.opts.Header.or(e.areNames(e.row(0))) {
			return 1, 0
		}
		return 0, 0
	}
	var column []cell
	for i := 1; i < e.rows; i++ {
		column = append(column, e.row(i)[0])
	}
	if e.opts.Header.or(len(e.row(0)) > 1 && e.areNames(e.row(0)[1:])) {
		top = 1
	}
	if e.opts.Labels.or(e.areNames(column)) {
		left = 1
	}
	return top, left
}

// endKinds says what there is in the first two columns besides counting numbers.
type endKinds struct{ names, negatives, fractions bool }

func (e *edgeTable) kindsOfEnds(top int) (kinds endKinds) {
	for i := top; i < e.rows && (!kinds.names || e.rows <= e.cols+1); i++ {
		for j := range 2 {
			switch text := e.textAt(i, j); {
			case isDigits(text):
			case isInteger(text):
				kinds.negatives = true
			case e.isNumber(text):
				kinds.fractions = true
			default:
				kinds.names = true
			}
		}
	}
	return kinds
}
