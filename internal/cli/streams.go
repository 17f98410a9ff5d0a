package cli

import (
	"io"
	"strings"
	"sync"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/render"
)

// Streams are the command's standard input, output and error.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
	// grids are the matrices that [Program.Call] passes in memory.
	grids map[string]formats.Grid
	// remarks, if not nil, takes the notes and warnings in place of Err.
	remarks *remarks
}

// remarks may still be added to by work that was abandoned.
type remarks struct {
	sync.Mutex
	notes, warnings []string
}

// note says what a reader skipped or assumed.
func (s Streams) note(message string) {
	if s.remarks == nil {
		say(s.Err, "note: "+message)
		return
	}
	s.remarks.Lock()
	defer s.remarks.Unlock()
	s.remarks.notes = append(s.remarks.notes, tidy(message))
}

// warn says what to doubt in a result.
func (s Streams) warn(message string) {
	if s.remarks == nil {
		say(s.Err, "warning: "+message)
		return
	}
	s.remarks.Lock()
	defer s.remarks.Unlock()
	s.remarks.warnings = append(s.remarks.warnings, tidy(message))
}

// tidy returns a message of which only the line ends may steer a terminal.
func tidy(message string) string {
	var lines []string
	for line := range strings.SplitSeq(strings.ReplaceAll(message, shield, ""), "\n") {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, render.Plain(line))
		}
	}
	return strings.Join(lines, "\n")
}

// say writes a message, unless it is empty.
func say(w io.Writer, message string) {
	if message = tidy(message); message != "" {
		_, _ = io.WriteString(w, "uninum: "+strings.ReplaceAll(message, "\n", "\n  ")+"\n") // nowhere is left to complain
	}
}
