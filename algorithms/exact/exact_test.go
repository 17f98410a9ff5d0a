package exact_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/internal/testkit/shared"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

var q = rational.Field()

func solve(t *testing.T, a, b string) (linear.Solution[rational.Rat], error) {
	return exact.Solve(t.Context(), q, testkit.Matrix(t, q, a), testkit.Matrix(t, q, b))
}

func TestAgreesWithEliminationOnFractions(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for trial := range 300 {
		numBits, denBits := []uint{1, 20, 51, 52, 63, 64, 104, 200}[trial%8], []uint{0, 0, 3, 70}[rng.Intn(4)]
		zeroPercent := []int{0, 40, 85}[rng.Intn(3)]
		random := func(int, int) rational.Rat {
			if rng.Intn(100) < zeroPercent {
				return q.Zero()
			}
			limit := new(big.Int).Lsh(big.NewInt(1), numBits)
			num, den := new(big.Int).Rand(rng, new(big.Int).Lsh(limit, 1)), new(big.Int).Rand(rng, new(big.Int).Lsh(big.NewInt(1), denBits))
			return rational.FromBig(new(big.Rat).SetFrac(num.Sub(num, limit), den.Add(den, big.NewInt(1))))
		}
		rows, cols, sides := 1+rng.Intn(7), 1+rng.Intn(7), []int{1, 1, 2, 0}[rng.Intn(4)]
		a, b := matrix.Generate(rows, cols, random), matrix.Generate(rows, sides, random)
		if trial%3 == 0 {
			rank := rng.Intn(4)
			a = testkit.Product(q, matrix.Generate(rows, rank, random), matrix.Generate(rank, cols, random))
		}
		if trial%2 == 0 {
			b = testkit.Product(q, a, matrix.Generate(cols, sides, random))
		}
		factors, err := linear.LU(t.Context(), q, a)
		require.NoError(t, err)
		want, wantErr := factors.Solve(t.Context(), b)
		got, err := exact.Solve(t.Context(), q, a, b)
		if wantErr != nil {
			require.ErrorIs(t, err, domain.ErrNoSolution)
			continue
		}
		require.NoError(t, err)
		require.Equal(t, want.Nullity, got.Nullity)
		testkit.RequireEqual(t, q, want.X, got.X)
	}
}

func TestHilbertInverseHasItsClosedForm(t *testing.T) {
	const n = 70 // more right-hand sides than one batch
	solution, err := exact.Solve(t.Context(), q, testkit.Matrix(t, q, "hilbert:70"), matrix.Identity(n, q.Zero(), q.One()))
	require.NoError(t, err)
	binomial := func(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }
	testkit.RequireEqual(t, q, matrix.Generate(n, n, func(i, j int) rational.Rat {
		v := big.NewInt(int64((1 - (i+j)%2*2) * (i + j + 1)))
		for _, factor := range []*big.Int{binomial(n+i, n-j-1), binomial(n+j, n-i-1), binomial(i+j, i), binomial(i+j, i)} {
			v.Mul(v, factor)
		}
		return rational.FromInteger(integer.FromBig(v))
	}), solution.X)
}

// firstPrimes returns the product of the primes that Solve tries first.
func firstPrimes(count int) *big.Int {
	product := big.NewInt(1)
	for n := big.NewInt(1 << 52); count > 0; n.Sub(n, big.NewInt(1)) {
		if n.ProbablyPrime(0) {
			product.Mul(product, n)
			count--
		}
	}
	return product
}

func TestUnluckyPrimes(t *testing.T) {
	p := firstPrimes(3)
	next := new(big.Int).Add(p, big.NewInt(1))
	factorings := 0
	ctx := progress.With(t.Context(), func(stage string, fraction float64) {
		if stage == "factoring" && fraction == 0 {
			factorings++
		}
	})
	solution, err := exact.Solve(ctx, q, testkit.Matrix(t, q, fmt.Sprintf("1 1; 1 %v", next)), testkit.Matrix(t, q, "0; 1"))
	require.NoError(t, err)
	assert.Equal(t, fmt.Sprintf("-1/%v; 1/%v", p, p), testkit.Literal(q, solution.X))
	assert.Equal(t, 4, factorings, "three primes divide the determinant")

	// Consistent modulo the prime, with one solution and not many.
	solution, err = solve(t, fmt.Sprintf("1 1; 1 %v", next), "1; 1")
	require.NoError(t, err)
	assert.Zero(t, solution.Nullity)

	// Consistent modulo a power of the prime, but not over the rationals.
	power := new(big.Int).Exp(p, big.NewInt(5), nil)
	_, err = solve(t, "1 1; 1 1", fmt.Sprintf("0; %v", power))
	assert.ErrorIs(t, err, domain.ErrNoSolution)

	// The first digits are those of a small number, which the exact check must refuse.
	solution, err = solve(t, "1", power.Add(power, big.NewInt(1)).String())
	require.NoError(t, err)
	assert.Equal(t, power.String(), testkit.Literal(q, solution.X))
}

func TestManyDifferentDenominators(t *testing.T) {
	const n = 120
	a := matrix.Generate(n, n, func(i, j int) rational.Rat {
		if i == j {
			return rational.FromInt64(int64(i + 2))
		}
		if j == n-1 {
			return q.One()
		}
		return q.Zero()
	})
	b := matrix.Filled(n, 1, q.One())
	solution, err := exact.Solve(t.Context(), q, a, b)
	require.NoError(t, err)
	testkit.RequireEqual(t, q, b, testkit.Product(q, a, solution.X))
}

func TestPublicMatrices(t *testing.T) {
	for name, nullity := range map[string]int{"west0067": 0, "bcsstk01": 0, "lp_afiro": 24, "ash219": 0} {
		a := testkit.Matrix(t, q, shared.Data(t, "mtx/"+name+".mtx"))
		b := testkit.Product(q, a, testkit.Matrix(t, q, fmt.Sprintf("random:%dx1", a.Cols())))
		solution, err := exact.Solve(t.Context(), q, a, b)
		require.NoError(t, err, name)
		assert.Equal(t, nullity, solution.Nullity, name)
		testkit.RequireEqual(t, q, b, testkit.Product(q, a, solution.X))
	}
}

func TestFailures(t *testing.T) {
	_, err := solve(t, ".1 .2 .3; .4 .5 .6; .7 .8 .9", "1; 0; 0")
	conflict, ok := errors.AsType[*linear.ConflictError](err)
	require.True(t, ok)
	assert.Equal(t, 2, conflict.Rank)
	assert.ErrorIs(t, err, domain.ErrNoSolution)

	z := integer.Ring()
	_, err = exact.Solve(t.Context(), z, testkit.Matrix(t, z, "2"), testkit.Matrix(t, z, "1"))
	assert.ErrorIs(t, err, domain.ErrNoSolution)
	// x = −1, y = 1 solves this, so it must not be called unsolvable.
	_, err = exact.Solve(t.Context(), z, testkit.Matrix(t, z, "2 3"), testkit.Matrix(t, z, "1"))
	assert.NotErrorIs(t, err, domain.ErrNoSolution)

	_, err = exact.Solve(t.Context(), q, matrix.Column(q.Inf(1)), matrix.Column(q.One()))
	assert.ErrorIs(t, err, domain.ErrOverflow)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = progress.With(ctx, func(stage string, fraction float64) {
		if stage == "lifting" && fraction > 0.2 {
			cancel()
		}
	})
	_, err = exact.Solve(ctx, q, testkit.Matrix(t, q, "random:60"), testkit.Matrix(t, q, "random:60x1:2"))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestPathsOnTheMachineAreExact(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	for _, op := range []domain.PathOp{domain.MinPlus, domain.MaxPlus, domain.MaxMin} {
		s, sign := semiring.ForOp(q, op), int64(1)
		if op == domain.MaxPlus {
			sign = -1
		}
		a := matrix.Generate(20, 20, func(int, int) rational.Rat {
			if rng.Intn(5) > 0 {
				return s.Zero()
			}
			return rational.FromBig(big.NewRat(sign*rng.Int63n(1000), 1+rng.Int63n(12)))
		})
		want, err := bellman.GaussJordan(t.Context(), s, a, nil)
		require.NoError(t, err)
		got, done, err := exact.Paths(t.Context(), s, a, nil, bellman.BlockedClosure[float64])
		require.True(t, done)
		require.NoError(t, err)
		testkit.RequireEqual(t, s, want, got)
	}
}

func TestPathsDeclineWhatFloat64WouldRound(t *testing.T) {
	s := semiring.MinPlus(q)
	for _, a := range []string{"inf 4503599627370497 inf; inf inf 4503599627370498; inf inf inf", "inf 1e-20; 1 inf", "inf 1e30; 1 inf"} {
		_, done, _ := exact.Paths(t.Context(), s, testkit.Matrix(t, s, a), nil, bellman.BlockedClosure[float64])
		assert.False(t, done, a)
	}
}

func ExampleSolve() {
	q := rational.Field()
	a := matrix.Map(matrix.Wrap(2, 2, []int64{2, 1, 1, 3}), rational.FromInt64)
	solution, _ := exact.Solve(context.Background(), q, a, matrix.Column(q.One(), q.Zero()))
	fmt.Println(solution.X.ToRows())
	// Output: [[3/5] [-1/5]]
}
