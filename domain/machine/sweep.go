package machine

import (
	"math"

	"github.com/uninum/uninum/matrix"
)

// Span returns the least and the greatest of one or more values, or NaN if one is that.
func (Domain[F]) Span(values []F) (least, greatest F) {
	least, greatest = values[0], values[0]
	for _, x := range values {
		switch {
		case x >= least && x <= greatest:
		case x < least:
			least = x
		case x > greatest:
			greatest = x
		default:
			return x, x
		}
	}
	return least, greatest
}

// Exponents stores that of each finite value, and [math.MinInt32] for a zero.
func (d Domain[F]) Exponents(to []int32, values []F) {
	for j, x := range values {
		if e, normal := normalExponent(float64(x)); normal {
			to[j] = int32(e)
		} else if x == 0 {
			to[j] = math.MinInt32
		} else {
			to[j] = int32(d.Exponent(x))
		}
	}
}

// Unscale divides values[j] by 2 to the power common + own[j].
func (d Domain[F]) Unscale(values []F, common int, own []int) {
	for j, x := range values {
		if power, normal := normalPower(-common - own[j]); normal {
			values[j] = F(float64(x) * power)
		} else {
			values[j] = d.Scale(x, -common-own[j])
		}
	}
}

// BestPivot returns the first row of the greatest magnitude, or −1 if all are zero.
func (Domain[F]) BestPivot(column matrix.Dense[F]) int {
	data, stride := column.Raw()
	best, greatest := -1, 0.0
	for i := range column.Rows() {
		if size := math.Abs(float64(data[i*stride])); size > greatest || best < 0 && size != 0 {
			best, greatest = i, size
		}
	}
	return best
}

// DivideColumn divides the nonzero entries by a finite divisor that is not zero.
func (Domain[F]) DivideColumn(column matrix.Dense[F], divisor F) {
	data, stride := column.Raw()
	for i := range column.Rows() {
		if x := &data[i*stride]; *x != 0 {
			*x /= divisor
		}
	}
}
