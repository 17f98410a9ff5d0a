package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// An answer is what uninum --json and the drivers print.
type answer struct {
	Seconds float64 `json:"seconds"`
	Kind    string  `json:"kind"`
	Method  string  `json:"method"`
	result  result
	usage
}

// A result is a matrix as text: the JSON of its entries, or a Matrix Market array.
// It is split only to be checked, since it may have 2²⁶ entries.
type result string

const resultKey = `{"result":`

// parseAnswer needs the result to be the first member, and its entries free of escapes.
func parseAnswer(text string) (answer, error) {
	body, ok := strings.CutPrefix(text, resultKey)
	if !ok {
		return answer{}, fmt.Errorf("unreadable output %q", shorten(text))
	}
	// No entry holds a colon, so the first one follows the name of the second member.
	end := strings.LastIndexByte(body[:max(0, strings.IndexByte(body, ':'))], ',')
	if end < 0 {
		return answer{}, errors.New("unreadable output: nothing follows the result")
	}
	a := answer{result: result(body[:end])}
	if err := json.Unmarshal([]byte("{"+body[end+1:]), &a); err != nil {
		return answer{}, fmt.Errorf("unreadable output: %w", err)
	}
	return a, nil
}

// entries returns the rows. A list is a column, and a scalar is one entry.
func (r result) entries() ([][]string, error) {
	text := string(r)
	if strings.HasPrefix(text, "%%MatrixMarket") {
		return arrayEntries(text)
	}
	if !strings.HasPrefix(text, "[[") {
		return slices.Collect(slices.Chunk(quoted(text), 1)), nil
	}
	var rows [][]string
	for row := range strings.SplitSeq(text, "],") {
		rows = append(rows, quoted(row))
	}
	return rows, nil
}

// quoted returns what stands between each pair of quotation marks.
func quoted(text string) []string {
	parts := make([]string, 0, strings.Count(text, `"`)/2)
	inside := false
	for part := range strings.SplitSeq(text, `"`) {
		if inside {
			parts = append(parts, part)
		}
		inside = !inside
	}
	return parts
}

// arrayEntries returns the rows of a general Matrix Market array.
func arrayEntries(text string) ([][]string, error) {
	for strings.HasPrefix(text, "%") {
		_, text, _ = strings.Cut(text, "\n")
	}
	size, text, _ := strings.Cut(text, "\n")
	fields := strings.Fields(text)
	var height, width int
	if _, err := fmt.Sscan(size, &height, &width); err != nil || height < 1 || width < 1 || len(fields) != height*width {
		return nil, fmt.Errorf("not a general array: the size is %q, and %d entries follow", shorten(size), len(fields))
	}
	rows := make([][]string, height)
	for i := range rows {
		rows[i] = make([]string, width)
		for j := range rows[i] {
			rows[i][j] = fields[j*height+i]
		}
	}
	return rows, nil
}
