package formats

import (
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/uninum/uninum/domain"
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
		if !isReal(text) {
			others.Store(true)
		} else if num, den, fraction := strings.Cut(text, "/"); fraction {
			if decimal, ok := terminatingDecimal(num, den); ok {
				text = decimal
			} else if !fractions.Load() {
				fractions.Store(true)
			}
		}
		return append(line, text...)
	}
	// Writing to chunks cannot fail.
	_ = WriteRows(&body, g.Rows*g.Cols, func(line []byte, k int) []byte {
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

// terminatingDecimal returns num/den as a decimal, if 2 and 5 are den's only factors.
func terminatingDecimal(num, den string) (string, bool) {
	if word, err := strconv.ParseUint(den, 10, 64); err == nil {
		for _, factor := range [...]uint64{2, 5} {
			for word > 0 && word%factor == 0 {
				word /= factor
			}
		}
		if word != 1 {
			return "", false
		}
	}
	p, okP := new(big.Int).SetString(num, 10)
	q, okQ := new(big.Int).SetString(den, 10)
	if !okP || !okQ || q.Sign() == 0 {
		return "", false
	}
	// Asking of 1/q first spares most fractions a long gcd.
	value := new(big.Rat).SetInt(q)
	if _, exact := value.Inv(value).FloatPrec(); !exact {
		return "", false
	}
	places, _ := value.SetFrac(p, q).FloatPrec()
	return value.FloatString(places), true
}
