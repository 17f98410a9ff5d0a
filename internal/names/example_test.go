package names_test

import (
	"fmt"

	"github.com/uninum/uninum/internal/names"
)

func ExampleFind() {
	list := []names.Item{{Name: "rational"}, {Name: "mod:N"}}
	found, _ := names.Find("domain", "mod", list)
	_, err := names.Find("domain", "real", list)
	fmt.Println(found.Name)
	fmt.Println(err)
	// Output:
	// mod:N
	// unknown domain "real"
	// choose from rational, mod:N
}
