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
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

type gaussian = complexes.Number[rational.Rat]

var qi, _ = complexes.Over(q)

// agreeWithElimination checks every function on A against the universal method in its field.
func agreeWithElimination[E any](ctx context.Context, t require.TestingT, field domain.Ring[E], a, b matrix.Dense[E]) {
	must := func(m matrix.Dense[E], err error) matrix.Dense[E] {
		require.NoError(t, err)
		return m
	}
	list := func(values []E, err error) matrix.Dense[E] { return must(matrix.Column(values...), err) }
	scalar := func(value E, err error) matrix.Dense[E] { return must(matrix.Column(value), err) }
	sameSolutions := func(want linear.Solution[E], wantErr error) func(linear.Solution[E], error) {
		return func(got linear.Solution[E], err error) {
			if conflict, ok := errors.AsType[*linear.ConflictError](wantErr); ok {
				found, ok := errors.AsType[*linear.ConflictError](err)
				require.True(t, ok && found.Rank == conflict.Rank && found.Equation < a.Rows(), err)
				return
			}
			testkit.RequireEqual(t, field, must(want.X, wantErr), must(got.X, err))
			require.Equal(t, want.Nullity, got.Nullity)
		}
	}
	lu, err := linear.LU(ctx, field, a)
	require.NoError(t, err)
	rank, err := exact.Rank(ctx, field, a)
	require.NoError(t, err)
	require.Equal(t, lu.Rank(), rank)
	testkit.RequireEqual(t, field, must(lu.Nullspace(ctx)), must(exact.Nullspace(ctx, field, a)))
	sameSolutions(lu.Solve(ctx, b))(exact.Solve(ctx, field, a, b))
	qr, err := linear.GramSchmidt(ctx, field, a)
	require.NoError(t, err)
	sameSolutions(qr.Solve(ctx, b))(exact.LeastSquares(ctx, field, a, b))

	n := a.Rows()
	x, err := exact.Inverse(ctx, field, a)
	if n != a.Cols() {
		require.ErrorIs(t, err, matrix.ErrShape)
		return
	}
	if rank < n {
		require.Equal(t, &linear.SingularError{Rank: rank, Order: n}, err)
	} else {
		testkit.RequireEqual(t, field, matrix.Identity(n, field.Zero(), field.One()), testkit.Product(field, a, must(x, err)))
	}
	testkit.RequireEqual(t, field, scalar(lu.Det()), scalar(exact.Det(ctx, field, a)))
	testkit.RequireEqual(t, field, list(linear.Berkowitz(ctx, field, a)), list(exact.CharPoly(ctx, field, a)))
}

// drawSystem draws A of any shape and rank, and B.
func drawSystem[E any](t *rapid.T, field domain.Ring[E], most int, element func(part func() rational.Rat) E) (a, b matrix.Dense[E]) {
	rng := rand.New(rand.NewSource(rapid.Int64().Draw(t, "seed")))
	limit := new(big.Int).Lsh(big.NewInt(1), []uint{1, 3, 20, 66}[rng.Intn(4)])
	zeroPercent, denominators := []int{0, 50}[rng.Intn(2)], []int64{1, 6}[rng.Intn(2)]
	random := func(int, int) E {
		return element(func() rational.Rat {
			if rng.Intn(100) < zeroPercent {
				return q.Zero()
			}
			num := new(big.Int).Rand(rng, new(big.Int).Lsh(limit, 1))
			return rational.FromBig(new(big.Rat).SetFrac(num.Sub(num, limit), big.NewInt(1+rng.Int63n(denominators))))
		})
	}
	rows, cols, rank := rng.Intn(most+1), rng.Intn(most+1), rng.Intn(3)
	if rng.Intn(2) == 0 {
		cols = rows
	}
	if a = matrix.Generate(rows, cols, random); rng.Intn(4) == 0 {
		a = testkit.Product(field, matrix.Generate(rows, rank, random), matrix.Generate(rank, cols, random))
	}
	if b = matrix.Generate(rows, 2, random); rng.Intn(2) == 0 {
		b = testkit.Product(field, a, matrix.Generate(cols, 1, random))
	}
	return a, b
}

func TestRealAlgebraAgreesWithElimination(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawSystem(t, q, 7, func(part func() rational.Rat) rational.Rat { return part() })
		agreeWithElimination(t.Context(), t, q, a, b)
	})
}

func TestComplexAlgebraAgreesWithElimination(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawSystem(t, qi, 4, func(part func() rational.Rat) gaussian { return gaussian{Re: part(), Im: part()} })
		agreeWithElimination(t.Context(), t, qi, a, b)
	})
}

func requireDet(t *testing.T, a matrix.Dense[rational.Rat]) {
	form, err := linear.FractionFree(t.Context(), q, a)
	require.NoError(t, err)
	want, _ := form.Det()
	got, err := exact.Det(t.Context(), q, a)
	require.NoError(t, err)
	require.Equal(t, want.String(), got.String())
}

// If A is of rank 1 modulo m, then m^(n−1) divides the determinant, and one solve finds
// only m of that. The bound decides the rest, whether float64 can sharpen it or not.
func TestDeterminantsWithLargeCofactors(t *testing.T) {
	for _, c := range [][2]string{{"1000", "1"}, {"1e30", "1"}, {"1000", "1e7"}, {"1000", "1e12"}, {"1000", "1e400"}} {
		m, _ := q.Parse(c[0])
		rest, _ := q.Parse(c[1])
		a := matrix.Map(testkit.Matrix(t, q, "random:16"), func(x rational.Rat) rational.Rat { return q.Add(q.Mul(m, x), q.Add(rest, q.One())) })
		requireDet(t, a)

		// (1 + i)¹⁶ = 256
		plain, _ := exact.Det(t.Context(), q, a)
		rotated, err := exact.Det(t.Context(), qi, matrix.Map(a, func(x rational.Rat) gaussian { return gaussian{Re: x, Im: x} }))
		require.NoError(t, err)
		assert.Equal(t, q.Mul(rational.FromInt64(256), plain).String(), qi.Format(rotated))
	}
}

func TestAlgebraSurvivesUnluckyPrimes(t *testing.T) {
	p := rational.FromInteger(integer.FromBig(firstPrimes(3)))
	inverse, _ := q.Inv(p)
	for _, n := range []int{5, 16} { // without and with a divisor
		// The first two rows agree modulo p, or the first one has it for a denominator.
		for _, change := range []rational.Rat{p, inverse, q.Zero()} {
			a := testkit.Matrix(t, q, fmt.Sprintf("random:%d", n))
			copy(a.Row(0), a.Row(1))
			a.Set(0, 0, q.Add(a.At(0, 0), change))
			if n == 5 {
				agreeWithElimination(t.Context(), t, q, a, matrix.Filled(n, 1, q.One()))
			}
			requireDet(t, a)
		}
	}
	// Modulo p the rank is right, but the pivot is in the wrong column.
	basis, err := exact.Nullspace(t.Context(), q, matrix.Wrap(1, 2, []rational.Rat{p, q.One()}))
	require.NoError(t, err)
	assert.Equal(t, "-1/"+p.String()+"; 1", testkit.Literal(q, basis))

	// A prime of the form a² + b² divides neither part of a + bi, but does its norm.
	prime := big.NewInt(1<<52 - 47)
	require.Equal(t, firstPrimes(1), prime)
	root, ok := rational.Reconstruct(new(big.Int).ModSqrt(big.NewInt(-1), prime), prime, new(big.Int).Sqrt(prime))
	require.True(t, ok)
	z := gaussian{Re: rational.FromInteger(root.Num()), Im: rational.FromInteger(root.Den())}
	for _, a := range []matrix.Dense[gaussian]{matrix.Column(z), matrix.Wrap(1, 2, []gaussian{z, qi.One()})} {
		agreeWithElimination(t.Context(), t, qi, a, matrix.Column(qi.One()))
	}
}

// Sylvester's matrices meet Hadamard's bound.
func TestTheBoundsHoldWhereTheyAreSharp(t *testing.T) {
	const n = 8
	for _, bits := range []uint{5, 11, 1000} { // the last takes a tree of primes
		scale := rational.FromInteger(integer.FromBig(new(big.Int).Lsh(big.NewInt(1), bits)))
		h := matrix.Generate(n, n, func(i, j int) rational.Rat { return rational.FromInt64(1 - 2*int64(0x96>>(i&j)&1)) })
		a := matrix.Map(h, func(x rational.Rat) rational.Rat { return q.Mul(x, scale) })
		for i := range n {
			a.Set(i, i, q.Add(a.At(i, i), q.One())) // so that no row has a common factor
		}
		want, _ := linear.Berkowitz(t.Context(), q, a)
		got, err := exact.CharPoly(t.Context(), q, a)
		require.NoError(t, err)
		testkit.RequireEqual(t, q, matrix.Column(want...), matrix.Column(got...))
		det, err := exact.Det(t.Context(), q, a)
		require.NoError(t, err)
		assert.Equal(t, want[0].String(), det.String())
	}
}

func TestInversesFarBelowTheBoundAreLifted(t *testing.T) {
	const n = 66 // more columns than one batch
	a := testkit.Matrix(t, q, "pascal:66")
	x, err := exact.Inverse(t.Context(), q, a)
	require.NoError(t, err)
	testkit.RequireEqual(t, q, matrix.Identity(n, q.Zero(), q.One()), testkit.Product(q, a, x))
}

func TestSparseDeterminants(t *testing.T) {
	const n = 202
	for _, want := range []*big.Int{big.NewInt(0), big.NewInt(-3), firstPrimes(2)} {
		a := laplacian(t, n, want)
		det, err := exact.Det(t.Context(), q, a)
		require.NoError(t, err)
		assert.Equal(t, want.String(), det.String())

		// (1 + i)²⁰² = 2¹⁰¹i
		rotated, err := exact.Det(t.Context(), qi, matrix.Compress(a, func(_, _ int, x rational.Rat) (gaussian, bool) { return gaussian{Re: x, Im: x}, true }))
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprint("0 ", new(big.Int).Lsh(want, n/2)), fmt.Sprint(rotated.Re, " ", rotated.Im))
	}
}

func TestIntegersGetNoFractions(t *testing.T) {
	z := integer.Ring()
	basis, err := exact.Nullspace(t.Context(), z, testkit.Matrix(t, z, "4 6 8"))
	require.NoError(t, err)
	assert.Equal(t, "-3 -2; 2 0; 0 1", testkit.Literal(z, basis))
	_, err = exact.Inverse(t.Context(), z, testkit.Matrix(t, z, "2"))
	assert.ErrorIs(t, err, domain.ErrNoQuotient)
	_, err = exact.Det(t.Context(), integer.Int64(), testkit.Matrix(t, z, "1e10 0; 0 1e10"))
	assert.ErrorIs(t, err, domain.ErrOverflow)
}

func ExampleDet() {
	a := matrix.Generate(5, 5, func(i, j int) rational.Rat { return rational.FromBig(big.NewRat(1, int64(i+j+1))) })
	det, _ := exact.Det(context.Background(), rational.Field(), a)
	fmt.Println(det)
	// Output: 1/266716800000
}
