package formats

import (
	"bytes"
	"fmt"
	"io"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// WriteMatrixMarket writes g as a general real or complex array, with its labels
// in comments. A fraction becomes a decimal if one is exact. Otherwise it stays
// p/q, which the format does not provide for, and a comment says so. An entry
// that is not a number is an error, and then nothing is written.
func WriteMatrixMarket(w io.Writer, g Grid) error {
	if err := g.check(); err != nil {
		return err
	}
	// The header depends on the entries, and formatting them is the cost, so they wait in memory.
	field := "real"
	body, hasFractions, hasOthers := marketBody(g, false)
	for k := 0; hasOthers && k < g.Rows*g.Cols; k++ {
		text := g.Text(k/g.Cols, k%g.Cols)
		if _, _, complex := cutComplex(text); !complex && !isReal(text) {
			cause := fmt.Errorf("%s is not a real or complex number, as a .mtx file needs; write CSV or JSON", quote(text))
			return &domain.EntryError{Row: k / g.Cols, Col: k % g.Cols, Err: cause}
		}
	}
	if hasOthers {
		field = "complex"
		body, hasFractions, _ = marketBody(g, true)
	}
	for _, chunk := range slices.Insert(body, 0, marketHeader(g, field, hasFractions)) {
		if _, err := w.Write(chunk); err != nil {
			return err
		}
	}
	return nil
}

// marketBody also reports whether it wrote fractions, and entries that are not real.
func marketBody(g Grid, complex bool) (body chunks, hasFractions, hasOthers bool) {
	var fractions, others atomic.Bool
	appendReal := func(line []byte, text string) []byte {
		num, den, fraction := strings.Cut(text, "/")
		if fraction {
			if longer, ok := appendDecimal(line, num, den); ok {
				return longer
			}
		}
		if !isReal(text) {
			others.Store(true)
		} else if fraction && !fractions.Load() {
			fractions.Store(true)
		}
		return append(line, text...)
	}
	// Writing to chunks cannot fail.
	_ = parallel.WriteRows(&body, g.Rows*g.Cols, func(line []byte, k int) []byte {
		text := g.Text(k%g.Rows, k/g.Rows)
		if complex {
			re, im, ok := cutComplex(text)
			if !ok {
				re, im = text, "0"
			}
			line, text = append(appendReal(line, re), ' '), im
		}
		return append(appendReal(line, text), '\n')
	})
	return body, fractions.Load(), others.Load()
}

func marketHeader(g Grid, field string, hasFractions bool) []byte {
	header := []byte("%%MatrixMarket matrix array " + field + " general\n")
	if hasFractions {
		header = append(header, "% Some entries are exact fractions p/q, which other programs may not read.\n"...)
	}
	for _, label := range g.RowLabels {
		header = fmt.Appendf(header, "%s%q\n", rowLabelComment, label)
	}
	for _, label := range g.ColLabels {
		header = fmt.Appendf(header, "%s%q\n", colLabelComment, label)
	}
	return fmt.Appendf(header, "%d %d\n", g.Rows, g.Cols)
}

type chunks [][]byte

func (c *chunks) Write(p []byte) (int, error) {
	*c = append(*c, slices.Clone(p))
	return len(p), nil
}

// appendDecimal appends num/den as a decimal, if they are integers and 2 and 5 are
// the only factors of den.
func appendDecimal(line []byte, num, den string) ([]byte, bool) {
	size := strings.TrimPrefix(num, "-")
	p, numFits := parseWord(size)
	q, denFits := parseWord(den)
	if !denFits || q == 0 {
		return appendLongDecimal(line, num, den)
	}
	twos, fives := bits.TrailingZeros64(q), 0
	odd := q >> twos
	for ; odd%5 == 0; odd /= 5 {
		fives++
	}
	if odd != 1 {
		return line, false
	}
	if !numFits || max(twos, fives) > wordDigits {
		return appendLongDecimal(line, num, den)
	}
	if size != num && p != 0 {
		line = append(line, '-')
	}
	line = strconv.AppendUint(line, p/q, 10)
	if p %= q; p == 0 {
		return line, true
	}
	// The places are written after a 1, which keeps their leading zeros, and becomes the point.
	power := uint64(1)
	for range max(twos, fives) {
		power *= 10
	}
	point := len(line)
	line = strconv.AppendUint(line, power+p*(power/q), 10)
	line[point] = '.'
	return bytes.TrimRight(line, "0"), true
}

// wordDigits is the most digits that fit a uint64 twice over.
const wordDigits = 18

func parseWord(digits string) (value uint64, ok bool) {
	for i := range len(digits) {
		if i > wordDigits || digits[i]-'0' > 9 {
			return 0, false
		}
		value = value*10 + uint64(digits[i]-'0')
	}
	return value, digits != ""
}

func appendLongDecimal(line []byte, num, den string) ([]byte, bool) {
	// A number 2ᵃ5ᵇ ends in no 3, 7 or 9, which spares many the conversion.
	if !isInteger(num) || !isDigits(den) || strings.IndexByte("379", den[len(den)-1]) >= 0 {
		return line, false
	}
	q, _ := new(big.Int).SetString(den, 10)
	if q.Sign() == 0 {
		return line, false
	}
	// Asking of 1/q first spares most fractions a long gcd.
	value := new(big.Rat).SetInt(q)
	if _, exact := value.Inv(value).FloatPrec(); !exact {
		return line, false
	}
	p, ok := new(big.Int).SetString(num, 10)
	if !ok {
		return line, false
	}
	places, _ := value.SetFrac(p, q).FloatPrec()
	return append(line, value.FloatString(places)...), true
}
