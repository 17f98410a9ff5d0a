package problem

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
)

// A family makes domains from the parameters that follow its name.
type family struct {
	Item
	make func(parameters []string) (Arithmetic, error)
}

func families() []family {
	return []family{
		{Item{Name: "integer", Summary: "exact integers"}, fixed(hide(integer.Ring()))},
		{Item{Name: "rational", Summary: "exact fractions; the default"}, fixed(hide(rational.Field()))},
		{Item{Name: "mod:P", Summary: "integers modulo P, below 2^64; a field if P is prime"}, residues},
		{Item{Name: "float32", Summary: "the machine's floats of 24 bits"}, fixed(hide(machine.Float32()))},
		{Item{Name: "float64", Summary: "the machine's floats of 53 bits"}, fixed(hide(machine.Float64()))},
		{Item{Name: "bigfloat:BITS", Summary: "binary floats; add :down, :up, :zero or :away for a rounding mode"}, bigFloats},
		{Item{Name: "decimal:DIGITS", Summary: "decimal floats"}, decimals},
	}
}

// Domains describes every family of domains.
func Domains() []Item { return items(families()) }

// TellingDomains are what a comparison runs if it is given none: each of the
// usual precisions in binary and in decimal, and the exact answer.
func TellingDomains() []string {
	return []string{"float32", "float64", "decimal:16", "bigfloat:113", "decimal:34", "bigfloat:256", "rational"}
}

// ParseDomain returns the arithmetic of a name such as "bigfloat:256".
func ParseDomain(name string) (Arithmetic, error) {
	parts := strings.Split(name, ":")
	f, err := find("domain", parts[0], families())
	if err != nil {
		return nil, err
	}
	a, err := f.make(parts[1:])
	if err != nil {
		return nil, fmt.Errorf("bad domain %q: %w\nthe form is %s", name, err, f.Name)
	}
	return a, nil
}

func fixed(a Arithmetic) func([]string) (Arithmetic, error) {
	return func(parameters []string) (Arithmetic, error) {
		if len(parameters) > 0 {
			return nil, errors.New("it takes no parameter")
		}
		return a, nil
	}
}

func residues(parameters []string) (Arithmetic, error) {
	n, err := number(parameters, "the modulus", 2, math.MaxUint64)
	if err != nil {
		return nil, err
	}
	return hide(modular.New(n)), nil
}

func bigFloats(parameters []string) (Arithmetic, error) {
	mode := big.ToNearestEven
	if len(parameters) == 2 {
		modes := map[string]big.RoundingMode{"down": big.ToNegativeInf, "up": big.ToPositiveInf, "zero": big.ToZero, "away": big.AwayFromZero}
		var known bool
		if mode, known = modes[parameters[1]]; !known {
			return nil, errors.New("the rounding mode must be down, up, zero or away")
		}
		parameters = parameters[:1]
	}
	bits, err := number(parameters, "the number of bits", bigfloat.MinBits, bigfloat.MaxBits)
	if err != nil {
		return nil, err
	}
	return hide(bigfloat.New(int(bits)).WithMode(mode)), nil
}

func decimals(parameters []string) (Arithmetic, error) {
	digits, err := number(parameters, "the number of digits", 1, decimal.MaxDigits)
	if err != nil {
		return nil, err
	}
	return hide(decimal.New(int(digits))), nil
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
