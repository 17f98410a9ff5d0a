package scratch_test

import (
	"fmt"

	"github.com/uninum/uninum/internal/kernel/scratch"
)

func ExamplePool() {
	var pool scratch.Pool[float64]
	for _, n := range []int{100, 10, 1000} {
		buffer := pool.Get(n)
		fmt.Println(len(*buffer))
		pool.Put(buffer)
	}
	// Output:
	// 100
	// 10
	// 1000
}
