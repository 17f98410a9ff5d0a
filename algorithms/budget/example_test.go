package budget_test

import (
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/domain"
)

func ExampleError() {
	err := error(&budget.Error{Evaluations: 100})
	fmt.Println(err, errors.Is(err, domain.ErrNotConverged))
	// Output: not converged in 100 evaluations true
}
