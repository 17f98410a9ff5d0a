package elementary

import (
	"math"
	"math/big"
)

// floorRoot returns the whole part of the kth root of n ≥ 1, for k ≥ 2.
func (s *scratch) floorRoot(n *big.Int, k int) *big.Int {
	const floatBits = 40
	root := s.take()
	defer s.release(s.used)
	// The start is a little too high, and right in over half of its bits.
	if length := n.BitLen() / k; length <= floatBits {
		root.SetUint64(uint64(math.Exp2(log2(n)/float64(k))*(1+0x1p-44)) + 1)
	} else {
		low := length/2 - 4
		root.Add(s.floorRoot(s.take().Rsh(n, uint(low*k)), k), intOne)
		root.Lsh(root, uint(low))
	}
	// By the inequality of the means, no Newton step ends below the whole part, and
	// one from above it descends.
	degree, less := s.take().SetInt64(int64(k)), s.take().SetInt64(int64(k-1))
	power, sum := s.take(), s.take()
	for stepped := false; ; stepped = true {
		power.Exp(root, less, nil)
		if stepped && s.product.Mul(power, root).Cmp(n) <= 0 {
			return root
		}
		sum.QuoRem(n, power, &s.rest)
		sum.Add(sum, s.product.Mul(root, less))
		root.QuoRem(sum, degree, &s.rest)
	}
}

// wholeRoot returns the kth root of an odd n ≥ 1, or nil if that is not whole.
func wholeRoot(n *big.Int, k int64) *big.Int {
	switch {
	case k == 1 || n.BitLen() == 1:
		return n
	case k >= int64(n.BitLen()), k%2 == 0 && n.Bits()[0]%8 != 1: // odd squares are 1 modulo 8
		return nil
	}
	s := borrowScratch()
	defer s.giveBack()
	root := s.floorRoot(n, int(k))
	if s.take().Exp(root, big.NewInt(k), nil).Cmp(n) != 0 {
		return nil
	}
	return new(big.Int).Set(root)
}

// exactRoot returns the real kth root of x, if it is rational. x ≥ 0 unless k is odd.
func exactRoot(x Number, k int64) (Number, bool) {
	if x.sign() == 0 {
		return zero, true
	}
	if x.twos()%k != 0 {
		return Number{}, false
	}
	num := wholeRoot(x.abs().odd().Num, k)
	if num == nil {
		return Number{}, false
	}
	den := wholeRoot(x.den(), k)
	if den == nil {
		return Number{}, false
	}
	return fraction(num, den, x.twos()/k).times(x.sign()), true
}
