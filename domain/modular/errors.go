package modular

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// InverseError names an element other than 0 that has no inverse. It matches
// [domain.ErrNoQuotient].
type InverseError struct {
	Element, Modulus *big.Int
	// Factor is their greatest common divisor, a proper factor of the modulus.
	Factor *big.Int
}

// Error names the element, the modulus and the factor, shortened if they are long.
func (e *InverseError) Error() string {
	return fmt.Sprintf("%v: %s has no inverse modulo %s: they share the factor %s",
		domain.ErrNoQuotient, abridge(e.Element), abridge(e.Modulus), abridge(e.Factor))
}

// Unwrap returns [domain.ErrNoQuotient].
func (*InverseError) Unwrap() error { return domain.ErrNoQuotient }

func abridge(v *big.Int) string {
	const most, keep = 100, 20
	digits := v.String()
	if len(digits) <= most {
		return digits
	}
	return fmt.Sprintf("%s…%s (%d digits)", digits[:keep], digits[len(digits)-keep:], len(digits))
}
