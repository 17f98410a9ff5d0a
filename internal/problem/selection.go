package problem

import (
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/internal/arithmetic"
)

// Selection is the arithmetics of a comparison.
type Selection struct {
	Arithmetics []Arithmetic
	// families are searched for the least precision that gives the digits needed.
	families []arithmetic.Family
	need     int
}

// TellingDomains are what a comparison runs if it is given none: each of the usual
// precisions in binary and in decimal, and the exact answer if there is one. For a
// sweep or a search they are families. A large matrix gets only those with kernels.
func TellingDomains(r Request, sweep []int, need int) []string {
	const large = 1000
	domains := []string{"float32", "float64", "decimal:16", "bigfloat:113", "decimal:34", "bigfloat:256", DefaultDomain}
	if need > 0 {
		domains = []string{"float", "bigfloat", "decimal", DefaultDomain}
	}
	if sweep != nil {
		domains = []string{"bigfloat"}
	}
	rows := 0
	if r.A != nil && r.Semiring == "" {
		rows, _ = r.A.Dims()
	}
	domains = slices.DeleteFunc(domains, func(name string) bool {
		return name == DefaultDomain && r.Needs()&formula.Functions != 0 || rows > large && !strings.Contains(name, "float")
	})
	for i := range domains {
		if r.Needs()&formula.Complex != 0 {
			domains[i] = "complex/" + domains[i]
		}
	}
	return domains
}

// Select reads names of domains. With a sweep or a need it also takes those of families,
// such as bigfloat. If none is given, it takes the families of the domains.
func Select(names []string, sweep []int, need int) (s Selection, err error) {
	var single []string
	var implied []arithmetic.Family
	varies := sweep != nil || need > 0
	for _, name := range names {
		name = strings.TrimSpace(name)
		family, bits, ok := arithmetic.FamilyOf(name)
		if ok && bits == 0 && varies {
			s.families = append(s.families, family)
			continue
		}
		if single = append(single, name); ok && !slices.Contains(implied, family) {
			implied = append(implied, family)
		}
	}
	if s.need = need; s.families == nil && varies {
		if s.families = implied; implied == nil && sweep != nil {
			return s, fmt.Errorf("there is no precision to sweep in %s\nadd a family to -d, such as bigfloat or decimal", strings.Join(names, ", "))
		}
	}
	for _, family := range s.families {
		if _, err := ParseDomain(family.At(family.Least)); err != nil {
			return s, err
		}
		if sweep != nil {
			members, err := family.Members(sweep)
			if err != nil {
				return s, err
			}
			single = append(single, members...)
		}
	}
	for _, name := range single {
		a, err := ParseDomain(name)
		if err != nil {
			return s, err
		}
		if !slices.ContainsFunc(s.Arithmetics, func(other Arithmetic) bool { return other.String() == a.String() }) {
			s.Arithmetics = append(s.Arithmetics, a)
		}
	}
	return s, nil
}

// Kinds returns the arithmetics, and one of each family.
func (s Selection) Kinds() []Arithmetic {
	kinds := slices.Clone(s.Arithmetics)
	for _, family := range s.families {
		a, _ := ParseDomain(family.At(family.Least))
		kinds = append(kinds, a)
	}
	return kinds
}
