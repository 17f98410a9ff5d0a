package elementary

import (
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/uninum/uninum/internal/kernel/limb"
)

// A polynomial has up to this many words in a coefficient. Beyond that, rectangular
// splitting beats it.
const maxPolynomialWords = 2048 / bits.UintSize

// A polynomial stands for a function on 0 ≤ t < 2^−small, in a form for Horner's rule on
// machine words. At a few words that is several times as fast as math/big.
type polynomial struct {
	words, small int
	// steps has the coefficients from the highest power down, in units of 2^exp.
	steps []hornerTerm
	exp   int64
	rad   bound
}

// A hornerTerm has the words of a coefficient from low up, in two's complement. Those
// below do not matter, and the partial sum does not reach those above.
type hornerTerm struct {
	low   int
	words []big.Word
}

// polynomialWords returns how many words a polynomial needs for the precision of c.
func (c calc) polynomialWords() int { return (c.prec+8)/bits.UintSize + 1 }

// newPolynomial takes coefficients whose sum is within rad of the function, for small ≥ 2.
func (c calc) newPolynomial(coefficients []ball, words, small int, rad bound) *polynomial {
	top := int64(noTop)
	for _, a := range coefficients {
		top = max(top, a.size().top())
	}
	p := &polynomial{words: words, small: small, exp: top + 2 - int64(words*bits.UintSize)}
	modulus, top := c.take().Lsh(intOne, uint(words*bits.UintSize)), p.exp
	for k, a := range slices.Backward(coefficients) {
		weight := int64(-small * k)
		if term := a.size().scaled(weight); k > 0 && p.steps == nil && term.top() <= p.exp {
			rad = rad.plus(term)
			continue
		}
		// A partial sum is below twice its greatest coefficient.
		top = max(top, a.size().top())
		high := int(top+1-p.exp)/bits.UintSize + 1
		low := min(k*small/bits.UintSize, high-1)
		a = c.align(a, p.exp)
		residue := make([]big.Word, words)
		copy(residue, c.rest.Mod(a.mid, modulus).Bits())
		p.steps = append(p.steps, hornerTerm{low, residue[low:high]})
		// The step is off by less than words + 4 of its own units.
		rad = rad.plus(a.rad.plus(boundOf(uint64(words+4), p.exp+int64(low*bits.UintSize))).scaled(weight))
	}
	p.rad = rad
	return p
}

// at returns the function at the midpoint of x ≥ 0, taken modulo 2^−small.
func (c calc) at(p *polynomial, x ball) ball {
	var fromTop [maxPolynomialWords]big.Word
	t, all := fromTop[:p.words], x.mid.Bits()
	point := int(max(-1<<30, min(-x.exp, 1<<30)))
	for j := range t {
		i, shift := limb.Locate(point - (j+1)*bits.UintSize)
		t[j] = limb.Funnel(limb.WordOf(all, i), limb.WordOf(all, i+1), shift)
	}
	t[0] &= ^big.Word(0) >> p.small

	mid := c.take()
	sum := mid.Bits()[:0]
	sum = append(sum, make([]big.Word, p.words)...)
	filled := 0
	for _, step := range p.steps {
		high := step.low + len(step.words)
		for ; filled < high; filled++ {
			if filled > 0 && int(sum[filled-1]) < 0 {
				sum[filled] = ^big.Word(0)
			}
		}
		hornerStep(sum[step.low:high], t, step.words)
	}
	if mid.SetBits(sum); mid.BitLen() == p.words*bits.UintSize {
		mid.Sub(mid, c.rest.Lsh(intOne, uint(mid.BitLen())))
	}
	return ball{mid, p.exp, p.rad}
}

// hornerStep sets sum to sum × t + a, in two's complement. The fraction t has its highest
// word first. Only the columns of the product that reach the result are formed.
func hornerStep(sum, t, a []big.Word) {
	n := len(sum)
	t, a = t[:n], a[:n]
	// A negative sum is read as one more than it is, which adds t too much.
	excess := -(uint(sum[n-1]) >> (bits.UintSize - 1))
	var low, middle, carry, borrow uint
	for m := 0; ; m++ {
		var high uint
		column := sum[m:]
		for j, y := range t[:len(column)] {
			above, below := bits.Mul(uint(column[j]), uint(y))
			var c uint
			low, c = bits.Add(low, below, 0)
			middle, c = bits.Add(middle, above, c)
			high, _ = bits.Add(high, 0, c)
		}
		if m > 0 {
			low, carry = bits.Add(low, uint(a[m-1]), carry)
			low, borrow = bits.Sub(low, uint(t[n-m])&excess, borrow)
			if sum[m-1] = big.Word(low); m == n {
				return
			}
		}
		low, middle = middle, high
	}
}

// A lazy value is computed on first use. Goroutines that race may each compute it.
type lazy[T any] struct{ atomic.Pointer[T] }

func (l *lazy[T]) get(compute func() *T) *T {
	value := l.Load()
	if value == nil {
		value = compute()
		l.Store(value)
	}
	return value
}
