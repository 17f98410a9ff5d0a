package auto_test

import (
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/matrix"
)

const refinedOrder = 40

type floatMaker struct {
	bigfloat.Domain
	*rand.Rand
}

// next returns a full mantissa with a random sign, times 2^exp.
func (m floatMaker) next(exp int) bigfloat.Float {
	limit := new(big.Int).Lsh(big.NewInt(1), uint(m.Bits()+1))
	whole := new(big.Int).Rand(m.Rand, limit)
	return m.Scale(m.FromInt(whole.Sub(whole, limit.Rsh(limit, 1))), exp-m.Bits())
}

func (m floatMaker) whole(v int) bigfloat.Float { return m.FromInt(big.NewInt(int64(v))) }

// requireSmallResiduals checks in exact arithmetic that two roundings of each entry explain them.
func requireSmallResiduals(t *testing.T, d bigfloat.Domain, a, b, x matrix.Dense[bigfloat.Float]) {
	t.Helper()
	exact := func() *big.Float { return new(big.Float).SetPrec(1 << 14) }
	for i := range a.Rows() {
		for side, right := range b.Row(i) {
			residual, size := exact().Set(right.Big(nil)), exact().Abs(right.Big(nil))
			for j, entry := range a.Row(i) {
				term := exact().Mul(entry.Big(nil), x.At(j, side).Big(nil))
				residual.Sub(residual, term)
				size.Add(size, term.Abs(term))
			}
			require.LessOrEqual(t, residual.Abs(residual).Cmp(size.SetMantExp(size, 1-d.Bits())), 0, "row %d", i)
		}
	}
}

func TestRefinementSatisfiesEachEquationOrLeavesIt(t *testing.T) {
	wave := func(k int) int { return (k*37%refinedOrder - refinedOrder/2) * 17 }
	when := func(condition bool, x bigfloat.Float) bigfloat.Float {
		if condition {
			return x
		}
		return bigfloat.Float{}
	}
	cases := map[string]struct {
		a, b    func(m floatMaker, i, j int) bigfloat.Float
		refined bool
	}{
		"dense":    {refined: true},
		"integers": {a: func(m floatMaker, _, _ int) bigfloat.Float { return m.whole(m.Intn(2001) - 1000) }, refined: true},
		"scaled": {
			a:       func(m floatMaker, i, j int) bigfloat.Float { return m.next(wave(i) + 3*wave(j+5)) },
			b:       func(m floatMaker, i, j int) bigfloat.Float { return m.next(wave(i) - 900*j) },
			refined: true,
		},
		"zero side": {b: func(m floatMaker, _, j int) bigfloat.Float { return when(j == 0, m.next(0)) }, refined: true},
		"two blocks, one at rest": {
			a:       func(m floatMaker, i, j int) bigfloat.Float { return when(i%2 == j%2, m.next(0)) },
			b:       func(m floatMaker, i, _ int) bigfloat.Float { return when(i%2 == 0, m.next(0)) },
			refined: true,
		},
		"two blocks, one tiny": {
			a: func(m floatMaker, i, j int) bigfloat.Float { return when(i%2 == j%2, m.next(0)) },
			b: func(m floatMaker, i, _ int) bigfloat.Float { return m.next(-3000 * (i % 2)) },
		},
		"faint coupling": {
			a: func(m floatMaker, i, j int) bigfloat.Float { return m.next(-400 * ((i + j) % 2)) },
			b: func(m floatMaker, i, _ int) bigfloat.Float { return when(i%2 == 0, m.next(0)) },
		},
		"decaying": {
			a: func(m floatMaker, i, j int) bigfloat.Float { return when(i-j == 0 || i-j == 1, m.next(-9*(i-j))) },
			b: func(m floatMaker, i, _ int) bigfloat.Float { return when(i == 0, m.One()) },
		},
		"any exponents": {a: func(m floatMaker, _, _ int) bigfloat.Float { return m.next(m.Intn(665) - 332) }},
	}
	for name, c := range cases {
		for _, bits := range []int{64, 128, 257, 1024} {
			t.Run(name, func(t *testing.T) {
				m := floatMaker{bigfloat.New(bits), rand.New(rand.NewSource(int64(bits)))}
				generate := func(cols int, entry func(floatMaker, int, int) bigfloat.Float) matrix.Dense[bigfloat.Float] {
					return matrix.Generate(refinedOrder, cols, func(i, j int) bigfloat.Float {
						if entry == nil {
							return m.next(0)
						}
						return entry(m, i, j)
					})
				}
				a, b := generate(refinedOrder, c.a), generate(2, c.b)
				result, err := auto.Solve(t.Context(), m.Domain, a, b)
				require.NoError(t, err)
				if c.refined || result.Method != "blocked-lu" {
					require.Equal(t, "refinement", result.Method)
					requireSmallResiduals(t, m.Domain, a, b, result.X)
				}
			})
		}
	}
}

func TestRefinementLeavesWhatFloat64CannotTell(t *testing.T) {
	m := floatMaker{bigfloat.New(512), rand.New(rand.NewSource(1))}
	a := matrix.Generate(refinedOrder, refinedOrder, func(_, _ int) bigfloat.Float { return m.next(0) })
	b := matrix.Generate(refinedOrder, 1, func(_, _ int) bigfloat.Float { return m.One() })

	result, err := auto.Solve(t.Context(), m.Domain, a, b)
	require.NoError(t, err)
	digits, ok := result.EstimateDigits(t.Context())
	require.True(t, ok)
	require.InDelta(t, 152, digits, 3, "512 bits are 154 digits")

	directed, err := auto.Solve(t.Context(), m.WithMode(big.ToZero), a, b)
	require.NoError(t, err)
	require.Equal(t, "blocked-lu", directed.Method)

	for j, x := range a.Row(0) {
		a.Set(1, j, m.Add(x, m.next(-100)))
	}
	result, err = auto.Solve(t.Context(), m.Domain, a, b)
	require.NoError(t, err)
	require.Equal(t, "blocked-lu", result.Method)

	a.Set(3, 3, m.Inf(1))
	_, err = auto.Solve(t.Context(), m.Domain, a, b)
	require.ErrorIs(t, err, domain.ErrOverflow)
}
