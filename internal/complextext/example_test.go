package complextext_test

import (
	"fmt"

	"github.com/uninum/uninum/internal/complextext"
)

func ExampleJoin() {
	fmt.Println(complextext.Join("1/2", "-3"), complextext.Join("0", "1"), complextext.Join("2", "0"))
	// Output: 1/2-3i i 2
}
