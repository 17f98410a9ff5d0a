package formats

import (
	"compress/bzip2"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync/atomic"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/limit"
)

func readUnpacked(r io.Reader) (string, error) {
	data, err := readAll(r)
	if err != nil {
		return "", err
	}
	return unpack(data, limit.Unpacked.Value())
}

// decode makes data the source, in UTF-8 and with LF line ends.
func (b *builder) decode(data, encodingName string) error {
	text, err := recode(data, encodingName)
	if err == nil {
		text, err = b.toUTF8(text)
	}
	if err != nil {
		return err
	}
	if len(text) > limit.Size.Int() {
		return errTooLarge
	}
	// DOS programs end a file with Ctrl-Z.
	b.source = unifyLineEnds(strings.TrimSuffix(strings.TrimLeft(text, "\ufeff"), "\x1a"))
	return nil
}

func readAll(r io.Reader) (string, error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limit.Size.Value() {
				return "", errTooLarge
			}
			if whole, ok := readInParts(file, int(info.Size())); ok {
				return whole, nil
			}
		}
	}
	return readStream(r)
}

// readInParts reads an unread file on all cores, straight into the memory of the text.
// It declines, with the file still unread, unless there are exactly size bytes.
func readInParts(r io.Reader, size int) (string, bool) {
	file, ok := r.(*os.File)
	if !ok || size < stretchBytes {
		return "", false
	}
	if at, err := file.Seek(0, io.SeekCurrent); err != nil || at != 0 {
		return "", false
	}
	data := make([]byte, size+1)
	var failed atomic.Bool
	parallel.For(context.Background(), size, 1, func(lo, hi int) {
		if _, err := file.ReadAt(data[lo:hi], int64(lo)); err != nil {
			failed.Store(true)
		}
	})
	if more, _ := file.ReadAt(data[size:], int64(size)); more > 0 || failed.Load() {
		return "", false
	}
	_, err := file.Seek(int64(size), io.SeekStart)
	return unsafe.String(&data[0], size), err == nil
}

// A doublingBuilder copies a long stream about twice, where append would five times.
type doublingBuilder struct{ strings.Builder }

func (b *doublingBuilder) Write(p []byte) (int, error) {
	b.Grow(len(p))
	return b.Builder.Write(p)
}

// unpack returns the content of gzip or bzip2 data, and other data as it is.
// Large content is measured before it is kept, so refusing it takes little memory.
func unpack(data string, allowed int64) (string, error) {
	const keptUnmeasured = 32 << 20
	// Only bzip2 packs better than this, and it is slow to measure.
	const plausibleRatio, weight = 1100, 8
	what := "unpacked, the size"
	if plausible := max(allowed/weight, plausibleRatio*int64(len(data))); plausible < allowed {
		what, allowed = fmt.Sprintf("it unpacks more than %d-fold, so its size counts %d times, and", plausibleRatio, weight), plausible
	}
	var open func() (io.Reader, error)
	switch {
	case strings.HasPrefix(data, "\x1f\x8b"):
		open = func() (io.Reader, error) { return gzip.NewReader(strings.NewReader(data)) }
	case strings.HasPrefix(data, "BZh") && len(data) > 4 && (data[4] == '1' || data[4] == 0x17):
		open = func() (io.Reader, error) { return bzip2.NewReader(strings.NewReader(data)), nil }
	default:
		return data, nil
	}
	copyTo := func(w io.Writer, most int64) (size int64, err error) {
		r, err := open()
		if err == nil {
			size, err = io.Copy(w, io.LimitReader(r, most+1))
		}
		switch {
		case err != nil:
			return 0, fmt.Errorf("the compressed data is damaged: %w", err)
		case size > allowed:
			return 0, pastError{what, limit.Unpacked}
		}
		return size, nil
	}
	var text doublingBuilder
	size, err := copyTo(&text, min(allowed, keptUnmeasured))
	if err != nil || size <= keptUnmeasured {
		return text.String(), err
	}
	text.Reset()
	if size, err = copyTo(io.Discard, allowed); err != nil {
		return "", err
	}
	text.Grow(int(size))
	_, err = copyTo(&text, size)
	return text.String(), err
}

func (b *builder) toUTF8(data string) (text string, err error) {
	text = data
	if wide := utf16Of(data); wide != nil {
		if text, err = wide.NewDecoder().String(data); err != nil {
			return "", err
		}
	}
	switch {
	case strings.HasPrefix(data, "\xd0\xcf\x11\xe0"):
		return "", errors.New("it is an .xls workbook, or one with a password; save it as plain .xlsx or CSV")
	case strings.IndexByte(text, 0) >= 0:
		return "", errors.New("it is not text; save the matrix as Matrix Market or CSV")
	case utf8.ValidString(text):
		return text, nil
	}
	// Digits are the same in every code page, so a wrong guess can harm only labels.
	b.note("bytes that are not UTF-8 are read as Windows-1252 (--encoding names another code page)")
	var mended strings.Builder
	mended.Grow(len(text))
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		mended.WriteRune(r)
		text = text[size:]
	}
	return mended.String(), nil
}

// utf16Of knows UTF-16 by its byte-order mark or its first ASCII character.
func utf16Of(data string) encoding.Encoding {
	switch {
	case len(data) < 2:
		return nil
	case data[:2] == "\xff\xfe" || data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case data[:2] == "\xfe\xff" || data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func unifyLineEnds(text string) string {
	if strings.IndexByte(text, '\r') < 0 {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// lineEnd returns the offset of the line feed at or after at, or the end of text.
func lineEnd(text string, at int) int {
	if length := strings.IndexByte(text[at:], '\n'); length >= 0 {
		return at + length
	}
	return len(text)
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func skipBlanks(text string, at int) int {
	for at < len(text) && isBlank(text[at]) {
		at++
	}
	return at
}
