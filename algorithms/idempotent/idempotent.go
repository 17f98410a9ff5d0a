// Package idempotent is functional analysis over semirings whose ⊕ is a maximum or a
// minimum: integrals, convolutions, the Legendre–Fenchel transform, residuation and
// spectral theory.
//
// A function on a grid is the slice of its values, and an integral operator is a matrix.
// Orders are those of the semiring, a ⪯ b meaning a ⊕ b = b, so that in min-plus the
// greatest element is the smallest number.
package idempotent
