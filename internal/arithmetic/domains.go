// Package arithmetic turns names into domains. A domain is registered in families,
// or in wrappers if it stands on another.
package arithmetic

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/bigfloat/decimal/ericlagergren"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/padic"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/rational/approx"
	"github.com/uninum/uninum/domain/rational/slash"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
)

// A family makes domains from the parameters that follow its name.
type family struct {
	names.Item
	make func(parameters []string) (erased.Domain, error)
}

func families() []family {
	const modes = "; add :down, :up, :zero or :away for a rounding mode"
	return []family{
		{names.Item{Name: "integer", Summary: "exact integers"}, fixed(erased.Erase(integer.Ring()))},
		{names.Item{Name: "rational", Summary: "exact fractions; the default"}, fixed(erased.Erase(rational.Field()))},
		{names.Item{Name: "approx:ERROR", Summary: "fractions rounded by continued fractions to that error; add :rel for a relative one"}, approximate},
		{names.Item{Name: "fixed-slash:BITS", Summary: "fractions with that many bits for each of numerator and denominator"}, slashes(slash.Fixed)},
		{names.Item{Name: "floating-slash:BITS", Summary: "fractions with that many bits for both together"}, slashes(slash.Floating)},
		{names.Item{Name: "int64", Summary: "the machine's integers, with overflow reported"}, fixed(erased.Erase(integer.Int64()))},
		{names.Item{Name: "float32", Summary: "the machine's floats of 24 bits"}, fixed(erased.Erase(machine.Float32()))},
		{names.Item{Name: "float64", Summary: "the machine's floats of 53 bits"}, fixed(erased.Erase(machine.Float64()))},
		{names.Item{Name: "bigfloat:BITS", Summary: "binary floats" + modes}, bigFloats},
		{names.Item{Name: "decimal:DIGITS", Summary: "decimal floats on apd, or with :ericlagergren on that library" + modes}, decimals},
		{names.Item{Name: "mod:N", Summary: "integers modulo N; a field if N is prime"}, residues},
		{names.Item{Name: "padic:P:DIGITS", Summary: "p-adic numbers, with their precision tracked"}, pAdics},
	}
}

// Domains describes every family of domains.
func Domains() []names.Item { return append(names.Items(families()), names.Items(wrappers())...) }

func parseBase(name string) (erased.Domain, error) {
	parts := strings.Split(name, ":")
	f, err := names.Find("domain", parts[0], families())
	if err != nil {
		_, err = names.Find("domain", parts[0], Domains())
		return nil, cmp.Or(err, fmt.Errorf("bad domain %q: %s takes no parameter", name, parts[0]))
	}
	a, err := f.make(parts[1:])
	if err != nil {
		// The cause is not wrapped, since any fault in a name is bad usage.
		return nil, fmt.Errorf("bad domain %q: %s\nthe form is %s", name, err.Error(), f.Name)
	}
	return a, nil
}

func fixed(a erased.Domain) func([]string) (erased.Domain, error) {
	return func(parameters []string) (erased.Domain, error) {
		if len(parameters) > 0 {
			return nil, errors.New("it takes no parameter")
		}
		return a, nil
	}
}

func approximate(parameters []string) (erased.Domain, error) {
	within := approx.Absolute
	if len(parameters) == 2 && parameters[1] == "rel" {
		within, parameters = approx.Relative, parameters[:1]
	}
	if len(parameters) != 1 {
		return nil, errors.New("it takes the error, and then perhaps :rel")
	}
	bound, err := rational.Field().Parse(parameters[0])
	if err != nil {
		return nil, err
	}
	d, err := within(bound.Big(nil))
	return erased.Erase(d), err
}

func slashes(format func(bits int) slash.Domain) func([]string) (erased.Domain, error) {
	return func(parameters []string) (erased.Domain, error) {
		bits, err := number(parameters, "the number of bits", slash.MinBits, slash.MaxBits)
		if err != nil {
			return nil, err
		}
		return erased.Erase(format(int(bits))), nil
	}
}

// cutMode splits off a last parameter that names a rounding mode.
func cutMode(parameters []string) ([]string, big.RoundingMode) {
	modes := map[string]big.RoundingMode{
		"down": big.ToNegativeInf, "up": big.ToPositiveInf, "zero": big.ToZero, "away": big.AwayFromZero, "nearest-away": big.ToNearestAway,
	}
	if last := len(parameters) - 1; last > 0 {
		if mode, known := modes[parameters[last]]; known {
			return parameters[:last], mode
		}
	}
	return parameters, big.ToNearestEven
}

var errMode = errors.New("the rounding mode must be down, up, zero, away or nearest-away")

func bigFloats(parameters []string) (erased.Domain, error) {
	parameters, mode := cutMode(parameters)
	if len(parameters) > 1 {
		return nil, errMode
	}
	bits, err := number(parameters, "the number of bits", bigfloat.MinBits, bigfloat.MaxBits)
	if err != nil {
		return nil, err
	}
	return erased.Erase(bigfloat.New(int(bits)).WithMode(mode)), nil
}

func decimals(parameters []string) (erased.Domain, error) {
	parameters, mode := cutMode(parameters)
	other := len(parameters) == 2 && parameters[1] == "ericlagergren"
	if other {
		parameters = parameters[:1]
	} else if len(parameters) > 1 {
		return nil, fmt.Errorf("the library must be ericlagergren, and %w", errMode)
	}
	most := uint64(decimal.MaxDigits)
	if other {
		if most = ericlagergren.MaxDigits; most == 0 {
			return nil, errors.New("that library computes wrongly on 32-bit machines")
		}
	}
	digits, err := number(parameters, "the number of digits", 1, most)
	switch {
	case err != nil:
		return nil, err
	case other:
		return erased.Erase(ericlagergren.New(int(digits)).WithMode(mode)), nil
	}
	return erased.Erase(decimal.New(int(digits)).WithMode(mode)), nil
}

func residues(parameters []string) (erased.Domain, error) {
	if len(parameters) != 1 {
		return nil, errors.New("it takes one parameter, the modulus")
	}
	n, err := wholeNumber(parameters[0], "the modulus")
	if err != nil {
		return nil, err
	}
	if n.IsUint64() {
		return erased.Erase(modular.New(n.Uint64())), nil
	}
	d, err := modular.NewBig(n)
	return erased.Erase(d), err
}

func pAdics(parameters []string) (erased.Domain, error) {
	if len(parameters) != 2 {
		return nil, errors.New("it takes two parameters")
	}
	p, err := wholeNumber(parameters[0], "the prime")
	if err != nil {
		return nil, err
	}
	digits, err := number(parameters[1:], "the number of digits", 1, math.MaxInt32)
	if err != nil {
		return nil, err
	}
	d, err := padic.New(p, int(digits))
	if err != nil {
		return nil, err
	}
	return erased.Erase(d), nil
}

// wholeNumber reads a number of any size, which may be written as 2^127-1.
func wholeNumber(text, what string) (*big.Int, error) {
	e, err := formula.Parse(text)
	if err == nil {
		if n := e.Integer(); n != nil && n.Cmp(big.NewInt(2)) >= 0 {
			return n, nil
		}
	}
	return nil, fmt.Errorf("%s must be a whole number of at least 2", what)
}

// number reads the only parameter.
func number(parameters []string, what string, least, most uint64) (uint64, error) {
	if len(parameters) != 1 {
		return 0, fmt.Errorf("it takes one parameter, %s", what)
	}
	n, err := strconv.ParseUint(parameters[0], 10, 64)
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("%s must be a whole number from %d to %d", what, least, most)
	}
	return n, nil
}
