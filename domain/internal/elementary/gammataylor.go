package elementary

import (
	"math"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/uninum/uninum/internal/kernel/limb"
)

// At modest precisions, R(t) = 1/Γ(1 + t) comes from its Taylor series. That is moved to
// the start of each of the equal cells into which −1/2 ≤ t < 1/2 is cut.
const (
	cellBits = 6
	cells    = 1 << cellBits
)

type gammaTable struct {
	// calls counts the requests that came before the table was worth its making.
	calls  atomic.Int64
	series lazy[gammaSeries]
	cells  [cells]lazy[gammaCell]
}

// gammaSeries has the coefficients at 0. For |t| ≤ 1/2 their sum is within tail of R.
type gammaSeries struct {
	coefficients []ball
	tail         bound
}

type gammaCell struct{ value, slope *polynomial }

// gammaTables has one for each number of words.
var gammaTables [maxPolynomialWords + 1]gammaTable

// gammaCellOf returns the cell of t = x − n for x > 0, or nil if Stirling's series is to be
// used. Within 1/16 of a cell, |R′| and |R″| are below 2.
func (c calc) gammaCellOf(x ball) (cell *gammaCell, n int64) {
	// Up to this precision a table takes milliseconds. Above, it waits for as many calls
	// as would have paid for it.
	const atOnce = 512
	words := c.polynomialWords()
	if words > maxPolynomialWords || x.mid.Sign() <= 0 || x.top() >= int64(bits.Len(uint(c.prec))) || x.rad.top() > -4 {
		return nil, 0
	}
	table := &gammaTables[words]
	if c.prec > atOnce && table.series.Load() == nil && table.calls.Add(1) < int64(c.prec/2) {
		return nil, 0
	}
	position := int64(limb.BitsAt(x.mid.Bits(), int(min(-x.exp, 1<<30))-cellBits)) + cells/2
	return table.cells[position%cells].get(func() *gammaCell {
		c := calc{new(scratch), words*bits.UintSize + 32}
		return c.newGammaCell(table.series.get(c.newGammaSeries), words, position%cells)
	}), position / cells
}

// newGammaSeries uses R′/R = γ − ζ(2)t + ζ(3)t² − ⋯. By Weierstrass's product,
// |R| < 2(7ρ)^ρ on the circle of a whole radius ρ, and Cauchy's estimate bounds the tail.
func (c calc) newGammaSeries() *gammaSeries {
	c.scratch = new(scratch) // the coefficients keep it
	rho := float64(c.prec/24 + 4)
	peak, gain := 1+rho*math.Log2(7*rho), math.Log2(2*rho)
	n := int((peak+float64(c.prec)-16)/gain) + 1
	a, slopes := []ball{ballOne}, []ball{c.euler()}
	for k := 1; k < n; k++ {
		mark, sum := c.used, c.whole(0)
		for j, slope := range slopes {
			sum = c.add(sum, c.mul(slope, a[k-1-j]))
		}
		a = append(a, c.shared(sum, int64(k)))
		slopes = append(slopes, c.times(1-k%2*2, plane{c}.zeta(plane{c}.whole(int64(k+1))).re))
		c.release(mark, a[k].mid, slopes[k].mid)
	}
	return &gammaSeries{a, ulp(int64(peak-float64(n)*gain) + 2)}
}

func (c calc) newGammaCell(s *gammaSeries, words int, index int64) *gammaCell {
	start, a := c.whole(index-cells/2).scaled(-cellBits), make([]ball, len(s.coefficients))
	for k := range a {
		a[k] = s.coefficients[k].storedIn(new(big.Int))
	}
	n := len(a)
	slopes := make([]ball, n-1)
	for i := range n - 1 {
		for k := n - 2; k >= i; k-- {
			mark := c.used
			a[k] = c.add(a[k], c.mul(a[k+1], start)).storedIn(a[k].mid)
			c.release(mark)
		}
	}
	for k := range slopes {
		slopes[k] = c.mul(a[k+1], c.whole(int64(k+1)))
	}
	// In the tail, the derivative of term k has at most 2k times its bound.
	return &gammaCell{
		value: c.newPolynomial(a, words, cellBits, s.tail),
		slope: c.newPolynomial(slopes, words, cellBits, s.tail.times(boundOf(uint64(4*n), 0))),
	}
}

// inCell returns R or R′ from its polynomial.
func (c calc) inCell(p *polynomial, x ball) ball { return c.at(p, x).widened(x.rad.scaled(1)) }

// gammaInCell returns Γ(x) = (x−1)(x−2)⋯(x−n+1)/R(x−n).
func (c calc) gammaInCell(cell *gammaCell, x ball, n int64) ball {
	value := c.inCell(cell.value, x)
	if n == 0 {
		return c.div(ballOne, c.mul(c.trim(x), value))
	}
	if n == 1 {
		return c.div(ballOne, value)
	}
	c = c.finer(int64(bits.Len64(uint64(n))))
	x = c.trim(x)
	product := c.sub(x, ballOne)
	for k := int64(2); k < n; k++ {
		product = c.mul(product, c.sub(x, c.whole(k)))
	}
	return c.div(product, value)
}

// digammaInCell returns ψ(x) = 1/(x−1) + ⋯ + 1/(x−n+1) − R′/R.
func (c calc) digammaInCell(cell *gammaCell, x ball, n int64) ball {
	num, den := c.times(-1, c.inCell(cell.slope, x)), c.inCell(cell.value, x)
	c = c.finer(int64(bits.Len64(uint64(n))) + 2)
	if x = c.trim(x); n == 0 {
		return c.div(c.sub(c.mul(num, x), den), c.mul(den, x))
	}
	for k := int64(1); k < n; k++ {
		factor := c.sub(x, c.whole(k))
		num, den = c.add(c.mul(num, factor), den), c.mul(den, factor)
	}
	return c.div(num, den)
}
