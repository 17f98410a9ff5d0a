package erased_test

import (
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/internal/erased"
)

func Example() {
	prime, composite := erased.Erase(modular.New(7)), erased.Erase(modular.New(6))
	typed, _ := erased.Typed[uint64](prime)
	fmt.Println(domain.Has(prime, domain.AbilityField), domain.Has(composite, domain.AbilityField), typed.Mul(3, 5))
	// Output: true false 1
}
