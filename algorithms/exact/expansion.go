package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

const (
	// A residue passes for a fraction by chance about once in 2^marginBits, which
	// only wastes a check.
	marginBits = 32
	// The width of the probe's weights.
	probeBits = 11
)

// An expansion is the p-adic digits found so far of a list of fractions.
type expansion struct {
	prime   *big.Int
	count   int
	digits  [][]uint64 // by step, then by fraction
	modulus *big.Int   // prime^len(digits)
	// probe is a weighted sum of all the fractions. Its denominator is nearly always
	// their common one, or a small factor short of it.
	probe *big.Int
}

func newExpansion(prime *big.Int, count int) *expansion {
	return &expansion{prime: prime, count: count, modulus: big.NewInt(1), probe: new(big.Int)}
}

// append takes the next digit of each fraction.
func (x *expansion) append(digit func(k int) uint64) {
	digits := make([]uint64, x.count)
	var sum limb.Wide
	for k := range digits {
		digits[k] = digit(k)
		weight := uint64(k+1)*0x9E3779B97F4A7C15>>(64-probeBits) + 1
		sum = sum.Plus(limb.Wide{Low: weight * digits[k]})
	}
	x.digits = append(x.digits, digits)
	term := sum.Big(new(big.Int))
	x.probe.Add(x.probe, term.Mul(term, x.modulus))
	x.modulus.Mul(x.modulus, x.prime)
}

// value returns the number that has the digits of fraction k.
func (x *expansion) value(k int) *big.Int {
	z, spare, digit := new(big.Int), new(big.Int), new(big.Int)
	for _, digits := range slices.Backward(x.digits) {
		z.Add(spare.Mul(z, x.prime), digit.SetUint64(digits[k]))
	}
	return z
}

// A candidate is fractions over one denominator, row by row.
type candidate struct {
	numerators  []*big.Int
	denominator *big.Int
	sides       int
}

// reconstruct returns small fractions that have these digits, or nil. It finds the
// denominator once; the numerators then need only half the digits, and it takes that
// many bits more if there are. The modulus is the power of the prime that it took.
func (x *expansion) reconstruct(ctx context.Context, sides, spareBits int) (c *candidate, modulus *big.Int) {
	bound := new(big.Int).Lsh(big.NewInt(1), uint(x.modulus.BitLen()-marginBits)/2)
	probe, ok := rational.Reconstruct(x.probe, x.modulus, bound)
	if !ok {
		return nil, nil
	}
	digits := x.digits[:min(len(x.digits), (bound.BitLen()+max(marginBits, spareBits))/limb.Bits+1)]
	modulus = new(big.Int).Exp(x.prime, big.NewInt(int64(len(digits))), nil)
	c = &candidate{make([]*big.Int, x.count), probe.Den().Big(nil), sides}
	weight, next, quotient := new(big.Int), new(big.Int).Set(c.denominator), new(big.Int)
	residues := weightedSums(ctx, digits, modulus, func(int) *big.Int {
		quotient.QuoRem(next, modulus, weight)
		next.Mul(weight, x.prime)
		return weight
	})
	for factor := big.NewInt(1); ctx.Err() == nil; {
		c.findNumerators(ctx, residues, factor, modulus, bound)
		missed := slices.Index(c.numerators, nil)
		if missed < 0 {
			return c, modulus
		}
		residue := x.value(missed)
		rest, ok := rational.Reconstruct(residue.Mul(residue, c.denominator), x.modulus, bound)
		if !ok || rest.IsInt() {
			break
		}
		if c.expand(rest.Den().Big(factor)); c.denominator.Cmp(bound) > 0 {
			break
		}
	}
	return nil, nil
}

// findNumerators multiplies the residue of each missing numerator by factor, and
// takes it if it is within the bound.
func (c *candidate) findNumerators(ctx context.Context, residues []big.Int, factor, modulus, bound *big.Int) {
	parallel.For(ctx, len(residues), min(len(modulus.Bits())*(len(factor.Bits())+4)+100, 1<<24), func(lo, hi int) {
		var product, quotient big.Int
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			if c.numerators[k] != nil {
				continue
			}
			y := &residues[k]
			quotient.QuoRem(product.Mul(y, factor), modulus, y)
			if y.Cmp(bound) <= 0 {
				c.numerators[k] = y
			} else if product.Sub(y, modulus).CmpAbs(bound) <= 0 {
				c.numerators[k] = y.Set(&product)
			}
		}
	})
}

// bits returns the length of the longest numerator.
func (c *candidate) bits() (length int) {
	for _, y := range c.numerators {
		length = max(length, y.BitLen())
	}
	return length
}

// expand multiplies above and below by factor.
func (c *candidate) expand(factor *big.Int) {
	c.denominator.Mul(c.denominator, factor)
	for _, y := range c.numerators {
		if y != nil {
			y.Mul(y, factor)
		}
	}
}

// fractions returns the values divided by divisor, in lowest terms.
func (c *candidate) fractions(ctx context.Context, divisor *big.Int) []rational.Rat {
	denominator := new(big.Int).Mul(c.denominator, divisor)
	values := make([]rational.Rat, len(c.numerators))
	words := min(len(denominator.Bits()), 1<<14)
	parallel.For(ctx, len(values), words*words/2+200, func(lo, hi int) {
		copy(values[lo:], rational.Reduce(c.numerators[lo:hi], denominator))
	})
	return values
}

// cancel divides out what the denominator shares with all the numerators.
func (c *candidate) cancel() {
	common := new(big.Int).Abs(c.denominator)
	var quotient, rest big.Int
	for _, y := range c.numerators {
		if quotient.QuoRem(y, common, &rest); rest.Sign() != 0 {
			common.GCD(nil, nil, common, &rest)
		}
		if common.BitLen() == 1 {
			return
		}
	}
	c.denominator.Quo(c.denominator, common)
	for _, y := range c.numerators {
		y.Quo(y, common)
	}
}
