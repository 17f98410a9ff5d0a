package elementary

import (
	"math/big"
	"slices"
	"testing"

	"github.com/uninum/uninum/domain"
)

func BenchmarkHypergeometricKin(b *testing.B) {
	const bits = 333
	full := func(num, den int64) Number {
		return FromFloat(new(big.Float).SetPrec(bits).SetRat(big.NewRat(num, den)))
	}
	parameters := []Number{full(4, 3), full(19, 7), full(13, 11), full(20, 13), full(31, 17)}
	for _, f := range domain.SpecialFunctions() {
		if families[f] == nil {
			continue
		}
		x := full(31, 7)
		if f == domain.Hyp2F1 || f == domain.Hyp3F2 {
			x = full(3, 7)
		}
		args := append(slices.Clone(parameters[:f.Arity()-1]), x)
		b.Run(string(f), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Binary(f, bits, args...); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
