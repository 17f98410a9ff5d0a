package domain

import "math/big"

// Coordinate is one real component of an element, known to lie from Lo to Hi: the
// coefficient of 1, of i, of x² or of ix²y.
type Coordinate struct {
	// Imaginary is set for a coefficient that goes with i.
	Imaginary bool
	// Powers are those of the variables, the outermost first. Missing ones are 0.
	// A tuple gives its component k the one power k.
	Powers []int
	// Lo and Hi are nil where there is no bound. They may be the same pointer.
	Lo, Hi *big.Rat
}

// Composite is a domain whose elements are made of rational numbers without being
// one: intervals, complex numbers, polynomials.
type Composite[E any] interface {
	// Coordinates returns the components of a proper element, in new numbers. Those
	// left out are 0.
	Coordinates(a E) []Coordinate
}

// CoordinatesIn returns the function that takes apart the proper elements of a
// [Composite] or [Real] domain, and nil for any other domain.
func CoordinatesIn[E any](d Semiring[E]) func(a E) []Coordinate {
	if composite, ok := AsComposite(d); ok {
		return composite.Coordinates
	}
	numbers, ok := AsReal(d)
	if !ok {
		return nil
	}
	return func(a E) []Coordinate {
		value := numbers.Rat(a, nil)
		return []Coordinate{{Lo: value, Hi: value}}
	}
}
