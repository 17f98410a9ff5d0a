package syntax

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// CheckVariable returns an error unless variable is a name that d leaves free.
func CheckVariable[E any](d domain.Semiring[E], variable string) error {
	tokens, _ := tokenize(variable, variable)
	if len(tokens) != 1 || tokens[0].kind != name || !tokens[0].varies {
		return fmt.Errorf("the variable %s must be a letter followed by letters, digits and underscores", numeral.Quote(variable))
	}
	taken := false
	if symbolic, ok := domain.AsSymbolic(d); ok {
		_, taken = symbolic.Symbol(variable)
	}
	if text, ok := domain.AsText(d); ok && !taken {
		_, err := text.Parse(variable)
		taken = err == nil
	}
	if taken {
		return fmt.Errorf("the variable %s already names an element of %v", numeral.Quote(variable), d)
	}
	return nil
}

// IsCoefficient reports whether text reads well without parentheses before "*x":
// it is a product, perhaps negative, whose only quotients are of two numbers.
func IsCoefficient(text string) bool { return isProduct(text, true) }

// IsNumerator reports whether text reads well without parentheses before "/x": it
// is a product, perhaps negative.
func IsNumerator(text string) bool { return isProduct(text, false) }

// IsDenominator reports whether text needs no parentheses after "/": it is one
// number or name, or a power of it.
func IsDenominator(text string) bool {
	tokens, _ := tokenize(text, "")
	if len(tokens) == 3 && tokens[1].kind == caret {
		tokens = tokens[:1]
	}
	return len(tokens) == 1 && (tokens[0].kind == number || tokens[0].kind == name)
}

func isProduct(text string, fractions bool) bool {
	tokens, _ := tokenize(text, "")
	if len(tokens) > 0 && text[0] == '-' {
		tokens = tokens[1:]
	}
	if len(tokens) == 0 || tokens[0].isOperator() || tokens[len(tokens)-1].isOperator() {
		return false
	}
	for i, t := range tokens {
		if t.kind == over && (!fractions || tokens[i-1].kind != number || tokens[i+1].kind != number) {
			return false
		}
	}
	return !slices.ContainsFunc(tokens, func(t token) bool { return t.isSign() || t.kind == other })
}
