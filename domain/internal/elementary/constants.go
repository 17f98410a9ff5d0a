package elementary

import (
	"math/big"
	"sync"
	"sync/atomic"
)

// A constant keeps its most precise enclosure so far. Readers never wait for one
// that is precise enough.
type constant struct {
	best      atomic.Pointer[knownConstant]
	computing sync.Mutex
}

type knownConstant struct {
	value ball
	prec  int
}

var cachedPi, cachedLn2, cachedLn10 constant

func (c calc) pi() ball   { return cachedPi.get(c, calc.chudnovsky) }
func (c calc) ln2() ball  { return cachedLn2.get(c, calc.machinLn2) }
func (c calc) ln10() ball { return cachedLn10.get(c, func(c calc) ball { return c.log(c.whole(10)) }) }

func (k *constant) get(c calc, compute func(calc) ball) ball {
	if known := k.best.Load(); known != nil && known.prec >= c.prec {
		return c.trim(known.value)
	}
	k.computing.Lock()
	defer k.computing.Unlock()
	known := k.best.Load()
	if known == nil || known.prec < c.prec {
		// The margin serves the slightly higher precisions that tend to follow. The
		// value keeps its memory, since this scratch is never used again.
		prec := c.prec + c.prec/16 + 256
		known = &knownConstant{compute(calc{new(scratch), prec + 32}), prec}
		k.best.Store(known)
	}
	return c.trim(known.value)
}

// chudnovsky returns π = 426880 √10005 / Σ (13591409 + 545140134k) r₁ ⋯ rₖ, with
// rₖ = −24(6k−5)(2k−1)(6k−1) / (640320k)³. Since |rₖ| < 2⁻⁴⁷ and the terms
// alternate and shrink, the tail after term n is below 2³⁰(n+2) × 2^−47(n+1).
func (c calc) chudnovsky() ball {
	const first, step = 13591409, 545140134
	product := func(factors ...int64) *big.Int {
		z := big.NewInt(1)
		for _, factor := range factors {
			z.Mul(z, big.NewInt(factor))
		}
		return z
	}
	n := c.prec/47 + 1
	sum := c.splitSum(splitting{term: func(k int64) (p, q, ap *big.Int) {
		p, ap = product(5-6*k, 2*k-1, 6*k-1), big.NewInt(first+step*k)
		return p, product(k, k, k, 640320*640320*640320/24), ap.Mul(ap, p)
	}}, n)
	sum = c.add(c.whole(first), sum).widened(boundOf(uint64(n+2), 30-47*int64(n+1)))
	return c.div(c.mul(c.whole(426880), c.sqrt(c.whole(10005))), sum)
}

// machinLn2 returns log 2 = 18 atanh(1/26) − 2 atanh(1/4801) + 8 atanh(1/8749).
func (c calc) machinLn2() ball {
	term := func(factor, n int64) ball {
		return c.div(c.mul(c.whole(factor), c.sumAt(atanSeries, intOne, n*n, 0)), c.whole(n))
	}
	return c.add(term(18, 26), c.add(term(-2, 4801), term(8, 8749)))
}
