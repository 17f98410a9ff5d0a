package domain

import "math/big"

// AbilityLifter names [Lifter].
const AbilityLifter Ability = "lifting to integers"

// Lifter is a ring of residues, whose sums and products may be formed in the
// integers and reduced at the end.
type Lifter[E any] interface {
	// Lift stores in z the least integer from 0 up that the proper element a stands
	// for, and returns z.
	Lift(a E, z *big.Int) *big.Int
	// FromInt returns the residue of v, which shares no memory with it.
	FromInt(v *big.Int) E
}

// AsLifter returns d as a [Lifter], if it is one.
func AsLifter[E any](d Semiring[E]) (Lifter[E], bool) { return As[Lifter[E]](d, AbilityLifter) }
