package bigfloat_test

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain/bigfloat"
)

func Example() {
	nearest := bigfloat.New(100)
	third, _ := nearest.Parse("1/3")
	fmt.Println(nearest.Format(third))

	// A directed mode prints the exact value.
	down := bigfloat.New(8).WithMode(big.ToNegativeInf)
	fmt.Println(down.Format(down.Round(third)))
	// Output:
	// 0.3333333333333333333333333333335
	// 0.33203125
}
