package semiring

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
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

// MulAdd packs the rows of B into words, and so takes 64 steps at a time.
func (boolean) MulAdd(ctx context.Context, c, a, b matrix.Dense[bool]) bool {
	packed := matrix.New[uint64](b.Rows(), (b.Cols()+63)/64)
	parallel.For(ctx, b.Rows(), b.Cols(), func(lo, hi int) {
		for k := lo; k < hi; k++ {
			words := packed.Row(k)
			for j, set := range b.Row(k) {
				if set {
					words[j/64] |= 1 << (j % 64)
				}
			}
		}
	})
	parallel.For(ctx, c.Rows(), a.Cols()*packed.Cols()+c.Cols(), func(lo, hi int) {
		sum := make([]uint64, packed.Cols())
		for i := lo; i < hi; i++ {
			clear(sum)
			for k, set := range a.Row(i) {
				if set {
					for w, word := range packed.Row(k) {
						sum[w] |= word
					}
				}
			}
			row := c.Row(i)
			for j := range row {
				row[j] = row[j] || sum[j/64]>>(j%64)&1 != 0
			}
		}
	})
	return true
}
