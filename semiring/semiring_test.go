package semiring_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/semiring"
)

// star returns the text of a*, or "none" if the error says that there is none.
func star[E any](t *testing.T, s semiring.Closed[E], text string) string {
	a, err := as(domain.AsText(s)).Parse(text)
	require.NoError(t, err)
	closure, err := s.Star(a)
	if errors.Is(err, domain.ErrNoClosure) {
		return "none"
	}
	require.NoError(t, err)
	return as(domain.AsText(s)).Format(closure)
}

func TestPlusTimesClosure(t *testing.T) {
	for a, want := range map[string]string{"0": "1", "1/3": "3/2", "3": "-1/2", "1": "none"} {
		assert.Equal(t, want, star(t, semiring.PlusTimes(rational.Field()), a))
	}
	for a, want := range map[string]string{"2": "-1", "3": "none"} {
		assert.Equal(t, want, star(t, semiring.PlusTimes(integer.Ring()), a))
	}
	for a, want := range map[string]string{"6": "7", "3": "none"} {
		assert.Equal(t, want, star(t, semiring.PlusTimes(modular.New(12)), a))
	}
}

func TestClosureOfAnOverflowIsNotZero(t *testing.T) {
	_, err := semiring.PlusTimes(floats).Star(inf)
	assert.ErrorIs(t, err, domain.ErrOverflow)
}

// bareRing hides every ability but subtraction.
type bareRing struct{ domain.Ring[float64] }

func TestPlusTimesAbilitiesFollowTheRing(t *testing.T) {
	full, bare := semiring.PlusTimes(floats), semiring.PlusTimes(bareRing{floats})
	for _, ability := range []domain.Ability{
		domain.AbilityText, domain.AbilityEmbedding, domain.AbilityReal, domain.AbilityChecker,
		domain.AbilityRounder, domain.AbilityMultiplier, domain.AbilityDotter,
	} {
		assert.True(t, domain.Has(full, ability), ability)
		assert.False(t, domain.Has(bare, ability), ability)
	}
	assert.NotNil(t, as(semiring.AsLinear(bare)))
	assert.Nil(t, as(semiring.AsPath(full)))
	assert.Nil(t, as(semiring.AsClosed(floats)))

	_, err := bare.Star(0.5)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

func TestBooleanReadsAnyNonzeroNumberAsTrue(t *testing.T) {
	text := as(domain.AsText(semiring.Boolean()))
	for spelling, want := range map[string]string{"0": "0", "-0.0": "0", "0e8888888888": "0", "1": "1", "-1/3": "1", "1e-400": "1"} {
		a, err := text.Parse(spelling)
		require.NoError(t, err, spelling)
		assert.Equal(t, want, text.Format(a), spelling)
	}
	_, err := text.Parse("true")
	assert.ErrorIs(t, err, domain.ErrSyntax)
	assert.Equal(t, "1", star(t, semiring.Boolean(), "0"))
}
