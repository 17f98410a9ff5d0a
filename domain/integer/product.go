package integer

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

const (
	// A digit has the sign of its number. With the bias it is a limb.
	digitBits = limb.Bits - 1
	digitBias = 1 << digitBits
	// So many products of digits fit 128 bits with their sign.
	maxDigitProducts = 1 << (126 - 2*digitBits)
	// If both factors are longer, math/big's subquadratic products are quicker.
	maxTileDigits = 128
	minTileDepth  = 12
)

// MulAdd performs C += A·B. It declines if A or B holds an infinity or NaN.
func (d Domain) MulAdd(ctx context.Context, c, a, b matrix.Dense[Int]) bool {
	rows, cols, depth := c.Rows(), c.Cols(), a.Cols()
	if rows == 0 || cols == 0 || depth == 0 {
		return true
	}
	columns := b.Transposed()
	left, right := survey(a), survey(columns)
	if left.longest == 0 || right.longest == 0 {
		return false
	}
	// Tiles treat every entry as the longest, and pay only if that wastes little.
	shorter := min(left.longest, right.longest)
	if min(rows, cols) < limb.Side/2 || depth < minTileDepth || shorter > maxTileDigits || depth > maxDigitProducts/shorter ||
		float64(left.longest)*float64(right.longest) > 8*(left.mean+1)*(right.mean+1) {
		parallel.For(ctx, rows*cols, int(min(float64(depth)*(left.mean+2)*(right.mean+2), 1<<24)), func(lo, hi int) {
			for k := lo; k < hi && ctx.Err() == nil; k++ {
				entry := &c.Row(k / cols)[k%cols]
				*entry = d.Dot(*entry, a.Row(k/cols), columns.Row(k%cols))
			}
		})
		return true
	}
	tiles := limb.NewProduct(left.longest*left.stride, right.longest*right.stride, depth, 1)
	defer tiles.Release()
	left.pack(ctx, a, tiles.SetA)
	right.pack(ctx, columns, func(j, k int, limbs []uint64) { tiles.SetB(k, j, limbs) })
	across := limb.Strips(cols)
	parallel.For(ctx, limb.Strips(rows)*across, min(left.longest*right.longest, 1<<10)*(min(tiles.TileNanos(), 1<<19)+300), func(lo, hi int) {
		weights := left.longest + right.longest - 1
		sums, byWeight := make([]uint64, tiles.SumLimbs()*limb.Area), make([]limb.Wide, limb.Area*weights)
		for tile := lo; tile < hi && ctx.Err() == nil; tile++ {
			top, first := tile/across*limb.Side, tile%across*limb.Side
			clear(byWeight)
			for u := range left.longest {
				for v := range right.longest {
					i, j := u*left.stride+top, v*right.stride+first
					tiles.Tile(sums, i, j)
					gather(byWeight[u+v:], weights, sums, left.excess[i:], right.excess[j:])
				}
			}
			for i := range min(limb.Side, rows-top) {
				row := c.Row(top + i)[first:min(first+limb.Side, cols)]
				for j, x := range row {
					if row[j] = fromDigitSums(byWeight[(i*limb.Side+j)*weights:][:weights]); !d.IsZero(x) {
						row[j] = d.Add(x, row[j])
					}
				}
			}
		}
	})
	return true
}

// A factor is the rows of A, or the columns of B, stacked digit above digit: digit u
// of line i is line u·stride + i of a product of single limbs.
type factor struct {
	// longest is the most digits of an entry, or 0 if one is not finite.
	longest, stride int
	mean            float64
	// excess is what the other factor's bias adds to a product with each line.
	excess []limb.Wide
}

func survey(m matrix.Dense[Int]) factor {
	longest, total := 0, 0.0
	for i := range m.Rows() {
		length := 0
		for _, x := range m.Row(i) {
			n := bits.Len64(magnitude(x.small))
			if x.large != nil {
				if n = x.large.BitLen(); !x.IsFinite() {
					return factor{}
				}
			}
			longest, length = max(longest, n), length+n/8
		}
		total += float64(length) * 8 / digitBits
	}
	return factor{longest: max(1, (longest+digitBits-1)/digitBits), stride: limb.Strips(m.Rows()) * limb.Side, mean: total / float64(m.Rows()) / float64(m.Cols())}
}

func (f *factor) pack(ctx context.Context, m matrix.Dense[Int], set func(line, k int, limbs []uint64)) {
	f.excess = make([]limb.Wide, f.longest*f.stride)
	parallel.For(ctx, m.Rows(), min(m.Cols()*f.longest, 1<<24)*6, func(lo, hi int) {
		biased := make([]uint64, 1)
		for i := lo; i < hi; i++ {
			for u := range f.longest {
				// (a + β)(b + β) = ab + β(a + β/2) + β(b + β/2)
				var sum limb.Wide
				for k, x := range m.Row(i) {
					digit := x.digit(u)
					biased[0], sum = uint64(digit+digitBias), sum.Plus(limb.WideOf(digit+digitBias/2))
					set(u*f.stride+i, k, biased)
				}
				f.excess[u*f.stride+i] = limb.Wide{}.Minus(sum.Up(digitBits))
			}
		}
	})
}

func (a Int) digit(u int) int64 {
	size := magnitude(a.small) >> min(u*digitBits, 64)
	if a.large != nil {
		size = limb.BitsAt(a.large.Bits(), u*digitBits)
	}
	return int64(a.Sign()) * int64(size&(digitBias-1))
}

// gather adds a tile's sums, less their excess, to every stride-th total.
func gather(totals []limb.Wide, stride int, sums []uint64, rows, cols []limb.Wide) {
	for at := range limb.Area {
		totals[at*stride] = totals[at*stride].Plus(limb.EntryOf(sums, at)).Plus(rows[at/limb.Side]).Plus(cols[at%limb.Side])
	}
}

// fromDigitSums returns Σ sums[t] × 2^(t·digitBits).
func fromDigitSums(sums []limb.Wide) Int {
	if first := sums[0]; len(sums) == 1 && first == limb.WideOf(int64(first.Low)) {
		return Int{small: int64(first.Low)}
	}
	var carry limb.Wide
	for _, sum := range sums {
		carry = carry.Plus(sum).Down(digitBits)
	}
	negative := int64(carry.High) < 0
	const spare = 2 // digits for the last carry
	words := make([]big.Word, (len(sums)+spare)*digitBits/bits.UintSize+2)
	carry = limb.Wide{}
	for t := range len(sums) + spare {
		if t < len(sums) && negative {
			carry = carry.Minus(sums[t])
		} else if t < len(sums) {
			carry = carry.Plus(sums[t])
		}
		index, shift := limb.Locate(t * digitBits)
		for digit := carry.Low & (digitBias - 1); digit != 0; index, shift = index+1, 0 {
			words[index] |= big.Word(digit) << shift
			digit >>= bits.UintSize - shift
		}
		carry = carry.Down(digitBits)
	}
	z := new(big.Int).SetBits(words)
	if negative {
		z.Neg(z)
	}
	return adopt(z)
}
