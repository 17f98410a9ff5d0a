package elementary

import "math/bits"

// A bound is an upper bound m × 2ᵉ on a magnitude, with m of exactly boundBits
// bits or 0. Its operations round up.
type bound struct {
	m uint64
	e int64
}

const (
	boundBits = 31
	// endless is the exponent that stands for no bound at all. It is so far above
	// those of numbers that no product brings it down among them.
	endless = 1 << 59
)

func boundOf(m uint64, e int64) bound {
	excess := bits.Len64(m) - boundBits
	if excess <= 0 {
		return bound{m << uint(-excess), min(e+int64(excess), endless)}
	}
	m = m>>uint(excess) + 1
	carry := m >> boundBits
	return bound{m >> carry, min(e+int64(excess)+int64(carry), endless)}
}

// ulp returns 2ᵉ.
func ulp(e int64) bound { return bound{1 << (boundBits - 1), e - boundBits + 1} }

// top returns an e with a < 2ᵉ.
func (a bound) top() int64 {
	if a.m == 0 {
		return noTop
	}
	return a.e + boundBits
}

func (a bound) plus(b bound) bound {
	switch {
	case a.m == 0:
		return b
	case b.m == 0:
		return a
	case a.e < b.e:
		a, b = b, a
	}
	return boundOf(a.m+b.m>>uint64(a.e-b.e)+1, a.e)
}

func (a bound) times(b bound) bound {
	if a.m == 0 || b.m == 0 {
		return bound{}
	}
	return boundOf(a.m*b.m, a.e+b.e)
}

// scaled returns a × 2ᵉ.
func (a bound) scaled(e int64) bound { return bound{a.m, a.e + e} }
