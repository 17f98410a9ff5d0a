package precision

import (
	"context"
	"errors"
	"math"
	"math/big"
	"regexp"
	"slices"
	"time"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/magnitude"
	"github.com/uninum/uninum/matrix"
)

// Candidate is one way to compute the answer. [In] and [OnData] make one from a generic function.
type Candidate struct {
	Domain, Method string
	// Family and Bits are those of its [Run].
	Family string
	Bits   float64
	// Run computes the answer, and gives up soon after ctx ends.
	Run func(ctx context.Context) (Answer, error)
	// Ideal, if not nil, gives the true answer to the input as the domain holds it, or
	// [ErrSameInput]. It lets a report split the error.
	Ideal Oracle
	// Refine, if not nil, replaces the answer of a reference that is not exact.
	Refine Oracle
}

// An Oracle gives an answer that is exact, or else right to about that many digits.
type Oracle func(ctx context.Context, digits int) (Answer, error)

// ErrSameInput is what [Candidate.Ideal] returns if the domain holds the input exactly.
var ErrSameInput = errors.New("the input is not rounded")

// In returns the candidate that times compute in the arithmetic d. Its Bits come from the
// [domain.Rounder]'s bound at 1, or the width of an interval. Its Family is then the name of d
// without the last number. Set either field if that does not suit.
func In[D domain.Semiring[E], E any](d D, method string, compute func(ctx context.Context, d D) (matrix.Dense[E], error)) Candidate {
	c := Candidate{Domain: d.String(), Method: method, Family: d.String(), Bits: bitsOf(d), Run: func(ctx context.Context) (Answer, error) {
		start := time.Now()
		x, err := compute(ctx, d)
		return NewAnswer(d, x, time.Since(start)), err
	}}
	if c.Bits > 0 {
		c.Family = regexp.MustCompile(`(:[^:]*\d|\d+)((?::\D*)?)$`).ReplaceAllString(c.Domain, "$2")
	}
	return c
}

// OnData is [In] for a function of data, which are rounded into d. Given the same function
// on fractions, it splits the error between that rounding and the method. That may be nil.
func OnData[D domain.Real[E], E any](d D, method string, data matrix.Dense[rational.Rat],
	compute func(ctx context.Context, d D, data matrix.Dense[E]) (matrix.Dense[E], error),
	exactly func(ctx context.Context, d rational.Domain, data matrix.Dense[rational.Rat]) (matrix.Dense[rational.Rat], error),
) Candidate {
	fractions := rational.Field()
	rounded, unfit := domain.Convert(d, fractions, data)
	c := In(d, method, func(ctx context.Context, d D) (matrix.Dense[E], error) {
		if unfit != nil {
			return rounded, unfit
		}
		return compute(ctx, d, rounded.Clone())
	})
	if exactly == nil {
		return c
	}
	c.Ideal = func(ctx context.Context, _ int) (Answer, error) {
		held, err := domain.Convert(fractions, d, rounded)
		if err != nil {
			return Answer{}, err
		}
		if slices.EqualFunc(slices.Concat(held.ToRows()...), slices.Concat(data.ToRows()...), fractions.Equal) {
			return Answer{}, ErrSameInput
		}
		x, err := exactly(ctx, fractions, held)
		return NewAnswer(fractions, x, 0), err
	}
	return c
}

// bitsOf finds the precision from the error bound near 1, or the width of a third.
func bitsOf[E any](d domain.Semiring[E]) float64 {
	width := new(big.Rat)
	embedding, embeds := domain.AsEmbedding(d)
	if rounder, ok := domain.AsRounder(d); ok {
		width = rounder.ErrorBound(big.NewRat(1, 1))
	} else if coordinates := domain.CoordinatesIn(d); embeds && coordinates != nil && domain.Has(d, domain.AbilityHuller) {
		third, _ := embedding.FromRat(big.NewRat(1, 3))
		width.Sub(coordinates(third)[0].Hi, coordinates(third)[0].Lo)
		width.Add(width, width)
	}
	if width.Sign() == 0 {
		return 0
	}
	return max(1, math.Round(-10*magnitude.Log10(width)*digitBits)/10)
}
