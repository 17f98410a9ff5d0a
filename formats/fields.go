package formats

import (
	"math/bits"
	"strings"
)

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
			if at = fieldEnd(text, at); count < len(r.fields) {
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

// fieldEnd returns the offset of the first white space or control character from at on.
func fieldEnd(text string, at int) int {
	for ; at+8 <= len(text); at += 8 {
		if found := bytesBelow(eightBytes(text[at:]), ' '+1); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	for at < len(text) && text[at] > ' ' {
		at++
	}
	return at
}

// cellEnd returns the offset of the first delimiter or line feed from at on. A tab
// counts as a space.
func cellEnd(text string, at int, delimiter byte) int {
	for ; at+8 <= len(text); at += 8 {
		word := eightBytes(text[at:])
		if found := bytesBelow(word, '\n'+1) | bytesBelow(word^everyByte*uint64(delimiter), 1); found != 0 {
			at += bits.TrailingZeros64(found) / 8
			break
		}
	}
	for at < len(text) && text[at] != delimiter && text[at] != '\n' && (text[at] != '\t' || delimiter != ' ') {
		at++
	}
	return at
}

const everyByte = 0x0101010101010101

// bytesBelow marks the lowest byte of word that is below limit ≤ 128, and none before it.
func bytesBelow(word uint64, limit byte) uint64 {
	return (word - everyByte*uint64(limit)) &^ word & (everyByte << 7)
}

func eightBytes(text string) uint64 {
	_ = text[7]
	return uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
		uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
}
