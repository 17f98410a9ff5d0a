package rational

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
)

// Apply returns f of the arguments if that is rational, as sqrt(1/9) is, and
// otherwise [domain.ErrInexact] or another error of [domain.Elementary]. A power with
// more than [limit.Power] bits in its numerator or denominator gives [domain.ErrLimit].
func (d Domain) Apply(f domain.Function, args ...Rat) (Rat, error) {
	return elementary.ApplyExact(d, f, args...)
}
