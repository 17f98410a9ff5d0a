package boxed_test

import (
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/poly/internal/boxed"
)

func ExampleOf() {
	d := boxed.Of(integer.Ring())
	_, isField := domain.AsField(d)
	fmt.Println(d.Format(d.Add(d.One(), d.One())), isField)
	// Output: 2 false
}
