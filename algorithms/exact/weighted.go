package exact

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// So many limbs of weights are packed at a time.
const weightRoom = 1 << 18

// weightedSums returns Σⱼ digits[j][k]·weight(j) for each k, where the digits are
// limbs and the weights are natural numbers below limit. It asks for those in order.
//
// This is a change of base, and as one matrix product it costs a tenth of what long
// products and divisions do.
func weightedSums(ctx context.Context, digits [][]uint64, limit *big.Int, weight func(j int) *big.Int) []big.Int {
	count, length := len(digits[0]), limit.BitLen()/limb.Bits+1
	sums, limbs := make([]big.Int, count), make([]uint64, length)
	most := max(64, weightRoom/length)
	for first := 0; first < len(digits) && ctx.Err() == nil; first += most {
		terms := digits[first:min(first+most, len(digits))]
		// The limbs are the rows and the sums the columns, so that digits pack in their own order.
		p := limb.NewProduct(length, count, len(terms), 1)
		for j, row := range terms {
			limb.Split(limbs, weight(first+j).Bits())
			for u := range limbs {
				p.SetA(u, j, limbs[u:u+1])
			}
			p.SetRowB(j, row)
		}
		parallel.For(ctx, limb.Strips(count), min(limb.Strips(length)*(8*p.TileNanos()+300), 1<<24), func(lo, hi int) {
			addColumns(sums[lo*limb.Side:min(hi*limb.Side, count)], p, lo*limb.Side, length)
		})
		p.Release()
	}
	return sums
}

// addColumns adds to the sums the columns of a product from left on, whose row u has
// the weight of limb u.
func addColumns(sums []big.Int, p *limb.Product, left, length int) {
	const carried = 2 // limbs
	tile, limbs := make([]uint64, p.SumLimbs()*limb.Area), make([]uint64, (length+carried)*limb.Side)
	var column big.Int
	for first := 0; first < len(sums); first += limb.Side {
		var carries [limb.Side]limb.Wide
		for u := range length + carried {
			if u < length && u%limb.Side == 0 {
				p.Tile(tile, u, left+first)
			}
			for j := range carries {
				if u < length {
					carries[j] = carries[j].Plus(limb.EntryOf(tile, u%limb.Side*limb.Side+j))
				}
				limbs[u*limb.Side+j] = carries[j].TakeLimb()
			}
		}
		for j := range min(limb.Side, len(sums)-first) {
			sums[first+j].Add(&sums[first+j], limb.Join(&column, limbs[j:], limb.Side))
		}
	}
}
