package syntax_test

import (
	"fmt"

	"github.com/uninum/uninum/domain/poly/internal/syntax"
)

func ExampleIsCoefficient() {
	for _, text := range []string{"-3/4", "1e-7", "[-1,2]", "1+2i", "1/y"} {
		fmt.Println(text, syntax.IsCoefficient(text))
	}
	// Output:
	// -3/4 true
	// 1e-7 true
	// [-1,2] true
	// 1+2i false
	// 1/y false
}
