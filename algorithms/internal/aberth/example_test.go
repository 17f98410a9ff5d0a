package aberth_test

import (
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/aberth"
)

func ExampleHull() {
	y := []int{0, 3, 2, 4, 1}
	fmt.Println(aberth.Hull(len(y), func(int) bool { return true }, func(i, j, k int) bool {
		return (y[j]-y[i])*(k-j) > (y[k]-y[j])*(j-i)
	}))
	// Output: [0 1 3 4]
}
