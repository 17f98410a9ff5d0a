package formats

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/uninum/uninum/limit"
)

// The limits of two generators. Package [limit] has the others on input.
const (
	// MaxPascalOrder bounds N in pascal:N, whose text grows as N³.
	MaxPascalOrder = 1000
	// MaxVandermondeOrder bounds N in vandermonde:N, whose text grows as N³ log N.
	MaxVandermondeOrder = 500
)

// Error is bad input, with its place.
type Error struct {
	// Name is the file, generator or literal.
	Name string
	// Line and Column count from 1, Column in characters. They are 0 if the
	// fault has no one place.
	Line, Column int
	// Cell, if it is not empty, names the place as a spreadsheet does, such as Sheet1!B3.
	// Line and Column are then its row and column.
	Cell string
	Err  error
}

// Error names the place and the cause.
func (e *Error) Error() string {
	switch {
	case e.Cell != "":
		return fmt.Sprintf("%s: %s: %v", e.Name, e.Cell, e.Err)
	case e.Line == 0:
		return fmt.Sprintf("%s: %v", e.Name, e.Err)
	case e.Column == 0:
		return fmt.Sprintf("%s: line %d: %v", e.Name, e.Line, e.Err)
	}
	return fmt.Sprintf("%s: line %d, column %d: %v", e.Name, e.Line, e.Column, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

var (
	errTooLarge     = error(pastError{"the size", limit.Size})
	errTooMany      = error(pastError{"the input", limit.Entries})
	errTooLong      = error(pastError{"the number of rows or columns", limit.Dimension})
	errTooManyNodes = error(pastError{"the number of nodes", limit.Dimension})
	errNoEntries    = errors.New("it is empty: there are no entries to read")
	errNoRange      = errors.New("--range is for workbooks and delimited tables")
	errNoElements   = errors.New("a matrix needs at least one row and one column")
)

// A pastError takes its text from the limit as it is then.
type pastError struct {
	what  string
	bound *limit.Limit
}

func (e pastError) Error() string { return e.what + " is " + e.bound.Err().Error() }
func (e pastError) Unwrap() error { return e.bound.Err() }

// checkShape refuses a matrix that is empty or past the limits.
func checkShape(rows, cols int, dense bool) error {
	switch {
	case rows < 1 || cols < 1:
		return errNoElements
	case rows > limit.Dimension.Int() || cols > limit.Dimension.Int():
		return errTooLong
	case dense && rows > limit.Entries.Int()/cols:
		return errTooMany
	}
	return nil
}

// withoutPath drops the operation and path that the os package puts before a cause.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// quote returns text for a message: escaped, and shortened if it is long.
func quote(text string) string {
	const keep = 40
	if len(text) > keep {
		text = strings.ToValidUTF8(text[:keep], "") + "…"
	}
	return strconv.Quote(text)
}

// fail returns an error that has no one place.
func (t *Table) fail(format string, args ...any) error {
	return &Error{Name: t.name, Err: fmt.Errorf(format, args...)}
}

func countEntries(n int) string {
	if n == 1 {
		return "1 entry"
	}
	return strconv.Itoa(n) + " entries"
}
