package opposite_test

import (
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/models/internal/opposite"
	"github.com/uninum/uninum/semiring"
)

// words multiply by joining, which does not commute.
type words struct{ semiring.Closed[string] }

func (words) Properties() domain.Properties { return domain.Properties{} }
func (words) Mul(a, b string) string        { return a + b }

func ExampleOf() {
	fmt.Println(opposite.Of[string](words{}).Mul("a", "b"))
	// Output: ba
}
