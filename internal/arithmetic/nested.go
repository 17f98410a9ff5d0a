package arithmetic

import (
	"errors"
	"fmt"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/poly/ratfunc"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
)

// A wrapper builds a domain on another. One that has a variable gets its name.
type wrapper struct {
	names.Item
	hasVariable bool
	over        func(d erased.Domain, variable string) (erased.Domain, error)
}

func wrappers() []wrapper {
	return []wrapper{
		{names.New("interval/D", "intervals, rounded outward", "rational, or binary or decimal floats"), false, intervals},
		{names.New("complex/D", "complex numbers", "a real domain, or intervals"), false, complexNumbers},
		{names.New("poly/D", "polynomials in x; nested ones in y, z and w", "any domain"), true,
			func(d erased.Domain, x string) (erased.Domain, error) { return erased.Built(poly.Over(d, x), nil) }},
		{names.New("ratfunc/D", "rational functions, with the variables of poly", "an exact field, integers or polynomials"), true,
			func(d erased.Domain, x string) (erased.Domain, error) { return erased.Built(ratfunc.Over(d, x)) }},
	}
}

// intervals and complexNumbers keep a float64 unboxed.
func intervals(d erased.Domain, _ string) (erased.Domain, error) {
	if floats, ok := erased.Typed[float64](d); ok {
		return erased.Built(interval.Over(floats))
	}
	return erased.Built(interval.Over(d))
}

func complexNumbers(d erased.Domain, _ string) (erased.Domain, error) {
	if floats, ok := erased.Typed[float64](d); ok {
		return erased.Built(complexes.Over(floats))
	}
	return erased.Built(complexes.Over(d))
}

// Variables are those of nested polynomials, from the outside in.
const Variables = "xyzw"

// Parse returns the domain of a name such as "complex/bigfloat:256".
func Parse(name string) (erased.Domain, error) { return parseNested(name, Variables) }

func parseNested(name, free string) (erased.Domain, error) {
	head, rest, nested := strings.Cut(name, "/")
	w, err := names.Find("domain", head, wrappers())
	switch {
	case err != nil:
		return parseBase(name)
	case !nested:
		return nil, fmt.Errorf("%s needs a domain to stand on, as in %[1]s/rational", head)
	}
	variable := ""
	if w.hasVariable {
		if free == "" {
			return nil, fmt.Errorf("this nesting is %w of %d variables", domain.ErrLimit, len(Variables))
		}
		variable, free = free[:1], free[1:]
	}
	inner, err := parseNested(rest, free)
	if err != nil {
		return nil, err
	}
	d, err := w.over(inner, variable)
	if errors.Is(err, errors.ErrUnsupported) {
		err = fmt.Errorf("bad domain %q: %w\n%s needs %s", name, err, w.Name, w.Needs)
	}
	return d, err
}

// ExactKin returns the name of the exact domain that holds the same kind of
// element as the one named: complex/rational for complex/interval/float64.
func ExactKin(name string) string {
	head, rest, _ := strings.Cut(name, "/")
	switch _, err := names.Find("domain", head, wrappers()); {
	case err != nil:
		return "rational"
	case head == "interval":
		return ExactKin(rest)
	}
	return head + "/" + ExactKin(rest)
}
