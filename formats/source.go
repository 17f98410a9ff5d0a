package formats

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// A Source is where a reader finds its input.
type Source struct {
	kind sourceKind
	// name is a path, a literal, a generator, or what messages call the input.
	name   string
	reader io.Reader
	grid   Grid
}

type sourceKind uint8

const (
	fromFile sourceKind = iota
	fromStream
	fromGrid
	fromLiteral
	fromGenerator
	fromArgument
)

// File is the file at path.
func File(path string) Source { return Source{kind: fromFile, name: path} }

// Stream is the content of a file, which messages call name. It can be read once.
func Stream(name string, r io.Reader) Source { return Source{kind: fromStream, name: name, reader: r} }

// InMemory is the entries and labels of g, which messages call name.
func InMemory(name string, g Grid) Source { return Source{kind: fromGrid, name: name, grid: g} }

// Literal is a matrix such as "1 2; 3/4 -5e-1". Commas or spaces separate entries, semicolons or
// line ends separate rows, and square brackets may enclose the whole. It may also have the syntax
// of MATLAB, NumPy, Mathematica, Maple or PARI/GP.
func Literal(text string) Source { return Source{kind: fromLiteral, name: text} }

// Generated is a matrix of one of the [Generators], such as "hilbert:12".
func Generated(name string) Source { return Source{kind: fromGenerator, name: name} }

// Argument is the first of these that fits arg when it is read: an existing [File],
// [Generated], and a [Literal].
func Argument(arg string) Source { return Source{kind: fromArgument, name: arg} }

// resolved settles what an argument is. One that fits nothing is a missing file.
func (s Source) resolved(opts Options) sourceKind {
	if s.kind != fromArgument {
		return s.kind
	}
	switch _, err := os.Stat(s.name); {
	case err == nil:
	case !opts.asRecords && looksLikeGenerator(s.name) && !isPasted(s.name):
		return fromGenerator
	case looksLikeLiteral(s.name) || !opts.asRecords && (s.name == "i" || opts.Symbolic && mayBePolynomial(s.name)):
		return fromLiteral
	}
	return fromFile
}

// read has parse read whatever is the text of a file. With asRecords, everything is.
func (s Source) read(opts Options, parse func(*builder) error) (*Table, error) {
	if err := opts.check(); err != nil {
		return nil, s.fail(err)
	}
	switch kind := s.resolved(opts); {
	case kind == fromFile:
		return readFile(s.name, opts, parse)
	case kind == fromStream && s.reader == nil:
		return nil, s.fail(errNoEntries)
	case kind == fromStream:
		return read(s.name, s.reader, opts, parse)
	case opts.Range != "":
		return nil, s.fail(errNoRange)
	case kind == fromGrid:
		return readGrid(s.name, s.grid, opts, parse)
	case kind == fromGenerator:
		t, err := generate(s.name)
		if err != nil || !opts.asRecords {
			return t, err
		}
		return t, parse(t.asText())
	case opts.DecimalComma && hasCommaBetweenDigits(s.name):
		return nil, &Error{Name: quote(s.name), Err: errors.New(
			"--decimal-comma is for files; in a literal, write decimal points, and spaces between entries")}
	case opts.asRecords:
		return read(quote(s.name), strings.NewReader(literalRows(s.name)), Options{Intervals: opts.Intervals, asRecords: true}, parse)
	}
	return parseLiteral(s.name, opts.Intervals)
}

func (s Source) fail(cause error) error {
	if s.resolved(Options{}) == fromLiteral {
		return &Error{Name: quote(s.name), Err: cause}
	}
	return &Error{Name: s.name, Err: cause}
}

// readRecords serves a format that has a reader of its own.
func (s Source) readRecords(opts Options, parse func(*builder) error) error {
	opts.asRecords = true
	_, err := s.read(opts, parse)
	return err
}

// literalRows returns a literal as the lines of a file.
func literalRows(text string) string {
	rows := strings.ReplaceAll(text, ";", "\n")
	switch {
	case strings.HasPrefix(text, "[") && !strings.HasPrefix(text, "[[") && closingBracket(text, 0) == len(text)-1 && !isInterval(text):
		return rows[1 : len(rows)-1]
	case isPasted(text):
		return text
	}
	return rows
}

func readFile(path string, opts Options, parse func(*builder) error) (*Table, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, &Error{Name: path, Err: errors.New("it is a directory, not a file")}
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, &Error{Name: path, Err: withoutPath(err)}
	}
	defer func() { _ = file.Close() }()
	t, err := read(path, file, opts, parse)
	if err == nil && isReal(path) {
		t.notes = append(t.notes, fmt.Sprintf("%s: read the file of that name; write [%[1]s] for the number", path))
	}
	return t, err
}

// looksLikeLiteral tells a literal, even a mistyped one, from the name of a missing file.
func looksLikeLiteral(arg string) bool {
	fields := strings.FieldsFunc(arg, func(r rune) bool { return r == ' ' || r == '\t' || r == ',' })
	switch {
	case isPasted(arg) || len(fields) == 0 || fields[0][0] == '[' || strings.ContainsAny(arg, ";\n\r"):
		return true
	case hasExtension(arg) && !isValue(fields[len(fields)-1]):
		return false
	case isValue(fields[0]) || len(fields) > 1 && isValue(fields[len(fields)-1]) && !strings.Contains(fields[0], "/"):
		return true
	}
	_, _, beginsAsNumber := cutReal(fields[0])
	return beginsAsNumber && (len(fields) > 1 || strings.Trim(arg, decimalDigits+"+-./eE") == "")
}

func hasExtension(arg string) bool {
	extension := filepath.Ext(arg)
	return len(extension) > 1 && isLetter(extension[1])
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }
