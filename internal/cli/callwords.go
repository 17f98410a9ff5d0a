package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/formats"
)

// decodeCall names each matrix in the words, and passes it beside them.
func decodeCall(request []byte) (args []string, streams Streams, err error) {
	var words []json.RawMessage
	if err := json.Unmarshal(request, &words); err != nil || words == nil {
		return nil, streams, errors.New(`the request must be a JSON list of words, such as ["det","hilbert:3"]`)
	}
	streams.grids = map[string]formats.Grid{}
	for k, word := range words {
		var text scalar
		var given operand
		switch word[0] {
		case '[':
			err = json.Unmarshal(word, &given.Rows)
		case '{':
			decoder := json.NewDecoder(bytes.NewReader(word))
			decoder.DisallowUnknownFields()
			err = decoder.Decode(&given)
		default:
			err = json.Unmarshal(word, &text)
		}
		switch {
		case err != nil:
		case given.Text != nil && streams.In != nil:
			err = errors.New("only one word can be a text")
		case given.Text != nil:
			text, streams.In = "-", strings.NewReader(*given.Text)
		case word[0] == '[' || word[0] == '{':
			text = scalar(fmt.Sprintf("word%d.matrix", k+1))
			streams.grids[string(text)], err = given.grid()
		}
		if err != nil {
			return nil, streams, fmt.Errorf("word %d: %w", k+1, err)
		}
		args = append(args, string(text))
	}
	if streams.In == nil {
		streams.In = strings.NewReader("")
	}
	return args, streams, nil
}

// An operand is a matrix, or the text of a file.
type operand struct {
	Rows         []row    `json:"rows"`
	RowLabels    []string `json:"row_labels"`
	ColumnLabels []string `json:"column_labels"`
	Text         *string  `json:"text"`
}

func (o operand) grid() (formats.Grid, error) {
	if len(o.Rows) == 0 {
		return formats.Grid{}, errors.New("a matrix needs at least one row")
	}
	cols := len(o.Rows[0])
	if i := slices.IndexFunc(o.Rows, func(r row) bool { return len(r) != cols }); i >= 0 {
		return formats.Grid{}, fmt.Errorf("row %d has %d entries, and row 1 has %d", i+1, len(o.Rows[i]), cols)
	}
	text := func(i, j int) string { return string(o.Rows[i][j]) }
	return formats.Grid{Rows: len(o.Rows), Cols: cols, RowLabels: o.RowLabels, ColLabels: o.ColumnLabels, Text: text}, nil
}

// A row is a list, or one entry by itself.
type row []scalar

func (r *row) UnmarshalJSON(text []byte) error {
	if text[0] != '[' {
		text = slices.Concat([]byte("["), text, []byte("]"))
	}
	return json.Unmarshal(text, (*[]scalar)(r))
}

// A scalar is a string, or a number with the digits that were written.
type scalar string

func (s *scalar) UnmarshalJSON(text []byte) error {
	if text[0] == '-' || text[0]-'0' < 10 {
		*s = scalar(text)
		return nil
	}
	if text[0] != '"' || json.Unmarshal(text, (*string)(s)) != nil || strings.Contains(string(*s), shield) {
		return fmt.Errorf("%.20s is no number, nor a string without NUL", text)
	}
	return nil
}
