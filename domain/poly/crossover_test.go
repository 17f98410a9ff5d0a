//go:build tuning

package poly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/erased"
)

// BenchmarkCrossover sets each fast product beside the schoolbook's, around the
// length from which it is used. Karatsuba's method splits once.
func BenchmarkCrossover(b *testing.B) {
	crossover(b, integer.Ring(), 1, 16, 32, 64, 128)
	crossover(b, erased.Erase(rational.Field()), 12, 4, 8, 16, 32)
	crossover(b, modular.New(1000003), 12, 128, 256, 512, 1024, 2048)
	crossover(b, modular.New(1<<61-1), 12, 16, 32, 64, 128, 256)
	long, err := modular.NewBig(new(big.Int).Exp(big.NewInt(101), big.NewInt(40), nil))
	require.NoError(b, err)
	crossover(b, erased.Erase(long), 12, 4, 8, 16, 32)
	crossover(b, erased.Erase(bigfloat.New(256)), 12, 16, 32, 128)
	crossover(b, machine.Float64(), 12, 1024, 2048, 4096)
}

func crossover[E any](b *testing.B, d domain.Semiring[E], maxDenominator int64, lengths ...int) {
	base, _ := domain.AsEmbedding(d)
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range lengths {
		coef := make([]E, 2*n)
		for k := range coef {
			var err error
			coef[k], err = base.FromRat(big.NewRat(random.Int64N(1<<20)-1<<19, 1+random.Int64N(maxDenominator)))
			require.NoError(b, err)
		}
		d := Over(base, "x")
		d.tuning.karatsubaFrom = n
		x, y := d.New(coef[:n]...), d.New(coef[n:]...)
		run := func(method string, multiply func()) {
			b.Run(fmt.Sprintf("%v/%d/%s", base, n, method), func(b *testing.B) {
				for b.Loop() {
					multiply()
				}
			})
		}
		run("schoolbook", func() { d.schoolbook(x.coef, y.coef) })
		if d.exact {
			run("karatsuba", func() { d.karatsuba(x.coef, y.coef) })
		}
		if d.numbers != nil || d.residues != nil {
			run("transform", func() { d.transform(x, y) })
		}
	}
}
