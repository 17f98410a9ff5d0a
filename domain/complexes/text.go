package complexes

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/internal/complextext"
)

// Format returns text such as "1/2-3i", "i", "2" or "[1,2]+[3,4]i". The unit
// multiplies all of the imaginary part, so 1/2i is i/2.
func (d Domain[E]) Format(a Number[E]) string {
	part := func(x E) string {
		if d.ring.IsZero(x) {
			return "0"
		}
		return d.text.Format(x)
	}
	if d.IsZero(a) {
		return d.text.Format(a.Re)
	}
	return complextext.Join(part(a.Re), part(a.Im))
}

// Parse reads what Format prints, and rounds each part once. It also takes j or
// *i for i, spaces around the sign, and parentheses around the whole.
func (d Domain[E]) Parse(text string) (Number[E], error) {
	body := strings.TrimSpace(text)
	if strings.HasPrefix(body, "(") && strings.HasSuffix(body, ")") {
		body = body[1 : len(body)-1]
	}
	if body == "" || !strings.ContainsAny(body[len(body)-1:], "ijIJ") {
		x, err := d.text.Parse(body)
		return d.FromReal(x), err
	}
	body = strings.TrimSuffix(body[:len(body)-1], "*")
	if y, err := d.parseImaginary(body); !errors.Is(err, domain.ErrSyntax) {
		return Number[E]{d.ring.Zero(), y}, err
	}
	for _, at := range lastSigns(body) {
		x, reErr := d.text.Parse(strings.TrimSpace(body[:at]))
		y, imErr := d.parseImaginary(body[at:])
		if !errors.Is(reErr, domain.ErrSyntax) && !errors.Is(imErr, domain.ErrSyntax) {
			return Number[E]{x, y}, cmp.Or(reErr, imErr)
		}
	}
	return d.Zero(), fmt.Errorf("%s is %w", numeral.Quote(text), domain.ErrSyntax)
}

// lastSigns returns the last two signs outside brackets: one may be an exponent's.
func lastSigns(text string) []int {
	var found []int
	for at, depth := len(text)-1, 0; at > 0 && len(found) < 2; at-- {
		switch c := text[at]; {
		case c == ']':
			depth++
		case c == '[':
			depth--
		case depth == 0 && (c == '+' || c == '-' || strings.HasPrefix(text[at:], "−")):
			found = append(found, at)
		}
	}
	return found
}

// parseImaginary reads what stands before the unit, which may be a bare sign.
func (d Domain[E]) parseImaginary(text string) (E, error) {
	sign := ""
	if text = strings.Replace(text, "−", "-", 1); text != "" && (text[0] == '+' || text[0] == '-') {
		sign, text = text[:1], text[1:]
	}
	if text = cmp.Or(strings.TrimSpace(text), "1"); text[0] != '[' {
		return d.text.Parse(sign + text)
	}
	y, err := d.text.Parse(text)
	if err == nil && sign == "-" {
		y = d.ring.Neg(y)
	}
	return y, err
}
