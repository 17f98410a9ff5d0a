package formula

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/internal/spelling"
	"github.com/uninum/uninum/limit"
)

const maxLength = 1 << 20

// Parse reads an expression. Each binding is NAME=VALUE, where VALUE is an
// expression that may use the names bound before it.
func Parse(source string, bindings ...string) (*Formula, error) {
	bound := map[string]*Formula{}
	for _, binding := range bindings {
		left, _, found := strings.Cut(binding, "=")
		tokens := scan(left)
		if !found || len(tokens) != 2 || tokens[0].kind != name {
			return nil, errorAt(binding, 0, errors.New("write NAME=VALUE; an expression with spaces needs quotes"))
		}
		if bound[tokens[0].text] != nil {
			return nil, errorAt(binding, 0, errors.New("this name has a value already"))
		}
		value, err := parse(binding, 2, bound)
		if err != nil {
			return nil, err
		}
		bound[tokens[0].text] = value
	}
	return parse(source, 0, bound)
}

// parse begins after so many tokens.
func parse(source string, skip int, bound map[string]*Formula) (*Formula, error) {
	if len(source) > maxLength {
		return nil, errorAt(source, 0, fmt.Errorf("the expression is %w of %d bytes", domain.ErrLimit, maxLength))
	}
	p := &parser{source: source, tokens: scan(source)[skip:], bound: bound}
	e := p.sum()
	if p.peek(0).kind != end {
		p.expected("an operator")
	}
	return e, p.err
}

// A parser keeps its first error, and then sees only the end.
type parser struct {
	source string
	tokens []token
	bound  map[string]*Formula
	depth  int
	err    error
}

func (p *parser) peek(ahead int) token { return p.tokens[min(ahead, len(p.tokens)-1)] }

func (p *parser) next() token {
	t := p.peek(0)
	if t.kind != end {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) accept(text string) bool { return p.peek(0).text == text && p.next().kind != end }

func (p *parser) fail(at int, err error) *Formula {
	p.err, p.tokens = cmp.Or(p.err, errorAt(p.source, at, err)), p.tokens[len(p.tokens)-1:]
	return p.node(literal, "0", at)
}

func (p *parser) expected(what string) *Formula {
	found := "the end"
	if t := p.peek(0); t.kind != end {
		found = fmt.Sprintf("%.20q", t.text)
	}
	return p.fail(p.peek(0).at, fmt.Errorf("expected %s, found %s", what, found))
}

func (p *parser) node(k kind, text string, at int, args ...*Formula) *Formula {
	e := &Formula{kind: k, text: text, args: args, source: p.source, at: at}
	for _, arg := range args {
		e.needs |= arg.needs
	}
	return e
}

func (p *parser) sum() *Formula {
	e := p.product()
	for {
		switch at := p.peek(0).at; {
		case p.accept("+"):
			e = p.node(sum, "", at, e, p.product())
		case p.accept("-"):
			e = p.node(difference, "", at, e, p.product())
		default:
			return e
		}
	}
}

func (p *parser) product() *Formula {
	e := p.factor(true)
	// A number may stand before a name or a parenthesis, as in 2x and 1/2i. After
	// any other quotient or a power, readers differ on what that means.
	for bare := e.kind <= fraction; ; {
		switch t := p.peek(0); {
		case p.accept("*"):
			factor := p.factor(false)
			e, bare = p.node(product, "", t.at, e, factor), factor.kind == literal
		case p.accept("/"):
			e, bare = p.node(quotient, "", t.at, e, p.factor(false)), false
		case bare && !t.spaced && (t.text == "i" || e.kind != fraction && (t.kind == name || t.text == "(")) && !isExponent(t):
			e, bare = p.node(product, "", t.at, e, p.factor(false)), false
		default:
			return e
		}
	}
}

// isExponent reports whether a name after a number is rather its unfinished exponent.
func isExponent(t token) bool { return t.text == "e" || t.text == "E" }

// factor reads a signed power. A sign or, at the head of a product, a fraction
// belongs to the number, so that −0.1 and 1/3 are rounded once.
func (p *parser) factor(leading bool) *Formula {
	if p.depth++; p.depth > limit.Nesting.Int() {
		return p.fail(p.peek(0).at, fmt.Errorf("the nesting is %w", limit.Nesting.Err()))
	}
	defer func() { p.depth-- }()
	t, sign := p.peek(0), ""
	if p.accept("+") {
		return p.factor(leading)
	}
	if p.accept("-") {
		if sign = "-"; p.peek(0).kind != number || p.peek(1).text == "^" {
			return p.node(negation, "", t.at, p.factor(leading))
		}
	}
	if leading && p.peek(0).isInteger() && p.peek(1).text == "/" && p.peek(2).isInteger() && p.peek(3).text != "^" {
		num, slash, den := p.node(literal, sign+p.next().text, t.at), p.next(), p.next()
		return p.node(fraction, num.text+"/"+den.text, slash.at, num, p.node(literal, den.text, den.at))
	}
	if sign != "" {
		return p.node(literal, sign+p.next().text, t.at)
	}
	base := p.primary()
	if at := p.peek(0).at; p.accept("^") {
		return p.power(at, base, p.factor(false))
	}
	return base
}

func (p *parser) power(at int, base, exponent *Formula) *Formula {
	e := p.node(power, "", at, base, exponent)
	if e.exponent = exponent.Integer(); e.exponent == nil && !exponent.isTower() {
		e.needs |= Functions
	}
	return e
}

// isTower reports whether f is a power of counting numbers, and so whole even if too long to work out.
func (f *Formula) isTower() bool {
	counts := func(f *Formula) bool { return f.kind == literal && strings.Trim(f.text, "0123456789") == "" }
	return f.kind == power && f.needs == 0 && counts(f.args[0]) && (counts(f.args[1]) || f.args[1].isTower())
}

func (p *parser) primary() *Formula {
	switch t := p.peek(0); {
	case t.kind == number:
		return p.node(literal, p.next().text, t.at)
	case t.kind == verbatim:
		e := p.node(literal, p.next().text, t.at)
		if e.needs = Intervals; t.text[0] == 'O' {
			e.needs = Symbols
		}
		return e
	case t.kind == name && p.peek(1).text == "(":
		return p.call(p.next())
	case t.kind == name:
		return p.named(p.next())
	case p.accept("("):
		e := p.sum()
		if !p.accept(")") {
			p.expected("an operator or )")
		}
		return e
	}
	return p.expected("a number, a name or (")
}

func (p *parser) named(t token) *Formula {
	if value := p.bound[t.text]; value != nil {
		return value
	}
	e := p.node(symbol, t.text, t.at)
	switch f, arity := function(t.text); {
	case arity == 0:
		e.kind, e.text, e.needs = call, string(f), Functions
	case arity > 0:
		return p.expected("( after " + t.text)
	case t.text == "i":
		e.needs = Complex
	default:
		e.needs = Symbols
	}
	return e
}

func (p *parser) call(t token) *Formula {
	p.next()
	args := []*Formula{p.sum()}
	for p.accept(",") {
		args = append(args, p.sum())
	}
	if !p.accept(")") {
		return p.expected("an operator or )")
	}
	if e := p.special(t, args); e != nil {
		return e
	}
	over := func(a, b *Formula) *Formula { return p.node(quotient, "", t.at, a, b) }
	one := p.node(literal, "1", t.at)
	switch f, arity := function(t.text); {
	case f == domain.Log && len(args) == 2:
		return over(p.apply(f, t.at, args[0]), p.apply(f, t.at, args[1]))
	case f == domain.Pow && len(args) == 2:
		return p.power(t.at, args[0], args[1])
	case (t.text == "min" || t.text == "max") && len(args) > 1:
		e := args[0]
		for _, arg := range args[1:] {
			e = p.node(map[string]kind{"min": least, "max": greatest}[t.text], "", t.at, e, arg)
		}
		return e
	case arity == len(args):
		return p.apply(f, t.at, args...)
	case reciprocals[t.text] != "" && len(args) == 1:
		return over(one, p.apply(reciprocals[t.text], t.at, args[0]))
	case ofReciprocal[t.text] != "" && len(args) == 1:
		return p.apply(ofReciprocal[t.text], t.at, over(one, args[0]))
	case arity >= 0 || reciprocals[t.text] != "" || ofReciprocal[t.text] != "" || slices.Contains(functionNames(), t.text):
		return p.fail(t.at, fmt.Errorf("%s does not take %d arguments", t.text, len(args)))
	}
	return p.fail(t.at, fmt.Errorf("unknown function %.20q%s\nchoose from %s", t.text, spelling.Suggest(t.text, functionNames()), strings.Join(functionNames(), ", ")))
}

func (p *parser) apply(f domain.Function, at int, args ...*Formula) *Formula {
	e := p.node(call, string(f), at, args...)
	switch {
	case f == complexes.Arg:
		e.needs |= Complex | Functions
	case f.Arity() < 0:
		e.needs |= Complex
	case f != domain.Abs || e.needs&Complex != 0:
		e.needs |= Functions
	}
	return e
}
