package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/limit"
)

// GraphOptions settle how a graph is read. The zero value decides by the
// content, and refuses a file that it finds ambiguous.
type GraphOptions struct {
	Options
	// Weight picks the column of an edge table that holds the weights, by its name
	// or its number from 1. With "none" every edge weighs 1: --weight.
	Weight string
	// Unweighted makes every listed edge weigh 1, unless Weight picks a column. A
	// matrix keeps its entries.
	Unweighted bool
	// Undirected adds the reverse of every arc that is not a loop: --undirected.
	// A dense matrix that is symmetric, and a file declared so, have them already.
	Undirected bool
	// As says what the rows of a table are: --as.
	As Layout
}

// Layout is the way in which a table holds a graph. A *Layout is a command-line
// flag value.
type Layout uint8

// The values of a [Layout].
const (
	// AutoLayout leaves the choice to the reader.
	AutoLayout Layout = iota
	// EdgeLayout has a row for each edge.
	EdgeLayout
	// MatrixLayout has a row and a column for each node.
	MatrixLayout
)

// String returns auto, edges or matrix.
func (l Layout) String() string {
	switch l {
	case AutoLayout:
		return "auto"
	case EdgeLayout:
		return "edges"
	case MatrixLayout:
		return "matrix"
	}
	return fmt.Sprintf("Layout(%d)", uint8(l))
}

// Set reads auto, edges or matrix.
func (l *Layout) Set(text string) error {
	for _, layout := range []Layout{AutoLayout, EdgeLayout, MatrixLayout} {
		if strings.EqualFold(text, layout.String()) {
			*l = layout
			return nil
		}
	}
	return errors.New("want edges, matrix or auto")
}

// Type names the values, for a flag's help.
func (*Layout) Type() string { return "edges|matrix" }

// Graph is an immutable graph whose weights are still text. Its nodes have the
// indices from 0 to Len − 1.
type Graph struct {
	// The labels of weights, if it has any, are the nodes' names.
	weights *Table
	// Otherwise the nodes have these ascending numbers, or else count from 1.
	numbers    []int32
	undirected bool
}

// ReadGraph reads a DIMACS shortest-path problem, a table with a row for each edge, or
// a square matrix. What is not the content of a file is a matrix, unless opts.As is
// [EdgeLayout]. Every error is an [*Error].
//
// The nodes of an edge table are those that occur: ascending if all are whole
// numbers, and otherwise in order of appearance.
func ReadGraph(from Source, opts GraphOptions) (*Graph, error) {
	if opts.As > MatrixLayout {
		return nil, from.fail(fmt.Errorf("%w: %v", errors.ErrUnsupported, opts.As))
	}
	var g *Graph
	t, err := from.read(opts.Options, func(b *builder) (err error) {
		g, err = readGraph(b, opts)
		return err
	})
	if err == nil && g == nil {
		g, err = argumentGraph(t, opts)
	}
	if err == nil && opts.Undirected {
		g.undirected, err = true, g.weights.addReverses()
	}
	if err != nil {
		return nil, err
	}
	return g, nil
}

func readGraph(b *builder, opts GraphOptions) (*Graph, error) {
	switch {
	case isDIMACS(b):
		return readArcs(b, opts, "DIMACS", readDIMACS)
	case isPSPLIB(b):
		return readArcs(b, opts, "PSPLIB", readProjectArcs)
	case b.isMarket() && opts.As == EdgeLayout:
		return nil, b.fail("a Matrix Market file is a matrix; remove --as edges")
	case b.isMarket() || opts.As == MatrixLayout:
		return readMatrixGraph(b, opts)
	}
	return readTableGraph(b, opts)
}

// readArcs serves the formats that list arcs with one weight each, which read leaves in b.
func readArcs(b *builder, opts GraphOptions, format string, read func(*builder) error) (*Graph, error) {
	switch {
	case opts.As == MatrixLayout:
		return nil, b.fail("a %s file lists arcs; remove --as matrix", format)
	case opts.Weight != "":
		return nil, b.fail("a %s file has one weight for each arc; remove --weight", format)
	}
	if err := read(b); err != nil {
		return nil, err
	}
	if opts.Unweighted {
		one := b.derive(0, "1")
		for k := range b.cells {
			b.cells[k].start, b.cells[k].end = one.start, one.end
		}
	}
	return &Graph{weights: b.Table}, nil
}

// argumentGraph returns the graph of a matrix that needed no parser.
func argumentGraph(t *Table, opts GraphOptions) (*Graph, error) {
	if opts.As != EdgeLayout {
		t.advise = func(int) string { return edgesAdvice }
		return matrixGraph(t, opts)
	}
	b := &builder{Table: t}
	b.pending.WriteString(t.derived)
	e := &edgeTable{records: records{sheet: sheet{builder: b, opts: opts.Options, delimiter: ' '}, titles: t.colLabels}}
	t.rowLabels, t.colLabels = nil, nil
	for i := range t.rows {
		e.ends = append(e.ends, uint32((i+1)*t.cols))
	}
	return e.graph(opts)
}

// Weights returns the square matrix whose entry (i, j) weighs the arc from node
// i to node j. [Load] reads it, and combines parallel arcs by ⊕. It is sparse,
// unless the input is a dense matrix to which no reverse arcs were added. Its
// notes are those of the graph.
func (g *Graph) Weights() *Table { return g.weights }

// Len returns the number of nodes.
func (g *Graph) Len() int { return g.weights.rows }

// Undirected reports whether the graph was read with [GraphOptions.Undirected], or a column
// says that all its edges run both ways.
func (g *Graph) Undirected() bool { return g.undirected }

// addReverses appends the reverse arcs, so the first bad cell stays the first in the input.
func (t *Table) addReverses() error {
	if t.isSymmetric() {
		t.notes = append(t.notes, t.name+": the matrix is symmetric, so --undirected adds no arcs")
		return nil
	}
	arcs, total := len(t.cells), len(t.cells)
	for k := range arcs {
		if i, j := t.position(k); i != j {
			total++
		}
	}
	if total > limit.Entries.Int() {
		return t.fail("with the reverse arcs, %w", errTooMany)
	}
	cells, places := slices.Grow(t.cells, total-arcs), make([]place, arcs, total)
	for k := range arcs {
		i, j := t.position(k)
		if places[k] = (place{int32(i), int32(j)}); i != j {
			cells, places = append(cells, cells[k]), append(places, place{int32(j), int32(i)})
		}
	}
	t.cells, t.places, t.sparse = cells, places, true
	return nil
}

func (t *Table) isSymmetric() bool {
	if t.symmetric || t.sparse {
		return t.symmetric
	}
	for i := range t.rows {
		for j := range i {
			if t.text(t.cells[i*t.cols+j]) != t.text(t.cells[j*t.cols+i]) {
				return false
			}
		}
	}
	return true
}
