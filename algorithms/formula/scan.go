package formula

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	end tokenKind = iota
	number
	// verbatim is an interval or a p-adic O(p^k), which only a domain can read.
	verbatim
	name
	punctuation
)

type token struct {
	kind tokenKind
	text string
	at   int
	// spaced means that white space stands before it.
	spaced bool
}

func (t token) isInteger() bool { return t.kind == number && strings.Trim(t.text, "0123456789") == "" }

var patterns = sync.OnceValue(func() map[tokenKind]*regexp.Regexp {
	const decimal = `(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?`
	return map[tokenKind]*regexp.Regexp{
		number:   regexp.MustCompile(`^(0[xX][[:xdigit:]]*\.?[[:xdigit:]]+([pP][-+]?\d+)?|` + decimal + `)`),
		verbatim: regexp.MustCompile(`^(\[[^\]]*\]|O\([^)]*\)|` + decimal + ` *± *` + decimal + `)`),
		name:     regexp.MustCompile(`^[\pL_][\pL\d_]*`),
	}
})

var operatorSynonyms = map[string]string{"**": "^", "−": "-", "×": "*", "·": "*", "÷": "/"}

// scan returns the tokens of source, of which the last is an end.
func scan(source string) []token {
	var tokens []token
	for at := 0; ; {
		rest := strings.TrimLeftFunc(source[at:], unicode.IsSpace)
		t := token{at: len(source) - len(rest)}
		if t.spaced = t.at > at; rest == "" {
			return append(tokens, t)
		}
		t.kind, t.text = cutToken(rest)
		at = t.at + len(t.text)
		if operator, ok := operatorSynonyms[t.text]; ok {
			t.text = operator
		}
		tokens = append(tokens, t)
	}
}

func cutToken(text string) (tokenKind, string) {
	for _, kind := range []tokenKind{verbatim, number, name} {
		if found := patterns()[kind].FindString(text); found != "" {
			return kind, found
		}
	}
	if strings.HasPrefix(text, "**") {
		return punctuation, "**"
	}
	_, size := utf8.DecodeRuneInString(text)
	return punctuation, text[:size]
}
