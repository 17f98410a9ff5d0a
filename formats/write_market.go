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

// WriteMatrixMarket writes g as a general real array, with its labels in
// comments. A fraction becomes a decimal if one is exact. Otherwise it stays
// p/q, which the format does not provide for, and a comment says so. An entry
// that is not a real number is an error, and then nothing is written.
func WriteMatrixMarket(w io.Writer, g Grid) error {
	if err := g.check(); err != nil {
		return err
	}
	// The header depends on the entries, and formatting them is the cost, so they wait in memory.
	var body chunks
	var hasFractions, hasOthers atomic.Bool
	err := WriteRows(&body, g.Rows*g.Cols, func(line []byte, k int) []byte {
		text := g.Text(k%g.Rows, k/g.Rows)
		if !isReal(text) {
			hasOthers.Store(true)
		} else if num, den, fraction := strings.Cut(text, "/"); fraction {
			if decimal, ok := terminatingDecimal(num, den); ok {
				text = decimal
			} else if !hasFractions.Load() {
				hasFractions.Store(true)
			}
		}
		return append(append(line, text...), '\n')
	})
	if err != nil {
		return err
	}
	for k := 0; hasOthers.Load() && k < g.Rows*g.Cols; k++ {
		if text := g.Text(k/g.Cols, k%g.Cols); !isReal(text) {
			cause := fmt.Errorf("%s is not a real number, as a .mtx file needs; write CSV or JSON", quote(text))
			return &domain.EntryError{Row: k / g.Cols, Col: k % g.Cols, Err: cause}
		}
	}
	for _, chunk := range slices.Insert(body, 0, marketHeader(g, hasFractions.Load())) {
		if _, err := w.Write(chunk); err != nil {
			return err
		}
	}
	return nil
}

func marketHeader(g Grid, hasFractions bool) []byte {
	header := []byte("%%MatrixMarket matrix array real general\n")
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
