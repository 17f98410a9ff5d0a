package padic

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/uninum/uninum/domain"
)

// Apply offers four functions, with every digit that the arguments settle.
//
//   - Sqrt of a square is the root whose first digit is below p/2. For p = 2 it is
//     the one whose unit is 1 modulo 4, and has one digit less.
//   - Exp takes multiples of p, or of 4 for p = 2.
//   - Log takes units, and is 0 at the roots of unity.
//   - Pow takes any base if the exponent is known to be an integer: one that fits an
//     int64, given without an O term, or a sum, product or power of such. Its digits
//     alone cannot show that. With any other exponent y, the base x must be 1 modulo
//     p, or 4 for p = 2, and the result is exp(y·log x).
//
// The error matches [domain.ErrUndefined] outside those domains, and
// [domain.ErrUndecidable] if the known digits leave that open.
func (d Domain) Apply(f domain.Function, args ...Number) (Number, error) {
	switch {
	case !slices.Contains([]domain.Function{domain.Sqrt, domain.Exp, domain.Log, domain.Pow}, f):
		return Number{}, fmt.Errorf("%w: %v does not offer %s", errors.ErrUnsupported, d, f)
	case len(args) != f.Arity():
		return Number{}, fmt.Errorf("%w: %s with %d arguments", errors.ErrUnsupported, f, len(args))
	case slices.Contains(args, overflow):
		return overflow, d.Check(overflow)
	}
	switch f {
	case domain.Sqrt:
		return d.sqrt(args[0])
	case domain.Exp:
		return d.exp(args[0])
	case domain.Log:
		return d.log(args[0])
	}
	return d.raise(args[0], args[1])
}

// outside returns the error for an argument that is not, or may not be, what f needs.
func (d Domain) outside(cause error, f domain.Function, a Number, need string) error {
	return fmt.Errorf("%w: %s of %s: it needs %s", cause, f, d.quote(a), need)
}

// disc returns the least valuation at which the exponential series converges.
func (d Domain) disc() int64 {
	if d.dyadic() {
		return 2
	}
	return 1
}

// belowDisc returns the cause for an a whose valuation may be too low for exp.
func belowDisc(a Number) error {
	if a.digits == 0 {
		return domain.ErrUndecidable
	}
	return domain.ErrUndefined
}

func (d Domain) raise(x, y Number) (Number, error) {
	if _, known := y.integer(); known {
		power, err := d.pow(x, y.whole)
		if err != nil {
			return Number{}, err
		}
		return power, d.Check(power)
	}
	if excess := d.Sub(x, d.One()); excess.Valuation() < d.disc() {
		// An exponent with a fractional part is surely no integer.
		cause := domain.ErrUndecidable
		if y.digits > 0 && y.valuation < 0 {
			cause = belowDisc(excess)
		}
		return Number{}, d.outside(cause, domain.Pow, x, "an exponent that is known to be an integer")
	}
	logarithm, err := d.log(x)
	if err != nil {
		return Number{}, err
	}
	return d.exp(d.Mul(y, logarithm))
}

func (d Domain) exp(a Number) (Number, error) {
	if a.Valuation() < d.disc() {
		return Number{}, d.outside(belowDisc(a), domain.Exp, a, "a multiple of "+d.power(int(d.disc())).String())
	}
	// On its disc exp keeps distances, and so the precision.
	precision := min(a.Precision(), int64(d.digits))
	if a.Valuation() >= precision {
		return d.truncate(d.One(), precision), nil
	}
	x := a.unit.Big(nil)
	x.Mul(x, d.power(int(a.valuation)))
	w := newWorkspace()
	defer w.release()
	return d.fromUnit(w, d.expModulo(x, int(a.valuation), int(precision)), 0, int(precision)), nil
}

// expModulo returns exp x modulo p^precision, for an x of that valuation.
func (d Domain) expModulo(x *big.Int, valuation, precision int) *big.Int {
	if precision <= valuation {
		return big.NewInt(1)
	}
	// Newton's step y(1 + x − log y) turns an error δ into δ²/2.
	y := d.expModulo(x, valuation, (precision+int(d.disc()))/2)
	factor := d.logModulo(y, precision)
	factor.Sub(x, factor).Add(factor, one)
	return y.Mul(y, factor).Mod(y, d.power(precision))
}

func (d Domain) log(a Number) (Number, error) {
	switch {
	case a.digits == 0 && a.Valuation() <= 0:
		return Number{}, d.outside(domain.ErrUndecidable, domain.Log, a, "a unit")
	case a.Valuation() != 0:
		return Number{}, d.outside(domain.ErrUndefined, domain.Log, a, "a unit")
	case int64(a.digits) <= d.disc():
		return bigO(d.disc()), nil
	}
	w := newWorkspace()
	defer w.release()
	return d.normalize(w, d.logModulo(a.unit.Big(nil), int(a.digits)), 0, int(a.digits)), nil
}

// logModulo returns the logarithm of a unit modulo p^precision.
func (d Domain) logModulo(unit *big.Int, precision int) *big.Int {
	// The power order·p^lifts of the unit is 1 − t, with t a multiple of p^(lifts+1).
	// The number of lifts balances their cost against that of the series.
	lifts, order := int(math.Sqrt(float64(precision/d.digitBits))), big.NewInt(1)
	if new(big.Int).Mod(unit, d.p).Cmp(one) != 0 {
		order.Sub(d.p, one)
	}
	// −log(1 − t) = Σ tⁱ/i, and term i has at least the valuation i(lifts + 1) − log₂ i.
	terms := 1
	for (terms+1)*(lifts+1)-bits.Len(uint(terms+1))+1 < precision+lifts {
		terms++
	}
	divisor := new(big.Int).MulRange(1, int64(terms))
	guard := lifts + d.strip(divisor)
	modulus := d.power(precision + guard)
	t := new(big.Int).Exp(unit, new(big.Int).Mul(order, d.power(lifts)), modulus)
	t.Sub(one, t)

	// Horner's rule, over the common denominator terms!.
	sum, denominator, index := new(big.Int), big.NewInt(1), new(big.Int)
	for i := terms; i >= 1; i-- {
		index.SetInt64(int64(i))
		sum.Mul(sum, index).Add(sum, denominator).Mul(sum, t).Mod(sum, modulus)
		denominator.Mul(denominator, index)
	}
	sum.Quo(sum, d.power(guard)).Neg(sum)
	modulus = d.power(precision)
	return sum.Mul(sum, divisor.ModInverse(divisor.Mul(divisor, order), modulus)).Mod(sum, modulus)
}
