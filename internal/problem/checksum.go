package problem

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io"
	"strconv"

	"github.com/uninum/uninum/formats"
)

// checksum covers all that decides the answer, and not where the data came from.
// Saved reports hold it, so what it covers must not change for the same request.
func (r Request) checksum() string {
	hash := sha256.New()
	w := bufio.NewWriter(hash) // a hash never fails
	node := func(n *int) int {
		if n == nil {
			return -1
		}
		return *n
	}
	_, _ = fmt.Fprintf(w, "%q %q %t %d %d %v %d\n", r.Problem, r.Semiring, r.Toeplitz, node(r.From), node(r.To), r.Tolerance, r.MaxSteps)
	if r.Expression != nil {
		r.Expression.WriteStructure(w)
	}
	for _, table := range []*formats.Table{r.A, r.B, r.Start} {
		describeTable(w, table)
	}
	r.Arguments.describe(w)
	_ = w.Flush()
	return fmt.Sprintf("sha256:%x", hash.Sum(nil))
}

func describeTable(w io.Writer, table *formats.Table) {
	if _, _ = io.WriteString(w, "|"); table == nil {
		return
	}
	rows, cols := table.Dims()
	_, _ = fmt.Fprintf(w, "%d %d %q %q\n", rows, cols, table.RowLabels(), table.ColLabels())
	var line []byte
	for cell := range table.Cells() {
		line = append(strconv.AppendInt(line[:0], int64(cell.Row), 10), ' ')
		line = append(strconv.AppendInt(line, int64(cell.Col), 10), ' ')
		_, _ = w.Write(append(append(line, cell.Value...), '\n'))
	}
}
