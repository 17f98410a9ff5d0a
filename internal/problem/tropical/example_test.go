package tropical_test

import (
	"fmt"

	"github.com/uninum/uninum/internal/problem/tropical"
)

func ExampleSpecs() {
	for _, spec := range tropical.Specs() {
		fmt.Println(spec.Name, spec.Operands)
	}
	// Output:
	// residuate A B
	// convolve F G
	// legendre TABLE
	// correspond A [B]
}
