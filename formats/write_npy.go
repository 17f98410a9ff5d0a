package formats

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// WriteNPY writes g as a NumPy array of two dimensions, and returns a warning if it had to
// round. Floats keep their type. Exact entries become int64 if all fit, and otherwise float64.
// Complex entries make the array complex. An entry that is not a number, or is too large, is an
// error, and then nothing is written.
func WriteNPY(w io.Writer, g Grid) (warnings []string, err error) {
	if err := g.check(); err != nil {
		return nil, err
	}
	size, integers, imaginary, rounded := g.Rows*g.Cols, g.FloatBits == 0, false, 0
	values, whole := make([]complex128, size), []int64(nil)
	for k := range values {
		text := g.Text(k/g.Cols, k%g.Cols)
		if integers {
			n, err := strconv.ParseInt(text, 10, 64)
			whole, integers = append(whole, n), err == nil
		}
		re, im, ok := cutComplex(text)
		if imaginary = imaginary || ok; !ok {
			re, im = text, "0"
		}
		x, xFit := toFloat(re, g.FloatBits)
		y, yFit := toFloat(im, g.FloatBits)
		if values[k] = complex(x, y); max(xFit, yFit) == noFit {
			cause := fmt.Errorf("%s is not a number within the range of floats, as a .npy file needs; write CSV or JSON", quote(text))
			return nil, &domain.EntryError{Row: k / g.Cols, Col: k % g.Cols, Err: cause}
		} else if max(xFit, yFit) == roundedFit {
			rounded++
		}
	}
	width := 8
	if g.FloatBits == 32 {
		width = 4
	}
	name := "<f" + strconv.Itoa(width)
	switch {
	case integers:
		name = "<i8"
	case imaginary:
		name = "<c" + strconv.Itoa(2*width)
	}
	if rounded > 0 && !integers {
		warnings = append(warnings, fmt.Sprintf("a .npy file holds float64, so %s had to be rounded; CSV and JSON keep every digit", countEntries(rounded)))
	}
	if _, err := w.Write(npyHeader(name, g.Rows, g.Cols)); err != nil {
		return nil, err
	}
	appendFloat := func(data []byte, x float64) []byte {
		if width == 4 {
			return binary.LittleEndian.AppendUint32(data, math.Float32bits(float32(x)))
		}
		return binary.LittleEndian.AppendUint64(data, math.Float64bits(x))
	}
	return warnings, parallel.WriteRows(w, size, func(data []byte, k int) []byte {
		if integers {
			return binary.LittleEndian.AppendUint64(data, uint64(whole[k]))
		}
		if data = appendFloat(data, real(values[k])); imaginary {
			data = appendFloat(data, imag(values[k]))
		}
		return data
	})
}

// npyHeader is padded so that the data are aligned to 64 bytes.
func npyHeader(element string, rows, cols int) []byte {
	text := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%d, %d), }", element, rows, cols)
	text += strings.Repeat(" ", 63-(len(npyMagic)+4+len(text))%64) + "\n"
	return append(binary.LittleEndian.AppendUint16([]byte(npyMagic+"\x01\x00"), uint16(len(text))), text...)
}

// A fit says how well a form holds an entry.
type fit uint8

const (
	exactFit fit = iota
	roundedFit
	noFit
)

// toFloat returns the nearest float, with floatBits as in a [Grid].
func toFloat(text string, floatBits int) (float64, fit) {
	if sign := domain.InfinitySign(text); sign != 0 {
		return math.Inf(sign), exactFit
	}
	if !isReal(text) {
		return 0, noFit
	}
	// This settles the long exponents, which as fractions would not fit in memory.
	if !strings.Contains(text, "/") {
		switch x, err := strconv.ParseFloat(text, floatBits); {
		case err != nil:
			return 0, noFit
		case floatBits != 0 || isZero(text):
			return x, exactFit
		case x == 0:
			return 0, roundedFit
		}
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok {
		return 0, noFit
	}
	switch x, exact := value.Float64(); {
	case math.IsInf(x, 0):
		return 0, noFit
	case exact:
		return x, exactFit
	default:
		return x, roundedFit
	}
}
