// Package planes keeps the rows of an integer matrix cut into limbs, for the many
// exact products with short vectors that lifting and refinement take.
package planes

import (
	"math/big"

	"github.com/uninum/uninum/internal/kernel/limb"
)

// half is added to the top limb of a signed number, since the kernel has no signs.
const half = 1 << (limb.Bits - 1)

// So many products of limbs leave room in 128 bits for a carry and a sign.
const maxTerms = limb.MaxDot / 4

// Row is a row of integers.
type Row struct {
	// columns are those that have a place in a sparse row. In a dense one all have.
	columns []int
	dense   bool
	places  int
	// short holds the values if all are short. Otherwise limbs holds count planes, of
	// one limb of each value, from the lowest up.
	short []int32
	limbs []uint64
	count int
}

// NewRow returns a row of that many columns, of which only those listed, in ascending
// order, are not zero. The kth of those is the magnitude of z shifted down by position,
// with the sign of z, and is below 2^bits.
func NewRow(columns []int, cols, bits int, entry func(k int) (z *big.Int, position int)) Row {
	r := Row{columns: columns, dense: 4*len(columns) > cols, places: len(columns)}
	if r.dense {
		r.places = cols
	}
	if bits <= limb.ShortBits {
		r.short = make([]int32, r.places)
	} else {
		r.count = bits/limb.Bits + 1
		r.limbs = make([]uint64, r.count*r.places)
		for place := range r.places {
			r.limbs[(r.count-1)*r.places+place] = half
		}
	}
	digits := make([]uint64, max(1, r.count))
	for k, place := range columns {
		if !r.dense {
			place = k
		}
		z, position := entry(k)
		if limb.SplitSigned(digits, z.Sign() < 0, z.Bits(), position); r.count == 0 {
			r.short[place] = int32(digits[0])
		}
		for u := range r.count {
			r.limbs[u*r.places+place] ^= digits[u]
		}
	}
	return r
}

// IsShort reports whether every value fits an int32.
func (r *Row) IsShort() bool { return r.count == 0 }

// Short returns the value in the kth of the listed columns of a short row.
func (r *Row) Short(k int) int32 {
	if r.dense {
		k = r.columns[k]
	}
	return r.short[k]
}

// Nanos estimates the time of a product with a vector.
func (r *Row) Nanos() int { return len(r.short)/4 + len(r.limbs)/3 + 30*r.count + 30 }

// Vector is a column of limbs.
type Vector struct {
	limbs []uint64
	total limb.Wide
}

// NewVector shares the limbs.
func NewVector(limbs []uint64) Vector {
	v := Vector{limbs: limbs}
	for _, value := range limbs {
		v.total = v.total.Plus(limb.Wide{Low: value})
	}
	return v
}

// Multiplier is one goroutine's scratch space.
type Multiplier struct {
	gathered, limbs []uint64
	product, term   big.Int
}

// TimesShort returns r·x, unless that might not fit.
func (m *Multiplier) TimesShort(r *Row, x Vector) (product limb.Wide, ok bool) {
	if r.count > 1 || r.places > maxTerms {
		return product, false
	}
	if x = m.gather(r, x); r.count == 0 {
		return limb.DotShort(r.short, x.limbs), true
	}
	return limb.Dot(r.limbs, x.limbs).Minus(x.total.Up(limb.Bits - 1)), true
}

// Times returns r·x, which is valid until the next call.
func (m *Multiplier) Times(r *Row, x Vector) *big.Int {
	if x = m.gather(r, x); r.count == 0 {
		return limb.DotShort(r.short, x.limbs).Big(&m.product)
	}
	z := x.total.Big(&m.product)
	z.Neg(z.Lsh(z, uint(r.count*limb.Bits-1)))
	for from := 0; from < r.places; from += maxTerms {
		part := x.limbs[from:min(from+maxTerms, r.places)]
		var carry limb.Wide
		m.limbs = m.limbs[:0]
		for u := range r.count {
			carry = carry.Plus(limb.Dot(r.limbs[u*r.places+from:][:len(part)], part))
			m.limbs = append(m.limbs, carry.TakeLimb())
		}
		m.limbs = append(m.limbs, carry.TakeLimb(), carry.TakeLimb())
		z.Add(z, limb.Join(&m.term, m.limbs, 1))
	}
	return z
}

func (m *Multiplier) gather(r *Row, x Vector) Vector {
	if r.dense {
		return x
	}
	m.gathered = m.gathered[:0]
	for _, j := range r.columns {
		m.gathered = append(m.gathered, x.limbs[j])
	}
	return NewVector(m.gathered)
}
