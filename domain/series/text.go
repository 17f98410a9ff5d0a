package series

import (
	"math/big"
	"slices"
	"strings"

	"github.com/uninum/uninum/domain"
)

// FromRat returns the constant r.
func (d Domain[E]) FromRat(r *big.Rat) (Series[E], error) {
	embedding, ok := domain.AsEmbedding(d.base)
	if !ok {
		return d.Zero(), domain.Lacks(d, domain.AbilityEmbedding)
	}
	c, err := embedding.FromRat(r)
	return d.New(c), err
}

// Symbol returns a named constant of the base.
func (d Domain[E]) Symbol(name string) (Series[E], bool) {
	symbolic, ok := domain.AsSymbolic(d.base)
	if !ok {
		return d.Zero(), false
	}
	c, ok := symbolic.Symbol(name)
	return d.New(c), ok
}

// Format lists the coefficients, as in {1; 0; -1/2}, with ? for each that a division lost.
func (d Domain[E]) Format(a Series[E]) string {
	text, ok := domain.AsText(d.base)
	if !ok {
		return ""
	}
	var parts []string
	for _, c := range d.Coefficients(a) {
		parts = append(parts, text.Format(c))
	}
	parts = append(parts, slices.Repeat([]string{"?"}, a.lost)...)
	return "{" + strings.Join(parts, "; ") + "}"
}

// Parse reads what Format writes, or an element of the base.
func (d Domain[E]) Parse(text string) (Series[E], error) {
	reader, ok := domain.AsText(d.base)
	if !ok {
		return d.Zero(), domain.Lacks(d, domain.AbilityText)
	}
	if len(text) < 2 || text[0] != '{' || text[len(text)-1] != '}' {
		c, err := reader.Parse(text)
		return d.New(c), err
	}
	var coefficients []E
	for part := range strings.SplitSeq(text[1:len(text)-1], ";") {
		if strings.TrimSpace(part) == "?" {
			known := d.New(coefficients...)
			known.lost = max(0, d.terms-len(coefficients))
			return known, nil
		}
		c, err := reader.Parse(strings.TrimSpace(part))
		if err != nil {
			return d.Zero(), err
		}
		coefficients = append(coefficients, c)
	}
	return d.New(coefficients...), nil
}
