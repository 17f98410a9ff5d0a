package elementary

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/uninum/uninum/domain"
)

func BenchmarkBinary(b *testing.B) {
	for _, f := range []domain.Function{domain.Exp, domain.Log, domain.Sin, domain.Atan, domain.Sqrt} {
		for _, bits := range []int{53, 256, 4096, 33220, 200_000} {
			x := FromFloat(new(big.Float).SetPrec(uint(bits)).SetRat(big.NewRat(17, 7)))
			b.Run(fmt.Sprintf("%s/%d", f, bits), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Binary(f, bits, x); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
