package magnitude_test

import (
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/internal/magnitude"
)

func Example() {
	tiny, _ := new(big.Rat).SetString("-2e-5000")
	fmt.Printf("%.6f %.3f %v\n", magnitude.Log10(tiny), magnitude.Log2(tiny), magnitude.Log2(new(big.Rat)))

	// 3e400 and 4e400 give 7e400 and 5e400.
	a, b := 400+math.Log10(3), 400+math.Log10(4)
	fmt.Printf("%.6f %.6f\n", magnitude.Sum10(a, b), magnitude.Hypot10(a, b))
	// Output:
	// -4999.698970 -16608.640 -Inf
	// 400.845098 400.698970
}
