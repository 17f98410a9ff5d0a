// Package conformance holds a domain or semiring to the laws that it declares.
// One call in a test runs them all:
//
//	func TestLaws(t *testing.T) { conformance.Run(t, mydomain.New()) }
//
// The laws follow from [domain.Properties] and from the abilities that queries
// such as [domain.AsField] find:
//
//   - Any domain leaves its operands and earlier results alone, is safe between
//     goroutines, reads back what it prints, and keeps the contract of each ability.
//   - An exact domain obeys the axioms of its semiring, ring, field, order and
//     closure, and Conway's identities. Products commute only if it says so.
//   - A rounded domain obeys the laws that survive rounding. If it is a
//     [domain.Rounder], and [domain.Real] or [domain.Composite], each result and
//     each elementary function is within its error bound.
//   - An enclosing domain that is [domain.Composite] or a [domain.Encloser]
//     contains the exact result.
//   - A kernel equals the plain loop if the semiring is exact or selective, and
//     otherwise stays within that loop's entrywise error bound.
//
// Runs are repeatable. Two environment variables, each a positive integer, widen
// the search: CONFORMANCE_SEED picks other elements, and CONFORMANCE_EFFORT
// multiplies the number of trials.
package conformance

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
)

// Option adjusts a run on a domain with elements of type E.
type Option[E any] func(*subject[E])

// Elements makes the suite draw from generator, besides Zero and One. Without it,
// elements are rationals put through [domain.Embedding] or [domain.Text],
// combined with the symbols i, x, y, z and t if the domain is [domain.Symbolic]. Pass it
// whenever those do not reach every kind of element, as for pairs or sets.
func Elements[E any](generator *rapid.Generator[E]) Option[E] {
	return func(s *subject[E]) {
		s.custom = func(random *rand.Rand) E { return generator.Example(random.Int()) }
	}
}

// Run checks each law that applies to d in a subtest of its own. It skips a law
// if no element that was drawn met the law's conditions, and a subtest "accuracy" says so if
// d is not exact and gives no means to judge its results. Read the skips with go test -v.
func Run[E any](t *testing.T, d domain.Semiring[E], options ...Option[E]) {
	t.Helper()
	s, err := newSubject(d, options)
	require.NoError(t, err)
	if gap := s.unjudged(); gap != "" {
		t.Run("accuracy", func(t *testing.T) { t.Skip(gap) })
	}
	for _, l := range s.laws() {
		t.Run(l.name, func(t *testing.T) {
			tested, err := s.check(l)
			require.NoError(t, err)
			if !tested {
				t.Skip("no trial met the conditions of the law")
			}
		})
	}
}

// Verify is [Run] outside a test. The error has a line for each law that d
// breaks, with a counterexample.
func Verify[E any](d domain.Semiring[E], options ...Option[E]) error {
	s, err := newSubject(d, options)
	if err != nil {
		return err
	}
	var broken []error
	for _, l := range s.laws() {
		if _, err := s.check(l); err != nil {
			broken = append(broken, err)
		}
	}
	return errors.Join(broken...)
}

// setting returns the value of an environment variable, or 1 if it is not set.
func setting(name string) (int, error) {
	text := os.Getenv(name)
	if text == "" {
		return 1, nil
	}
	value, err := strconv.ParseInt(text, 10, 32)
	if err != nil || value < 1 {
		return 0, fmt.Errorf("%s is %q and must be a positive integer below 2^31", name, text)
	}
	return int(value), nil
}
