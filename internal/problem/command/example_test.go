package command_test

import (
	"fmt"

	"github.com/uninum/uninum/internal/problem/command"
)

func ExampleNamed() {
	fmt.Println(command.Named([]string{"a", "b", "c"}, 2, 0), command.Named(nil, 2, 0))
	// Output: [c a] [3 1]
}
