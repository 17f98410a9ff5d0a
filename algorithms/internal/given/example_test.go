package given_test

import (
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/matrix"
)

func Example() {
	fmt.Println(given.Check(false, "the function"))
	fmt.Println(errors.Is(given.RightSide[float64](2, nil), matrix.ErrShape))
	// Output:
	// the function is missing
	// true
}
