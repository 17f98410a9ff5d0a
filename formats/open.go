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
	case err == nil || arg == "-" || opts.Grids[arg].Text != nil:
		return openFile(arg, stdin, opts, parse)
	case looksLikeGenerator(arg) && !isPasted(arg):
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
func openFile(arg string, stdin io.Reader, opts Options, parse func(*builder) error) (*Table, error) {
	if g := opts.Grids[arg]; g.Text != nil {
		return readGrid(arg, g, opts, parse)
	}
	if opts.Part != nil {
		opts.Sheet, opts.Range = opts.Part(arg)
	}
	if arg == "-" {
		if stdin == nil {
			stdin = strings.NewReader("")
		}
		return read("standard input", stdin, opts, parse)
	}
	if info, err := os.Stat(arg); err == nil && info.IsDir() {
		return nil, &Error{Name: arg, Err: errors.New("it is a directory, not a file")}
	}
	return readFile(arg, opts, parse)
}

func hasCommaBetweenDigits(text string) bool {
	for i := 1; i+1 < len(text); i++ {
		if text[i] == ',' && text[i-1]-'0' < 10 && text[i+1]-'0' < 10 {
			return true
		}
	}
	return false
}

func readFile(path string, opts Options, parse func(*builder) error) (*Table, error) {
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

// Read reads Matrix Market, a delimited table, a sheet of an .xlsx workbook, NumPy's .npy,
// a matrix pasted from another program, or MPSolve's .pol as a column of
// coefficients, plain or packed by gzip or bzip2. The content decides the format;
// without a header, the extension of name does. Every error is an [*Error].
func Read(name string, r io.Reader, opts Options) (*Table, error) {
	return read(name, r, opts, opts.readMatrix)
}

// read has parse read delimited or other text. An array or a pasted matrix needs no parser.
func read(name string, r io.Reader, opts Options, parse func(*builder) error) (*Table, error) {
	b := newBuilder(name, "")
	isMatrix, err := b.readSource(r, opts)
	if err == nil && isMatrix && opts.asRecords {
		b, isMatrix = b.asText(), false
	}
	if err == nil && !isMatrix {
		err = parse(b)
	}
	if err != nil {
		return nil, err
	}
	if int64(len(b.source))+int64(len(b.derived)) > math.MaxUint32 {
		return nil, b.fail("with the entries that are derived from it, the text is %w of 4 GiB", domain.ErrLimit)
	}
	return b.Table, nil
}

// readSource sets the source, and reports whether it has also read the matrix.
func (b *builder) readSource(r io.Reader, opts Options) (isMatrix bool, err error) {
	if at := strings.LastIndexByte(opts.Range, '!'); at >= 0 {
		opts.Sheet, opts.Range = strings.Trim(opts.Range[:at], "'"), opts.Range[at+1:]
	}
	within, err := parseArea(opts.Range)
	if err != nil {
		return false, b.fail("%w", err)
	}
	data, err := readUnpacked(r)
	switch {
	case err != nil:
		return false, b.fail("%w", err)
	case isWorkbook(data):
		return false, b.readWorkbook(data, within, opts)
	case strings.HasPrefix(data, npyMagic):
		isMatrix, err = true, b.readNPY(data)
	default:
		if err := b.decode(data, opts.Encoding); err != nil {
			return false, b.fail("%w", err)
		}
		if strings.TrimSpace(b.source) == "" {
			return false, b.fail("%w", errNoEntries)
		}
		isMatrix, err = b.readPasted(opts.Intervals)
	}
	switch {
	case isMatrix && opts.DecimalComma && hasCommaBetweenDigits(b.source):
		return false, b.fail("--decimal-comma is for tables; in a pasted matrix, commas separate the entries")
	case err != nil || opts.Range == "":
		return isMatrix, err
	case isMatrix || b.isMarket():
		return false, b.fail("--range is for workbooks and delimited tables")
	}
	return false, b.cutRange(within, opts)
}

// asText returns a builder whose source has the rows of a dense table.
func (t *Table) asText() *builder {
	var text strings.Builder
	for k, c := range t.cells {
		if text.WriteString(t.text(c)); (k+1)%t.cols == 0 {
			text.WriteByte('\n')
		} else {
			text.WriteByte('\t')
		}
	}
	b := newBuilder(t.name, text.String())
	b.notes = t.notes
	return b
}

func isPasted(text string) bool {
	read, _ := findPaste(text)
	return read != nil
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
