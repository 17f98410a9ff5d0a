package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/limit"
)

type kind uint8

const (
	other kind = iota // left for the coefficients' domain to make sense of
	number
	name
	bracketed // [1,2] or {a}, taken whole
	group     // in parentheses
	plus
	minus
	times
	over
	caret
)

// A token is text[start:end]. A group is one token, which holds those inside it.
type token struct {
	kind kind
	// varies is set if the variable occurs in the token.
	varies     bool
	start, end int
	inside     []token
}

func (t token) isOperator() bool { return t.kind >= plus }
func (t token) isSign() bool     { return t.kind == plus || t.kind == minus }

var operators = []struct {
	text string
	kind kind
}{{"+", plus}, {"-", minus}, {"−", minus}, {"**", caret}, {"*", times}, {"/", over}, {"^", caret}}

func tokenize(text, variable string) ([]token, error) {
	// The groups that are open, under one for the whole text.
	open := []token{{}}
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		t := token{start: at}
		switch {
		case unicode.IsSpace(r):
			at += size
			continue
		case r == '(':
			if len(open) > limit.Nesting.Int() {
				return nil, fmt.Errorf("the nesting of %s is %w", numeral.Quote(text), limit.Nesting.Err())
			}
			open = append(open, token{kind: group, start: at})
			at++
			continue
		case r == ')':
			if len(open) == 1 {
				return nil, malformed(text, at, "nothing opens this parenthesis")
			}
			t, open = open[len(open)-1], open[:len(open)-1]
		default:
			t.kind, size = scan(text[at:])
			t.varies = t.kind == name && text[at:at+size] == variable
		}
		at += size
		t.end = at
		parent := &open[len(open)-1]
		parent.inside, parent.varies = append(parent.inside, t), parent.varies || t.varies
	}
	if len(open) > 1 {
		return nil, malformed(text, open[len(open)-1].start, "nothing closes this parenthesis")
	}
	return open[0].inside, nil
}

// scan returns the kind and the length of the token that starts a nonempty text.
func scan(text string) (kind, int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case isDigit(text[0]) || r == '.':
		return number, numberLength(text)
	case unicode.IsLetter(r):
		rest := strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' })
		return name, len(text) - len(rest)
	case r == '[' || r == '{':
		return bracketed, bracketLength(text)
	}
	for _, operator := range operators {
		if strings.HasPrefix(text, operator.text) {
			return operator.kind, len(operator.text)
		}
	}
	return other, size
}

// numberLength takes in an exponent only if it has digits, so that 2e is 2·e.
func numberLength(text string) int {
	const decimal, hexadecimal = "0123456789.", "0123456789.abcdefABCDEF"
	rest, marks := strings.TrimLeft(text, decimal), "eEdD"
	if len(text) > 2 && strings.EqualFold(text[:2], "0x") && strings.IndexByte(hexadecimal, text[2]) >= 0 {
		rest, marks = strings.TrimLeft(text[2:], hexadecimal), "pP"
	}
	if len(rest) > 1 && strings.IndexByte(marks, rest[0]) >= 0 {
		exponent := rest[1:]
		for _, sign := range []string{"+", "-", "−"} {
			if unsigned, ok := strings.CutPrefix(rest[1:], sign); ok {
				exponent = unsigned
			}
		}
		if exponent != "" && isDigit(exponent[0]) {
			rest = strings.TrimLeft(exponent, decimal)
		}
	}
	return len(text) - len(rest)
}

// bracketLength runs to the end of the text if the bracket is never closed.
func bracketLength(text string) int {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '[', '{':
			depth++
		case ']', '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return len(text)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
