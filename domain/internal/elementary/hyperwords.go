package elementary

import (
	"math/big"
	"math/bits"
	"slices"
)

// The inner loops of the series work on words, since at a few hundred bits a call of
// math/big costs more than its arithmetic.
const (
	wordBits = bits.UintSize
	// From this many words up, math/big's full product beats half a product here.
	longProductWords = 20
)

// A wordFloat is ±words × 2^(wordBits × exp). Its top word is not 0.
type wordFloat struct {
	words    []big.Word
	exp      int64
	negative bool
}

func (z *wordFloat) end() int64 { return z.exp + int64(len(z.words)) }

func normal(x []big.Word) []big.Word {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

func resized(x []big.Word, n int) []big.Word { return slices.Grow(x[:0], n)[:n] }

// negate takes the two's complement.
func negate(x []big.Word) {
	var borrow, difference uint
	for i, word := range x {
		difference, borrow = bits.Sub(0, uint(word), borrow)
		x[i] = big.Word(difference)
	}
}

// addWords adds y to x, which is no shorter, and drops the last carry.
func addWords(x, y []big.Word) {
	var carry, sum uint
	for i, word := range y[:min(len(x), len(y))] {
		sum, carry = bits.Add(uint(x[i]), uint(word), carry)
		x[i] = big.Word(sum)
	}
	for i := len(y); carry != 0 && i < len(x); i++ {
		sum, carry = bits.Add(uint(x[i]), 0, carry)
		x[i] = big.Word(sum)
	}
}

// mul sets z, which is neither, to xy with a relative error below 2^−need.
func (z *wordFloat) mul(x, y *wordFloat, need int) {
	a, b := x.words, y.words
	z.exp, z.negative = x.exp+y.exp, x.negative != y.negative
	if len(a) == 0 || len(b) == 0 {
		z.words = z.words[:0]
		return
	}
	if keep := need/wordBits + 3; keep > longProductWords {
		cutA, cutB := max(len(a)-keep, 0), max(len(b)-keep, 0)
		var product, first, second big.Int
		z.words = product.SetBits(z.words[:0]).Mul(first.SetBits(a[cutA:]), second.SetBits(b[cutB:])).Bits()
		z.exp += int64(cutA + cutB)
		return
	}
	// The columns below first hold fewer than 32 products each, so together they are
	// below 2^6 units of column first + 1.
	columns := len(a) + len(b) - 1
	least := (columns-1)*wordBits + bits.Len(uint(a[len(a)-1])) + bits.Len(uint(b[len(b)-1])) - 2
	first := max((least-need-6)/wordBits-1, 0)
	z.words, z.exp = resized(z.words, columns+1-first), z.exp+int64(first)
	highColumns(z.words, a, b, first)
	z.words = normal(z.words)
}

// highColumns sets z to the sum of the products aᵢbⱼ with i + j ≥ first, from word first up.
func highColumns(z, a, b []big.Word, first int) {
	clear(z)
	for i := max(first+1-len(b), 0); i < len(a); i++ {
		row := b[max(first-i, 0):]
		sum := z[max(i-first, 0):]
		sum[len(row)] = addRow(sum, row, uint(a[i]))
	}
}

// addRow adds factor × row to the low words of sum, and returns the carry.
func addRow(sum, row []big.Word, factor uint) big.Word {
	var carry uint
	sum = sum[:len(row)]
	for i, word := range row {
		hi, lo := bits.Mul(uint(word), factor)
		lo, c := bits.Add(lo, uint(sum[i]), 0)
		hi, _ = bits.Add(hi, 0, c)
		lo, c = bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, c)
		sum[i] = big.Word(lo)
	}
	return big.Word(carry)
}

// add sets z, which is neither, to x + y with an error below 2^−need of the greater.
func (z *wordFloat) add(x, y *wordFloat, need int) {
	if len(y.words) == 0 {
		z.words, z.exp, z.negative = append(z.words[:0], x.words...), x.exp, x.negative
		return
	}
	end := max(x.end(), y.end())
	z.exp, z.negative = max(min(x.exp, y.exp), end-int64(need/wordBits+3)), x.negative
	z.words = resized(z.words, int(end-z.exp)+1)
	clear(z.words)
	copy(z.overlap(x))
	if x.negative != y.negative {
		negate(z.words)
		z.negative = y.negative
	}
	addWords(z.overlap(y))
	if int(z.words[len(z.words)-1]) < 0 {
		negate(z.words)
		z.negative = !z.negative
	}
	z.words = normal(z.words)
}

// overlap returns the words of z and of x from the lowest place that both have.
func (z *wordFloat) overlap(x *wordFloat) (own, other []big.Word) {
	if x.exp >= z.exp {
		return z.words[x.exp-z.exp:], x.words
	}
	return z.words, x.words[min(z.exp-x.exp, int64(len(x.words))):]
}

// scaleAndAdd sets total to total × p + y × d, where y is without that many low words.
// |p| and d are below 2^(wordBits−2).
func scaleAndAdd(total *big.Int, p int64, y *big.Int, dropped int, d uint) {
	own, other := total.Bits(), y.Bits()
	other = other[min(dropped, len(other)):]
	negative, factor := y.Sign() < 0, uint(max(p, -p))
	used, n := len(own), max(len(own), len(other))+1
	own = slices.Grow(own, n-used)[:n]
	clear(own[used:])
	// With its words flipped, the total is subtracted: −tp = (^t)p + p.
	var flip, carry uint
	if negative != (total.Sign() < 0 != (p < 0)) {
		flip, carry = ^flip, factor
	}
	for i := range own {
		var word uint
		if i < len(other) {
			word = uint(other[i])
		}
		hi, lo := bits.Mul(uint(own[i])^flip, factor)
		hi2, lo2 := bits.Mul(word, d)
		lo, c := bits.Add(lo, lo2, 0)
		hi, _ = bits.Add(hi, hi2, c)
		lo, c = bits.Add(lo, carry, 0)
		carry, _ = bits.Add(hi, 0, c)
		own[i] = big.Word(lo)
	}
	if int(own[n-1]) < 0 {
		negate(own)
		negative = !negative
	}
	if total.SetBits(own); negative {
		total.Neg(total)
	}
}
