package modular

import (
	"math/big"

	"github.com/uninum/uninum/domain/integer"
)

// Lift stores a in z, and returns z.
func (Domain) Lift(a uint64, z *big.Int) *big.Int { return z.SetUint64(a) }

// Lift stores the residue a in z, and returns z.
func (BigDomain) Lift(a integer.Int, z *big.Int) *big.Int { return a.Big(z) }
