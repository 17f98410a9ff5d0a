package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

const (
	// Up to this many primes are combined by scalar products.
	leafPrimes = 128
	// Their cofactors are cut into digits of this many bytes, which fit a limb.
	digitBytes = 6
)

// combine is the Chinese remainder theorem: it returns the integers of least
// magnitude that have the given images, one list for each field.
func combine(ctx context.Context, fields []modular.Domain, images [][]uint64) ([]*big.Int, error) {
	tree, primes := newPrimeTree(fields), len(fields)
	// With M the product of the primes, a value is Σ image·weight·M/p modulo M.
	weights := make([]uint64, primes)
	tree.invertCofactors(ctx, big.NewInt(1), weights)
	half := new(big.Int).Rsh(tree.product, 1)
	values := make([]*big.Int, len(images[0]))
	parallel.For(ctx, len(values), min(primes, 1<<14)*(min(primes, 1<<14)+20), func(lo, hi int) {
		var quotient big.Int
		terms, buffer := make([]uint64, primes), make([]byte, 10*leafPrimes)
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			for i, field := range fields {
				terms[i] = field.Mul(images[i][k], weights[i])
			}
			z := tree.sum(terms, buffer)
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
	// A leaf has the digits of product/p in a column for each p, the leading one first.
	digits matrix.Dense[uint64]
}

func newPrimeTree(fields []modular.Domain) *primeTree {
	t := &primeTree{fields: fields, product: big.NewInt(1)}
	if len(fields) > leafPrimes {
		t.left, t.right = newPrimeTree(fields[:len(fields)/2]), newPrimeTree(fields[len(fields)/2:])
		t.product.Mul(t.left.product, t.right.product)
		return t
	}
	var prime, cofactor big.Int
	for _, field := range fields {
		t.product.Mul(t.product, prime.SetUint64(field.Modulus()))
	}
	// The two leading digits are zero, and make room for the carries of a sum.
	t.digits = matrix.New[uint64](t.product.BitLen()/(8*digitBytes)+3, len(fields))
	bytes := make([]byte, t.digits.Rows()*digitBytes)
	for j, field := range fields {
		for k, b := range cofactor.Quo(t.product, prime.SetUint64(field.Modulus())).FillBytes(bytes) {
			t.digits.Set(k/digitBytes, j, t.digits.At(k/digitBytes, j)<<8|uint64(b))
		}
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
		cofactor := field.FromBig(others)
		for j, other := range t.fields {
			if j != i {
				cofactor = field.Mul(cofactor, other.Modulus()%field.Modulus())
			}
		}
		weights[i], _ = field.Inv(cofactor) // the primes differ
	}
}

// sum returns Σ term·product/p. The buffer has room for the digits of a leaf.
func (t *primeTree) sum(terms []uint64, buffer []byte) *big.Int {
	if t.left != nil {
		cut := len(t.left.fields)
		left, right := t.left.sum(terms[:cut], buffer), t.right.sum(terms[cut:], buffer)
		return left.Add(left.Mul(left, t.right.product), right.Mul(right, t.left.product))
	}
	const digitBits = 8 * digitBytes
	var carry wide
	for k := t.digits.Rows() - 1; k >= 0; k-- {
		high, low := limb.Dot(t.digits.Row(k), terms)
		carry = carry.plus(wide{high, low})
		digit := buffer[k*digitBytes:][:digitBytes]
		for i := range slices.Backward(digit) {
			digit[i] = byte(carry.low >> (8 * (digitBytes - 1 - i)))
		}
		carry = wide{carry.high >> digitBits, carry.high<<(64-digitBits) | carry.low>>digitBits}
	}
	return new(big.Int).SetBytes(buffer[:t.digits.Rows()*digitBytes])
}
