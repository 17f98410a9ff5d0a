package render

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
)

// ResultJSON writes a result as one object, streaming its matrix.
func ResultJSON(w io.Writer, r problem.Result) error {
	g := r.Grid
	rest, err := json.Marshal(struct {
		Kind     domain.Claim `json:"kind"`
		Digits   int          `json:"digits,omitempty"`
		Domain   string       `json:"domain"`
		Semiring string       `json:"semiring,omitempty"`
		Method   string       `json:"method"`
		Seconds  float64      `json:"seconds"`
		Nullity  int          `json:"nullity,omitempty"`
		Rows     []string     `json:"row_labels,omitempty"`
		Columns  []string     `json:"column_labels,omitempty"`
		Warnings []string     `json:"warnings,omitempty"`
	}{r.Kind, r.Digits, r.Domain, r.Semiring, r.Method, r.Elapsed.Seconds(), r.Nullity, g.RowLabels, g.ColLabels, r.Warnings})
	if err != nil {
		return err
	}
	if r.Shape == problem.Scalar {
		_, err = fmt.Fprintf(w, "{\"result\":%s,%s\n", appendString(nil, g.Text(0, 0)), rest[1:])
		return err
	}
	if _, err := io.WriteString(w, `{"result":[`); err != nil {
		return err
	}
	err = formats.WriteRows(w, g.Rows, func(buffer []byte, i int) []byte {
		if i > 0 {
			buffer = append(buffer, ',')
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
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, "],"+string(rest[1:])+"\n")
	return err
}

func appendString(buffer []byte, text string) []byte {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == '"' || c == '\\' {
			quoted, _ := json.Marshal(text) // a string always marshals
			return append(buffer, quoted...)
		}
	}
	return append(append(append(buffer, '"'), text...), '"')
}
