package interval_test

import (
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/interval"
)

func Example() {
	d, _ := interval.Over(decimal.New(5))
	x, _ := d.Parse("1.5±0.1")
	sine, _ := d.Apply(domain.Sin, x)
	fmt.Println(d.Format(x), d.Format(sine))

	y, _ := d.Parse("[0,3]")
	quotient, err := d.Div(x, y)
	fmt.Println(d.Format(quotient), err, errors.Is(err, domain.ErrPartial))
	// Output:
	// [1.4,1.6] [0.98544,1]
	// [0.46666,inf] the divisor may be zero true
}

// One step of the interval Newton method for x² − 2 separates the two roots.
func ExampleDomain_DivPair() {
	d, _ := interval.Over(decimal.New(5))
	x, _ := d.Parse("[-2,2]")
	two, _ := d.Parse("2")
	mid, _ := d.Point(d.Mid(x))
	first, second := d.DivPair(d.Sub(d.Sqr(mid), two), d.Mul(two, x))
	fmt.Println(d.Format(d.Intersect(x, d.Sub(mid, second))), d.Format(d.Intersect(x, d.Sub(mid, first))))
	// Output: [-2,-0.5] [0.5,2]
}
