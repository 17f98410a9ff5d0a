package bellman_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/square"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

type method[E any] func(context.Context, semiring.Closed[E], matrix.Matrix[E], matrix.Matrix[E]) (matrix.Dense[E], error)

func factored[E any](factor func(context.Context, semiring.Closed[E], matrix.Matrix[E]) (*bellman.Factors[E], error)) method[E] {
	return func(ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
		f, err := factor(ctx, s, a)
		if err != nil {
			return matrix.Dense[E]{}, err
		}
		return f.Solve(ctx, b)
	}
}

// methods are those that the kernels serve, and their textbook forms.
func methods[E any]() map[string]method[E] {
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

func TestBlockedMethodsAtSizesThatSplit(t *testing.T) {
	small, large := []int{9, 13}, []int{1, 7, 26, 75}
	whole := func(rng *rand.Rand) float64 { return float64(rng.IntN(50)) }
	field := modular.New(1<<61 - 1)
	residue := func(rng *rand.Rand) element { return rng.Uint64N(field.Modulus()) }
	ordinary := hide(semiring.PlusTimes(field), nil)
	checkMethods(t, semiring.MinPlus(machine.Float64()), large, whole)
	if testing.Short() {
		return
	}
	checkMethods(t, semiring.MaxMin(machine.Float64()), large, whole)
	checkMethods(t, hide(semiring.Boolean(), nil), large, func(rng *rand.Rand) element { return rng.IntN(2) == 0 })
	checkMethods(t, ordinary, large, residue)
	blocks, err := square.Over(ordinary, 2)
	checkMethods(t, hide(blocks, err), small, func(rng *rand.Rand) element {
		cut, _ := blocks.Cut(matrix.Generate(2, 2, func(int, int) element { return residue(rng) }))
		return matrix.ToDense(cut, blocks.Zero()).At(0, 0)
	})
}

// At 8 bits any change in the order of operations shows.
func TestNamedMethodsRoundAsTheTextbookDoes(t *testing.T) {
	const n = 20
	d := bigfloat.New(8)
	ring, _ := domain.AsRing(erased.Erase(d))
	s := semiring.PlusTimes(ring)
	a := matrix.Map(testkit.Matrix(t, s, "random:20"), func(x element) element { return d.Scale(x.(bigfloat.Float), -22) })
	step := func(w dense, p int, takesPart func(int) bool) element {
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
	for _, factor := range []func(context.Context, closed, operand) (*bellman.Factors[element], error){
		bellman.LDM[element], bellman.LDMByColumns[element], bellman.BandLDM[element],
	} {
		f, err := factor(t.Context(), s, a)
		require.NoError(t, err)
		l, diagonal, m := matrix.ToDense(f.L(), s.Zero()), matrix.ToDense(f.D(), s.Zero()), matrix.ToDense(f.M(), s.Zero())
		testkit.RequireEqual(t, s, ldm, testkit.Sum(s, l, testkit.Sum(s, diagonal, m)))
	}
	got, _, err = bellman.Rote(t.Context(), s, a, nil)
	require.NoError(t, err)
	testkit.RequireEqual(t, s, closure, got)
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
