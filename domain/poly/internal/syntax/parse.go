// Package syntax is the one grammar of polynomials and rational functions:
//
//	sum     = product { ("+" | "-") product }
//	product = factor { ["*" | "/"] factor }
//	factor  = { "+" | "-" } primary [ ("^" | "**") integer ]
//	primary = variable | coefficient | "(" sum ")"
//
// It does not know how coefficients are spelled. A stretch of text without the
// variable goes to their domain whole, and is taken apart only if that refuses it.
package syntax

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Algebra is what Parse needs of a domain of polynomials or their fractions.
type Algebra[T any] struct {
	Domain    domain.Text[T]
	Variable  string
	MaxDegree int
	// Fractions is set if every quotient exists.
	Fractions bool
	// Constant reads a coefficient.
	Constant func(text string) (T, error)
	// Degrees returns those of the numerator and the denominator. The second is
	// −1 for a polynomial.
	Degrees func(a T) (num, den int)
	// Sum adds up polynomial terms in linear time.
	Sum func(terms []Term[T]) T
}

// Parse returns the value of text.
func Parse[T any](text string, algebra Algebra[T]) (T, error) {
	tokens, err := tokenize(text, algebra.Variable)
	if err != nil {
		return algebra.Domain.Zero(), refusal{err}
	}
	p := &parser[T]{Algebra: algebra, text: text, budget: baseBudget + budgetPerByte*float64(len(text))}
	t, err := p.sum(tokens, 0)
	var value T
	if err == nil {
		value, err = p.expand(t)
	}
	if errors.Is(err, ErrDegree) {
		err = fmt.Errorf("the degree of %s is %w of %d", numeral.Quote(text), domain.ErrLimit, p.MaxDegree)
	}
	if err != nil {
		return algebra.Domain.Zero(), refusal{err}
	}
	return value, nil
}

type parser[T any] struct {
	Algebra[T]
	text    string
	budget  float64
	divided bool
}

// refusal marks an error of Parse. Where coefficients have this grammar too, it
// spares the outer parser trying their text again in pieces.
type refusal struct{ error }

func (e refusal) Unwrap() error { return e.error }

func malformed(text string, at int, reason string) error {
	column := utf8.RuneCountInString(text[:at]) + 1
	return fmt.Errorf("%s is %w: at character %d, %s", numeral.Quote(text), domain.ErrSyntax, column, reason)
}

func (p *parser[T]) spelling(tokens ...token) string {
	return p.text[tokens[0].start:tokens[len(tokens)-1].end]
}

// constant hands tokens to the coefficients' domain. If it is not done, they may
// still make sense in pieces.
func (p *parser[T]) constant(sign string, tokens ...token) (t term[T], done bool, err error) {
	t.Value, err = p.Constant(sign + p.spelling(tokens...))
	_, final := errors.AsType[refusal](err)
	if errors.Is(err, domain.ErrNotElement) {
		// A quotient that the coefficients lack may be among their fractions.
		whole := len(tokens) == 1 && tokens[0].kind != group
		return t, whole || final && !p.Fractions, err
	}
	return t, final || !errors.Is(err, domain.ErrSyntax), err
}

func varies(t token) bool { return t.varies }

// sum reads all the tokens, which start at that byte.
func (p *parser[T]) sum(tokens []token, at int) (term[T], error) {
	if len(tokens) == 0 {
		return term[T]{}, malformed(p.text, at, "a value is missing")
	}
	if slices.ContainsFunc(tokens, varies) {
		return p.terms(tokens)
	}
	t, done, err := p.constant("", tokens...)
	if done {
		return t, err
	}
	t, piecesErr := p.terms(tokens)
	if piecesErr != nil && errors.Is(err, domain.ErrNotElement) {
		return t, err
	}
	return t, piecesErr
}

func (p *parser[T]) terms(tokens []token) (term[T], error) {
	var terms []term[T]
	for len(tokens) > 0 {
		end := 1
		for end < len(tokens) && (!tokens[end].isSign() || tokens[end-1].isOperator()) {
			end++
		}
		t, err := p.product(tokens[:end])
		if err != nil {
			return t, err
		}
		terms, tokens = append(terms, t), tokens[end:]
	}
	return p.add(terms)
}

func (p *parser[T]) product(tokens []token) (term[T], error) {
	if last := tokens[len(tokens)-1]; last.isOperator() {
		return term[T]{}, malformed(p.text, last.end, "a value is missing")
	}
	sign, tokens := cutSigns("", tokens)
	t, rest, err := p.firstFactor(sign, tokens)
	for err == nil && len(rest) > 0 {
		next := rest[0]
		switch next.kind {
		case times, over:
			rest = rest[1:]
		case name, group:
		default:
			return t, p.unexpected(next)
		}
		var factor term[T]
		if factor, rest, err = p.factor("", rest); err != nil {
			break
		}
		if next.kind == over {
			t, err = p.divide(t, factor, next.start)
		} else {
			t, err = p.multiply(t, factor)
		}
	}
	return t, err
}

// firstFactor takes all that stands before the variable as one coefficient if it
// can, so that it is rounded once, with its sign.
func (p *parser[T]) firstFactor(sign string, tokens []token) (term[T], []token, error) {
	end := slices.IndexFunc(tokens, varies)
	if end < 0 {
		end = len(tokens)
	}
	if end > 0 && (tokens[end-1].kind == times || tokens[end-1].kind == over) {
		end--
	}
	if end > 0 && !tokens[end-1].isOperator() {
		if t, done, err := p.constant(sign, tokens[:end]...); done {
			return t, tokens[end:], err
		}
	}
	return p.factor(sign, tokens)
}

// cutSigns folds the leading signs into sign, which is "" or "-".
func cutSigns(sign string, tokens []token) (string, []token) {
	negative := sign != ""
	for len(tokens) > 0 && tokens[0].isSign() {
		negative, tokens = negative != (tokens[0].kind == minus), tokens[1:]
	}
	if negative {
		return "-", tokens
	}
	return "", tokens
}

// factor reads one from tokens whose last is no operator.
func (p *parser[T]) factor(sign string, tokens []token) (t term[T], rest []token, err error) {
	sign, tokens = cutSigns(sign, tokens)
	base, rest := tokens[0], tokens[1:]
	raised := len(rest) > 0 && rest[0].kind == caret
	if sign != "" && !raised && !base.varies && (base.kind == number || base.kind == name) {
		if t, done, err := p.constant(sign, base); done {
			return t, rest, err
		}
	}
	t, err = p.primary(base)
	if err == nil && raised {
		var exponent int
		if exponent, rest, err = p.exponent(rest[1:]); err == nil {
			t, err = p.power(t, exponent, base.start)
		}
	}
	if err == nil && sign != "" {
		t, err = p.negate(t, base.start)
	}
	return t, rest, err
}

func (p *parser[T]) primary(t token) (term[T], error) {
	switch {
	case t.isOperator():
		return term[T]{}, p.unexpected(t)
	case t.kind == group:
		return p.sum(t.inside, t.start+1)
	case t.varies:
		return p.monomial(1), nil
	}
	if symbolic, ok := domain.AsSymbolic(p.Domain); ok && t.kind == name {
		if value, ok := symbolic.Symbol(p.spelling(t)); ok {
			return constantTerm(value), nil
		}
	}
	value, done, err := p.constant("", t)
	if !done {
		err = malformed(p.text, t.start, fmt.Sprintf("%s is neither %s nor a coefficient", numeral.Quote(p.spelling(t)), p.Variable))
	}
	return value, err
}

// exponent reads an integer, which may have a sign and parentheses.
func (p *parser[T]) exponent(tokens []token) (exponent int, rest []token, err error) {
	sign, tokens := cutSigns("", tokens)
	t, rest := tokens[0], tokens[1:]
	digits := t
	if innerSign, inside := cutSigns(sign, t.inside); len(inside) == 1 {
		sign, digits = innerSign, inside[0]
	}
	value, err := strconv.ParseInt(sign+p.spelling(digits), 10, 32)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, nil, fmt.Errorf("the exponent %s is %w", numeral.Quote(p.spelling(t)), domain.ErrLimit)
	case err != nil:
		return 0, nil, malformed(p.text, t.start, "an exponent must be an integer")
	}
	return int(value), rest, nil
}

func (p *parser[T]) unexpected(t token) error {
	return malformed(p.text, t.start, numeral.Quote(p.spelling(t))+" is out of place")
}
