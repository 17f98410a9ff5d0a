package integer

import (
	"errors"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
)

// Apply returns f of the arguments if that is whole, as cbrt(−27) is, and otherwise
// [domain.ErrInexact] or another error of [domain.Elementary]. A power of more than
// [limit.Power] bits gives [domain.ErrLimit].
func (d Domain) Apply(f domain.Function, args ...Int) (Int, error) {
	result, err := elementary.ApplyExact(d, f, args...)
	if f == domain.Pow && errors.Is(err, domain.ErrLimit) && args[1].Sign() < 0 {
		// However long, the reciprocal of such a power is not whole.
		return result, elementary.Inexact(d, f)
	}
	return result, err
}
