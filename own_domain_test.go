package uninum_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/conformance"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

var q = rational.Field()

// surd is p + r√2.
type surd struct{ p, r rational.Rat }

func newSurd(p, r int64) surd { return surd{rational.FromInt64(p), rational.FromInt64(r)} }

// surds is the field of those numbers.
type surds struct{}

func (surds) String() string { return "surds" }
func (surds) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Exact, Commutative: true}
}

func (surds) Zero() surd           { return newSurd(0, 0) }
func (surds) One() surd            { return newSurd(1, 0) }
func (surds) IsZero(a surd) bool   { return q.IsZero(a.p) && q.IsZero(a.r) }
func (surds) Equal(a, b surd) bool { return q.Equal(a.p, b.p) && q.Equal(a.r, b.r) }
func (surds) Add(a, b surd) surd   { return surd{q.Add(a.p, b.p), q.Add(a.r, b.r)} }
func (surds) Neg(a surd) surd      { return surd{q.Neg(a.p), q.Neg(a.r)} }
func (d surds) Sub(a, b surd) surd { return d.Add(a, d.Neg(b)) }

func (surds) Mul(a, b surd) surd {
	return surd{q.Add(q.Mul(a.p, b.p), q.Mul(q.Add(a.r, a.r), b.r)), q.Add(q.Mul(a.p, b.r), q.Mul(a.r, b.p))}
}

// Inv divides the conjugate by the norm, which is zero only for zero.
func (d surds) Inv(a surd) (surd, error) {
	conjugate := surd{a.p, q.Neg(a.r)}
	scale, err := q.Inv(d.Mul(a, conjugate).p)
	return d.Mul(conjugate, surd{p: scale}), err
}

func (d surds) Div(a, b surd) (surd, error) {
	inverse, err := d.Inv(b)
	return d.Mul(a, inverse), err
}

func (surds) FromRat(x *big.Rat) (surd, error) { return surd{p: rational.FromBig(x)}, nil }

func TestSurds(t *testing.T) {
	conformance.Run(t, surds{}, conformance.Elements(rapid.Custom(func(t *rapid.T) surd {
		return newSurd(rapid.Int64().Draw(t, "p"), rapid.Int64().Draw(t, "r"))
	})))
}

// The solution of √2·x + y = 1 and x + √2·y = 1 is x = y = √2 − 1.
func Example_ownDomain() {
	root, one := newSurd(0, 1), newSurd(1, 0)
	a := matrix.Wrap(2, 2, []surd{root, one, one, root})
	result, err := auto.Solve(context.Background(), surds{}, a, matrix.Column(one, one))
	x := result.X.At(0, 0)
	fmt.Printf("%v + %v√2, %v, %v\n", x.p, x.r, result.Kind, err)
	// Output: -1 + 1√2, exact, <nil>
}
