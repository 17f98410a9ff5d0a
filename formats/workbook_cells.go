package formats

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// A sheetCell is a filled cell as a field of tab-separated text, or else why it has no value.
type sheetCell struct {
	row, col int
	text     string
	fault    error
}

// content reads up to the end of a cell or a shared string. It joins the values and runs of
// text, without their phonetic guides.
func content(decoder *xml.Decoder) (text string, formula bool, err error) {
	var joined []byte
	for depth, wanted, phonetic := 1, false, false; depth > 0; {
		token, err := decoder.RawToken()
		if err != nil {
			return "", false, damaged(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			depth, wanted, formula, phonetic = depth+1, name == "v" || name == "t", formula || name == "f", phonetic || name == "rPh"
		case xml.EndElement:
			depth, wanted, phonetic = depth-1, false, phonetic && token.Name.Local != "rPh"
		case xml.CharData:
			if wanted && !phonetic {
				joined = append(joined, token...)
			}
		}
	}
	return string(joined), formula, nil
}

func (w *workbook) readTexts(part string) error {
	w.texts = []string{}
	return w.walk(part, func(tag xml.StartElement, decoder *xml.Decoder) error {
		if tag.Name.Local != "si" {
			return nil
		}
		text, _, err := content(decoder)
		w.texts = append(w.texts, textField(text))
		return err
	})
}

// In a number format, these parts are shown as they are, or name a colour or a locale.
var formatLiterals = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`) })

func (w *workbook) readStyles(part string) error {
	custom, ofCells := map[int]bool{}, false
	w.dated = []bool{}
	return w.walk(part, func(tag xml.StartElement, _ *xml.Decoder) error {
		switch id := parseCount(attribute(tag, "numFmtId")); tag.Name.Local {
		case "numFmt":
			custom[id] = strings.ContainsAny(formatLiterals().ReplaceAllString(attribute(tag, "formatCode"), ""), "ymdhsYMDHS")
		case "cellXfs", "cellStyleXfs":
			ofCells = tag.Name.Local == "cellXfs"
		case "xf":
			dated, known := custom[id]
			builtIn := 14 <= id && id <= 22 || 27 <= id && id <= 36 || 45 <= id && id <= 47 || 50 <= id && id <= 58
			if ofCells {
				w.dated = append(w.dated, dated || !known && builtIn)
			}
		}
		return nil
	})
}

var errNotComputed = errors.New("the formula has no stored value; open the workbook in a spreadsheet and save it")

// eachCell visits the filled cells. A row or cell without a name follows the one before it.
func (w *workbook) eachCell(s worksheet, visit func(sheetCell) error) error {
	row, col := 0, 0
	return w.walk(s.part, func(tag xml.StartElement, decoder *xml.Decoder) error {
		isCell := tag.Name.Local == "c"
		switch {
		case isCell:
			col++
		case tag.Name.Local == "row":
			row, col = row+1, 0
		default:
			return nil
		}
		if name, ok := attribute(tag, "r"), false; name != "" {
			if row, col, ok = parseCellName(name); !ok || row == 0 || isCell != (col > 0) {
				return damaged(fmt.Errorf("%s is not the name of a cell or a row", quote(name)))
			}
		}
		if !isCell {
			return nil
		}
		value, formula, err := content(decoder)
		if err != nil {
			return err
		}
		c, kind := sheetCell{row: max(row, 1), col: col}, attribute(tag, "t")
		if value != "" {
			c.text, c.fault = w.field(value, kind, parseCount(attribute(tag, "s")))
		} else if formula && kind != "str" {
			c.fault = errNotComputed
		}
		if c.text == "" && c.fault == nil {
			return nil
		}
		return visit(c)
	})
}

func (w *workbook) field(value, kind string, style int) (string, error) {
	switch kind {
	case "s":
		if k := parseCount(value); 0 <= k && k < len(w.texts) {
			return w.texts[k], nil
		}
		return "", damaged(fmt.Errorf("there is no shared string %s", quote(value)))
	case "str", "inlineStr", "b":
		return textField(value), nil
	case "d":
		return `"` + strings.Trim(textField(value), `"`) + `"`, nil
	case "e":
		return "", fmt.Errorf("the cell holds the error %s", quote(value))
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	switch size := math.Abs(x); {
	case err != nil || math.IsNaN(x):
		return "", fmt.Errorf("%s is not a number", quote(value))
	case 0 <= style && style < len(w.dated) && w.dated[style] && 0 <= x && x < 3e6:
		return `"` + w.date(x) + `"`, nil
	case size != 0 && (size < 1e-5 || size >= 1e21):
		return strconv.FormatFloat(x, 'e', -1, 64), nil
	}
	text := strconv.FormatFloat(x, 'f', -1, 64)
	// Beside text such as 1,5 the point of 1.234 would seem to group thousands.
	if point := len(text) - 4; point > 0 && text[point] == '.' && 1 <= math.Abs(x) && math.Abs(x) < 1000 {
		text += "0"
	}
	return text, nil
}

// date returns ISO 8601. Spreadsheets count a 29 February 1900 that never was.
func (w *workbook) date(days float64) string {
	epoch, layout := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC), time.DateTime
	if w.since1904 {
		epoch = epoch.AddDate(0, 0, 1462)
	} else if days < 60 {
		epoch = epoch.AddDate(0, 0, 1)
	}
	if days < 1 {
		layout = time.TimeOnly
	} else if days == math.Floor(days) {
		layout = time.DateOnly
	}
	return time.Unix(epoch.Unix()+int64(math.Round(days*86400)), 0).UTC().Format(layout)
}

// textField puts text on one line, and quotes it only if it must, so that a number stored as
// text stays a number.
func textField(text string) string {
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, "_x000D_", "")), " ")
	if strings.Contains(text, `"`) || strings.IndexAny(text, "#%/") == 0 || strings.Contains(text, "[") && !isInterval(text) {
		return string(appendField(nil, text))
	}
	return text
}

// layOut writes the cells as the source. Unless keepEmpty, it leaves out the empty columns, and
// all but one of each run of empty rows.
func (b *builder) layOut(e *excerpt, cells []sheetCell, within area, keepEmpty bool) error {
	if len(cells) == 0 {
		return b.fail("there are no filled cells to read in the sheet %s; see --sheet and --range", quote(e.sheet))
	}
	slices.SortFunc(cells, func(x, y sheetCell) int { return cmp.Or(x.row-y.row, x.col-y.col) })
	box, filled := area{cells[0].row, unbounded, cells[len(cells)-1].row, 0}, map[int]bool{}
	for k, c := range cells {
		if k > 0 && c.row == cells[k-1].row && c.col == cells[k-1].col {
			return b.fail("%w", damaged(fmt.Errorf("it has %s twice", e.name(c.row, c.col))))
		}
		box.left, box.right, filled[c.col] = min(box.left, c.col), max(box.right, c.col), true
	}
	if closed := within.bottom != unbounded && within.right != unbounded; closed && keepEmpty {
		box = within
	} else if closed && (box.bottom < within.bottom || box.right < within.right) {
		b.note("the range is filled only up to " + cellName(box.bottom, box.right))
	}
	if err := checkShape(max(box.bottom-box.top, 1), max(box.right-box.left, 1), true); err != nil {
		return b.fail("the cells reach to %s, so %w; pick the table with --range", e.name(box.bottom, box.right), err)
	}
	e.cols = slices.DeleteFunc(indices(box.left, box.right+1), func(col int) bool { return !keepEmpty && !filled[col] })
	if skipped := box.right - box.left + 1 - len(e.cols); skipped > 0 {
		b.note(fmt.Sprintf("skipped empty columns: %d (--empty reads them as a value)", skipped))
	}
	var text strings.Builder
	for row := box.top; row <= box.bottom; row++ {
		e.rows = append(e.rows, row)
		if !keepEmpty && cells[0].row > row {
			text.WriteByte('\n')
			row = cells[0].row - 1
			continue
		}
		for j, col := range e.cols {
			if j > 0 {
				text.WriteByte('\t')
			}
			if len(cells) > 0 && cells[0].row == row && cells[0].col == col {
				text.WriteString(cells[0].text)
				cells = cells[1:]
			} else if keepEmpty && len(e.cols) == 1 {
				text.WriteString(loneEmpty)
			}
		}
		text.WriteByte('\n')
	}
	b.source, b.excerpt = text.String(), e
	return nil
}
