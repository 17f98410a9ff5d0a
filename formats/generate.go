package formats

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/spelling"
	"github.com/uninum/uninum/limit"
)

// Generator describes a family of matrices that [Generated] makes by name.
type Generator struct {
	// Usage is the argument's form, such as "hilbert:N".
	Usage string
	// Summary says in a line what the matrix is.
	Summary string
}

type generator struct {
	Generator
	maxOrder int
	// seeded generators also take RxC for N.
	seeded bool
	fill   func(b *builder, seed uint64)
}

var generators = []generator{
	{Generator{"hilbert:N", "entries 1/(i+j-1); very ill-conditioned"}, math.MaxInt32, false, fillHilbert},
	{Generator{"pascal:N", "symmetric, of binomial coefficients; determinant 1"}, MaxPascalOrder, false, fillPascal},
	{Generator{"vandermonde:N", "entries i^(j-1)"}, MaxVandermondeOrder, false, fillVandermonde},
	{Generator{"growth:N", "Wilkinson's: partial pivoting grows an entry to 2^(N-1)"}, math.MaxInt32, false, fillGrowth},
	{Generator{"random:N[:SEED]", "integers uniform in ±10^6; RxC for N gives R rows and C columns"}, math.MaxInt32, true, fillRandom},
}

// Generators lists the generators that [Generated] knows.
func Generators() []Generator {
	list := make([]Generator, len(generators))
	for i, g := range generators {
		list[i] = g.Generator
	}
	return list
}

func findGenerator(name string) (generator, bool) {
	for _, g := range generators {
		if strings.HasPrefix(g.Usage, strings.ToLower(name)+":") {
			return g, true
		}
	}
	return generator{}, false
}

func looksLikeGenerator(arg string) bool {
	name, size, colon := strings.Cut(arg, ":")
	if _, known := findGenerator(name); known {
		return true
	}
	return colon && name != "" && isLetter(name[0]) && !strings.ContainsAny(name+size, `/\.`)
}

func generate(arg string) (*Table, error) {
	name, parameters, _ := strings.Cut(arg, ":")
	g, known := findGenerator(name)
	if !known {
		var usages, names []string
		for _, g := range generators {
			usages, names = append(usages, g.Usage), append(names, g.Usage[:strings.IndexByte(g.Usage, ':')])
		}
		return nil, &Error{Name: arg, Err: fmt.Errorf("no such file or generator%s\nthe generators are %s", spelling.Suggest(name, names), strings.Join(usages, ", "))}
	}
	rows, cols, seed, err := g.parse(parameters)
	if err != nil {
		return nil, &Error{Name: arg, Err: err}
	}
	b := newBuilder(arg, "")
	b.rows, b.cols, b.cells = rows, cols, make([]cell, rows*cols)
	g.fill(b, seed)
	return b.Table, nil
}

func (g generator) parse(parameters string) (rows, cols int, seed uint64, err error) {
	height, width, seed := parameters, parameters, uint64(1)
	if g.seeded {
		size, seedText, hasSeed := strings.Cut(parameters, ":")
		if hasSeed {
			if seed, err = strconv.ParseUint(seedText, 10, 64); err != nil {
				return 0, 0, 0, fmt.Errorf("write %s, where SEED is a whole number from 0 to 2^64-1", g.Usage)
			}
		}
		var oblong bool
		if height, width, oblong = strings.Cut(strings.ToLower(size), "x"); !oblong {
			width = height
		}
	}
	rows, cols = parseCount(height), parseCount(width)
	switch {
	case rows < 1 || cols < 1:
		return 0, 0, 0, fmt.Errorf("write %s, where N is a whole number from 1 up", g.Usage)
	case rows > g.maxOrder:
		return 0, 0, 0, fmt.Errorf("the size is %w of %d", domain.ErrLimit, g.maxOrder)
	}
	const seededBytes = len("-1000000")
	if err = checkShape(rows, cols, true); err == nil && g.seeded && rows*cols > limit.Size.Int()/seededBytes {
		err = errTooLarge
	}
	return rows, cols, seed, err
}

// parseCount returns −1 unless text is all digits. It saturates at 2³¹ − 1,
// which is past every limit.
func parseCount(text string) int {
	if text == "" {
		return -1
	}
	var value int64
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return -1
		}
		value = min(value*10+int64(digit), math.MaxInt32)
	}
	return int(value)
}

func fillHilbert(b *builder, _ uint64) {
	n := b.rows
	antidiagonals := make([]cell, 2*n-1)
	for k := range antidiagonals {
		antidiagonals[k] = b.derive(0, "1/", strconv.Itoa(k+1))
	}
	for i := range n {
		copy(b.cells[i*n:], antidiagonals[i:i+n])
	}
}

func fillPascal(b *builder, _ uint64) {
	n := b.rows
	row := make([]big.Int, n)
	row[0].SetInt64(1)
	for i := range n {
		for j := 1; j < n; j++ {
			row[j].Add(&row[j], &row[j-1])
		}
		for j := i; j < n; j++ {
			c := b.derive(0, row[j].String())
			b.cells[i*n+j], b.cells[j*n+i] = c, c
		}
	}
}

func fillVandermonde(b *builder, _ uint64) {
	n := b.rows
	for i := range n {
		power, node := big.NewInt(1), big.NewInt(int64(i+1))
		for j := range n {
			b.cells[i*n+j] = b.derive(0, power.String())
			power.Mul(power, node)
		}
	}
}

func fillGrowth(b *builder, _ uint64) {
	n := b.rows
	zero, one, minusOne := b.derive(0, "0"), b.derive(0, "1"), b.derive(0, "-1")
	for k := range b.cells {
		switch i, j := k/n, k%n; {
		case i == j || j == n-1:
			b.cells[k] = one
		case i > j:
			b.cells[k] = minusOne
		default:
			b.cells[k] = zero
		}
	}
}

// fillRandom takes, row by row, SplitMix64's next output modulo 2000001, less
// 10⁶. The modulus biases a value by under 2⁻⁴³.
func fillRandom(b *builder, state uint64) {
	const bound = 1_000_000
	var digits [len("-1000000")]byte
	b.pending.Grow(len(b.cells) * (len(digits) - 1))
	for k := range b.cells {
		state += 0x9e3779b97f4a7c15
		z := (state ^ state>>30) * 0xbf58476d1ce4e5b9
		z = (z ^ z>>27) * 0x94d049bb133111eb
		value := int64((z^z>>31)%(2*bound+1)) - bound
		b.cells[k] = b.derive(0, string(strconv.AppendInt(digits[:0], value, 10)))
	}
}
