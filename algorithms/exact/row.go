package exact

import (
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/algorithms/internal/planes"
	"github.com/uninum/uninum/domain/integer"
)

// A row is the nonzero coefficients of an equation.
type row struct {
	columns  []int
	long     []integer.Int // the values, unless the planes hold them whole
	planes   planes.Row
	normBits float64 // log₂ of the Euclidean norm, or a little more
}

func newRow(columns []int, values []integer.Int, cols int) row {
	r := row{columns: columns}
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
	r.planes = planes.NewRow(columns, cols, length, func(k int) (*big.Int, int) { return values[k].Big(&scratch), 0 })
	if !r.planes.IsShort() {
		r.long = values
	}
	return r
}

// value returns the coefficient in column r.columns[k].
func (r *row) value(k int) integer.Int {
	if r.long == nil {
		return integer.FromInt64(int64(r.planes.Short(k)))
	}
	return r.long[k]
}
