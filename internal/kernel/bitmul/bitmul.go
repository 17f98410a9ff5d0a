// Package bitmul multiplies Boolean matrices on packed bits, by the method of the
// four Russians: a table of the unions of eight rows of B serves every row of A.
package bitmul

import (
	"context"
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/kernel/scratch"
)

// View is a row-major matrix: entry (i, j) is Data[i*Stride+j].
type View struct {
	Data               []bool
	Rows, Cols, Stride int
}

func (v View) row(i int) []bool { return v.Data[i*v.Stride:][:v.Cols] }

// A line is as many columns of a row as fill a cache line.
type line [8]uint64

const (
	wordBits = 64
	lineBits = len(line{}) * wordBits
	// A band of C stays in the L2 cache beside the tables.
	bandRows = 2048
	// Tables cost as much as taking this many bits of A one by one.
	tableCost = 4096
	// With fewer rows or terms, packing costs more than it saves.
	minPacked = 4
)

// unions[g][s] is the union of the rows 8g + t of B for the bits t of s.
type unions [wordBits / 8][256]line

var (
	words  scratch.Pool[uint64]
	lines  scratch.Pool[line]
	tables scratch.Pool[unions]
)

// MulAdd performs C |= A·B.
func MulAdd(ctx context.Context, c, a, b View) {
	if c.Rows == 0 || c.Cols == 0 || a.Cols == 0 {
		return
	}
	if min(c.Rows, a.Cols) < minPacked {
		direct(c, a, b)
		return
	}
	groups, blocks, bands := ceilDiv(a.Cols, wordBits), ceilDiv(b.Cols, lineBits), ceilDiv(c.Rows, bandRows)
	packedA, packedB := words.Get(groups*a.Rows), lines.Get(blocks*b.Rows)
	defer words.Put(packedA)
	defer lines.Put(packedB)
	// Both are stored by columns, as they are used.
	parallel.For(ctx, a.Rows, a.Cols/4, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			for g := range groups {
				(*packedA)[g*a.Rows+i] = pack(a.row(i), g*wordBits)
			}
		}
	})
	parallel.For(ctx, b.Rows, b.Cols/4, func(lo, hi int) {
		for k := lo; k < hi; k++ {
			for w := range blocks * len(line{}) {
				(*packedB)[w/len(line{})*b.Rows+k][w%len(line{})] = pack(b.row(k), w*wordBits)
			}
		}
	})
	parallel.For(ctx, blocks*bands, min(c.Rows, bandRows)*min(groups+4, 1<<12)*20, func(lo, hi int) {
		for part := lo; part < hi; part++ {
			block, top := part/bands, part%bands*bandRows
			buffer := lines.Get(min(bandRows, c.Rows-top))
			sums, fromB := *buffer, (*packedB)[block*b.Rows:][:b.Rows]
			clear(sums)
			for g := 0; g < groups && ctx.Err() == nil; g++ {
				addGroup(sums, (*packedA)[g*a.Rows+top:][:len(sums)], fromB[g*wordBits:min((g+1)*wordBits, b.Rows)])
			}
			for i := range sums {
				for w, word := range &sums[i] {
					unpack(c.row(top+i), block*lineBits+w*wordBits, word)
				}
			}
			lines.Put(buffer)
		}
	})
}

// addGroup adds to each sum the rows that the bits of its selector name.
func addGroup(sums []line, selectors []uint64, rows []line) {
	count := 0
	for _, selector := range selectors {
		count += bits.OnesCount64(selector)
	}
	if count < tableCost+len(selectors)*4 {
		for i, selector := range selectors {
			for ; selector != 0; selector &= selector - 1 {
				sums[i].setUnion(&sums[i], &rows[bits.TrailingZeros64(selector)])
			}
		}
		return
	}
	buffer := tables.Get(1)
	defer tables.Put(buffer)
	u := &(*buffer)[0]
	for k := range rows {
		table, bit := &u[k/8], 1<<(k%8)
		for s := range bit {
			table[bit+s].setUnion(&table[s], &rows[k])
		}
	}
	for i, s := range selectors {
		if s != 0 {
			sums[i].addFour(&u[0][uint8(s)], &u[1][uint8(s>>8)], &u[2][uint8(s>>16)], &u[3][uint8(s>>24)])
			sums[i].addFour(&u[4][uint8(s>>32)], &u[5][uint8(s>>40)], &u[6][uint8(s>>48)], &u[7][s>>56])
		}
	}
}

func (z *line) setUnion(x, y *line) {
	z[0], z[1], z[2], z[3] = x[0]|y[0], x[1]|y[1], x[2]|y[2], x[3]|y[3]
	z[4], z[5], z[6], z[7] = x[4]|y[4], x[5]|y[5], x[6]|y[6], x[7]|y[7]
}

func (z *line) addFour(a, b, c, d *line) {
	z[0] |= a[0] | b[0] | c[0] | d[0]
	z[1] |= a[1] | b[1] | c[1] | d[1]
	z[2] |= a[2] | b[2] | c[2] | d[2]
	z[3] |= a[3] | b[3] | c[3] | d[3]
	z[4] |= a[4] | b[4] | c[4] | d[4]
	z[5] |= a[5] | b[5] | c[5] | d[5]
	z[6] |= a[6] | b[6] | c[6] | d[6]
	z[7] |= a[7] | b[7] | c[7] | d[7]
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
