package ntt

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// pieceBits is how much of a digit one float holds.
const pieceBits = 52

// digits is the start of a row, with each digit in pieces that carry its sign.
// Piece i of place k is at i·length + k.
type digits struct {
	pieces *[]float64
	length int
}

func (p plan) cut(list []*big.Int, s shape) digits {
	const nanosPerPiece = 3
	count, width := s.digits(p.digitBits), min(p.digitBits, s.width)
	used, layers := (len(list)-1)*p.stride+count, ceilDiv(width, pieceBits)
	d := digits{length: ceilDiv(used, lanes) * lanes}
	d.pieces = rows.Get(layers * d.length)
	pieces := *d.pieces
	parallel.For(context.Background(), d.length, layers*nanosPerPiece, func(lo, hi int) {
		for i := range layers {
			layer, mask := pieces[i*d.length:][:hi], uint64(1)<<min(pieceBits, width-i*pieceBits)-1
			clear(layer[lo:])
			for k := lo / p.stride; k < len(list) && k*p.stride < hi; k++ {
				words, sign, start := list[k].Bits(), int64(list[k].Sign()), k*p.stride
				for place, end := max(start, lo), min(start+count, hi); place < end; place++ {
					layer[place] = float64(sign * int64(limb.BitsAt(words, (place-start)*p.digitBits+i*pieceBits)&mask))
				}
			}
		}
	})
	return d
}

func (d digits) release() { rows.Put(d.pieces) }

// reduce fills row with the digits' residues, by Horner's rule, and then with zeros.
func (d digits) reduce(f field, row []float64) {
	pieces := *d.pieces
	clear(row[d.length:])
	row = row[:d.length]
	at := len(pieces) - d.length
	sum := pieces[at:]
	if at == 0 {
		f.combine(row, sum, sum, 1, 0)
	}
	for at -= d.length; at >= 0; at, sum = at-d.length, row {
		f.combine(row, sum, pieces[at:], f.pieceRadix, 1)
	}
}
