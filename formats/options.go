package formats

import (
	"errors"
	"fmt"
	"strings"
)

// Options settle how a delimited table is read. The zero value decides by the
// content, and refuses a table that it finds ambiguous.
type Options struct {
	// Header says whether the first row names the columns: --header.
	Header Choice
	// Labels says whether the first column names the rows: --labels.
	Labels Choice
	// Delimiter separates the cells of a row: --delimiter.
	Delimiter Delimiter
	// DecimalComma reads 1,5 as 1.5 and 1.234 as 1234: --decimal-comma.
	DecimalComma bool
	// DecimalPoint reads 1,234 as 1234: --decimal-point.
	DecimalPoint bool
	// Empty, if it is not, is the value of a cell that is empty or only dashes: --empty.
	Empty string
	// Symbolic means that entries may be polynomials, so that x is not taken for a name.
	Symbolic bool
	// Intervals means that entries may be intervals, so that the literal [1,2] is one entry.
	Intervals bool
	// Square means that only a square matrix will do, so that one row too many may be a header
	// that numbers the columns.
	Square bool
	// Sheet is the name of a workbook's sheet, or its number from 1: --sheet.
	Sheet string
	// Range is the part of a sheet or a delimited table to read, such as B2:H9: --range.
	Range string
	// Encoding names the code page of a text without a byte-order mark: --encoding.
	Encoding string
	// asRecords means that the reader takes only text, so that an array is written out for it.
	asRecords bool
}

// check refuses what no input could make sense of.
func (opts Options) check() (err error) {
	switch {
	case opts.Header > No || opts.Labels > No:
		return fmt.Errorf("%w: %v for the header or the labels", errors.ErrUnsupported, max(opts.Header, opts.Labels))
	case opts.Delimiter != 0 && !opts.Delimiter.usable():
		return errDelimiter
	case opts.DecimalComma && opts.DecimalPoint:
		return errors.New("--decimal-comma and --decimal-point exclude each other")
	case opts.Encoding != "":
		_, err = findEncoding(opts.Encoding)
	}
	return err
}

// Choice is yes, no, or left to the reader. A *Choice is a command-line flag value.
type Choice uint8

// The values of a [Choice].
const (
	Auto Choice = iota
	Yes
	No
)

// String returns auto, yes or no.
func (c Choice) String() string {
	switch c {
	case Auto:
		return "auto"
	case Yes:
		return "yes"
	case No:
		return "no"
	}
	return fmt.Sprintf("Choice(%d)", uint8(c))
}

// Set reads auto, yes or no.
func (c *Choice) Set(text string) error {
	for _, choice := range []Choice{Auto, Yes, No} {
		if strings.EqualFold(text, choice.String()) {
			*c = choice
			return nil
		}
	}
	return errors.New("want yes, no or auto")
}

// Type names the values, for a flag's help.
func (*Choice) Type() string { return "yes|no" }

func (c Choice) or(guess bool) bool { return c == Yes || c == Auto && guess }

// Delimiter is an ASCII character between cells. A space stands for any run of
// spaces and tabs, and 0 leaves the choice to the reader. A *Delimiter is a
// command-line flag value.
type Delimiter byte

var delimiterNames = map[Delimiter]string{0: "auto", ',': "comma", ';': "semicolon", '\t': "tab", ' ': "space"}

// String returns auto, comma, semicolon, tab, space, or the character itself.
func (d Delimiter) String() string {
	if name, ok := delimiterNames[d]; ok {
		return name
	}
	return string(rune(d))
}

// Set reads a name that String returns, \t, or one character that no number contains.
func (d *Delimiter) Set(text string) error {
	if text == `\t` {
		text = "\t"
	}
	for delimiter, name := range delimiterNames {
		if strings.EqualFold(text, name) {
			*d = delimiter
			return nil
		}
	}
	if len(text) != 1 || !Delimiter(text[0]).usable() {
		return errDelimiter
	}
	*d = Delimiter(text[0])
	return nil
}

// Type names the values, for a flag's help.
func (*Delimiter) Type() string { return "char" }

const usableDelimiters = ",;\t |:&~!@$"

var errDelimiter = errors.New("a delimiter is comma, semicolon, tab, space, or one of | : & ~ ! @ $")

func (d Delimiter) usable() bool { return strings.IndexByte(usableDelimiters, byte(d)) >= 0 }
