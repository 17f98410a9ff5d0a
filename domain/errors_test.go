package domain_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
)

func TestErrorsMatchOnlyTheirOwnKind(t *testing.T) {
	undefined := []error{domain.ErrDivisionByZero, domain.ErrNoQuotient, domain.ErrNoClosure, domain.ErrNoSolution}
	all := slices.Concat(undefined, []error{
		domain.ErrUndecidable, domain.ErrOverflow, domain.ErrNotConverged, domain.ErrSyntax, domain.ErrNotElement, domain.ErrLimit,
	})
	for i, err := range all {
		assert.Equal(t, i < len(undefined), errors.Is(err, domain.ErrUndefined), err)
		for j, other := range all {
			assert.Equal(t, i == j, errors.Is(err, other), "%v and %v", err, other)
		}
	}
}

func TestErrorsSayWhereCountingFromOne(t *testing.T) {
	pivot := &domain.PivotError{Index: 10, Err: domain.ErrDivisionByZero}
	assert.EqualError(t, pivot, "pivot 11: division by zero")
	assert.ErrorIs(t, pivot, domain.ErrUndefined)

	entry := &domain.EntryError{Row: 0, Col: 2, Err: domain.ErrOverflow}
	assert.EqualError(t, entry, "row 1, column 3: overflow")
	assert.ErrorIs(t, entry, domain.ErrOverflow)

	cycle := &domain.CycleError{Nodes: []int{1, 2, 1}}
	assert.ErrorContains(t, cycle, "the cycle 2, 3, 2 improves")
	assert.ErrorIs(t, cycle, domain.ErrNoClosure)
	cycle.Labels, cycle.Weight = []string{"a", "b", "c"}, "-2"
	assert.ErrorContains(t, cycle, "the cycle b, c, b has weight -2")
}

func TestLacks(t *testing.T) {
	err := domain.Lacks(integer.Ring(), domain.AbilityField)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	assert.ErrorContains(t, err, "integer does not offer inverses")
}
