package poly_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/semiring"
)

var (
	overZ     = poly.Over(integer.Ring(), "x")
	overQ     = poly.Over(rational.Field(), "x")
	overFloat = poly.Over(machine.Float64(), "x")
	bivariate = poly.Over(inner(named("integer"), "y"), "x")
	gaussian  = named("complex/rational")
	intervals = named("interval/float64")
	minPlus   = semiring.MinPlus(rational.Field())
	tropical  = poly.Over(minPlus, "x")
)

// inner returns polynomials to serve as coefficients.
func inner(base erased.Domain, variable string) erased.Domain {
	return erased.Erase(poly.Over(base, variable))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse[E any](t require.TestingT, d domain.Text[E], text string) E {
	value, err := d.Parse(text)
	require.NoError(t, err, text)
	return value
}

func requireEqual[E any](t require.TestingT, d poly.Domain[E], want, got poly.Poly[E]) {
	require.NoError(t, d.Check(got))
	if !d.Equal(want, got) {
		require.Fail(t, "polynomials differ", "over %v: want %s, got %s", d, d.Format(want), d.Format(got))
	}
}

// spelled draws polynomials of up to n terms, with coefficients that base reads from texts.
func spelled[E any](base domain.Semiring[E], n int, texts ...string) *rapid.Generator[poly.Poly[E]] {
	text, _ := domain.AsText(base)
	values := []E{base.Zero(), base.One()}
	for _, spelling := range texts {
		values = append(values, must(text.Parse(spelling)))
	}
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(values), 0, n), func(coef []E) poly.Poly[E] {
		return poly.Over(base, "x").New(coef...)
	})
}

// randomList returns n fractions other than zero.
func randomList[E any](random *rand.Rand, base domain.Embedding[E], n int, maxNum, maxDen int64) []E {
	coef := make([]E, n)
	for k := range coef {
		num := (1 + random.Int64N(maxNum)) * (2*random.Int64N(2) - 1)
		coef[k] = must(base.FromRat(big.NewRat(num, 1+random.Int64N(maxDen))))
	}
	return coef
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(3, 5)) }

// convolve is the definition of the product.
func convolve[E any](base domain.Semiring[E], a, b []E) []E {
	product := make([]E, len(a)+len(b))
	for k := range product {
		product[k] = base.Zero()
	}
	for i := range a {
		for j := range b {
			product[i+j] = base.Add(product[i+j], base.Mul(a[i], b[j]))
		}
	}
	return product
}

func checkProduct[E any](t *testing.T, base domain.Semiring[E], a, b []E) {
	t.Helper()
	d := poly.Over(base, "x")
	requireEqual(t, d, d.New(convolve(base, a, b)...), d.Mul(d.New(a...), d.New(b...)))
}

// matrices is the ring of 2×2 integer matrices, on elements of type any so that a
// zero value or == would show. It counts its products if asked to.
type matrices struct{ products *int }

func matrix2(a, b, c, d int64) any { return []int64{a, b, c, d} }

func randomMatrices(random *rand.Rand, n int) []any {
	coef := make([]any, n)
	for k := range coef {
		coef[k] = matrix2(1+random.Int64N(9), random.Int64N(9), random.Int64N(9), -random.Int64N(9))
	}
	return coef
}

func (matrices) String() string                { return "matrices" }
func (matrices) Properties() domain.Properties { return domain.Properties{Accuracy: domain.Exact} }
func (matrices) Zero() any                     { return matrix2(0, 0, 0, 0) }
func (matrices) One() any                      { return matrix2(1, 0, 0, 1) }
func (m matrices) IsZero(a any) bool           { return m.Equal(a, m.Zero()) }
func (matrices) Equal(a, b any) bool           { return [4]int64(a.([]int64)) == [4]int64(b.([]int64)) }
func (m matrices) Sub(a, b any) any            { return m.Add(a, m.Neg(b)) }

func (matrices) Neg(a any) any {
	x := a.([]int64)
	return matrix2(-x[0], -x[1], -x[2], -x[3])
}

func (matrices) Add(a, b any) any {
	x, y := a.([]int64), b.([]int64)
	return matrix2(x[0]+y[0], x[1]+y[1], x[2]+y[2], x[3]+y[3])
}

func (m matrices) Mul(a, b any) any {
	if m.products != nil {
		*m.products++
	}
	x, y := a.([]int64), b.([]int64)
	return matrix2(x[0]*y[0]+x[1]*y[2], x[0]*y[1]+x[1]*y[3], x[2]*y[0]+x[3]*y[2], x[2]*y[1]+x[3]*y[3])
}

// named returns a domain behind the erased type, which spares compiling the package for it.
func named(name string) erased.Domain { return must(arithmetic.Parse(name)) }
