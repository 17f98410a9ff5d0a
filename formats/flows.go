package formats

import (
	"fmt"
	"slices"
	"strings"
)

// Economy is the part of an input-output table that Leontief's model needs.
type Economy struct {
	// Inputs has in row i and column j what sector j takes from sector i. Its notes are those of the file.
	Inputs *Table
	// Output is one row with the total output of each sector. If it is nil, the inputs are
	// coefficients, which are for one unit of output.
	Output *Table
}

// EconomyOptions settle how an input-output table is read.
type EconomyOptions struct {
	Options
	// OutputRow is a label of the row of total output, or "none" for coefficients: --output-row.
	// If it is empty, the labels decide.
	OutputRow string
	// Sectors is their number, or 0 if the labels decide: --sectors.
	Sectors int
}

// ReadEconomy reads a square matrix of coefficients, or a
// published table, whose flows between sectors are followed by totals and other rows and
// columns. A note says which block it took. Every error is an [*Error].
func ReadEconomy(from Source, opts EconomyOptions) (economy Economy, err error) {
	if opts.Sectors < 0 {
		return economy, from.fail(fmt.Errorf("there cannot be %d sectors", opts.Sectors))
	}
	plain, err := from.read(opts.Options, func(b *builder) error {
		if opts.Header == Auto && b.startAtNumberedSectors() {
			opts.Header, opts.Labels = Yes, Yes
		}
		source := *b.Table
		err := opts.readMatrix(b)
		asked := opts.OutputRow != "" || opts.Sectors > 0
		if b.isMarket() || err == nil && !asked && b.rows == b.cols && !slices.ContainsFunc(slices.Concat(b.rowLabels, b.colLabels), isTotal) {
			return err
		}
		e, splitErr := splitRecords(&builder{Table: &source}, opts.Options, false)
		if splitErr != nil || e.titles == nil {
			return err
		}
		economy, err = (&flowTable{records: e, EconomyOptions: opts}).read()
		return err
	})
	switch {
	case err != nil || economy.Inputs != nil:
		return economy, err
	case opts.Sectors > 0 || opts.OutputRow != "" && !opts.coefficients():
		return economy, plain.fail("--output-row and --sectors need a table with a header and labels")
	}
	return Economy{Inputs: plain}, nil
}

// startAtNumberedSectors looks in a sheet for a row that numbers the sectors 1, 2, 3, above
// rows that are numbered likewise. It blanks the titles and upper headings above that row.
func (b *builder) startAtNumberedSectors() bool {
	if b.excerpt == nil || b.excerpt.sheet == "" {
		return false
	}
	lines := strings.SplitN(b.source, "\n", framingLines)
	at := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line+"\t", "\t1\t2\t3\t") })
	below := slices.DeleteFunc(slices.Clone(lines[at+1:]), func(line string) bool { return line == "" })
	if at < 0 || len(below) < 2 || !strings.HasPrefix(below[0], "1\t") || !strings.HasPrefix(below[1], "2\t") {
		return false
	}
	b.note(fmt.Sprintf("the table begins at row %d, which numbers the sectors", b.excerpt.rows[at]))
	clear(lines[:at])
	b.source = strings.Join(lines, "\n")
	return true
}

func (o EconomyOptions) coefficients() bool { return strings.EqualFold(o.OutputRow, "none") }

func isTotal(label string) bool {
	word := plain(label)
	return strings.HasPrefix(word, "total") || strings.HasSuffix(word, "total") || word == "sum" || isOutput(label)
}

func isOutput(label string) bool {
	word := plain(label)
	for _, prefix := range []string{"total", "gross", "industry"} {
		word = strings.TrimPrefix(word, prefix)
	}
	return strings.HasPrefix(word, "output") || word == "production" || strings.HasPrefix(word, "producci") || word == "outlays" || word == "outlay"
}

// A flowTable is records whose columns before left label the rows.
type flowTable struct {
	*records
	EconomyOptions
	left int
}

func (t *flowTable) read() (economy Economy, err error) {
	for j := range t.cols {
		if text := t.textAt(t.first, j); j == 0 || !t.isNumeric(t.first, j) && text != "" && !isDashes(text) {
			t.left = j + 1
		} else if isTotal(t.titles[j]) {
			break
		}
	}
	output, err := t.findOutput()
	if err != nil {
		return economy, err
	}
	n, err := t.countSectors(output)
	if err != nil {
		return economy, err
	}
	rows, cols := indices(t.first, t.first+n), indices(t.left, t.left+n)
	matched := t.matchColumns(rows, cols)
	t.note(fmt.Sprintf("took %d sectors: the rows %s to %s, and the columns %s to %s", n,
		quote(t.rowName(rows[0])), quote(t.rowName(rows[n-1])), t.columnName(t.left), t.columnName(t.left+n-1)))
	if matched == nil {
		t.note("their labels differ, so rows and columns are paired in their order")
	} else {
		cols = matched
	}
	if output != noColumn {
		t.note(fmt.Sprintf("total output is the row %s, on line %d", quote(t.rowName(output)), t.line(t.row(output)[0].at)))
	}
	t.zeroDashes(rows, cols)
	if economy.Inputs, err = t.block(rows, cols); err != nil {
		return economy, err
	}
	for _, j := range cols {
		economy.Inputs.colLabels = append(economy.Inputs.colLabels, t.titles[j])
	}
	if economy.Inputs.rowLabels = economy.Inputs.colLabels; output == noColumn {
		return economy, nil
	}
	economy.Output, err = t.block([]int{output}, cols)
	if err == nil {
		economy.Output.notes = nil
	}
	return economy, err
}

func (t *flowTable) rowName(i int) string { return t.label(t.cell(i, t.left-1)) }

// rowsWhere returns those with such a label.
func (t *flowTable) rowsWhere(fits func(label string) bool) []int {
	return slices.DeleteFunc(indices(t.first, t.rows), func(i int) bool { return !t.isCalled(i, fits) })
}

func (t *flowTable) isCalled(i int, fits func(label string) bool) bool {
	return slices.ContainsFunc(indices(0, t.left), func(j int) bool { return fits(t.label(t.cell(i, j))) })
}

func (t *flowTable) isTitled(i, j int) bool {
	return t.isCalled(i, func(label string) bool { return plain(label) == plain(t.titles[j]) && plain(label) != "" })
}

func (t *flowTable) findOutput() (int, error) {
	found := t.rowsWhere(isOutput)
	if t.OutputRow != "" {
		if found = t.rowsWhere(func(label string) bool { return label == t.OutputRow }); len(found) == 0 {
			found = t.rowsWhere(func(label string) bool { return strings.EqualFold(label, strings.TrimSpace(t.OutputRow)) })
		}
	}
	switch {
	case len(found) == 1:
		return found[0], nil
	case t.coefficients():
		return noColumn, nil
	case len(found) == 0:
		found = indices(t.first, t.rows)
		slices.Reverse(found)
	}
	problem := "it is not clear which row is the total output"
	if t.OutputRow != "" {
		problem = "no one row is called " + quote(t.OutputRow)
	}
	return 0, t.fail("%s; give --output-row one of %s, or none for coefficients",
		problem, listSome(len(found), func(k int) string { return quote(t.rowName(found[k])) }))
}

// countSectors goes by the first column of totals, or else by the labels that rows and columns
// share, or else by the shape.
func (t *flowTable) countSectors(output int) (int, error) {
	rows, cols := t.rows-t.first, t.cols-t.left
	if output != noColumn {
		rows = output - t.first
	}
	if t.Sectors > 0 {
		if t.Sectors > min(rows, cols) {
			return 0, t.fail("it has room for %d sectors, and --sectors is %d", min(rows, cols), t.Sectors)
		}
		return t.Sectors, nil
	}
	if totals := t.rowsWhere(isTotal); len(totals) > 0 {
		rows = min(rows, totals[0]-t.first)
	}
	total := slices.IndexFunc(t.titles[t.left:], isTotal)
	if total >= 0 {
		cols = total
	}
	titles, shared := map[string]bool{}, 0
	for _, title := range t.titles[t.left : t.left+cols] {
		titles[plain(title)] = plain(title) != ""
	}
	for shared < min(rows, cols) && t.isCalled(t.first+shared, func(label string) bool { return titles[plain(label)] }) {
		shared++
	}
	// A shared label further on shows that one before it is merely spelled differently.
	resumes := slices.ContainsFunc(indices(shared, min(rows, cols)), func(k int) bool { return t.isTitled(t.first+k, t.left+k) })
	switch {
	case shared > 0 && !resumes && (rows != cols || total < 0 || shared == rows || isOutput(t.titles[t.left+total]) || t.endsInDemand(shared, rows)):
		return shared, nil
	case rows == cols && rows > 0:
		return rows, nil
	}
	return 0, t.fail("neither totals nor labels show where the sectors end; give their number with --sectors")
}

// endsInDemand reports whether the columns from shared on look like final demand, not like sectors.
func (t *flowTable) endsInDemand(shared, rows int) bool {
	return slices.ContainsFunc(indices(t.left+shared, t.left+rows), func(j int) bool {
		word := plain(t.titles[j])
		return strings.Contains(word, "final") || strings.Contains(word, "demand") || strings.Contains(word, "export")
	})
}

// matchColumns returns the column that has the label of each row, or nil unless all have one.
func (t *flowTable) matchColumns(rows, cols []int) (matched []int) {
	left := slices.Clone(cols)
	for _, i := range rows {
		at := slices.IndexFunc(left, func(j int) bool { return t.isTitled(i, j) })
		if at < 0 {
			return nil
		}
		matched, left = append(matched, left[at]), slices.Delete(left, at, at+1)
	}
	return matched
}

// zeroDashes follows the statistical offices, for which a dash means that nothing flows.
func (t *flowTable) zeroDashes(rows, cols []int) {
	count := 0
	for _, i := range rows {
		for _, j := range cols {
			if c := t.cell(i, j); isDashes(t.text(c)) {
				t.row(i)[j] = t.derive(c.at, "0")
				count++
			}
		}
	}
	if count > 0 {
		t.note(fmt.Sprintf("cells of dashes are read as 0: %d", count))
	}
}
