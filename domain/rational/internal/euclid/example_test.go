package euclid_test

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain/rational/internal/euclid"
)

func Example() {
	w := euclid.Start(big.NewInt(30), big.NewInt(14))
	defer w.Release()
	for !w.Ended() {
		w.Step()
		fmt.Println(&w.Term, &w.P[1], &w.Q[1], &w.R[1])
	}
	// Output:
	// 2 2 1 2
	// 7 15 7 0
}
