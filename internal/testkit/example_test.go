package testkit_test

import (
	"fmt"

	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

func Example() {
	d, a := machine.Float64(), matrix.Wrap(2, 2, []float64{1, 2, 3, 4})
	fmt.Println(testkit.Literal(d, testkit.Sum(d, a, testkit.Product(d, a, a))))
	// Output: 8 12; 18 26
}
