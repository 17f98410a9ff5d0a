package gemm

import "math"

// goCols is the width of a strip in Go. A row of its sums stays in registers.
const goCols = lineBytes / 8

// packGo is the twin of the assembly, for a B of whole strips.
func packGo(packed []float64, b View[float64]) {
	for k := range b.Rows {
		for left, row := 0, b.row(k); left < b.Cols; left += goCols {
			copy(packed[left*b.Rows+k*goCols:][:goCols], row[left:])
		}
	}
}

var rowKernels = [...]func(c *[goCols]float64, a, strip []float64){
	PlusTimes: plusTimesRow, MinPlus: minPlusRow, MaxPlus: maxPlusRow, MaxMin: maxMinRow, MaxTimes: maxTimesRow,
}

// tilesGo is the twin of the assembly: C ⊕= A ⊙ B for a row of whole tiles.
func tilesGo(op Op, c, a View[float64], packed []float64) {
	for left := 0; left < c.Cols; left += goCols {
		for i := range c.Rows {
			rowKernels[op]((*[goCols]float64)(c.row(i)[left:]), a.row(i), packed[left*a.Cols:])
		}
	}
}

// least and greatest keep their first argument on a tie or a NaN, as the vector
// instructions do.
func least[F Float](x, y F) F {
	if y < x {
		return y
	}
	return x
}

func greatest[F Float](x, y F) F {
	if y > x {
		return y
	}
	return x
}

func plusTimesRow(c *[goCols]float64, a, strip []float64) {
	c0, c1, c2, c3, c4, c5, c6, c7 := c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]
	for k, x := range a {
		b := strip[k*goCols : k*goCols+goCols : k*goCols+goCols]
		c0, c1 = math.FMA(x, b[0], c0), math.FMA(x, b[1], c1)
		c2, c3 = math.FMA(x, b[2], c2), math.FMA(x, b[3], c3)
		c4, c5 = math.FMA(x, b[4], c4), math.FMA(x, b[5], c5)
		c6, c7 = math.FMA(x, b[6], c6), math.FMA(x, b[7], c7)
	}
	*c = [goCols]float64{c0, c1, c2, c3, c4, c5, c6, c7}
}

func minPlusRow(c *[goCols]float64, a, strip []float64) {
	c0, c1, c2, c3, c4, c5, c6, c7 := c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]
	for k, x := range a {
		b := strip[k*goCols : k*goCols+goCols : k*goCols+goCols]
		c0, c1 = least(c0, x+b[0]), least(c1, x+b[1])
		c2, c3 = least(c2, x+b[2]), least(c3, x+b[3])
		c4, c5 = least(c4, x+b[4]), least(c5, x+b[5])
		c6, c7 = least(c6, x+b[6]), least(c7, x+b[7])
	}
	*c = [goCols]float64{c0, c1, c2, c3, c4, c5, c6, c7}
}

func maxPlusRow(c *[goCols]float64, a, strip []float64) {
	c0, c1, c2, c3, c4, c5, c6, c7 := c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]
	for k, x := range a {
		b := strip[k*goCols : k*goCols+goCols : k*goCols+goCols]
		c0, c1 = greatest(c0, x+b[0]), greatest(c1, x+b[1])
		c2, c3 = greatest(c2, x+b[2]), greatest(c3, x+b[3])
		c4, c5 = greatest(c4, x+b[4]), greatest(c5, x+b[5])
		c6, c7 = greatest(c6, x+b[6]), greatest(c7, x+b[7])
	}
	*c = [goCols]float64{c0, c1, c2, c3, c4, c5, c6, c7}
}

func maxMinRow(c *[goCols]float64, a, strip []float64) {
	c0, c1, c2, c3, c4, c5, c6, c7 := c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]
	for k, x := range a {
		b := strip[k*goCols : k*goCols+goCols : k*goCols+goCols]
		c0, c1 = greatest(c0, least(x, b[0])), greatest(c1, least(x, b[1]))
		c2, c3 = greatest(c2, least(x, b[2])), greatest(c3, least(x, b[3]))
		c4, c5 = greatest(c4, least(x, b[4])), greatest(c5, least(x, b[5]))
		c6, c7 = greatest(c6, least(x, b[6])), greatest(c7, least(x, b[7]))
	}
	*c = [goCols]float64{c0, c1, c2, c3, c4, c5, c6, c7}
}

func maxTimesRow(c *[goCols]float64, a, strip []float64) {
	c0, c1, c2, c3, c4, c5, c6, c7 := c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]
	for k, x := range a {
		b := strip[k*goCols : k*goCols+goCols : k*goCols+goCols]
		c0, c1 = greatest(c0, x*b[0]), greatest(c1, x*b[1])
		c2, c3 = greatest(c2, x*b[2]), greatest(c3, x*b[3])
		c4, c5 = greatest(c4, x*b[4]), greatest(c5, x*b[5])
		c6, c7 = greatest(c6, x*b[6]), greatest(c7, x*b[7])
	}
	*c = [goCols]float64{c0, c1, c2, c3, c4, c5, c6, c7}
}
