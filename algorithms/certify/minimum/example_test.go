package minimum_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/certify/minimum"
	"github.com/uninum/uninum/algorithms/formula"
)

func ExampleDigits() {
	f, _ := formula.Parse("x*log(x)")
	a, _ := formula.Parse("1/10")
	b, _ := formula.Parse("pi")
	p := minimum.Problem{F: f, Variables: []string{"x"}, Lower: []*formula.Formula{a}, Upper: []*formula.Formula{b}}
	found, err := minimum.Digits(context.Background(), p, 20)
	fmt.Println(found.Value.Text, found.At[0].Text, found.AtKind, err)
	// Output: -0.3678794411714423216 0.3678794411714423216 certified <nil>
}
