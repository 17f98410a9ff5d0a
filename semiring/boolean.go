package semiring

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/bitmul"
	"github.com/uninum/uninum/matrix"
)

// Boolean returns the semiring of reachability: ⊕ is or, ⊙ is and, and every
// closure is true. It reads any nonzero number as true, however small, so it is
// the same over every domain. It prints 0 and 1.
func Boolean() Closed[bool] { return boolean{} }

// BooleanOver is [Boolean], but reads the elements of d, such as i or x, and those
// that are zero in d as false. Real numbers are still read without rounding.
func BooleanOver[E any](d domain.Semiring[E]) Closed[bool] {
	text, ok := domain.AsText(d)
	if !ok || domain.Has(d, domain.AbilityReal) {
		return Boolean()
	}
	return booleanOver{read: func(spelling string) (bool, error) {
		value, err := text.Parse(spelling)
		return err == nil && !d.IsZero(value), err
	}}
}

type booleanOver struct {
	boolean
	read func(text string) (bool, error)
}

func (s booleanOver) Parse(text string) (bool, error) { return s.read(text) }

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

// MulAdd works on packed bits, and never declines.
func (boolean) MulAdd(ctx context.Context, c, a, b matrix.Dense[bool]) bool {
	bitmul.MulAdd(ctx, bitView(c), bitView(a), bitView(b))
	return true
}

func bitView(m matrix.Dense[bool]) bitmul.View {
	data, stride := m.Raw()
	return bitmul.View{Data: data, Rows: m.Rows(), Cols: m.Cols(), Stride: stride}
}
