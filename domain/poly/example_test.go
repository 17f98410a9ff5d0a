package poly_test

import (
	"fmt"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/semiring"
)

func Example() {
	d := poly.Over(rational.Field(), "x")
	a, _ := d.Parse("(x+1)^2*(x-1/2)")
	fmt.Println(d.Format(a))
	fmt.Println(d.Format(d.GCD(a, d.Derivative(a))))
	// Output:
	// x^3+3/2*x^2-1/2
	// x+1
}

// A tropical polynomial is the least of several linear functions.
func ExampleOver_tropical() {
	d := poly.Over(semiring.MinPlus(integer.Ring()), "x")
	p, _ := d.Parse("x^2+1*x+7")
	fmt.Println(d.Eval(p, integer.FromInt64(2))) // min(2·2, 1 + 2, 7)
	// Output: 3 <nil>
}

// Eliminating x shows where a circle meets a line.
func ExampleDomain_Resultant() {
	inY := poly.Over(integer.Ring(), "y")
	d := poly.Over(inY, "x")
	circle, _ := d.Parse("x^2+y^2-1")
	line, _ := d.Parse("x-y")
	resultant, _ := d.Resultant(circle, line)
	fmt.Println(inY.Format(resultant))
	// Output: 2*y^2-1
}

func ExampleDomain_SquareFree() {
	d := poly.Over(integer.Ring(), "x")
	p, _ := d.Parse("8x^4 - 20x^3 - 18x^2 + 81x - 54")
	_, factors, _ := d.SquareFree(p)
	for _, factor := range factors {
		fmt.Println(d.Format(factor.Poly), factor.Multiplicity)
	}
	// Output:
	// x+2 1
	// 2*x-3 3
}
