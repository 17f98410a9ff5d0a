package problem

import (
	"errors"
	"fmt"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/poly/ratfunc"
)

// A wrapper builds a domain on another. One that has a variable gets its name.
type wrapper[E any] struct {
	Item
	hasVariable bool
	over        func(d domain.Semiring[E], variable string) (domain.Semiring[element], error)
}

func wrappers[E any]() []wrapper[E] {
	return []wrapper[E]{
		{Item{"interval/D", "intervals, rounded outward", "rational, or binary or decimal floats"}, false,
			func(d domain.Semiring[E], _ string) (domain.Semiring[element], error) { return built(interval.Over(d)) }},
		{Item{"complex/D", "complex numbers", "a real domain, or intervals"}, false,
			func(d domain.Semiring[E], _ string) (domain.Semiring[element], error) {
				return built(complexes.Over(d))
			}},
		{Item{"poly/D", "polynomials in x; nested ones in y, z and w", "any domain"}, true,
			func(d domain.Semiring[E], x string) (domain.Semiring[element], error) {
				return built(poly.Over(d, x), nil)
			}},
		{Item{"ratfunc/D", "rational functions, with the variables of poly", "an exact field, integers or polynomials"}, true,
			func(d domain.Semiring[E], x string) (domain.Semiring[element], error) {
				return built(ratfunc.Over(d, x))
			}},
	}
}

func built[E any](d domain.Semiring[E], err error) (domain.Semiring[element], error) {
	if err != nil {
		return nil, err
	}
	return erase(d), nil
}

// variables are those of nested polynomials, from the outside in.
const variables = "xyzw"

// ParseDomain returns the arithmetic of a name such as "complex/bigfloat:256".
func ParseDomain(name string) (Arithmetic, error) { return parseNested(name, variables) }

func parseNested(name, free string) (Arithmetic, error) {
	head, rest, nested := strings.Cut(name, "/")
	w, err := find("domain", head, wrappers[element]())
	switch {
	case err != nil:
		return parseBase(name)
	case !nested:
		return nil, fmt.Errorf("%s needs a domain to stand on, as in %[1]s/rational", head)
	}
	variable := ""
	if w.hasVariable {
		if free == "" {
			return nil, fmt.Errorf("this nesting is %w of %d variables", domain.ErrLimit, len(variables))
		}
		variable, free = free[:1], free[1:]
	}
	inner, err := parseNested(rest, free)
	if err != nil {
		return nil, err
	}
	var d domain.Semiring[element]
	if floats, ok := inner.(arithmetic[float64]); ok {
		typed, _ := find("domain", head, wrappers[float64]())
		d, err = typed.over(floats.Semiring, variable)
	} else {
		d, err = w.over(inner.erased(), variable)
	}
	if errors.Is(err, errors.ErrUnsupported) {
		err = fmt.Errorf("bad domain %q: %w\n%s needs %s", name, err, w.Name, w.Needs)
	}
	return hide(d), err
}

// exactKin returns the name of the exact domain that holds the same kind of
// element as the one named: complex/rational for complex/interval/float64.
func exactKin(name string) string {
	head, rest, _ := strings.Cut(name, "/")
	switch _, err := find("domain", head, wrappers[element]()); {
	case err != nil:
		return DefaultDomain
	case head == "interval":
		return exactKin(rest)
	}
	return head + "/" + exactKin(rest)
}
