package formats

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

var encodingAliases = map[string]string{
	"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874",
	"macroman": "macintosh", "mac-roman": "macintosh", "latin-1": "latin1", "latin-2": "latin2", "utf-8-sig": "utf-8",
	"utf-32": "utf-32le",
}

// findEncoding knows the names of the WHATWG and of IANA.
func findEncoding(given string) (encoding.Encoding, error) {
	name := strings.ToLower(given)
	if usual, ok := encodingAliases[name]; ok {
		name = usual
	}
	switch name {
	case "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	}
	if found, err := htmlindex.Get(name); err == nil && found != encoding.Replacement {
		return found, nil
	}
	if found, err := ianaindex.IANA.Encoding(name); err == nil && found != nil {
		return found, nil
	}
	return nil, fmt.Errorf("there is no encoding %s; give --encoding a name such as windows-1251, iso-8859-2, cp850, shift_jis or gbk", quote(given))
}

// recode returns data in UTF-8 if the encoding is named, or is UTF-32. A byte-order mark
// overrules the name.
func recode(data, name string) (string, error) {
	begins := func(mark string) bool { return strings.HasPrefix(data, mark) }
	switch {
	case len(data) >= 4 && data[0] != 0 && data[1:4] == "\x00\x00\x00" || begins("\xff\xfe\x00\x00"):
		name = "utf-32le"
	case len(data) >= 4 && data[3] != 0 && begins("\x00\x00\x00") || begins("\x00\x00\xfe\xff"):
		name = "utf-32be"
	case name == "" || begins("\ufeff") || begins("\xff\xfe") || begins("\xfe\xff"):
		return data, nil
	}
	from, err := findEncoding(name)
	if err != nil {
		return "", err
	}
	text, err := from.NewDecoder().String(data)
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
		return "", fmt.Errorf("line %d has bytes that are not %s; see --encoding", 1+strings.Count(text[:at], "\n"), name)
	}
	return text, err
}
