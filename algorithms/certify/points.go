package certify

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// The methods that a result can name.
const (
	byLifting    = "dixon"
	byRefinement = "refinement"
	byKrawczyk   = "krawczyk"
)

// Enclosures have this many bits beyond those that are proved.
const spareBits = 16

// So many columns are refined together, which fills the kernels and bounds the memory.
const batchSides = 128

// points is AX = B for exact data, whose entries are wanted to some relative precision.
type points struct {
	a    matrix.Matrix[rational.Rat]
	b    matrix.Dense[rational.Rat]
	bits int
	// near takes an enclosure of an entry, or refuses it, and exactly takes its value,
	// which may follow an enclosure. Both are called from several goroutines.
	near    func(i, j int, x Interval) bool
	exactly func(i, j int, x rational.Rat)
}

// A proof says how a system was solved.
type proof struct {
	method string
	// bits is the precision of the approximate inverse, or 0.
	bits, nullity int
}

// solve tries inverses of rising precision. Before each, the exact solver gets as
// much time as that would take, so the cheaper of the two wins, and it always ends.
func (p points) solve(ctx context.Context) (proof, error) {
	all := block.Sequence(p.b.Cols())
	if n, cols := p.a.Dims(); n != cols || n == 0 || matrix.CheckDense(p.a) != nil {
		return p.settle(ctx, all, 0)
	}
	s, err := newSystem(ctx, p.a)
	if err != nil {
		return proof{}, err
	}
	for bits := machineBits; ; bits = nextPrecision(bits) {
		affordable := s.affordableBits(bits, p.bits, len(all))
		if affordable == 0 {
			return p.settle(ctx, all, 0)
		}
		// Beside a float64 inverse, even the factors modulo a prime are costly unless they are sparse.
		if bits > machineBits || s.isVerySparse() {
			if found, err := p.settle(ctx, all, affordable); !errors.Is(err, domain.ErrLimit) {
				return found, err
			}
		}
		if r := invert(ctx, s, bits, 0); r != nil {
			unsettled, err := p.refineAll(ctx, s, r, all, s.patience(bits, p.bits))
			if err == nil && len(unsettled) > 0 {
				_, err = p.settle(ctx, unsettled, 0)
			}
			return proof{method: byRefinement, bits: bits}, err
		}
		if err := ctx.Err(); err != nil {
			return proof{}, err
		}
	}
}

// settle solves for some columns exactly. Unless bits is 0, it gives up on longer fractions.
func (p points) settle(ctx context.Context, sides []int, bits int) (proof, error) {
	b := matrix.Generate(p.b.Rows(), len(sides), func(i, j int) rational.Rat { return p.b.At(i, sides[j]) })
	solution, err := exact.SolveWithin(ctx, fractions, p.a, b, bits)
	if err != nil {
		return proof{}, err
	}
	parallel.For(ctx, solution.X.Rows(), len(sides)*entryNanos, func(lo, hi int) {
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			for j, x := range solution.X.Row(i) {
				p.exactly(i, sides[j], x)
			}
		}
	})
	return proof{method: byLifting, nullity: solution.Nullity}, ctx.Err()
}

// entryNanos is about what it takes to enclose an entry and print it.
const entryNanos = 5000

// refineAll returns the columns that it could not settle: those with a zero or a tie.
func (p points) refineAll(ctx context.Context, s *system, r inverse, sides []int, patience int) (unsettled []int, err error) {
	meter, c := progress.Start(ctx, "refining", float64(len(sides))), newConverter(p.bits+spareBits)
	for batch := range slices.Chunk(sides, batchSides) {
		iterates := make([]*iterate, len(batch))
		for k, side := range batch {
			iterates[k] = s.newIterate(p.b, side)
		}
		err := s.refine(ctx, r, iterates, func(it *iterate) bool {
			_, ready := p.zeros(s, r, it)
			return ready || it.known(r) > patience
		})
		if err != nil {
			return nil, err
		}
		settled := make([]bool, len(batch))
		parallel.For(ctx, len(batch), min(s.n, 1<<13)*entryNanos, func(lo, hi int) {
			for k := lo; k < hi; k++ {
				settled[k] = p.deliver(s, r, c, iterates[k])
			}
		})
		for k, side := range batch {
			if !settled[k] {
				unsettled = append(unsettled, side)
			}
		}
		meter.Add(float64(len(batch)))
	}
	return unsettled, ctx.Err()
}

// zeros reports whether each entry has its bits or is proved to be zero, and says
// which are. The list is nil if none is.
func (p points) zeros(s *system, r inverse, it *iterate) (zero []bool, ready bool) {
	if it.isExact() {
		return nil, true
	}
	errorExp := it.errorExp(r)
	for i := range it.y {
		switch known := it.y[i].BitLen() - errorExp; {
		case known > p.bits:
		case known > 1:
			return nil, false
		case zero == nil:
			zero = make([]bool, s.n)
			fallthrough
		default:
			zero[i] = true
		}
	}
	return zero, zero == nil || s.forcesZeros(zero, func(row int) bool { return p.b.At(row, it.side).Sign() == 0 })
}

func (p points) deliver(s *system, r inverse, c converter, it *iterate) bool {
	zero, ok := p.zeros(s, r, it)
	var radius dyadic
	if !it.isExact() {
		radius = dyadic{big.NewInt(1), it.errorExp(r)}
	}
	for i := 0; i < s.n && ok; i++ {
		if zero != nil && zero[i] {
			p.exactly(i, it.side, rational.Rat{})
		} else {
			ok = p.near(i, it.side, c.entry(s, it, i, radius))
		}
	}
	return ok
}
