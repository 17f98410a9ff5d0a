package isa_test

import (
	"fmt"

	"github.com/uninum/uninum/internal/kernel/isa"
)

func Example() {
	// A kernel is tested at each level from Go up to isa.Best().
	fmt.Println(isa.Go, "<", isa.AVX2, "<", isa.AVX512, "<", isa.IFMA)
	// Output: Go < AVX2 < AVX-512 < AVX-512 IFMA
}
