package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/uninum/uninum/limit"
)

// noColumn stands for the weights of a table that has none.
const noColumn = -1

// An edgeTable is records that may be edges.
type edgeTable struct {
	records
	// The columns of an edge's two ends.
	from, to int
	// direction is the column that says which edges run both ways.
	direction int
}

// graph reads the rows as edges, and leaves the table as their matrix.
func (e *edgeTable) graph(opts GraphOptions) (*Graph, error) {
	if e.cols < 2 {
		return nil, e.errorAt(e.cells[0].at, "an edge needs two nodes, and the rows have one cell; if they are cut wrongly, give --delimiter")
	}
	if err := e.findTitles(); err != nil {
		return nil, err
	}
	if e.first == e.rows {
		return nil, e.fail("it has a header but no edges; give --header no if the first row is one")
	}
	e.dropTotal(false)
	if err := e.chooseEnds(); err != nil {
		return nil, err
	}
	bothWays, err := e.readDirections()
	if err != nil {
		return nil, err
	}
	if opts.Unweighted {
		opts.Weight = cmp.Or(opts.Weight, "none")
	}
	column, err := e.chooseWeight(opts.Weight)
	if err != nil {
		return nil, err
	}
	g := &Graph{weights: e.Table}
	if g.numbers = e.placeNumbered(); g.numbers == nil {
		if err := e.placeNamed(); err != nil {
			return nil, err
		}
	}
	n := max(len(g.numbers), len(e.rowLabels))
	if n > limit.Dimension.Int() {
		return nil, e.fail("%w", errTooManyNodes)
	}
	e.noteComments(n, opts.Undirected)
	e.noteRecordlikeComment("an edge")
	if err := e.keepWeights(column); err != nil {
		return nil, err
	}
	if e.rows, e.cols, e.sparse = n, n, true; !opts.Undirected {
		g.undirected, err = e.addStatedReverses(bothWays)
	}
	return g, err
}

// columnName is for messages.
func (e *records) columnName(j int) string {
	if e.titles == nil || e.titles[j] == "" {
		return strconv.Itoa(j + 1)
	}
	return quote(e.titles[j])
}

func (e *records) columnNames(columns []int) string {
	return listSome(len(columns), func(k int) string { return e.columnName(columns[k]) })
}

// hasRowNames reports whether the first column only names or counts the rows.
func (e *edgeTable) hasRowNames() bool {
	return e.opts.Labels.or(e.titles != nil && e.titles[0] == "" && e.cols > 2)
}

func (e *edgeTable) chooseEnds() error {
	var usual bool
	if e.from, e.to, usual = findEnds(e.titles); usual {
		if e.from != 0 || e.to != 1 {
			e.noteEnds()
		}
		return nil
	}
	if e.hasRowNames() {
		if e.from, e.to = 1, 2; e.cols < 3 {
			return e.fail("beside the labels there is one column, and an edge needs two nodes; remove --labels yes")
		}
	}
	if e.titles == nil {
		return nil
	}
	// A usual title out of place shows that the first two columns are not the ends.
	for j, title := range e.titles {
		isEnd, word := j == e.from || j == e.to, plain(title)
		if isEnd && slices.Contains(weightWords, word) ||
			j == e.to && slices.Contains(endWords[0][0], word) || j == e.from && slices.Contains(endWords[0][1], word) {
			return e.fail("column %s does not fit as the %s of the edges; call their two ends source and target",
				quote(title), map[bool]string{true: "source", false: "target"}[j == e.from])
		}
	}
	e.noteEnds()
	return nil
}

func (e *edgeTable) noteEnds() {
	e.note(fmt.Sprintf("the edges run from column %s to column %s", e.columnName(e.from), e.columnName(e.to)))
}

// otherColumns are those that may hold the weights.
func (e *edgeTable) otherColumns() (columns []int) {
	for j := range e.cols {
		if j != e.from && j != e.to && j != e.direction && (j > 0 || !e.hasRowNames()) {
			columns = append(columns, j)
		}
	}
	return columns
}

func (e *edgeTable) chooseWeight(wanted string) (int, error) {
	others := e.otherColumns()
	switch {
	case wanted != "":
		return e.findWeight(wanted, others)
	case len(others) == 0:
		return noColumn, nil
	case e.titles == nil:
		if len(others) > 1 {
			e.note(fmt.Sprintf("the weights are column %d of %d (--weight picks another)", others[0]+1, e.cols))
		}
		return others[0], nil
	}
	candidates := slices.DeleteFunc(slices.Clone(others), func(j int) bool { return !isWeightTitle(e.titles[j]) })
	if len(candidates) != 1 {
		numeric := slices.DeleteFunc(others, func(j int) bool { return plain(e.titles[j]) == "id" || !e.isNumeric(e.first, j) })
		if len(numeric) > 0 {
			candidates = numeric
		}
	}
	switch len(candidates) {
	case 0:
		e.note("no column looks like weights, so every edge weighs 1 (--weight picks a column)")
		return noColumn, nil
	case 1:
		e.note("the weights are column " + e.columnName(candidates[0]))
		return candidates[0], nil
	}
	return 0, e.fail("the weights may be any of the columns %s; pick one with --weight, or give --weight none", e.columnNames(candidates))
}

func (e *edgeTable) findWeight(wanted string, others []int) (int, error) {
	matches := e.columnsCalled(wanted)
	switch {
	case len(matches) > 1:
		return 0, e.fail("columns %d and %d are both called %s; give --weight a number", matches[0]+1, matches[1]+1, quote(wanted))
	case len(matches) == 1 && (matches[0] == e.from || matches[0] == e.to):
		return 0, e.fail("column %s holds nodes, so it cannot be the --weight", e.columnName(matches[0]))
	case len(matches) == 1:
		return matches[0], nil
	case strings.EqualFold(wanted, "none"):
		return noColumn, nil
	case len(others) == 0:
		return 0, e.fail("there is no column %s for --weight; the table has only the nodes", quote(wanted))
	case e.titles == nil:
		return 0, e.fail("there is no column %s for --weight; the table has no header, and beside the nodes there is: %s", quote(wanted), e.columnNames(others))
	}
	return 0, e.fail("there is no column %s for --weight; beside the nodes there is: %s", quote(wanted), e.columnNames(others))
}

// keepWeights replaces the cells by those of one column.
func (e *edgeTable) keepWeights(column int) error {
	if e.rows-e.first > limit.Entries.Int() {
		return e.fail("%w", errTooMany)
	}
	weights := make([]cell, e.rows-e.first)
	if column == noColumn {
		one := e.derive(0, "1")
		for k := range weights {
			weights[k] = cell{one.start, one.end, e.row(e.first + k)[0].at}
		}
		e.cells = weights
		e.advise = func(int) string {
			return "; every edge weighs 1, since no column was taken for weights: --weight picks one"
		}
		return nil
	}
	for k := range weights {
		if weights[k] = e.cell(e.first+k, column); e.standsForEmpty(weights[k]) {
			weights[k] = e.derive(weights[k].at, e.opts.Empty)
		} else if weights[k].empty() {
			return e.errorAt(weights[k].at, "the weight is empty; give --empty a value for such cells")
		}
	}
	e.cells = weights
	e.advise = e.weightAdvice
	return e.respell()
}

// weightAdvice names the flag that may explain why weight k is not a number.
func (t *Table) weightAdvice(k int) string {
	if k == 0 && isWord(t.text(t.cells[k])) && isWord(t.text(t.cells[len(t.cells)-1])) {
		return "; if this column does not hold the weights, give --weight another, or --weight none"
	}
	return ""
}

// noteComments speaks up about opening comments that are at odds with what was read.
func (e *edgeTable) noteComments(nodes int, undirected bool) {
	edges := e.rows - e.first
	for k, at := range e.comments {
		comment := e.comment(k)
		if at > int(e.cells[0].at) {
			return
		}
		if !undirected && strings.HasPrefix(comment, "# Undirected graph") {
			e.note("the file calls its graph undirected, but each row is read as one arc (--undirected adds the reverse)")
		}
		if !strings.HasPrefix(comment, "# Nodes:") {
			continue
		}
		var saidNodes, saidEdges int
		if _, err := fmt.Sscanf(comment, "# Nodes: %d Edges: %d", &saidNodes, &saidEdges); err == nil && (saidEdges != edges || saidNodes < nodes) {
			e.note(fmt.Sprintf("line %d promises %d nodes and %d edges, but the file has %d and %d", e.line(uint32(at)), saidNodes, saidEdges, nodes, edges))
			return
		}
	}
}
