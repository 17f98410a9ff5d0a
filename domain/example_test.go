package domain_test

import (
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
)

// half is written once, for any domain that turns out to be a field.
func half[E any](d domain.Semiring[E]) (E, error) {
	field, ok := domain.AsField(d)
	if !ok {
		return d.Zero(), domain.Lacks(d, domain.AbilityField)
	}
	return field.Inv(d.Add(d.One(), d.One()))
}

func Example() {
	fmt.Println(half(rational.Field()))
	fmt.Println(half(machine.Float64()))
	fmt.Println(half(modular.New(7)))
	fmt.Println(half(modular.New(12)))
	// Output:
	// 1/2 <nil>
	// 0.5 <nil>
	// 4 <nil>
	// 0 unsupported operation: mod:12 does not offer inverses
}
