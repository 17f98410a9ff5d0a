package exact

import (
	"context"
	"math/big"
	"math/bits"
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
	// Up to this many digits are converted by Horner's rule.
	hornerDigits = 16
)

// An expansion is the p-adic digits found so far of a list of fractions.
type expansion struct {
	prime   *big.Int
	count   int
	digits  [][]uint64 // by step, then by fraction
	modulus *big.Int   // prime^len(digits)
	// probe is a weighted sum of all the fractions. Its denominator is nearly always
	// their common one, or a small factor short of it.
	probe  *big.Int
	powers []*big.Int // prime^(2^i)
}

func newExpansion(prime *big.Int, count int) *expansion {
	return &expansion{prime: prime, count: count, modulus: big.NewInt(1), probe: new(big.Int), powers: []*big.Int{prime}}
}

// append takes the next digit of each fraction.
func (x *expansion) append(digit func(k int) uint64) {
	digits := make([]uint64, x.count)
	var sum wide
	for k := range digits {
		digits[k] = digit(k)
		weight := uint64(k+1)*0x9E3779B97F4A7C15>>(64-probeBits) + 1
		sum = sum.plus(wide{low: weight * digits[k]})
	}
	x.digits = append(x.digits, digits)
	term := sum.big(new(big.Int))
	x.probe.Add(x.probe, term.Mul(term, x.modulus))
	x.modulus.Mul(x.modulus, x.prime)
}

// value returns the number whose digits are those of fraction k in steps [from, to).
func (x *expansion) value(k, from, to int) *big.Int {
	if to-from > hornerDigits {
		half := bits.Len(uint(to-from-1)) - 1
		high := new(big.Int).Mul(x.value(k, from+1<<half, to), x.powers[half])
		return high.Add(high, x.value(k, from, from+1<<half))
	}
	z, digit := new(big.Int).SetBits(make([]big.Word, 0, (to-from+2)*64/bits.UintSize)), new(big.Int)
	for _, digits := range slices.Backward(x.digits[from:to]) {
		z.Add(z.Mul(z, x.prime), digit.SetUint64(digits[k]))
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
// denominator once; each numerator then takes one product, on half the digits.
func (x *expansion) reconstruct(ctx context.Context, sides int) *candidate {
	steps := len(x.digits)
	bound := new(big.Int).Lsh(big.NewInt(1), uint(x.modulus.BitLen()-marginBits)/2)
	probe, ok := rational.Reconstruct(x.probe, x.modulus, bound)
	if !ok {
		return nil
	}
	for last := len(x.powers) - 1; 2<<last < steps; last++ {
		x.powers = append(x.powers, new(big.Int).Mul(x.powers[last], x.powers[last]))
	}
	c := &candidate{make([]*big.Int, x.count), probe.Den().Big(nil), sides}
	for ctx.Err() == nil {
		x.findNumerators(ctx, c, bound)
		missed := slices.Index(c.numerators, nil)
		if missed < 0 {
			return c
		}
		residue := x.value(missed, 0, steps)
		rest, ok := rational.Reconstruct(residue.Mul(residue, c.denominator), x.modulus, bound)
		if !ok || rest.IsInt() {
			break
		}
		if c.expand(rest.Den().Big(nil)); c.denominator.Cmp(bound) > 0 {
			break
		}
	}
	return nil
}

// findNumerators fills in those missing numerators that are within the bound.
func (x *expansion) findNumerators(ctx context.Context, c *candidate, bound *big.Int) {
	steps := min(len(x.digits), (bound.BitLen()+marginBits)/limb.Bits+1)
	modulus := new(big.Int).Exp(x.prime, big.NewInt(int64(steps)), nil)
	parallel.For(ctx, x.count, min(steps, 1<<14)*(min(steps, 1<<14)+100), func(lo, hi int) {
		var product, quotient big.Int
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			if c.numerators[k] != nil {
				continue
			}
			y := x.value(k, 0, steps)
			quotient.QuoRem(product.Mul(y, c.denominator), modulus, y)
			if y.Cmp(bound) <= 0 || y.Sub(y, modulus).CmpAbs(bound) <= 0 {
				c.numerators[k] = y
			}
		}
	})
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
		copy(values[lo:], rational.Over(c.numerators[lo:hi], denominator))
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
