package conformance

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

func (s *subject[E]) conversionLaws() []law[E] {
	return []law[E]{
		{"text reads back", s.text != nil, manyTrials, (*trial[E]).textReadsBack},
		{"bad text is refused", s.text != nil, once, (*trial[E]).badTextIsRefused},
		{"text is rounded once", s.text != nil && s.embedding != nil, manyTrials, (*trial[E]).textIsRoundedOnce},
		{"conversion errors", s.embedding != nil, fewTrials, (*trial[E]).conversionErrors},
		{"conversion respects arithmetic", s.embedding != nil && s.exact() && s.ordinary(), manyTrials, (*trial[E]).homomorphism},
		{"rationals read back", s.real != nil, manyTrials, (*trial[E]).rationalsReadBack},
		{"fractions are recovered", s.recoverer != nil && s.embedding != nil, fewTrials, (*trial[E]).fractionsAreRecovered},
		{"symbols", s.symbolic != nil, once, (*trial[E]).symbolsAreNamed},
	}
}

var parseErrors = []error{domain.ErrSyntax, domain.ErrLimit, domain.ErrNotElement, domain.ErrOverflow}

func (t *trial[E]) textReadsBack() {
	a, b := t.draw(), t.draw()
	for _, element := range []E{a, t.Add(a, b), t.Mul(a, b)} {
		if !t.proper(element) {
			continue
		}
		text := t.text.Format(element)
		back, err := t.text.Parse(text)
		t.setup = "text = " + shorten(text)
		t.expect(err == nil && t.Equal(back, element), "Parse to undo Format")
	}
}

func (t *trial[E]) badTextIsRefused() {
	for _, text := range []string{"", "?", "1?", "1..2", "1e+", "1/", "\xff"} {
		_, err := t.text.Parse(text)
		t.refusedWith(err, fmt.Sprintf("Parse(%q)", text), domain.ErrSyntax)
	}
}

func (t *trial[E]) textIsRoundedOnce() {
	digits, exponent := natural(t.random, anyLength(t.random)), pick(t.random, 0, 1, 20, 320)
	exponent = t.random.IntN(2*exponent+1) - exponent
	for _, text := range []string{anyNumber(t.random).RatString(), fmt.Sprintf("%s%ve%d", pick(t.random, "", "-"), digits, exponent)} {
		t.setup = "x = " + shorten(text)
		x, _ := new(big.Rat).SetString(text)
		parsed, err := t.text.Parse(text)
		if err != nil {
			t.refusedWith(err, "Parse(x)", parseErrors...)
		} else if converted, err := t.embedding.FromRat(x); err == nil {
			t.expect(t.proper(parsed), "Check to accept Parse(x)")
			t.same(parsed, converted, "Parse(x) = FromRat(x)")
		}
	}
}

func (t *trial[E]) conversionErrors() {
	if a, err := t.embedding.FromRat(t.number()); err != nil {
		t.refusedWith(err, "FromRat(x)", domain.ErrNotElement, domain.ErrOverflow)
	} else {
		t.expect(t.proper(a), "Check to accept FromRat(x)")
	}
}

// homomorphism pins down the arithmetic of an exact domain that is not real, such
// as the residues.
func (t *trial[E]) homomorphism() {
	one, ok := t.convert(big.NewRat(1, 1))
	t.expect(ok && t.Equal(one, t.One()), "FromRat(1) = 1")
	x, y := t.number(), anyNumber(t.random)
	t.setup += ", y = " + shorten(y.RatString())
	a, aFits := t.convert(x)
	b, bFits := t.convert(y)
	if !aFits || !bFits {
		return
	}
	if sum, ok := t.convert(new(big.Rat).Add(x, y)); ok {
		t.same(sum, t.Add(a, b), "FromRat(x + y) = FromRat(x) ⊕ FromRat(y)")
	}
	if product, ok := t.convert(new(big.Rat).Mul(x, y)); ok {
		t.same(product, t.Mul(a, b), "FromRat(xy) = FromRat(x) ⊙ FromRat(y)")
	}
}

func (t *trial[E]) rationalsReadBack() {
	a := t.draw()
	x := t.value(a)
	if x == nil {
		return
	}
	back, err := t.real.FromRat(x)
	t.expect(err == nil && t.Equal(back, a), "FromRat(Rat(a)) = a")
	z := big.NewRat(-22, 7)
	t.expect(t.real.Rat(a, z) == z && sameRat(z, x), "Rat(a, z) to store a in z and return z")
	t.expect(new(big.Int).GCD(nil, nil, z.Num(), z.Denom()).BitLen() == 1, "Rat(a) to be in lowest terms")
}

// fractionsAreRecovered claims that what Recover finds is right.
func (t *trial[E]) fractionsAreRecovered() {
	a := t.draw()
	x := t.recoverer.Recover(a)
	if x == nil {
		return
	}
	image, ok := t.convert(x)
	t.expect(ok && (t.Equal(image, a) || t.encloser != nil && t.encloser.Contains(a, x)), "a to stand for Recover(a)")
}

func (t *trial[E]) symbolsAreNamed() {
	_, found := t.symbolic.Symbol("?")
	t.expect(!found, "no element to be named ?")
	for _, name := range symbolNames {
		if a, ok := t.symbolic.Symbol(name); ok && t.text != nil {
			parsed, err := t.text.Parse(name)
			t.expect(err == nil && t.Equal(parsed, a), "Parse to read "+name+" as that symbol")
		}
	}
}
