package formats

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/uninum/uninum/domain"
)

const npyMagic = "\x93NUMPY"

var npyKeys = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`['"](descr|fortran_order|shape)['"]\s*:\s*(?:['"]([^'"]*)['"]|(True|False)|\(([^)]*)\))`)
})

// An npyType is NumPy's name of an element type, such as <f8.
type npyType struct {
	bigEndian bool
	kind      byte
	size      int
}

// readNPY reads a NumPy array. One of one dimension is a column.
func (b *builder) readNPY(data string) error {
	header, body, err := cutNPYHeader(data)
	if err != nil {
		return b.fail("%w", err)
	}
	element, known := parseNPYType(header["descr"])
	switch {
	case strings.Contains(header["descr"], "O"):
		return b.fail("it holds pickled Python objects, which are never read; save an array of numbers")
	case !known:
		return b.fail("its elements are not integers, Booleans, or real or complex floats of up to 64 bits; convert them with astype")
	case len(header) < 3:
		return b.fail("its header lacks the shape or the order")
	}
	shape := []int{1, 1}
	for k, length := range strings.FieldsFunc(header["shape"], func(r rune) bool { return r == ',' || r == ' ' || r == 'L' }) {
		if k >= len(shape) || !isDigits(length) {
			return b.fail("its shape is %s, and a matrix has at most two dimensions", quote(header["shape"]))
		}
		shape[k], _ = strconv.Atoi(length) // the largest int, if it is larger
	}
	b.rows, b.cols = shape[0], shape[1]
	if err := checkShape(b.rows, b.cols, true); err != nil {
		return b.fail("%w", err)
	}
	if need := int64(b.rows*b.cols) * int64(element.size); need != int64(len(body)) {
		return b.fail("its header promises %d bytes of data, and it has %d", need, len(body))
	}
	b.cells = make([]cell, b.rows*b.cols)
	byColumn := header["fortran_order"] == "True"
	var text []byte
	for k := range b.cells {
		i, j, stored := k/b.cols, k%b.cols, k
		if byColumn {
			stored = j*b.rows + i
		}
		if text, known = element.appendText(text[:0], body[stored*element.size:][:element.size]); !known {
			return b.fail("%w", &domain.EntryError{Row: i, Col: j, Err: errors.New("NaN is not a number")})
		}
		b.cells[k] = b.derive(0, string(text))
		if err := b.checkDerived(); err != nil {
			return err
		}
	}
	return nil
}

func cutNPYHeader(data string) (header map[string]string, body string, err error) {
	const longest = 1 << 16
	rest, width := data[len(npyMagic):], 4
	if len(rest) < 6 || rest[0] < 1 || rest[0] > 3 {
		return nil, "", errors.New("it is not a .npy file of version 1, 2 or 3")
	}
	if rest[0] == 1 {
		width = 2
	}
	length, rest := npyType{}.bits(rest[2:2+width]), rest[2+width:]
	if length > uint64(min(len(rest), longest)) {
		return nil, "", errors.New("its header is cut short, or too long")
	}
	header = map[string]string{}
	for _, match := range npyKeys().FindAllStringSubmatch(rest[:length], -1) {
		header[match[1]] = strings.Join(match[2:], "")
	}
	return header, rest[length:], nil
}

func parseNPYType(name string) (t npyType, ok bool) {
	code := strings.TrimLeft(name, "<>|")
	if !slices.Contains(strings.Fields("b1 i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16"), code) {
		return t, false
	}
	return npyType{name[0] == '>', code[0], parseCount(code[1:])}, true
}

func (t npyType) bits(data string) (bits uint64) {
	for k := range len(data) {
		if t.bigEndian {
			bits = bits<<8 | uint64(data[k])
		} else {
			bits |= uint64(data[k]) << (8 * k)
		}
	}
	return bits
}

// appendText reports false for NaN.
func (t npyType) appendText(text []byte, data string) ([]byte, bool) {
	switch spare := 64 - 8*t.size; t.kind {
	case 'b':
		return append(text, '0'+min(data[0], 1)), true
	case 'u':
		return strconv.AppendUint(text, t.bits(data), 10), true
	case 'i':
		return strconv.AppendInt(text, int64(t.bits(data)<<spare)>>spare, 10), true
	case 'f':
		x := t.float(data)
		return appendExactly(text, x), !math.IsNaN(x)
	}
	re, im := t.float(data[:t.size/2]), t.float(data[t.size/2:])
	if text = appendExactly(text, re); im > 0 {
		text = append(text, '+')
	}
	if im != 0 {
		text = append(appendExactly(text, im), 'i')
	}
	return text, !math.IsNaN(re) && !math.IsNaN(im)
}

func (t npyType) float(data string) float64 {
	bits := t.bits(data)
	switch len(data) {
	case 8:
		return math.Float64frombits(bits)
	case 4:
		return float64(math.Float32frombits(uint32(bits)))
	}
	sign, exponent, fraction := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	case exponent < 31:
		return sign * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}

// appendExactly appends an integer or a hexadecimal float.
func appendExactly(text []byte, x float64) []byte {
	switch {
	case math.IsInf(x, 1):
		return append(text, "inf"...)
	case math.IsInf(x, -1):
		return append(text, "-inf"...)
	case x == math.Trunc(x) && math.Abs(x) < 1<<63:
		return strconv.AppendInt(text, int64(x), 10)
	}
	return strconv.AppendFloat(text, x, 'x', -1, 64)
}
