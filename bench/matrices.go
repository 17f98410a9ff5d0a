package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
)

// widestExponent is the power of ten that badly scaled entries reach, either way.
const widestExponent = 100

var (
	ones = independent("ones", "integer", func(*rand.Rand) string { return "1" })

	integers = independent("integers", "integer", func(r *rand.Rand) string { return strconv.Itoa(within(r, 1_000_000)) })

	coefficients = independent("coefficients", "integer", func(r *rand.Rand) string {
		return strconv.FormatInt(r.Int64N(1<<41-1)-(1<<40-1), 10)
	})

	doubles = independent("doubles", "real", func(r *rand.Rand) string {
		return strconv.FormatFloat(2*r.Float64()-1, 'g', -1, 64)
	})

	hilbert = family{"hilbert", "real", func(*rand.Rand, int, int) func(i, j int) string {
		return func(i, j int) string { return fmt.Sprint("1/", i+j+1) }
	}}

	wildExponents = independent("wild-exponents", "real", func(r *rand.Rand) string {
		return fmt.Sprint(fraction(r, 80), "e", within(r, widestExponent))
	})

	// The scales of the rows depend on their number alone, so that B shares those of A.
	scaled = family{"scaled", "real", func(r *rand.Rand, rows, columns int) func(i, j int) string {
		ofRow, ofColumn := drawWithin(seeded("row scales"), rows, widestExponent/2), drawWithin(r, columns, widestExponent/2)
		return func(i, j int) string { return fmt.Sprint(fraction(r, 80), "e", ofRow[i]+ofColumn[j]) }
	}}

	// PDQ for random P and Q, with D falling evenly from 10³⁰ to 1. No scaling cures it.
	// The 40 random digits after the point fill the mantissa.
	illConditioned = family{"ill-conditioned", "real", func(r *rand.Rand, n, _ int) func(i, j int) string {
		const decades = 30
		p, q := drawWithin(r, n*n, 100_000), drawWithin(r, n*n, 100_000)
		return func(i, j int) string {
			var sums [decades + 1]int64
			for k := range n {
				sums[decades*k/(n-1)] += int64(p[i*n+k]) * int64(q[j*n+k])
			}
			entry, ten := new(big.Int), big.NewInt(10)
			for _, sum := range sums {
				entry.Add(entry.Mul(entry, ten), big.NewInt(sum))
			}
			return entry.String() + "." + randomDigits(r, 40)
		}
	}}
)

// decimalDigits returns how many digits a mantissa of that many bits holds.
func decimalDigits(bits int) int { return bits * 30103 / 100_000 }

// fullPrecision has entries that fill a mantissa, so that neither side gains from short operands.
func fullPrecision(bits int) family {
	digits := decimalDigits(bits) + 3
	return independent(fmt.Sprint("decimals", digits), "real", func(r *rand.Rand) string { return fraction(r, digits) })
}

// fraction draws a decimal between −1 and 1.
func fraction(r *rand.Rand, digits int) string {
	return []string{"0.", "-0."}[r.IntN(2)] + randomDigits(r, digits)
}

func randomDigits(r *rand.Rand, count int) string {
	text := make([]byte, count)
	for i := range text {
		text[i] = byte('0' + r.IntN(10))
	}
	return string(text)
}

// within draws an integer from −bound to bound.
func within(r *rand.Rand, bound int) int { return r.IntN(2*bound+1) - bound }

func drawWithin(r *rand.Rand, count, bound int) []int {
	values := make([]int, count)
	for i := range values {
		values[i] = within(r, bound)
	}
	return values
}
