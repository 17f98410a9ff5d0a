package certify

import (
	"math"

	"github.com/uninum/uninum/internal/kernel/limb"
)

// These guesses, in nanoseconds, choose between the methods. No proof rests on them.

// maxInverseBytes bounds the matrices of one approximate inverse.
const maxInverseBytes = 4 << 30

func (s *system) isVerySparse() bool { return float64(s.entries) < float64(s.n)*float64(s.n)/50 }

func (s *system) hasRoom(bits int) bool {
	const matrices, header = 7, 32
	return bits == machineBits || float64(s.n)*float64(s.n)*matrices*float64(header+bits/8) < maxInverseBytes
}

// affordableBits returns how long a solution the exact solver can find in the time
// that refinement with an inverse of that precision takes. It is 0 if any can be.
func (s *system) affordableBits(precision, wanted, sides int) int {
	const negligible = 2e6
	n, columns := float64(s.n), float64(sides)
	products := float64(s.entries) * (s.minorBits/n/limb.Bits + 1)
	limbs, gain := math.Ceil(float64(precision)/limb.Bits), float64(precision)*2/3
	steps := float64(wanted)/gain + 2
	budget := n*n*(0.12*n+60) + steps*columns*(n*n+2*products+n*(300+float64(wanted)/64))
	if precision > machineBits {
		budget = n*n*limbs*(0.6*n*limbs+600) + steps*columns*(n*n*limbs*limbs+limbs*products)
	}
	step := columns * (0.3*(n*n+products) + 200*n)
	if s.isVerySparse() {
		step = min(step, columns*(20*products+200*n))
	}
	lifting := func(bits float64) float64 { return bits/(limb.Bits/2)*step + 3*n*columns*(bits/64)*(bits/64) }
	if !s.hasRoom(precision) || lifting(s.minorBits) < budget+negligible {
		return 0
	}
	bits := 64.0
	for lifting(1.5*bits) < budget {
		bits *= 1.5
	}
	return int(bits)
}
