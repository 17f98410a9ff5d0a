package ode

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAdamsCoefficientsMatchTheTables(t *testing.T) {
	for order, want := range map[int]struct{ bashforth, moulton string }{
		1: {"1", "1"},
		2: {"-1/2 3/2", "1/2 1/2"},
		3: {"5/12 -16/12 23/12", "-1/12 8/12 5/12"},
		4: {"-9/24 37/24 -59/24 55/24", "1/24 -5/24 19/24 9/24"},
		5: {"251/720 -1274/720 2616/720 -2774/720 1901/720", "-19/720 106/720 -264/720 646/720 251/720"},
	} {
		predictor, corrector := adamsWeights(lagrangeBasis(order))
		assert.Equal(t, texts(fractions(want.bashforth)), texts(predictor))
		assert.Equal(t, texts(fractions(want.moulton)), texts(corrector))
	}
}

func TestAdamsCoefficientsIntegrateEachPower(t *testing.T) {
	const order = 30
	power := func(x, k int) *big.Rat {
		return new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(int64(x)), big.NewInt(int64(k)), nil))
	}
	predictor, corrector := adamsWeights(lagrangeBasis(order))
	for end, weights := range map[int][]*big.Rat{order: predictor, order - 1: corrector} {
		for k := range order {
			sum, want := new(big.Rat), new(big.Rat).Sub(power(end, k+1), power(end-1, k+1))
			for x, w := range weights {
				sum.Add(sum, new(big.Rat).Mul(w, power(x, k)))
			}
			assert.Zero(t, sum.Cmp(want.Quo(want, big.NewRat(int64(k+1), 1))), "x^%d up to %d", k, end)
		}
	}
}

func texts(values []*big.Rat) (all []string) {
	for _, v := range values {
		all = append(all, v.RatString())
	}
	return all
}
