package padic

import (
	"math/big"
	"sync"
)

// workspace holds the intermediate values of an operation, so that only its result
// is allocated.
type workspace struct{ x, y, z, quotient big.Int }

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func newWorkspace() *workspace { return workspaces.Get().(*workspace) }

func (w *workspace) release() { workspaces.Put(w) }

// reduce replaces z by its least residue that is not negative, and returns it.
func (w *workspace) reduce(z, modulus *big.Int) *big.Int {
	if w.quotient.QuoRem(z, modulus, z); z.Sign() < 0 {
		z.Add(z, modulus)
	}
	return z
}

// strip divides a nonzero z by factor as often as it can, and returns how often.
// Squaring the factor keeps the number of divisions logarithmic.
func (w *workspace) strip(z, factor *big.Int) int {
	if !w.divide(z, factor) {
		return 0
	}
	count := 1 + 2*w.strip(z, new(big.Int).Mul(factor, factor))
	if w.divide(z, factor) {
		count++
	}
	return count
}

// divide divides z by factor if that leaves no remainder.
func (w *workspace) divide(z, factor *big.Int) bool {
	if w.quotient.QuoRem(z, factor, &w.x); w.x.Sign() != 0 {
		return false
	}
	z.Set(&w.quotient)
	return true
}
