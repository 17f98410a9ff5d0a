package formats

import (
	"fmt"
	"slices"
	"strings"
)

func (e *records) comment(k int) string {
	return e.source[e.comments[k]:lineEnd(e.source, e.comments[k])]
}

// splitLine returns no cells for text that cannot be split.
func (e *records) splitLine(text string) (*Table, []cell) {
	line := &Table{source: text}
	row, _, _ := (&splitter{Table: line, delimiter: e.delimiter}).appendJoined(nil)
	return line, row
}

// noteRecordlikeComment names the first comment that would also do as a row. Above the rows,
// or among uneven ones, the width says little, so it must also hold a number.
func (e *records) noteRecordlikeComment(what string) {
	for k, at := range e.comments {
		line, row := e.splitLine(e.comment(k))
		if len(row) < 2 || len(row) != e.cols && !e.uneven {
			continue
		}
		markAlone := e.delimiter == ' ' && strings.Trim(line.text(row[0]), "#%/") == ""
		hasNumber := slices.ContainsFunc(row[1:], func(c cell) bool { return e.isNumber(line.text(c)) })
		if at > int(e.cells[0].at) && !e.uneven || hasNumber && !markAlone {
			e.note(fmt.Sprintf("skipped line %d as a comment; if it is %s, quote its first cell", e.line(uint32(at)), what))
			return
		}
	}
}
