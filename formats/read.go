package formats

import (
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/uninum/uninum/domain"
)

// ReadMatrix reads Matrix Market, a delimited table, a sheet of an .xlsx workbook, NumPy's .npy,
// a matrix pasted from another program, or MPSolve's .pol as a column of coefficients, plain or
// packed by gzip or bzip2. The content decides the format; without a header, the extension of the
// name does. Every error is an [*Error].
func ReadMatrix(from Source, opts Options) (*Table, error) { return from.read(opts, opts.readMatrix) }

// read has parse read delimited or other text. An array or a pasted matrix needs no parser.
func read(name string, r io.Reader, opts Options, parse func(*builder) error) (*Table, error) {
	b := newBuilder(name, "")
	isMatrix, err := b.readSource(r, opts)
	if err == nil && !isMatrix && opts.asRecords && b.isMarket() {
		if isMatrix, err = true, readMarket(b); err == nil && b.sparse {
			err = b.fail("a coordinate file has no rows to read as records; save it as a Matrix Market array, or as CSV")
		}
	}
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
		return false, b.fail("%w", errNoRange)
	}
	return false, b.cutRange(within, opts)
}

// asText returns a builder whose source has the labels and the rows of a dense table.
func (t *Table) asText() *builder {
	if t.byColumn {
		t = t.Reordered(nil, nil)
	}
	var text []byte
	if t.colLabels != nil {
		if t.rowLabels != nil {
			text = append(text, "\"\"\t"...)
		}
		for _, label := range t.colLabels {
			text = append(appendLabel(text, label), '\t')
		}
		text[len(text)-1] = '\n'
	}
	for k, c := range t.cells {
		if t.rowLabels != nil && k%t.cols == 0 {
			text = append(appendLabel(text, t.rowLabels[k/t.cols]), '\t')
		}
		if text = append(append(text, t.text(c)...), '\t'); (k+1)%t.cols == 0 {
			text[len(text)-1] = '\n'
		}
	}
	b := newBuilder(t.name, string(text))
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

func hasCommaBetweenDigits(text string) bool {
	for i := 1; i+1 < len(text); i++ {
		if text[i] == ',' && text[i-1]-'0' < 10 && text[i+1]-'0' < 10 {
			return true
		}
	}
	return false
}
