package mixed_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/mixed"
	"github.com/uninum/uninum/matrix"
)

func Example() {
	ctx := context.Background()
	constant := func(v int64) mixed.Entries {
		return func(_, _ int, z *big.Int) int {
			z.SetInt64(v)
			return 0
		}
	}
	// 3x = 1, where 3 is below 2².
	system := mixed.Factor(ctx, matrix.Column[int32](2), constant(3), 100, 10)
	system.Refine(ctx, constant(1), 1, func(_, _ int, z *big.Int, exp int) {
		x := new(big.Float).SetInt(z)
		fmt.Println(x.SetMantExp(x, exp).Text('f', 30))
	})
	// Output: 0.333333333333333333333333333333
}
