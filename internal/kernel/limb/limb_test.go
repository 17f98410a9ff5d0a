package limb

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/kernel/isa"
)

// The greatest limbs everywhere bring every accumulator nearest to overflow.
var fillings = map[string]func(*rand.Rand) uint64{
	"random":   func(rng *rand.Rand) uint64 { return rng.Uint64() & Mask },
	"greatest": func(*rand.Rand) uint64 { return Mask },
}

func fill(n int, rng *rand.Rand, next func(*rand.Rand) uint64) []uint64 {
	limbs := make([]uint64, n)
	for i := range limbs {
		limbs[i] = next(rng)
	}
	return limbs
}

func number(limbs []uint64) *big.Int {
	z := new(big.Int)
	for i := len(limbs) - 1; i >= 0; i-- {
		z.Add(z.Lsh(z, Bits), new(big.Int).SetUint64(limbs[i]))
	}
	return z
}

// multiplyAt returns the limbs of each entry of the product, row by row.
func multiplyAt(level isa.Level, rows, depth, cols, limbs int, a, b []uint64) [][]uint64 {
	p := newProduct(level, rows, cols, depth, limbs)
	defer p.Release()
	for k := range depth {
		for i := range rows {
			p.SetA(i, k, a[(i*depth+k)*limbs:][:limbs])
		}
		for j := range cols {
			p.SetB(k, j, b[(k*cols+j)*limbs:][:limbs])
		}
	}
	entries, sums := make([][]uint64, rows*cols), make([]uint64, p.SumLimbs()*Area)
	for top := 0; top < rows; top += Side {
		for left := 0; left < cols; left += Side {
			p.Tile(sums, top, left)
			for at, sum := range sums {
				if i, j := top+at%Area/Side, left+at%Side; i < rows && j < cols {
					entries[i*cols+j] = append(entries[i*cols+j], sum)
				}
			}
		}
	}
	return entries
}

func TestProductIsExactAndTheSameAtEveryLevel(t *testing.T) {
	t.Log("best level:", isa.Best())
	rng := rand.New(rand.NewPCG(1, 2))
	shapes := [][4]int{{1, 1, 1, 1}, {8, 5, 8, 1}, {9, 1025, 7, 1}, {3, 4500, 2, 2}, {17, 33, 10, 3}, {5, 129, 9, 6}, {2, 37, 3, 41}, {1, 5, 2, 256}}
	for name, next := range fillings {
		for _, shape := range shapes {
			rows, depth, cols, limbs := shape[0], shape[1], shape[2], shape[3]
			a, b := fill(rows*depth*limbs, rng, next), fill(depth*cols*limbs, rng, next)
			twin := multiplyAt(isa.Go, rows, depth, cols, limbs, a, b)
			for entry, got := range twin {
				want, i, j := new(big.Int), entry/cols, entry%cols
				for k := range depth {
					term := number(a[(i*depth+k)*limbs:][:limbs])
					want.Add(want, term.Mul(term, number(b[(k*cols+j)*limbs:][:limbs])))
				}
				require.Zero(t, want.Cmp(number(got)), "%s %v", name, shape)
			}
			for level := isa.AVX2; level <= isa.Best(); level++ {
				require.Equal(t, twin, multiplyAt(level, rows, depth, cols, limbs, a, b), "%v, %s %v", level, name, shape)
			}
		}
	}
}

func TestDotIsExactAtEveryLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for name, next := range fillings {
		for _, n := range []int{0, 1, 15, 16, 17, 100, 1023, 1024, 1041, 10_000} {
			x, y := fill(n, rng, next), fill(n, rng, next)
			want := new(big.Int)
			for k := range x {
				want.Add(want, new(big.Int).Mul(number(x[k:k+1]), number(y[k:k+1])))
			}
			for level := isa.Go; level <= isa.Best(); level++ {
				require.Zero(t, want.Cmp(dot(level, x, y).Big(new(big.Int))), "%v, %s, n = %d", level, name, n)
			}
		}
	}
}

func TestDotShortIsExactAtEveryLevel(t *testing.T) {
	const greatest = 1<<ShortBits - 1
	rng := rand.New(rand.NewPCG(5, 6))
	for _, short := range []func() int32{func() int32 { return rng.Int32N(2*greatest+1) - greatest }, func() int32 { return greatest }, func() int32 { return -greatest }} {
		for name, next := range fillings {
			for _, n := range []int{0, 1, 15, 16, 17, 100, 1023, 1024, 1041, 10_000} {
				x, y, want := make([]int32, n), fill(n, rng, next), new(big.Int)
				for k := range x {
					x[k] = short()
					want.Add(want, new(big.Int).Mul(big.NewInt(int64(x[k])), number(y[k:k+1])))
				}
				for level := isa.Go; level <= isa.Best(); level++ {
					require.Zero(t, want.Cmp(dotShort(level, x, y).Big(new(big.Int))), "%v, %s, n = %d", level, name, n)
				}
			}
		}
	}
}

func TestJoinAndSplitAreInverse(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for n := range 40 {
		limbs, back := fill(n, rng, fillings["random"]), make([]uint64, n)
		z := Join(big.NewInt(-5), limbs, 1)
		require.Zero(t, number(limbs).Cmp(z))
		Split(back, z.Bits())
		require.Equal(t, limbs, back)
	}
}

func ExampleDot() {
	fmt.Println(Dot([]uint64{1 << 40, 2}, []uint64{1 << 30, 3}))
	// Output: {64 6}
}
