package formats

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"

	"github.com/uninum/uninum/domain"
)

// Open reads a command-line matrix argument. It is the first of these that
// fits: "-" for stdin, an existing file, a generator such as hilbert:12, and a
// literal such as "1 2; 3/4 -5e-1". Every error is an [*Error].
func Open(arg string, stdin io.Reader, opts Options) (*Table, error) {
	return open(arg, stdin, opts, opts.readMatrix)
}

// open is [Open], with parse for the content of a file or stdin.
func open(arg string, stdin io.Reader, opts Options, parse func(*builder) error) (*Table, error) {
	switch _, err := os.Stat(arg); {
	case err == nil || arg == "-":
		return openFile(arg, stdin, parse)
	case looksLikeGenerator(arg):
		return generate(arg)
	case !looksLikeLiteral(arg) && arg != "i" && (!opts.Symbolic || !mayBePolynomial(arg)):
		return nil, &Error{Name: arg, Err: withoutPath(err)}
	case opts.DecimalComma && hasCommaBetweenDigits(arg):
		return nil, &Error{Name: quote(arg), Err: errors.New(
			"--decimal-comma is for files; in a literal, write decimal points, and spaces between entries")}
	}
	return parseLiteral(arg, opts.Intervals)
}

// openFile reads a file, or stdin for "-".
func openFile(arg string, stdin io.Reader, parse func(*builder) error) (*Table, error) {
	if arg == "-" {
		if stdin == nil {
			stdin = strings.NewReader("")
		}
		return read("standard input", stdin, parse)
	}
	if info, err := os.Stat(arg); err == nil && info.IsDir() {
		return nil, &Error{Name: arg, Err: errors.New("it is a directory, not a file")}
	}
	return readFile(arg, parse)
}

func hasCommaBetweenDigits(text string) bool {
	for i := 1; i+1 < len(text); i++ {
		if text[i] == ',' && text[i-1]-'0' < 10 && text[i+1]-'0' < 10 {
			return true
		}
	}
	return false
}

func readFile(path string, parse func(*builder) error) (*Table, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &Error{Name: path, Err: withoutPath(err)}
	}
	defer func() { _ = file.Close() }()
	t, err := read(path, file, parse)
	if err == nil && isReal(path) {
		t.notes = append(t.notes, fmt.Sprintf("%s: read the file of that name; write [%[1]s] for the number", path))
	}
	return t, err
}

// Read reads Matrix Market, a delimited table, or MPSolve's .pol as a column of
// coefficients, plain or packed by gzip or bzip2. The content decides the format;
// without a header, the extension of name does. Every error is an [*Error].
func Read(name string, r io.Reader, opts Options) (*Table, error) {
	return read(name, r, opts.readMatrix)
}

func read(name string, r io.Reader, parse func(*builder) error) (*Table, error) {
	b, err := decode(name, r)
	switch {
	case err != nil:
		return nil, &Error{Name: name, Err: err}
	case strings.TrimSpace(b.source) == "":
		return nil, &Error{Name: name, Err: errNoEntries}
	}
	if err := parse(b); err != nil {
		return nil, err
	}
	if int64(len(b.source))+int64(len(b.derived)) > math.MaxUint32 {
		return nil, b.fail("with the entries that are derived from it, the text is %w of 4 GiB", domain.ErrLimit)
	}
	return b.Table, nil
}

func (opts Options) readMatrix(b *builder) error {
	if b.isMarket() {
		return readMarket(b)
	}
	if isPol(b) {
		return readPol(b)
	}
	return readDelimited(b, opts)
}

func (t *Table) isMarket() bool {
	extension := t.extension()
	return hasBanner(t.source) || extension == ".mtx" || extension == ".mm"
}

// extension is in lower case, and is not that of the packing.
func (t *Table) extension() string {
	return filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(t.name), ".gz"), ".bz2"))
}

// looksLikeLiteral tells a literal, even a mistyped one, from the name of a missing file.
func looksLikeLiteral(arg string) bool {
	fields := strings.FieldsFunc(arg, func(r rune) bool { return r == ' ' || r == '\t' || r == ',' })
	switch {
	case len(fields) == 0 || fields[0][0] == '[' || strings.ContainsAny(arg, ";\n\r"):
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
