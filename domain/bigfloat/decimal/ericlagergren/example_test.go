package ericlagergren_test

import (
	"fmt"
	"math/big"

	"github.com/ericlagergren/decimal"

	"github.com/uninum/uninum/domain/bigfloat/decimal/ericlagergren"
)

func Example() {
	d := ericlagergren.New(5).WithMode(big.ToPositiveInf)
	price, _ := d.FromDecimal(decimal.New(300, 2))
	share, _ := d.Inv(price)
	fmt.Println(d, share.Decimal(nil))
	// Output: decimal:5:ericlagergren:up 0.33334
}
