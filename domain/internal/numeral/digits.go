package numeral

import (
	"math/big"
	"math/bits"
	"strconv"
	"sync/atomic"
)

// Fives holds the powers of five that fit an int64.
var Fives = func() (powers [28]uint64) {
	powers[0] = 1
	for k := 1; k < len(powers); k++ {
		powers[k] = 5 * powers[k-1]
	}
	return powers
}()

var longFives [1024]atomic.Pointer[big.Int]

// SharedFive returns 5^exp, for reading only. The entries of a file need the same few.
func SharedFive(exp int64) *big.Int {
	if exp >= int64(len(longFives)) {
		return Power(5, exp)
	}
	power := longFives[exp].Load()
	if power == nil {
		power = Power(5, exp)
		longFives[exp].Store(power)
	}
	return power
}

// Power returns base^exp.
func Power(base, exp int64) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(exp), nil)
}

// parseDecimal reads the digits of two parts as one number. It halves long input,
// since reading word by word is quadratic.
func parseDecimal(head, tail string) *big.Int {
	const wordDigits, longest = 9 + 10*(bits.UintSize/64), 4000
	count := len(head) + len(tail)
	if count > longest {
		digits, half := head+tail, count/2
		high := parseDecimal(digits[:count-half], "")
		high.Lsh(high.Mul(high, SharedFive(int64(half))), uint(half))
		return high.Add(high, parseDecimal(digits[count-half:], ""))
	}
	words := make([]big.Word, 0, count/wordDigits+2)
	for _, part := range [2]string{head, tail} {
		for part != "" {
			n, chunk := min(len(part), wordDigits), uint(0)
			for i := range n {
				chunk = chunk*10 + uint(part[i]-'0')
			}
			words, part = shiftIn(words, uint(Fives[n]<<n), chunk), part[n:]
		}
	}
	return new(big.Int).SetBits(words)
}

// shiftIn returns words·radix + digit, in place.
func shiftIn(words []big.Word, radix, digit uint) []big.Word {
	for i, word := range words {
		high, low := bits.Mul(uint(word), radix)
		low, carry := bits.Add(low, digit, 0)
		words[i], digit = big.Word(low), high+carry
	}
	if digit != 0 {
		words = append(words, big.Word(digit))
	}
	return words
}

func parseHex(digits string) *big.Int {
	const wordDigits = bits.UintSize / 4
	words := make([]big.Word, 0, len(digits)/wordDigits+1)
	for end := len(digits); end > 0; end -= wordDigits {
		word, _ := strconv.ParseUint(digits[max(0, end-wordDigits):end], 16, bits.UintSize)
		words = append(words, big.Word(word))
	}
	return new(big.Int).SetBits(words)
}
