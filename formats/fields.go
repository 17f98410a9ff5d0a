package formats

import "strings"

// A fieldReader cuts lines at white space, for Matrix Market and DIMACS.
type fieldReader struct {
	*builder
	// next is where the unread lines begin.
	next int
	// The line last read has count fields. One more than any line needs is kept,
	// to point at.
	fields [5]cell
	count  int
}

func isCommentMark(c byte) bool { return c == '%' || c == '#' }

// nextLine splits the next line that is neither empty nor a comment, if there is one.
func (r *fieldReader) nextLine() bool {
	text, at, count := r.source, r.next, 0
	for at < len(text) && (count == 0 || text[at] != '\n') {
		switch c := text[at]; {
		case c <= ' ':
			at++
		case c == '%' || c == '#' && count == 0:
			at = lineEnd(text, at)
		default:
			start := at
			for at < len(text) && text[at] > ' ' {
				at++
			}
			if count < len(r.fields) {
				r.fields[count] = span(start, at)
			}
			count++
		}
	}
	r.next, r.count = at, count
	return count > 0
}

func (r *fieldReader) field(i int) string { return r.source[r.fields[i].start:r.fields[i].end] }

func (r *fieldReader) lastLine() uint32 { return uint32(len(strings.TrimRight(r.source, " \t\n"))) }
