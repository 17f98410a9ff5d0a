package uninum_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"testing"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/conformance"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/matrix"
)

// numbers is what the semiring needs of the domain beneath it.
type numbers[E any] interface {
	domain.Ring[E]
	domain.Ordered[E]
	domain.Real[E]
}

// fuzzy is Łukasiewicz's logic on [0, 1]: ⊕ is max, and a ⊙ b = max(0, a + b − 1).
type fuzzy[E any] struct{ d numbers[E] }

func (s fuzzy[E]) String() string { return "fuzzy over " + s.d.String() }
func (s fuzzy[E]) Properties() domain.Properties {
	return domain.Properties{
		Accuracy:    s.d.Properties().Accuracy,
		Commutative: true, Idempotent: true, Selective: true, Positive: true,
	}
}

func (s fuzzy[E]) Zero() E           { return s.d.Zero() }
func (s fuzzy[E]) One() E            { return s.d.One() }
func (s fuzzy[E]) IsZero(a E) bool   { return s.d.IsZero(a) }
func (s fuzzy[E]) Equal(a, b E) bool { return s.d.Equal(a, b) }
func (s fuzzy[E]) Star(E) (E, error) { return s.One(), nil }

func (s fuzzy[E]) Add(a, b E) E {
	if s.d.Cmp(a, b) == domain.Less {
		return b
	}
	return a
}

// Mul takes the greater factor from 1, so that it commutes and keeps a ⊙ 1 = a where d rounds.
func (s fuzzy[E]) Mul(a, b E) E {
	if s.d.Cmp(a, b) == domain.Greater {
		a, b = b, a
	}
	return s.Add(s.Zero(), s.d.Sub(a, s.d.Sub(s.One(), b)))
}

func (s fuzzy[E]) Rat(a E, z *big.Rat) *big.Rat { return s.d.Rat(a, z) }
func (s fuzzy[E]) FromRat(r *big.Rat) (E, error) {
	if r.Sign() < 0 || r.Cmp(big.NewRat(1, 1)) > 0 {
		return s.Zero(), fmt.Errorf("%s is %w of %v", r.RatString(), domain.ErrNotElement, s)
	}
	return s.d.FromRat(r)
}

func TestFuzzy(t *testing.T) {
	conformance.Run(t, fuzzy[rational.Rat]{rational.Field()})
	conformance.Run(t, fuzzy[float64]{machine.Float64()})
}

// trust says how far trust carries along the best chain between any two of three people.
func trust[E any](ctx context.Context, s fuzzy[E]) (x matrix.Dense[E], err error) {
	table, err := formats.ReadMatrix(formats.Literal("0 0.9 0.1; 0 0 0.7; 0.6 0 0"), formats.Options{})
	if err != nil {
		return x, err
	}
	a, err := formats.Load(s, table)
	if err != nil {
		return x, err
	}
	result, err := auto.Closure(ctx, s, a)
	return result.X, err
}

func Example_ownSemiring() {
	ctx, exact := context.Background(), fuzzy[rational.Rat]{rational.Field()}
	x, err := trust(ctx, exact)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(x.ToRows())

	found, err := precision.Compare(ctx, precision.In(exact, "auto", trust), []precision.Candidate{
		precision.In(fuzzy[float64]{machine.Float64()}, "auto", trust),
	}, precision.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.0f digits\n", found.Runs[0].Domain, found.Runs[0].Digits)
	// Output:
	// [[1 9/10 3/5] [3/10 1 7/10] [3/5 1/2 1]]
	// fuzzy over float64: 16 digits
}
