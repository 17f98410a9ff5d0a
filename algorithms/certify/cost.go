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

func (s *system) products() float64 {
	return float64(s.entries) * (s.minorBits/float64(s.n)/limb.Bits + 1)
}

// refining is the time to gain that many bits of one column.
func (s *system) refining(precision, bits int) float64 {
	n, limbs, steps := float64(s.n), math.Ceil(float64(precision)/limb.Bits), float64(bits)/float64(precision)*1.5+2
	if precision == machineBits {
		return steps * (n*n + 2*s.products() + n*(300+float64(bits)/64))
	}
	return steps * (n*n*limbs*limbs + limbs*s.products())
}

// lifting is the time of one column of the exact solver, for fractions of that many bits.
func (s *system) lifting(bits float64) float64 {
	n := float64(s.n)
	step := 0.3 * (n*n + s.products())
	if s.isVerySparse() {
		step = min(step, 20*s.products())
	}
	return bits/(limb.Bits/2)*(step+200*n) + 3*n*(bits/64)*(bits/64)
}

// affordableBits returns how long a solution the exact solver can find in the time
// that refinement with an inverse of that precision takes. It is 0 if any can be.
func (s *system) affordableBits(precision, wanted, sides int) int {
	const negligible = 2e6
	n, columns, limbs := float64(s.n), float64(max(sides, 1)), math.Ceil(float64(precision)/limb.Bits)
	budget := n * n * (0.12*n + 60)
	if precision > machineBits {
		budget = n * n * limbs * (0.6*n*limbs + 600)
	}
	budget = budget/columns + s.refining(precision, wanted)
	if !s.hasRoom(precision) || s.lifting(s.minorBits) < budget+negligible/columns {
		return 0
	}
	bits := 64.0
	for s.lifting(1.5*bits) < budget {
		bits *= 1.5
	}
	return int(bits)
}

// patience returns the bits beyond which an entry that is still unknown is left to the
// exact solver. It is likely to be zero, and little time is lost on it.
func (s *system) patience(precision, wanted int) int {
	bits := 2*wanted + 256
	for s.refining(precision, 2*bits) < s.lifting(s.minorBits)/50 && float64(bits) < s.minorBits/16 {
		bits *= 2
	}
	return bits
}
