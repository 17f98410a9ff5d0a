package render

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/problem"
)

type operations struct {
	Add  int64 `json:"add"`
	Mul  int64 `json:"mul"`
	Star int64 `json:"star"`
	Div  int64 `json:"div"`
}

// ResultJSON writes a result as one object, streaming its matrices.
func ResultJSON(w io.Writer, r problem.Result) error {
	rows, columns := r.Grid.RowLabels, r.Grid.ColLabels
	if slices.ContainsFunc(r.Details, func(d problem.Detail) bool { return d.Role == problem.Labels }) {
		rows, columns = nil, nil
	}
	rest, err := json.Marshal(struct {
		Kind       domain.Claim `json:"kind"`
		Digits     int          `json:"digits,omitempty"`
		Domain     string       `json:"domain"`
		Semiring   string       `json:"semiring,omitempty"`
		Method     string       `json:"method"`
		Seconds    float64      `json:"seconds"`
		Nullity    int          `json:"nullity,omitempty"`
		Operations *operations  `json:"operations,omitempty"`
		Rows       []string     `json:"row_labels,omitempty"`
		Columns    []string     `json:"column_labels,omitempty"`
		Warnings   []string     `json:"warnings,omitempty"`
	}{r.Kind, r.Digits, r.Domain, r.Semiring, r.Method, r.Elapsed.Seconds(), r.Nullity, (*operations)(r.Operations), rows, columns, r.Warnings})
	if err != nil {
		return err
	}
	// The buffer keeps the first error until it is flushed.
	out := bufio.NewWriter(w)
	_ = out.WriteByte('{')
	for _, d := range append([]problem.Detail{{Key: "result", Shape: r.Shape, Grid: r.Grid}}, r.Details...) {
		_, _ = fmt.Fprintf(out, "%q:", d.Key)
		if err := writeValue(out, d); err != nil {
			return err
		}
		_ = out.WriteByte(',')
	}
	for _, count := range r.Counts {
		_, _ = fmt.Fprintf(out, "%q:%d,", count.Key, count.Value)
	}
	_, _ = fmt.Fprintf(out, "%s\n", rest[1:])
	return out.Flush()
}

func writeValue(out *bufio.Writer, d problem.Detail) error {
	g := d.Grid
	if d.Shape == problem.Scalar {
		_, err := out.Write(appendString(nil, g.Text(0, 0)))
		return err
	}
	_ = out.WriteByte('[')
	err := parallel.WriteRows(out, g.Rows, func(buffer []byte, i int) []byte {
		if i > 0 {
			buffer = append(buffer, ',')
		}
		if d.Shape == problem.List {
			return appendString(buffer, g.Text(i, 0))
		}
		buffer = append(buffer, '[')
		for j := range g.Cols {
			if j > 0 {
				buffer = append(buffer, ',')
			}
			buffer = appendString(buffer, g.Text(i, j))
		}
		return append(buffer, ']')
	})
	_ = out.WriteByte(']')
	return err
}

// appendString writes null for the empty text, which names no node.
func appendString(buffer []byte, text string) []byte {
	if text == "" {
		return append(buffer, "null"...)
	}
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' {
			quoted, _ := json.Marshal(text) // a string always marshals
			return append(buffer, quoted...)
		}
	}
	return append(append(append(buffer, '"'), text...), '"')
}
