package special_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/special"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

func ExamplePolynomial() {
	exact := rational.Field()
	third, _ := exact.Parse("1/3")
	y, _ := special.Polynomial(context.Background(), exact, special.Legendre, 5, third)
	rounded, _ := special.Polynomial(context.Background(), machine.Float64(), special.ChebyshevT, 3000, 0.5)
	fmt.Println(exact.Format(y), rounded)
	// Output: 1/3 1
}

func ExampleBernoulli() {
	exact := rational.Field()
	b, _ := special.Bernoulli(exact, 12)
	fmt.Println(exact.Format(b))
	// Output: -691/2730
}
