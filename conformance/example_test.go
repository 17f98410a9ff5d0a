package conformance_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/uninum/uninum/conformance"
	"github.com/uninum/uninum/domain"
)

// relation is a 2×2 Boolean matrix.
type relation [2][2]bool

// relations is their semiring, with union and composition.
type relations struct{ claimsToCommute bool }

func (relations) String() string           { return "relations" }
func (relations) Zero() relation           { return relation{} }
func (relations) One() relation            { return relation{{true, false}, {false, true}} }
func (relations) IsZero(a relation) bool   { return a == relation{} }
func (relations) Equal(a, b relation) bool { return a == b }

func (r relations) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Exact, Idempotent: true, Positive: true, Commutative: r.claimsToCommute}
}

func (relations) Add(a, b relation) relation {
	return tabulate(func(i, j int) bool { return a[i][j] || b[i][j] })
}

func (relations) Mul(a, b relation) relation {
	return tabulate(func(i, j int) bool { return a[i][0] && b[0][j] || a[i][1] && b[1][j] })
}

// Star needs no powers of a, since a simple path between two nodes has one edge.
func (r relations) Star(a relation) (relation, error) { return r.Add(r.One(), a), nil }

func tabulate(entry func(i, j int) bool) relation {
	return relation{{entry(0, 0), entry(0, 1)}, {entry(1, 0), entry(1, 1)}}
}

func TestNonCommutativeSemiring(t *testing.T) {
	conformance.Run(t, relations{}, conformance.Elements(rapid.Make[relation]()))
}

// In a test, call Run in place of Verify.
func Example() {
	elements := conformance.Elements(rapid.Make[relation]())
	fmt.Println(conformance.Verify(relations{}, elements))
	fmt.Printf("%.29v\n", conformance.Verify(relations{claimsToCommute: true}, elements))
	// Output:
	// <nil>
	// commutative: expected ab = ba
}
