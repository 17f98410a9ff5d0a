// Package roots finds the roots of polynomials and of functions on a range, in any
// arithmetic. For proved digits, see package certify/zeros.
//
// Coefficients are listed from the constant term up.
package roots

import (
	"fmt"

	"github.com/uninum/uninum/domain"
)

// Result is what a method found.
type Result[T any] struct {
	Value T
	Kind  domain.Claim
	// Evaluations counts the calls of the function, or the values of the polynomial.
	Evaluations int
}

// ErrEverywhere means that the polynomial is zero, so that its roots cannot be listed.
// It matches [domain.ErrUndefined].
var ErrEverywhere = fmt.Errorf("the list of roots is %w: every number is a root of the zero polynomial", domain.ErrUndefined)

// trim drops the zeros at both ends of the coefficients, and counts those at the low one.
func trim[T any](coefficients []T, isZero func(T) bool) (rest []T, zeros int, err error) {
	for len(coefficients) > 0 && isZero(coefficients[len(coefficients)-1]) {
		coefficients = coefficients[:len(coefficients)-1]
	}
	if len(coefficients) == 0 {
		return nil, 0, ErrEverywhere
	}
	for isZero(coefficients[zeros]) {
		zeros++
	}
	return coefficients[zeros:], zeros, nil
}
