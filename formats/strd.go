package formats

import (
	"fmt"
	"strings"
)

// skipReference returns where the table begins in one of NIST's Statistical Reference Datasets,
// which is at its titles, and otherwise start.
func (s *sheet) skipReference(start int) int {
	const mark = "\nData:"
	at := strings.LastIndex(s.source[:min(len(s.source), 1<<16)], mark)
	if !strings.HasPrefix(s.source, "NIST/ITL StRD") || at < 0 {
		return start
	}
	s.note(fmt.Sprintf("skipped the description before line %d", s.line(uint32(at+1))))
	return at + len(mark)
}
