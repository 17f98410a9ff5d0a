package formula

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/algorithms/special"
	"github.com/uninum/uninum/domain"
)

const (
	binomial = string(special.Binomial)
	rising   = string(special.RisingFactorial)
	falling  = "ff"
)

// factorials reads binomial(x, k) and the rising and falling factorials rf(x, k) and
// ff(x, k). They are rational functions for a whole k, and otherwise quotients of Γ.
func (p *parser) factorials(t token, x, k *Formula) *Formula {
	if t.text == binomial {
		return p.binomial(t, x, k)
	}
	n, whole := k.small(special.MaxDegree)
	switch {
	case !whole && t.text == rising:
		return p.gammaRatio(t, p.node(sum, "", t.at, x, k), x)
	case !whole:
		return p.gammaRatio(t, x, p.node(difference, "", t.at, x, k))
	}
	// Each is a product of |n| rising factors, or for n < 0 its reciprocal.
	start := min(n, 0)
	if t.text == falling {
		start = 1 - max(n, 0)
	}
	if start != 0 {
		x = p.node(sum, "", t.at, x, p.node(literal, strconv.Itoa(start), t.at))
	}
	t.text = rising
	if n < 0 {
		return p.node(quotient, "", t.at, p.node(literal, "1", t.at), p.polynomial(t, -n, x))
	}
	return p.polynomial(t, n, x)
}

// binomial takes the shorter polynomial, of degree k or x − k, if there is one.
func (p *parser) binomial(t token, x, k *Formula) *Formula {
	rest, degree := p.node(difference, "", t.at, x, k), -1
	for _, lower := range []*Formula{k, rest} {
		if n, whole := lower.small(special.MaxDegree); whole && n >= 0 && (degree < 0 || n < degree) {
			degree = n
		}
	}
	if degree >= 0 {
		return p.polynomial(t, degree, x)
	}
	return p.gammaRatio(t, x, k, rest)
}

// gammaOf returns the function of which the one of that name is a quotient, and its greatest pole.
func gammaOf(name string) (f domain.Function, pole int64) {
	if name == rising {
		return domain.Gamma, 0
	}
	return domain.Factorial, -1
}

// gammaRatio is Γ of the first argument over Γ of the others. It is 0 if it plainly has more
// poles below than above, which rounded arguments could not show. With as many, it is a long polynomial.
func (p *parser) gammaRatio(t token, args ...*Formula) *Formula {
	_, greatest := gammaOf(t.text)
	plain, poles := true, [3]int{}
	for i, a := range args {
		value, ok := a.exact()
		if plain = plain && ok; plain && value.IsInt() && value.Num().Big(nil).Cmp(big.NewInt(greatest)) <= 0 {
			poles[i] = 1
		}
	}
	if plain && poles[0] < poles[1]+poles[2] {
		return p.node(literal, "0", t.at)
	}
	if plain && poles[0] == 1 && poles[1]+poles[2] == 1 {
		return p.fail(t.at, fmt.Errorf("the degree of %s is %w of %d", t.text, domain.ErrLimit, special.MaxDegree))
	}
	e := p.node(gammaRatio, t.text, t.at, args...)
	e.needs |= Functions
	return e
}

func (o operations[E]) gammaRatio(name string, args []E) (E, error) {
	f, _ := gammaOf(name)
	y, err := o.apply(f, args[0])
	if err == nil && o.d.IsZero(y) {
		err = fmt.Errorf("%w: a factor of %s is too small for %v", domain.ErrOverflow, name, o.d)
	}
	for _, z := range args[1:] {
		if err != nil && !errors.Is(err, domain.ErrPartial) {
			break
		}
		var failure error
		if y, failure = o.overGamma(f, y, z); failure != nil && (err == nil || !errors.Is(failure, domain.ErrPartial)) {
			err = failure
		}
	}
	if err != nil {
		err = renamedError{err, string(f), name}
	}
	return y, err
}

// overGamma returns y/f(z), for Γ or the factorial. At and round a pole it uses that
// 1/Γ(z) = z(z + 1)⋯(z + n − 1)/Γ(z + n), which also holds for intervals and series.
func (o operations[E]) overGamma(f domain.Function, y, z E) (none E, err error) {
	const farthestPole = 1 << 10
	if o.ring == nil || o.divider == nil {
		return none, domain.Lacks(o.d, domain.AbilityField)
	}
	atPole := func(err error) bool {
		return errors.Is(err, domain.ErrUndecidable) || errors.Is(err, domain.ErrUndefined) && !errors.Is(err, domain.ErrInexact)
	}
	below, err := o.apply(f, z)
	for n, shift := 1, o.d.One(); atPole(err) && n <= farthestPole; n, shift = 2*n, o.d.Add(shift, shift) {
		beyond, beyondErr := o.apply(f, o.d.Add(z, shift))
		if atPole(beyondErr) {
			continue
		}
		if f == domain.Factorial {
			z = o.d.Add(z, o.d.One())
		}
		factors, factorsErr := special.Polynomial(o.ctx, o.ring, special.RisingFactorial, n, z)
		if factorsErr != nil || o.d.IsZero(factors) {
			return o.d.Zero(), factorsErr
		}
		y, below, err = o.d.Mul(y, factors), beyond, beyondErr
	}
	if err == nil && o.checker != nil {
		err = o.checker.Check(below)
	}
	if err != nil && !errors.Is(err, domain.ErrPartial) {
		return below, err
	} else if o.d.IsZero(y) {
		return y, err
	}
	y, divErr := o.divider.Div(y, below)
	return y, cmp.Or(divErr, err)
}

// A renamedError names the function that was written, in place of one that serves it.
type renamedError struct {
	err           error
	used, written string
}

func (e renamedError) Error() string { return strings.ReplaceAll(e.err.Error(), e.used, e.written) }
func (e renamedError) Unwrap() error { return e.err }
