package exact

import (
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/matrix"
)

// A row is the nonzero coefficients of an equation, also laid out for products
// with vectors of limbs. There a dense row has a place for every column, and a
// sparse one for its own alone.
type row struct {
	columns []int
	values  []integer.Int
	// short holds the values if all are short. Otherwise planes holds the limbs of
	// value + 2^(52·planes−1), one limb to a row.
	short    []int32
	planes   matrix.Dense[uint64]
	dense    bool
	normBits float64 // log₂ of the Euclidean norm, or a little more
}

func newRow(columns []int, values []integer.Int, cols int) row {
	r := row{columns: columns, values: values, dense: 4*len(columns) > cols}
	var scratch big.Int
	var squares float64
	length := 0
	for _, value := range values {
		length = max(length, parts.BitLen(value, &scratch))
		small, _ := value.Int64()
		squares += float64(small) * float64(small)
	}
	if r.normBits = math.Log2(max(squares, 1)) / 2; length >= 64 {
		r.normBits = float64(length) + math.Log2(float64(len(values)))/2
	}
	places := len(columns)
	if r.dense {
		places = cols
	}
	if length > limb.ShortBits {
		r.fillPlanes(length/limb.Bits+1, places)
		return r
	}
	r.short = make([]int32, places)
	for k, value := range values {
		small, _ := value.Int64()
		r.short[r.place(k)] = int32(small)
	}
	return r
}

func (r *row) place(k int) int {
	if r.dense {
		return r.columns[k]
	}
	return k
}

func (r *row) fillPlanes(count, places int) {
	const topOffset = 1 << (limb.Bits - 1)
	r.planes = matrix.New[uint64](count, places)
	r.planes.View(count-1, count, 0, places).Fill(topOffset)
	planes, stride := r.planes.Raw()
	var scratch big.Int
	offset := new(big.Int).Lsh(big.NewInt(topOffset), uint(count-1)*limb.Bits)
	for k, value := range r.values {
		if small, _ := value.Int64(); count == 1 {
			planes[r.place(k)] = uint64(small + topOffset)
			continue
		}
		words := scratch.Add(value.Big(&scratch), offset).Bits()
		for u := range count {
			planes[u*stride+r.place(k)] = limb.BitsAt(words, u*limb.Bits) & limb.Mask
		}
	}
}

// nanos estimates the time of a product with a vector.
func (r *row) nanos() int { return len(r.short)/8 + r.planes.Rows()*(r.planes.Cols()/4+30) + 30 }

// So many products of limbs leave room in 128 bits for a carry and a sign.
const maxWideTerms = limb.MaxDot / 4

// A rowMultiplier is one goroutine's scratch space for products with rows.
type rowMultiplier struct {
	gathered, limbs []uint64
	product, term   big.Int
}

// times returns r·x, where xTotal is the sum of x. If that is not sure to fit a wide
// it returns a long number too, which is the product until the next call.
func (m *rowMultiplier) times(r *row, x []uint64, xTotal wide) (wide, *big.Int) {
	if !r.dense {
		m.gathered = m.gathered[:0]
		for _, j := range r.columns {
			m.gathered = append(m.gathered, x[j])
		}
		x, xTotal = m.gathered, total(m.gathered)
	}
	count := r.planes.Rows()
	switch {
	case count == 0:
		return wideFrom(limb.DotShort(r.short, x)), nil
	case count == 1 && len(x) <= maxWideTerms:
		return wideFrom(limb.Dot(r.planes.Row(0), x)).minus(xTotal.shiftedUp(limb.Bits - 1)), nil
	}
	z := xTotal.big(&m.product)
	z.Neg(z.Lsh(z, uint(count*limb.Bits-1)))
	for from := 0; from < len(x); from += maxWideTerms {
		to := min(from+maxWideTerms, len(x))
		var carry wide
		m.limbs = m.limbs[:0]
		for u := range count {
			carry = carry.plus(wideFrom(limb.Dot(r.planes.Row(u)[from:to], x[from:to])))
			m.limbs = append(m.limbs, carry.takeLimb())
		}
		m.limbs = append(m.limbs, carry.takeLimb(), carry.takeLimb())
		z.Add(z, limb.Join(&m.term, m.limbs, 1))
	}
	return wide{}, z
}
