package formats

import "slices"

const edgesAdvice = "; if each row is an edge, give --as edges"

func readMatrixGraph(b *builder, opts GraphOptions) (*Graph, error) {
	opts.Square = true
	if err := opts.readMatrix(b); err != nil {
		return nil, err
	}
	return matrixGraph(b.Table, opts)
}

func matrixGraph(t *Table, opts GraphOptions) (*Graph, error) {
	advice := edgesAdvice
	if t.isMarket() {
		advice = ""
	}
	switch {
	case t.rows != t.cols:
		return nil, t.fail("the matrix of a graph must be square, and this is %d×%d%s", t.rows, t.cols, advice)
	case opts.Weight != "":
		return nil, t.fail("it is read as a matrix, which has no column of weights for --weight%s", advice)
	case t.rowLabels == nil:
		t.rowLabels = t.colLabels
	}
	if err := t.matchColumns(); err != nil {
		return nil, err
	}
	t.colLabels = t.rowLabels
	return &Graph{weights: t}, nil
}

// matchColumns moves each labelled column to the place of the row with its label.
func (t *Table) matchColumns() error {
	rowOf := make(map[string]int, len(t.rowLabels))
	for i, label := range t.rowLabels {
		if first, repeated := rowOf[label]; repeated {
			return t.fail("nodes %d and %d are both called %s", first+1, i+1, quote(label))
		}
		rowOf[label] = i
	}
	if t.colLabels == nil || slices.Equal(t.rowLabels, t.colLabels) {
		return nil
	}
	if !slices.ContainsFunc(t.colLabels, func(label string) bool { _, known := rowOf[label]; return known }) {
		t.notes = append(t.notes, t.name+": no column has the label of a row; the columns are taken in the order of the rows")
		return nil
	}
	order, taken := make([]int, t.cols), make([]bool, t.cols)
	for j, label := range t.colLabels {
		i, known := rowOf[label]
		switch {
		case !known:
			return t.fail("column %s has no row of that name; rows and columns must name the same nodes", quote(label))
		case taken[i]:
			return t.fail("two columns are called %s", quote(label))
		}
		order[i], taken[i] = j, true
	}
	*t = *t.Reordered(nil, order)
	t.notes = append(t.notes, t.name+": the columns are in another order than the rows, and are matched by label")
	return nil
}
