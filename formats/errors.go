package formats

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
)

// The limits on input. An error for input past one matches [domain.ErrLimit].
const (
	// MaxBytes bounds a file, also once it is unpacked and decoded.
	MaxBytes = 1 << 30
	// MaxDimension bounds the rows, and the columns.
	MaxDimension = 10_000_000
	// MaxEntries bounds the stored cells. A dense 8192×8192 matrix has this many.
	MaxEntries = 1 << 26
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
	Err          error
}

// Error names the place and the cause.
func (e *Error) Error() string {
	switch {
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
	errTooLarge     = fmt.Errorf("the size is %w of %d MiB", domain.ErrLimit, MaxBytes>>20)
	errTooMany      = fmt.Errorf("the number of entries is %w of %d", domain.ErrLimit, MaxEntries)
	errTooLong      = fmt.Errorf("the number of rows or columns is %w of %d", domain.ErrLimit, MaxDimension)
	errTooManyNodes = fmt.Errorf("the number of nodes is %w of %d", domain.ErrLimit, MaxDimension)
	errNoEntries    = errors.New("it is empty: there are no entries to read")
	errNoElements   = errors.New("a matrix needs at least one row and one column")
)

// checkShape refuses a matrix that is empty or past the limits.
func checkShape(rows, cols int, dense bool) error {
	switch {
	case rows < 1 || cols < 1:
		return errNoElements
	case rows > MaxDimension || cols > MaxDimension:
		return errTooLong
	case dense && rows > MaxEntries/cols:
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
