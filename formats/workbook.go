package formats

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/limit"
)

// A workbook is an .xlsx file: a zip archive of XML parts.
type workbook struct {
	parts  map[string]*zip.File
	sheets []worksheet
	// texts are the shared strings, and dated says which styles show a date or a time.
	texts     []string
	dated     []bool
	since1904 bool
}

type worksheet struct {
	name, part string
	hidden     bool
}

func isWorkbook(data string) bool { return strings.HasPrefix(data, "PK\x03\x04") }

// readWorkbook makes tab-separated text of one sheet the source.
func (b *builder) readWorkbook(data string, within area, opts Options) error {
	w, err := openWorkbook(data)
	if err != nil {
		return b.fail("%w", err)
	}
	chosen, err := w.choose(opts.Sheet, b.note)
	if err != nil {
		return b.fail("%w", err)
	}
	e := &excerpt{sheet: chosen.name, delimiter: '\t'}
	var cells []sheetCell
	size, mostCells := 0, maxSplitCells()
	err = w.eachCell(chosen, func(c sheetCell) error {
		switch {
		case !within.has(c.row, c.col):
			return nil
		case c.fault != nil:
			return &Error{Name: b.name, Line: c.row, Column: c.col, Cell: e.name(c.row, c.col), Err: c.fault}
		case len(cells) >= mostCells:
			return errTooMany
		}
		// One long shared string can fill any number of cells.
		if size += len(c.text); size > limit.Size.Int() {
			return errTooLarge
		} else if isBomb(uint64(size), uint64(len(data))) {
			return errBomb
		}
		cells = append(cells, c)
		return nil
	})
	if _, placed := errors.AsType[*Error](err); placed {
		return err
	} else if err != nil {
		return b.fail("%w", err)
	}
	return b.layOut(e, cells, within, opts.Empty != "")
}

func openWorkbook(data string) (*workbook, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	w := &workbook{parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("it is a zip archive but not an .xlsx workbook; save the table as .xlsx or CSV")
	}
	sheetParts := map[string]string{}
	err = w.walk("xl/_rels/workbook.xml.rels", func(tag xml.StartElement, _ *xml.Decoder) error {
		target, absolute := strings.CutPrefix(attribute(tag, "Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		switch kind := path.Base(attribute(tag, "Type")); {
		case kind == "worksheet":
			sheetParts[attribute(tag, "Id")] = target
		case kind == "sharedStrings" && w.texts == nil:
			return w.readTexts(target)
		case kind == "styles" && w.dated == nil:
			return w.readStyles(target)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return w, w.walk("xl/workbook.xml", func(tag xml.StartElement, _ *xml.Decoder) error {
		if id := attribute(tag, "id"); tag.Name.Local == "sheet" && sheetParts[id] != "" {
			w.sheets = append(w.sheets, worksheet{attribute(tag, "name"), sheetParts[id], strings.HasSuffix(attribute(tag, "state"), "idden")})
			delete(sheetParts, id)
		} else if tag.Name.Local == "workbookPr" {
			w.since1904 = slices.Contains([]string{"1", "true"}, attribute(tag, "date1904"))
		}
		return nil
	})
}

// Cells carry their own names, so a true sheet packs far less tightly than this.
const mostPacking = 200

var errBomb = fmt.Errorf("unpacked, the workbook is %w of %d times its size; save the table as CSV", domain.ErrLimit, mostPacking)

func isBomb(unpacked, packed uint64) bool { return unpacked > 8<<20 && unpacked/mostPacking > packed }

// walk calls visit at each opening tag of a part. The archive holds a part to its declared size.
func (w *workbook) walk(part string, visit func(xml.StartElement, *xml.Decoder) error) error {
	file := w.parts[strings.ToLower(part)]
	switch {
	case file == nil:
		return fmt.Errorf("the workbook is damaged: it has no part %s", quote(part))
	case file.UncompressedSize64 > uint64(limit.Unpacked.Value()):
		return pastError{"unpacked, the size", limit.Unpacked}
	case isBomb(file.UncompressedSize64, file.CompressedSize64):
		return errBomb
	}
	r, err := file.Open()
	if err != nil {
		return damaged(err)
	}
	defer func() { _ = r.Close() }()
	for decoder, root := xml.NewDecoder(r), ""; ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && root == "" {
			return nil
		} else if err != nil {
			return damaged(err)
		}
		switch tag := token.(type) {
		case xml.StartElement:
			if root == "" {
				root = tag.Name.Local
			} else if err := visit(tag, decoder); err != nil {
				return err
			}
		case xml.EndElement:
			if tag.Name.Local == root {
				root = ""
			}
		}
	}
}

func damaged(err error) error { return fmt.Errorf("the workbook is damaged: %w", err) }

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// choose takes wanted for a name, and then for a number. Without it, one sheet must stand out.
func (w *workbook) choose(wanted string, note func(string)) (worksheet, error) {
	names := func(sheets []worksheet) string {
		return listSome(len(sheets), func(k int) string { return quote(sheets[k].name) })
	}
	if wanted != "" {
		at := slices.IndexFunc(w.sheets, func(s worksheet) bool { return strings.EqualFold(strings.TrimSpace(s.name), strings.TrimSpace(wanted)) })
		if number := parseCount(wanted); 1 <= number && number <= len(w.sheets) && at != number-1 {
			if at < 0 {
				return w.sheets[number-1], nil
			}
			note(fmt.Sprintf("took the sheet called %s, which is number %d", quote(wanted), at+1))
		}
		if at < 0 {
			return worksheet{}, fmt.Errorf("there is no sheet %s; give --sheet one of %s", quote(wanted), names(w.sheets))
		}
		return w.sheets[at], nil
	}
	var shown, hidden []worksheet
	errFilled := errors.New("the sheet has a cell")
	for _, s := range w.sheets {
		switch err := w.eachCell(s, func(sheetCell) error { return errFilled }); {
		case err == nil:
		case !errors.Is(err, errFilled):
			return s, err
		case s.hidden:
			hidden = append(hidden, s)
		default:
			shown = append(shown, s)
		}
	}
	switch {
	case len(shown) > 1:
		return worksheet{}, fmt.Errorf("several sheets have data; give --sheet one of %s", names(shown))
	case shown == nil && hidden != nil:
		return worksheet{}, fmt.Errorf("only hidden sheets have data; give --sheet one of %s", names(hidden))
	case shown == nil:
		return worksheet{}, errNoEntries
	case hidden != nil:
		note(fmt.Sprintf("took the sheet %s; --sheet also picks the hidden %s", quote(shown[0].name), names(hidden)))
	}
	return shown[0], nil
}
