package bellman_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

type method[E any] func(context.Context, semiring.Closed[E], matrix.Matrix[E], matrix.Matrix[E]) (matrix.Dense[E], error)

func methods[E any]() map[string]method[E] {
	factored := func(factor func(context.Context, semiring.Closed[E], matrix.Matrix[E]) (*bellman.Factors[E], error)) method[E] {
		return func(ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
			f, err := factor(ctx, s, a)
			if err != nil {
				return matrix.Dense[E]{}, err
			}
			return f.Solve(ctx, b)
		}
	}
	return map[string]method[E]{
		"gauss-jordan": bellman.GaussJordan[E], "blocked closure": bellman.BlockedClosure[E],
		"ldm": factored(bellman.LDM[E]), "blocked ldm": factored(bellman.BlockedLDM[E]),
	}
}

// series returns I ⊕ A ⊕ A² ⊕ … in an idempotent semiring, by squaring until it settles.
func series[E any](s domain.Semiring[E], a matrix.Dense[E]) matrix.Dense[E] {
	sum := testkit.Sum(s, a, matrix.Identity(a.Rows(), s.Zero(), s.One()))
	for length := 1; length < 2*a.Rows(); length *= 2 {
		sum = testkit.Product(s, sum, sum)
	}
	return sum
}

// checkMethods holds each method to the definition: the series if ⊕ is idempotent,
// and otherwise the equation, whose solution is then unique.
func checkMethods[E any](t *testing.T, s semiring.Closed[E], sizes []int, element func(*rand.Rand) E) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range sizes {
		for _, density := range []float64{1, 2.0 / float64(n+1)} {
			entry := func(int, int) E {
				if rng.Float64() < density {
					return element(rng)
				}
				return s.Zero()
			}
			a, identity := matrix.Generate(n, n, entry), matrix.Identity(n, s.Zero(), s.One())
			var closure matrix.Dense[E]
			if s.Properties().Idempotent {
				closure = series(s, a)
			}
			check := func(m method[E], a matrix.Dense[E], closure matrix.Dense[E]) {
				for _, b := range []matrix.Matrix[E]{nil, matrix.Generate(n, 1, entry), matrix.Generate(n, 3, entry)} {
					saved, right := a.Clone(), identity
					if b != nil {
						right = matrix.ToDense(b, s.Zero())
					}
					x, err := m(t.Context(), s, a, b)
					require.NoError(t, err)
					testkit.RequireEqual(t, s, saved, a)
					if s.Properties().Idempotent {
						testkit.RequireEqual(t, s, testkit.Product(s, closure, right), x)
					} else {
						testkit.RequireEqual(t, s, testkit.Sum(s, testkit.Product(s, a, x), right), x)
					}
				}
			}
			for _, m := range methods[E]() {
				check(m, a, closure)
			}
			lower := matrix.Generate(n, n, func(i, j int) E {
				if i < j {
					return s.Zero()
				}
				return a.At(i, j)
			})
			for _, triangle := range []matrix.Dense[E]{lower, lower.Transposed()} {
				if s.Properties().Idempotent {
					closure = series(s, triangle)
				}
				check(bellman.Triangular[E], triangle, closure)
			}
		}
	}
}

// blocks are 2×2 matrices as elements, which do not commute.
type blocks[E any] struct {
	semiring.Closed[E]
}

func (s blocks[E]) wrap(m matrix.Dense[E]) [4]E {
	return [4]E{m.At(0, 0), m.At(0, 1), m.At(1, 0), m.At(1, 1)}
}
func (s blocks[E]) Zero() [4]E         { return s.wrap(matrix.Filled(2, 2, s.Closed.Zero())) }
func (s blocks[E]) One() [4]E          { return s.wrap(matrix.Identity(2, s.Closed.Zero(), s.Closed.One())) }
func (s blocks[E]) IsZero(a [4]E) bool { return s.Equal(a, s.Zero()) }

func (s blocks[E]) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Exact, Idempotent: s.Closed.Properties().Idempotent}
}

func (s blocks[E]) Add(a, b [4]E) [4]E {
	return s.wrap(testkit.Sum(s.Closed, matrix.Wrap(2, 2, a[:]), matrix.Wrap(2, 2, b[:])))
}

func (s blocks[E]) Mul(a, b [4]E) [4]E {
	return s.wrap(testkit.Product(s.Closed, matrix.Wrap(2, 2, a[:]), matrix.Wrap(2, 2, b[:])))
}

func (s blocks[E]) Equal(a, b [4]E) bool {
	equal := s.Closed.Equal
	return equal(a[0], b[0]) && equal(a[1], b[1]) && equal(a[2], b[2]) && equal(a[3], b[3])
}

func (s blocks[E]) Star(a [4]E) ([4]E, error) {
	star, err := bellman.GaussJordan(context.Background(), s.Closed, matrix.Wrap(2, 2, a[:]), nil)
	if err != nil {
		return a, err
	}
	return s.wrap(star), nil
}

func TestEveryMethodSolvesTheEquation(t *testing.T) {
	small, large := []int{0, 1, 2, 5, 9, 13}, []int{1, 7, 26, 75}
	whole := func(rng *rand.Rand) float64 { return float64(rng.IntN(50)) }
	field := modular.New(1<<61 - 1)
	t.Run("min-plus", func(t *testing.T) { checkMethods(t, semiring.MinPlus(machine.Float64()), large, whole) })
	t.Run("max-min", func(t *testing.T) { checkMethods(t, semiring.MaxMin(machine.Float64()), large, whole) })
	t.Run("max-plus", func(t *testing.T) {
		checkMethods(t, semiring.MaxPlus(integer.Ring()), small, func(rng *rand.Rand) integer.Int { return integer.FromInt64(-rng.Int64()) })
	})
	t.Run("boolean", func(t *testing.T) {
		checkMethods(t, semiring.Boolean(), large, func(rng *rand.Rand) bool { return rng.IntN(2) == 0 })
	})
	t.Run("rational", func(t *testing.T) {
		checkMethods(t, semiring.PlusTimes(rational.Field()), small, func(rng *rand.Rand) rational.Rat {
			return rational.FromBig(big.NewRat(rng.Int64N(19)-9, 200))
		})
	})
	t.Run("residues", func(t *testing.T) {
		checkMethods(t, semiring.PlusTimes(field), large, func(rng *rand.Rand) uint64 { return rng.Uint64N(field.Modulus()) })
	})
	t.Run("blocks of residues", func(t *testing.T) {
		checkMethods(t, blocks[uint64]{semiring.PlusTimes(field)}, small, func(rng *rand.Rand) [4]uint64 {
			return [4]uint64{rng.Uint64N(1e18), rng.Uint64N(1e18), rng.Uint64N(1e18), rng.Uint64N(1e18)}
		})
	})
	t.Run("blocks of distances", func(t *testing.T) {
		checkMethods(t, blocks[float64]{semiring.MinPlus(machine.Float64())}, small, func(rng *rand.Rand) [4]float64 {
			return [4]float64{whole(rng), whole(rng), whole(rng), whole(rng)}
		})
	})
}

// At 8 bits any change in the order of operations shows.
func TestNamedMethodsRoundAsTheTextbookDoes(t *testing.T) {
	const n = 20
	d := bigfloat.New(8)
	s := semiring.PlusTimes(d)
	a := matrix.Map(testkit.Matrix(t, d, "random:20"), func(x bigfloat.Float) bigfloat.Float { return d.Scale(x, -22) })
	step := func(w matrix.Dense[bigfloat.Float], p int, takesPart func(int) bool) bigfloat.Float {
		star, err := s.Star(w.At(p, p))
		require.NoError(t, err)
		for i := range n {
			if takesPart(i) {
				w.Set(i, p, s.Mul(w.At(i, p), star))
			}
		}
		for i := range n {
			for j := range n {
				if takesPart(i) && takesPart(j) {
					w.Set(i, j, s.Add(w.At(i, j), s.Mul(w.At(i, p), w.At(p, j))))
				}
			}
		}
		for j := range n {
			if takesPart(j) {
				w.Set(p, j, s.Mul(star, w.At(p, j)))
			}
		}
		return star
	}
	closure, ldm := a.Clone(), a.Clone()
	for p := range n {
		closure.Set(p, p, step(closure, p, func(i int) bool { return i != p }))
		step(ldm, p, func(i int) bool { return i > p })
	}

	got, err := bellman.GaussJordan(t.Context(), s, a, nil)
	require.NoError(t, err)
	testkit.RequireEqual(t, s, closure, got)
	f, err := bellman.LDM(t.Context(), s, a)
	require.NoError(t, err)
	testkit.RequireEqual(t, s, ldm, testkit.Sum(s, f.L(), testkit.Sum(s, f.D(), f.M())))
}

func TestNegativeCycleIsNamed(t *testing.T) {
	s := semiring.MinPlus(machine.Float64())
	rng := rand.New(rand.NewPCG(3, 4))
	found := 0
	for range 60 {
		n := 2 + rng.IntN(30)
		a := matrix.Generate(n, n, func(i, j int) float64 {
			if rng.IntN(n) > 2 || i == j {
				return s.Zero()
			}
			return float64(rng.IntN(30) - 8)
		})
		walks, negative := series(s, a), false
		for i := range n {
			negative = negative || walks.At(i, i) < 0
		}
		for name, m := range methods[float64]() {
			_, err := m(t.Context(), s, a, nil)
			cycle, named := errors.AsType[*domain.CycleError](err)
			require.Equal(t, negative, named, "%s: %v", name, err)
			if !named {
				continue
			}
			found++
			weight := 0.0
			for k, to := range cycle.Nodes[1:] {
				weight += a.At(cycle.Nodes[k], to)
			}
			assert.Negative(t, weight)
			assert.Equal(t, machine.Float64().Format(weight), cycle.Weight)
			assert.Equal(t, cycle.Nodes[0], cycle.Nodes[len(cycle.Nodes)-1])
		}
	}
	assert.Positive(t, found)
}

func TestFailuresAreToldApart(t *testing.T) {
	ordinary, shortest := semiring.PlusTimes(machine.Float64()), semiring.MinPlus(machine.Float64())
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, m := range methods[float64]() {
		_, err := m(t.Context(), ordinary, testkit.Matrix(t, ordinary, "0 1; 1 0"), nil)
		pivot, ok := errors.AsType[*domain.PivotError](err)
		require.True(t, ok, name)
		assert.Equal(t, 1, pivot.Index)
		assert.ErrorIs(t, err, domain.ErrNoClosure)

		_, err = m(t.Context(), shortest, testkit.Matrix(t, shortest, "inf 1e308 inf; inf inf 1e308; inf inf inf"), nil)
		assert.ErrorIs(t, err, domain.ErrOverflow, name)
		_, err = m(t.Context(), ordinary, matrix.New[float64](2, 3), nil)
		assert.ErrorIs(t, err, matrix.ErrShape, name)
		_, err = m(t.Context(), ordinary, matrix.New[float64](2, 2), matrix.New[float64](3, 1))
		assert.ErrorIs(t, err, matrix.ErrShape, name)
		_, err = m(cancelled, ordinary, matrix.New[float64](30, 30), nil)
		assert.ErrorIs(t, err, context.Canceled, name)
	}
	_, err := bellman.Triangular(t.Context(), ordinary, testkit.Matrix(t, ordinary, "0 0 2; 0 0 0; 0 3 0"), nil)
	assert.ErrorIs(t, err, matrix.ErrStructure)
	assert.ErrorContains(t, err, "row 3, column 2")
}
