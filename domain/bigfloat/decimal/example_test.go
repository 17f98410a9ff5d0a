package decimal_test

import (
	"fmt"
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
)

func Example() {
	d := decimal.New(5)
	tenth, _ := d.Parse("0.1")
	fifth, _ := d.Parse("1/5")
	sum := d.Add(tenth, fifth)
	inverse, _ := d.Inv(sum)
	fmt.Println(sum, inverse)

	huge, _ := d.Parse("1e60000")
	fmt.Println(d.Check(d.Mul(huge, huge)))
	// Output:
	// 0.3 3.3333
	// overflow: a value is beyond the range of decimal:5
}

func ExampleDomain_FromDecimal() {
	price, _ := decimal.New(3).FromDecimal(apd.New(2665, -3))
	fmt.Println(price.Decimal(nil))
	// Output: 2.66
}

func ExampleDomain_WithMode() {
	for _, mode := range []big.RoundingMode{big.ToNegativeInf, big.ToPositiveInf} {
		d := decimal.New(10).WithMode(mode)
		e, _ := d.Apply(domain.Exp, d.One())
		fmt.Println(d, e)
	}
	// Output:
	// decimal:10:down 2.718281828
	// decimal:10:up 2.718281829
}
