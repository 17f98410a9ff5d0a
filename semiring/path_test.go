package semiring_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/semiring"
)

var (
	floats   = machine.Float64()
	shortest = semiring.MinPlus(floats)
	longest  = semiring.MaxPlus(floats)
	widest   = semiring.MaxMin(floats)
	inf      = math.Inf(1)
)

func as[T any](ability T, _ bool) T { return ability }

func check[E any](s domain.Semiring[E], a E) error { return as(domain.AsChecker(s)).Check(a) }

func TestPathOperations(t *testing.T) {
	for s, want := range map[semiring.Path[float64]][4]float64{
		shortest: {inf, 0, -2, 3}, longest: {-inf, 0, 5, 3}, widest: {-inf, inf, 5, -2},
	} {
		assert.Equal(t, want, [4]float64{s.Zero(), s.One(), s.Add(-2, 5), s.Mul(-2, 5)}, s.String())
		assert.False(t, s.IsZero(0), "an edge of weight 0 is an edge")
		assert.Equal(t, s.Zero(), s.Mul(s.One(), s.Zero()))
	}
}

func TestOverflowDoesNotPassForNoPath(t *testing.T) {
	for _, s := range []semiring.Path[float64]{shortest, longest} {
		for _, weight := range []float64{math.MaxFloat64, -math.MaxFloat64} {
			over := s.Mul(weight, weight)
			assert.False(t, s.IsZero(over))
			for _, a := range []float64{over, s.Add(over, 1), s.Add(1, over), s.Add(s.Zero(), over), s.Mul(over, -weight)} {
				assert.ErrorIs(t, check(s, a), domain.ErrOverflow)
			}
			_, err := s.Star(over)
			assert.ErrorIs(t, err, domain.ErrOverflow)
			assert.True(t, s.IsZero(s.Mul(over, s.Zero())), "no edge stays no edge")
		}
	}
}

func TestPathClosure(t *testing.T) {
	for _, c := range []struct {
		s              semiring.Path[float64]
		closed, cycles []float64
	}{
		{shortest, []float64{0, 1e-300, inf}, []float64{-1e-300, -3}},
		{longest, []float64{0, -1e-300, -inf}, []float64{1e-300, 3}},
		{widest, []float64{-inf, -1, 1, inf}, nil},
	} {
		for _, a := range c.closed {
			star, err := c.s.Star(a)
			require.NoError(t, err)
			assert.Equal(t, c.s.One(), star)
		}
		for _, a := range c.cycles {
			_, err := c.s.Star(a)
			assert.ErrorIs(t, err, domain.ErrNoClosure)
			assert.ErrorIs(t, err, domain.ErrUndefined)
		}
	}
}

func TestEachSemiringHasItsOwnInfinities(t *testing.T) {
	for s, has := range map[semiring.Path[float64]]map[string]bool{
		shortest: {"inf": true, "-inf": false}, longest: {"inf": false, "-inf": true}, widest: {"inf": true, "-inf": true},
	} {
		text := as(domain.AsText(s))
		for spelling, value := range map[string]float64{"inf": inf, "-inf": -inf} {
			a, err := text.Parse(spelling)
			if !has[spelling] {
				assert.ErrorIs(t, err, domain.ErrNotElement)
				assert.ErrorIs(t, check(s, value), domain.ErrOverflow)
				continue
			}
			require.NoError(t, err)
			assert.Equal(t, value, a)
			assert.NoError(t, check(s, a))
			assert.Equal(t, spelling, text.Format(a))
		}
		_, err := text.Parse("1e999")
		assert.ErrorIs(t, err, domain.ErrOverflow, "a huge weight is not a missing edge")
	}
}

func TestPathAbilitiesFollowTheLine(t *testing.T) {
	exact := semiring.MinPlus(rational.Field())
	for _, ability := range []domain.Ability{domain.AbilityRounder, domain.AbilityMultiplier} {
		assert.True(t, domain.Has(shortest, ability), ability)
		assert.False(t, domain.Has(exact, ability), ability)
	}
	for _, ability := range []domain.Ability{domain.AbilityRing, domain.AbilityDivider, domain.AbilityDotter} {
		assert.False(t, domain.Has(shortest, ability), ability)
	}
	assert.Equal(t, domain.Exact, exact.Properties().Accuracy)
	assert.Equal(t, domain.Rounded, shortest.Properties().Accuracy)
	assert.NotNil(t, as(semiring.AsPath(exact)))
	assert.Nil(t, as(semiring.AsLinear(exact)))
}

// blurred cannot tell apart numbers that are closer than 1, like overlapping intervals.
type blurred struct{ machine.Domain[float64] }

func (blurred) Cmp(a, b float64) domain.Order {
	if a != b && math.Abs(a-b) < 1 {
		return domain.Undecided
	}
	return floats.Cmp(a, b)
}

func TestExtendedLineReportsUndecidedComparisons(t *testing.T) {
	s := semiring.MinPlus(semiring.Extend(blurred{}))
	value, finite := s.Add(semiring.Finite(5.0), semiring.Finite(3.0)).Value()
	assert.True(t, finite)
	assert.Equal(t, 3.0, value)
	_, finite = s.Zero().Value()
	assert.False(t, finite)

	assert.ErrorIs(t, check(s, s.Add(semiring.Finite(3.5), semiring.Finite(3.0))), domain.ErrUndecidable)
	_, err := s.Star(semiring.Finite(0.5))
	assert.ErrorIs(t, err, domain.ErrUndecidable)
}

func TestExtendedLineKeepsOverflowApartFromInfinity(t *testing.T) {
	s := semiring.MinPlus(semiring.Extend(floats))
	over := s.Mul(semiring.Finite(math.MaxFloat64), semiring.Finite(math.MaxFloat64))
	assert.False(t, s.IsZero(over))
	assert.ErrorIs(t, check(s, s.Add(s.Zero(), over)), domain.ErrOverflow)
	assert.ErrorIs(t, check(s, s.Add(over, s.One())), domain.ErrOverflow)
}

func TestBadParametersAreRefused(t *testing.T) {
	assert.Panics(t, func() { semiring.ForOp(machine.Float64(), domain.MaxTimes+1) })
	_, err := semiring.LogSumExp(machine.Float64(), nil)
	assert.ErrorIs(t, err, domain.ErrNotElement)
}
