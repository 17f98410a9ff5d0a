package exact

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// Up to this many primes are combined by one matrix product.
const leafPrimes = 128

// combine is the Chinese remainder theorem: it returns the integers of least
// magnitude that have the given images, one list for each field. It uses those up.
func combine(ctx context.Context, fields []modular.Domain, images [][]uint64) ([]*big.Int, error) {
	tree, primes := newPrimeTree(fields), len(fields)
	// With M the product of the primes, a value is Σ image·weight·M/p modulo M.
	weights := make([]uint64, primes)
	tree.invertCofactors(ctx, big.NewInt(1), weights)
	parallel.For(ctx, primes, 3*min(len(images[0]), 1<<20), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			scale(fields[i], images[i], weights[i])
		}
	})
	sums, half := tree.sums(ctx, images), new(big.Int).Rsh(tree.product, 1)
	values := make([]*big.Int, len(sums))
	parallel.For(ctx, len(values), 3*min(primes, 1<<20)+100, func(lo, hi int) {
		var quotient big.Int
		for k := lo; k < hi; k++ {
			z := &sums[k]
			if quotient.QuoRem(z, tree.product, z); z.Cmp(half) > 0 {
				z.Sub(z, tree.product)
			}
			values[k] = z
		}
	})
	return values, ctx.Err()
}

// A primeTree holds the products of some primes, of each half of them, and so on.
type primeTree struct {
	fields      []modular.Domain
	product     *big.Int
	left, right *primeTree
}

func newPrimeTree(fields []modular.Domain) *primeTree {
	t := &primeTree{fields: fields, product: big.NewInt(1)}
	if len(fields) > leafPrimes {
		t.left, t.right = newPrimeTree(fields[:len(fields)/2]), newPrimeTree(fields[len(fields)/2:])
		t.product.Mul(t.left.product, t.right.product)
		return t
	}
	var prime big.Int
	for _, field := range fields {
		t.product.Mul(t.product, prime.SetUint64(field.Modulus()))
	}
	return t
}

// invertCofactors sets the weight of each prime p to the inverse of others·product/p.
func (t *primeTree) invertCofactors(ctx context.Context, others *big.Int, weights []uint64) {
	if ctx.Err() != nil {
		return
	}
	if t.left != nil {
		times := func(factor, modulus *big.Int) *big.Int {
			z := new(big.Int).Mul(others, factor)
			return z.Mod(z, modulus)
		}
		t.left.invertCofactors(ctx, times(t.right.product, t.left.product), weights)
		t.right.invertCofactors(ctx, times(t.left.product, t.right.product), weights[len(t.left.fields):])
		return
	}
	for i, field := range t.fields {
		cofactor := field.FromInt(others)
		for j, other := range t.fields {
			if j != i {
				cofactor = field.Mul(cofactor, other.Modulus()%field.Modulus())
			}
		}
		weights[i], _ = field.Inv(cofactor) // the primes differ
	}
}

// sums returns Σ term·product/p for each place in the lists, one of which is given for each p.
func (t *primeTree) sums(ctx context.Context, terms [][]uint64) []big.Int {
	if t.left == nil {
		var prime, cofactor big.Int
		return weightedSums(ctx, terms, t.product, func(j int) *big.Int {
			return cofactor.Quo(t.product, prime.SetUint64(t.fields[j].Modulus()))
		})
	}
	cut, size := len(t.left.fields), min(len(t.fields), 1<<14)
	left, right := t.left.sums(ctx, terms[:cut]), t.right.sums(ctx, terms[cut:])
	parallel.For(ctx, len(left), size*size/2, func(lo, hi int) {
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			left[k].Add(left[k].Mul(&left[k], t.right.product), right[k].Mul(&right[k], t.left.product))
		}
	})
	return left
}
