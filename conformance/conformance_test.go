package conformance

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func lawNames[E any](t *testing.T, d domain.Semiring[E]) (tested, untested []string) {
	s, err := newSubject(d, nil)
	require.NoError(t, err)
	for _, l := range s.laws() {
		ok, err := s.check(l)
		require.NoError(t, err)
		if ok {
			tested = append(tested, l.name)
		} else {
			untested = append(untested, l.name)
		}
	}
	return tested, untested
}

func TestLawsFollowAbilitiesAndAccuracy(t *testing.T) {
	prime, untested := lawNames(t, modular.New(13))
	assert.Empty(t, untested)
	assert.Subset(t, prime, []string{"inverses", "sums associate", "product kernel", "dot kernel"})
	composite, _ := lawNames(t, modular.New(12))
	assert.NotContains(t, composite, "inverses")

	rounded, untested := lawNames(t, floats)
	assert.Empty(t, untested)
	assert.Subset(t, rounded, []string{"accurate sums", "accurate quotients", "exponents", "product kernel", "max-min kernel"})
	assert.NotContains(t, rounded, "sums associate")

	extended, _ := lawNames(t, semiring.Extend(floats))
	assert.Contains(t, extended, "accurate products")
}

func TestKernelThatAlwaysDeclinesIsUntested(t *testing.T) {
	m := mutate(floats)
	m.mulAdd = func(_, _, _ matrix.Dense[float64]) bool { return false }
	_, untested := lawNames(t, m)
	assert.Contains(t, untested, "product kernel")
}

// The bound must admit the plain loop itself where it is at its worst.
func TestPlainLoopIsAcceptedAsKernel(t *testing.T) {
	m := mutate(floats)
	m.dot = loopDot(floats)
	m.mulAdd = byDots(m.dot)
	assert.NoError(t, Verify(m))
}

// opaque hides every ability.
type opaque[E any] struct{ domain.Semiring[E] }

// textOnly hides every ability but text.
type textOnly[E any] struct{ domain.Text[E] }

func TestSourcesOfElements(t *testing.T) {
	assert.ErrorContains(t, Verify(opaque[rat]{rationals}), "conformance.Elements")

	m := mutate(rationals)
	assert.NoError(t, Verify(textOnly[rat]{m}))
	m.mul = func(a, b rat) rat { return either(a.IsInt() || b.IsInt(), rationals.Mul(a, b), a) }
	assert.ErrorContains(t, Verify(textOnly[rat]{m}), "ab = ba", "only a fraction, read as text, shows this")
	assert.ErrorContains(t, Verify(textOnly[rat]{m}), "correct Properties.Commutative")

	m.parse = func(string) (rat, error) { return rat{}, domain.ErrSyntax }
	assert.ErrorContains(t, Verify(textOnly[rat]{m}), "conformance.Elements")
}

func TestWhatCannotBeJudgedIsNamed(t *testing.T) {
	for want, d := range map[string]domain.Semiring[float64]{"^$": floats, "give it ErrorBound": sparing{}} {
		s, err := newSubject(d, nil)
		require.NoError(t, err)
		assert.Regexp(t, want, s.unjudged())
	}
}

func TestPanicIsAFailure(t *testing.T) {
	m := mutate(rationals)
	m.inv = func(rat) (rat, error) { panic("no inverse") }
	err := Verify(m)
	assert.ErrorContains(t, err, "inverses: panic: no inverse, with a = 1")
	assert.ErrorContains(t, err, "safe between goroutines: panic")
}

func TestSeedAndEffort(t *testing.T) {
	draws := func(seed, effort string) (drawn []float64) {
		t.Setenv("CONFORMANCE_SEED", seed)
		t.Setenv("CONFORMANCE_EFFORT", effort)
		s, err := newSubject(floats, nil)
		require.NoError(t, err)
		_, err = s.check(law[float64]{trials: 100, try: func(t *trial[float64]) { drawn = append(drawn, t.draw()) }})
		require.NoError(t, err)
		return drawn
	}
	assert.Equal(t, draws("", ""), draws("1", "1"))
	assert.NotEqual(t, draws("1", ""), draws("2", ""))
	assert.Len(t, draws("", "3"), 300)

	t.Setenv("CONFORMANCE_EFFORT", "0")
	assert.ErrorContains(t, Verify(floats), "CONFORMANCE_EFFORT")
}
