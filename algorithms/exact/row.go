package exact

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/matrix"
)

// A row is the nonzero coefficients of an equation, also laid out for products
// with vectors of limbs.
type row struct {
	columns []int
	values  []integer.Int
	// planes holds the limbs of value + 2^(52·planes−1), one limb to a row. A dense
	// row has a place for every column, and a sparse one for its own alone.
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
		length = max(length, value.Big(&scratch).BitLen())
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
	count := length/limb.Bits + 1
	const topOffset = 1 << (limb.Bits - 1)
	r.planes = matrix.New[uint64](count, places)
	r.planes.View(count-1, count, 0, places).Fill(topOffset)
	offset := new(big.Int).Lsh(big.NewInt(topOffset), uint(count-1)*limb.Bits)
	for k, value := range values {
		if r.dense {
			k = columns[k]
		}
		if small, _ := value.Int64(); count == 1 {
			r.planes.Set(0, k, uint64(small+topOffset))
			continue
		}
		words := scratch.Add(value.Big(&scratch), offset).Bits()
		for u := range count {
			r.planes.Set(u, k, limb.BitsAt(words, u*limb.Bits)&limb.Mask)
		}
	}
	return r
}

// A wide is an unsigned number of 128 bits.
type wide struct{ high, low uint64 }

func (w wide) plus(v wide) wide {
	low, carry := bits.Add64(w.low, v.low, 0)
	return wide{w.high + v.high + carry, low}
}

func (w wide) big(z *big.Int) *big.Int {
	if bits.UintSize == 64 {
		return z.SetBits(append(z.Bits()[:0], big.Word(w.low), big.Word(w.high)))
	}
	return z.SetBits(append(z.Bits()[:0], big.Word(w.low), big.Word(w.low>>32), big.Word(w.high), big.Word(w.high>>32)))
}

func total(x []uint64) (sum wide) {
	for _, value := range x {
		sum = sum.plus(wide{low: value})
	}
	return sum
}

// A rowMultiplier is one goroutine's scratch space for products with rows.
type rowMultiplier struct {
	gathered      []uint64
	product, term big.Int
}

// times returns r·x, valid until the next call. xTotal is the sum of x.
func (m *rowMultiplier) times(r *row, x []uint64, xTotal wide) *big.Int {
	if !r.dense {
		m.gathered = m.gathered[:0]
		for _, j := range r.columns {
			m.gathered = append(m.gathered, x[j])
		}
		x, xTotal = m.gathered, total(m.gathered)
	}
	// Horner's rule over the planes, starting from minus the offset's share.
	z := xTotal.big(&m.product)
	z.Neg(z)
	for u, shift := r.planes.Rows()-1, uint(limb.Bits-1); u >= 0; u, shift = u-1, limb.Bits {
		z.Lsh(z, shift)
		plane := r.planes.Row(u)
		for from := 0; from < len(x); from += limb.MaxDot {
			to := min(from+limb.MaxDot, len(x))
			high, low := limb.Dot(plane[from:to], x[from:to])
			z.Add(z, wide{high, low}.big(&m.term))
		}
	}
	return z
}
