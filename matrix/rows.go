package matrix

// VisitRow calls visit on what m stores in a row, until that returns false. Unlike a
// loop over Stored, it does not allocate for a dense or sparse m.
func VisitRow[E any](m Matrix[E], row int, visit func(col int, x E) bool) {
	switch m := m.(type) {
	case Dense[E]:
		for j, x := range m.Row(row) {
			if !visit(j, x) {
				return
			}
		}
	case Sparse[E]:
		columns, values := m.Row(row)
		for k, j := range columns {
			if !visit(int(j), values[k]) {
				return
			}
		}
	default:
		m.Stored(row)(visit)
	}
}
