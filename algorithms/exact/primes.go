package exact

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// Only finitely many primes are unlucky: they divide a number that the input fixes.
var errUnluckyPrime = errors.New("the prime loses what the rationals keep")

// fieldBelow returns the residues modulo the greatest prime below limit that is
// 1 modulo step.
func fieldBelow(limit, step uint64) modular.Domain {
	for n := (limit-2)/step*step + 1; ; n -= step {
		if d := modular.New(n); d.Offers(domain.AbilityField) {
			return d
		}
	}
}

// imaginaryUnit returns a square root of −1 modulo a prime that is 1 modulo 4.
func imaginaryUnit(field modular.Domain) uint64 {
	p := new(big.Int).SetUint64(field.Modulus())
	return new(big.Int).ModSqrt(new(big.Int).SetUint64(field.Modulus()-1), p).Uint64()
}

// fromResidues returns integers of magnitude at most 2^bits, given their images
// modulo any prime that is 1 modulo step. An image may refuse its prime with
// errUnluckyPrime. It takes about that many nanoseconds, and runs beside others.
func fromResidues(ctx context.Context, bits float64, step uint64, nanos float64, image func(context.Context, modular.Domain) ([]uint64, error)) ([]*big.Int, error) {
	// One bit is for the sign, and the others cover the rounding of the bound.
	const primeBits, spareBits = limb.Bits - 0.001, 4
	need := int((max(bits, 0)+spareBits)/primeBits) + 1
	meter, quiet := progress.Start(ctx, "taking residues", float64(need)), progress.With(ctx, nil)
	var fields []modular.Domain
	var images [][]uint64
	for limit := uint64(1 << limb.Bits); len(fields) < need; {
		batch := make([]modular.Domain, min(need-len(fields), 1024))
		for k := range batch {
			batch[k] = fieldBelow(limit, step)
			limit = batch[k].Modulus()
		}
		found, failures := make([][]uint64, len(batch)), make([]error, len(batch))
		parallel.For(ctx, len(batch), int(min(nanos+5000, 1e9)), func(lo, hi int) {
			for k := lo; k < hi && ctx.Err() == nil; k++ {
				found[k], failures[k] = image(quiet, batch[k])
				meter.Add(1)
			}
		})
		for k, err := range failures {
			if err = cmp.Or(ctx.Err(), err); err == nil {
				fields, images = append(fields, batch[k]), append(images, found[k])
			} else if !errors.Is(err, errUnluckyPrime) {
				return nil, err
			}
		}
	}
	return combine(ctx, fields, images)
}
