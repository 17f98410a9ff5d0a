package zeros_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/certify/zeros"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain/rational"
)

func ExampleDigits() {
	var p zeros.Polynomial
	for _, a := range []int64{2, -4, 3, -2, 1} {
		p.Coefficients = append(p.Coefficients, zeros.Fraction{Re: rational.FromInt64(a)})
	}
	roots, _, _ := zeros.Digits(context.Background(), p, 20)
	for _, root := range roots {
		fmt.Println(root.Text, root.Multiplicity)
	}
	// Output:
	// -1.4142135623730950488i 1
	// 1.4142135623730950488i 1
	// 1 2
}

func ExampleInRange() {
	f, _ := formula.Parse("cos(x)-x")
	from, _ := formula.Parse("-10")
	to, _ := formula.Parse("10")
	census, _ := zeros.InRange(context.Background(), zeros.Range{F: f, Variable: "x", From: from, To: to}, 25)
	fmt.Println(len(census.Roots), census.Roots[0].Text)
	// Output: 1 0.7390851332151606416553121
}
