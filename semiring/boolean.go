package semiring

import (
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
)

// Boolean returns the semiring of reachability: ⊕ is or, ⊙ is and, and every
// closure is true. It reads any nonzero number as true, however small, so it is
// the same over every domain. It prints 0 and 1.
func Boolean() Closed[bool] { return boolean{} }

type boolean struct{}

func (boolean) String() string                   { return "boolean" }
func (boolean) Zero() bool                       { return false }
func (boolean) One() bool                        { return true }
func (boolean) Add(a, b bool) bool               { return a || b }
func (boolean) Mul(a, b bool) bool               { return a && b }
func (boolean) IsZero(a bool) bool               { return !a }
func (boolean) Equal(a, b bool) bool             { return a == b }
func (boolean) Star(bool) (bool, error)          { return true, nil }
func (boolean) FromRat(r *big.Rat) (bool, error) { return r.Sign() != 0, nil }

func (boolean) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Exact, Commutative: true, Idempotent: true, Selective: true, Positive: true}
}

func (boolean) Parse(text string) (bool, error) {
	value, err := rational.Field().Parse(text)
	return value.Sign() != 0, err
}

func (boolean) Format(a bool) string {
	if a {
		return "1"
	}
	return "0"
}
