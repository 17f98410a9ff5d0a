package semiring_test

import (
	"fmt"

	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/semiring"
)

// Two edges in a row against one direct edge, in three semirings.
func Example() {
	q := rational.Field()
	first, second, direct := rational.FromInt64(2), rational.FromInt64(5), rational.FromInt64(4)
	for _, s := range []semiring.Closed[rational.Rat]{semiring.MinPlus(q), semiring.MaxPlus(q), semiring.PlusTimes(q)} {
		fmt.Println(s, "gives", s.Add(s.Mul(first, second), direct))
	}
	_, err := semiring.MinPlus(q).Star(rational.FromInt64(-1))
	fmt.Println(err)
	// Output:
	// min-plus over rational gives 4
	// max-plus over rational gives 7
	// plus-times over rational gives 14
	// no closure of -1 in min-plus over rational
}
