package core_test

import (
	"fmt"

	"github.com/uninum/uninum/domain/bigfloat/decimal"
)

// A public domain has its methods from the embedded core.Domain.
func ExampleDomain() {
	d := decimal.New(3)
	fmt.Println(d.Greatest(), d.Toward(-1))
	// Output: 9.99e99999 decimal:3:down
}
