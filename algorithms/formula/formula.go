// Package formula parses arithmetic expressions, and evaluates them in any domain. It
// gives a function to the methods that must run it in several, such as proved integration.
// Numbers stay text until the domain reads them, so each is rounded once.
package formula

import (
	"fmt"
	"math/big"
	"slices"
	"unicode/utf8"

	"github.com/uninum/uninum/algorithms/special"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
)

// Formula is an immutable expression.
type Formula struct {
	kind kind
	// text is a literal, or the name of a symbol or function.
	text string
	args []*Formula
	// exponent is that of a power, if it is exactly an integer.
	exponent *big.Int
	// degree is that of a polynomial, whose text names its family or its hypergeometric series.
	degree int
	// source is the text that was parsed, and at the byte where this part of it stands.
	source string
	at     int
	needs  Needs
}

type kind uint8

const (
	literal kind = iota
	// fraction is a literal such as 3/4, which also has its two integers as operands.
	fraction
	symbol
	call
	negation
	sum
	difference
	product
	quotient
	power
	least
	greatest
	polynomial
	// gammaRatio is binomial, rf or ff. Its operands are those of Γ above, and then below.
	gammaRatio
)

// Needs is the set of things in an expression that the rationals lack.
type Needs uint8

// The members of [Needs].
const (
	// Functions are any that can lead out of the rationals, and the constants.
	Functions Needs = 1 << iota
	Complex
	Intervals
	// Symbols are names that only a domain can supply, such as x.
	Symbols
)

// Needs returns what f needs beyond the rationals.
func (f *Formula) Needs() Needs { return f.needs }

// Complexified returns f marked as needing complex numbers.
func (f *Formula) Complexified() *Formula {
	marked := *f
	marked.needs |= Complex
	return &marked
}

// Error is a fault at some place in an expression.
type Error struct {
	Source string
	// Column counts characters from 1.
	Column int
	Err    error
}

// Error names the place and the cause.
func (e *Error) Error() string {
	const longest = 40
	source := []rune(e.Source)
	if len(source) > longest {
		source = append(source[:longest], '…')
	}
	return fmt.Sprintf("%q, column %d: %v", string(source), e.Column, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

func errorAt(source string, at int, err error) error {
	return &Error{source, 1 + utf8.RuneCountInString(source[:at]), err}
}

// The other names of functions, among them the rest of mpmath's.
var (
	synonyms = map[string]domain.Function{
		"ln": domain.Log, "pow": domain.Pow, "fabs": domain.Abs, "π": domain.Pi,
		"arcsin": domain.Asin, "arccos": domain.Acos, "arctan": domain.Atan,
		"fac": domain.Factorial, "psi": domain.Polygamma,
	}
	// reciprocals are 1/f(x), and ofReciprocal f(1/x).
	reciprocals = map[string]domain.Function{
		"sec": domain.Cos, "csc": domain.Sin, "cot": domain.Tan, "sech": domain.Cosh, "csch": domain.Sinh, "coth": domain.Tanh,
	}
	ofReciprocal = map[string]domain.Function{
		"asec": domain.Acos, "acsc": domain.Asin, "acot": domain.Atan, "asech": domain.Acosh, "acsch": domain.Asinh, "acoth": domain.Atanh,
	}
)

// function returns the function of a name, and its number of arguments or −1.
func function(name string) (domain.Function, int) {
	f, known := synonyms[name]
	if !known {
		f = domain.Function(name)
	}
	if slices.Contains(complexes.Functions(), f) {
		return f, 1
	}
	return f, f.Arity()
}

func functionNames() []string {
	var names []string
	for _, f := range slices.Concat(domain.Functions(), complexes.Functions(), domain.SpecialFunctions()) {
		if f.Arity() != 0 {
			names = append(names, string(f))
		}
	}
	for _, f := range special.Families() {
		names = append(names, string(f))
	}
	return append(names, otherSpecialNames...)
}
