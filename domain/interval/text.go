package interval

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Format returns the exact bounds, as in "[1.5,2]", "[2,2]" or "[-inf,0]", or "[empty]".
func (d Domain[E]) Format(a Interval[E]) string {
	switch {
	case d.IsEmpty(a):
		return "[empty]"
	case !d.Offers(domain.AbilityText):
		return fmt.Sprintf("[%v,%v]", a.lo, a.hi)
	}
	return "[" + d.down.text.Format(a.lo) + "," + d.up.text.Format(a.hi) + "]"
}

// Parse returns the narrowest interval that contains what text stands for:
//
//   - a number, such as 0.1, 1/3 or 0x1.8p-3, with or without brackets;
//   - two bounds, such as [1.2, 1.3] or [-inf, 0];
//   - a midpoint and a radius, such as 1.5±0.1 or 1.5+/-0.1;
//   - [empty] or [entire].
//
// Spaces may stand round each part. A number out of range is enclosed too. A lower
// bound above the upper one, by however little, is [domain.ErrNotElement].
func (d Domain[E]) Parse(text string) (Interval[E], error) {
	if !d.Offers(domain.AbilityText) {
		return d.Empty(), domain.Lacks(d, domain.AbilityText)
	}
	body, opened := strings.CutPrefix(strings.TrimSpace(text), "[")
	body, closed := strings.CutSuffix(body, "]")
	body = strings.TrimSpace(body)
	lo, hi, pair := cut(body, ",")
	if opened != closed || pair && !opened {
		return d.Empty(), fmt.Errorf("%s is %w: write an interval as [1.2,1.3]", numeral.Quote(text), domain.ErrSyntax)
	}
	a, err := d.Empty(), error(nil)
	mid, radius, ball := cut(body, "±", "+/-")
	switch {
	case opened && strings.EqualFold(body, "empty"):
	case opened && strings.EqualFold(body, "entire"):
		a = d.Entire()
	case pair:
		a, err = d.parseBounds(lo, hi)
	case ball:
		a, err = d.parseBall(mid, radius)
	default:
		a, err = d.parseNumber(body)
	}
	if err == nil {
		return a, nil
	}
	if opened || ball {
		err = fmt.Errorf("in %s: %w", numeral.Quote(text), err)
	}
	return d.Empty(), err
}

// cut splits text at one of the separators, and trims the parts.
func cut(text string, separators ...string) (before, after string, found bool) {
	for _, separator := range separators {
		if before, after, found = strings.Cut(text, separator); found {
			break
		}
	}
	return strings.TrimSpace(before), strings.TrimSpace(after), found
}

func (d Domain[E]) parseNumber(text string) (a Interval[E], err error) {
	if domain.InfinitySign(text) != 0 {
		return a, fmt.Errorf("%s is %w: only a lower bound can be -inf, and only an upper one inf", numeral.Quote(text), domain.ErrNotElement)
	}
	if a.lo, err = d.down.parse(text); err != nil || d.exact {
		return Interval[E]{a.lo, a.lo}, err
	}
	a.hi, err = d.up.parse(text)
	return a, err
}

func (s *side[E]) parse(text string) (E, error) {
	x, err := s.text.Parse(text)
	if !errors.Is(err, domain.ErrOverflow) {
		return x, err
	}
	n, err := numeral.Scan(text)
	if n.Neg {
		return s.beyond(-1), err
	}
	return s.beyond(1), err
}

func (d Domain[E]) parseBounds(loText, hiText string) (Interval[E], error) {
	lo, err := d.parseBound(&d.down, loText)
	if err != nil {
		return lo, err
	}
	hi, err := d.parseBound(&d.up, hiText)
	if err != nil {
		return hi, err
	}
	ordered := d.atMost(lo.hi, hi.lo) || loText == hiText
	if !ordered && d.less(lo.lo, hi.hi) {
		// Both lie between the same two neighbours, so only their exact values can tell.
		x, y, err := exactPair(loText, hiText)
		if err != nil {
			return lo, err
		}
		ordered = x.Cmp(y) <= 0
	}
	if !ordered {
		return lo, fmt.Errorf("an interval whose lower bound is above its upper one is %w", domain.ErrNotElement)
	}
	return Interval[E]{lo.lo, hi.hi}, nil
}

// parseBound encloses a number. For the infinity of that side, both bounds are it.
func (d Domain[E]) parseBound(s *side[E], text string) (Interval[E], error) {
	if domain.InfinitySign(text) == s.sign {
		return Interval[E]{s.inf, s.inf}, nil
	}
	return d.parseNumber(text)
}

func (d Domain[E]) parseBall(midText, radiusText string) (Interval[E], error) {
	mid, radius, err := exactPair(midText, radiusText)
	if err != nil {
		return d.Empty(), err
	}
	if radius.Sign() < 0 {
		return d.Empty(), fmt.Errorf("an interval with a negative radius is %w", domain.ErrNotElement)
	}
	return d.between(new(big.Rat).Sub(mid, radius), new(big.Rat).Add(mid, radius))
}

func exactPair(first, second string) (x, y *big.Rat, err error) {
	if x, err = exactValue(first); err == nil {
		y, err = exactValue(second)
	}
	return x, y, err
}

func exactValue(text string) (*big.Rat, error) {
	num, den, err := numeral.ScanFraction(text)
	if err != nil {
		return nil, err
	}
	return new(big.Rat).SetFrac(num, den), nil
}
