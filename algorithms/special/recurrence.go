package special

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// A calculator keeps its error. One that matches [domain.ErrPartial] does not stop it.
type calculator[E any] struct {
	d         domain.Ring[E]
	divider   domain.Divider[E]   // nil if the ring has none
	embedding domain.Embedding[E] // likewise
	wholes    []E
	stopped   func() error
	err       error
}

// compute performs the operations of p in d.
func compute[E any](ctx context.Context, d domain.Ring[E], p polynomial, args []E) (y E, err error) {
	c := &calculator[E]{d: d, wholes: []E{d.Zero()}, stopped: ctx.Err}
	c.divider, _ = domain.AsDivider(d)
	c.embedding, _ = domain.AsEmbedding(d)
	parameters, x := args[:len(args)-1], args[len(args)-1]
	switch p.family {
	case hypergeometric:
		y = c.hypergeometric(p.degree, parameters[:p.upper], parameters[p.upper:], x)
	case BernoulliPolynomial:
		y = c.bernoulli(p.degree, x)
	default:
		if y = c.recur(p, parameters, x); c.err != nil && p.family == Jacobi {
			c.err = nil
			y = c.jacobiSum(p.degree, parameters[0], parameters[1], x)
		}
	}
	if err = cmp.Or(c.err, domain.Check(d, y)); err == nil {
		return y, nil
	} else if !errors.Is(err, domain.ErrPartial) {
		y = d.Zero()
	}
	return y, fmt.Errorf("%s: %w", p.family, err)
}

// going reports whether there is a point in going on.
func (c *calculator[E]) going() bool {
	if err := c.stopped(); err != nil {
		c.err = err
	}
	return c.err == nil || errors.Is(c.err, domain.ErrPartial)
}

func (c *calculator[E]) keep(y E, err error) E {
	if err == nil || errors.Is(err, domain.ErrPartial) {
		c.err = cmp.Or(c.err, err)
		return y
	}
	c.err = err
	return c.d.Zero()
}

// whole returns the image of n ≥ 0. Counting is faster than converting, unless it rounds.
func (c *calculator[E]) whole(n int) E {
	for k := len(c.wholes); k <= n; k++ {
		next := c.d.Add(c.wholes[k-1], c.d.One())
		if c.embedding != nil && c.d.Properties().Accuracy == domain.Rounded {
			next = c.keep(c.embedding.FromRat(big.NewRat(int64(k), 1)))
		}
		c.wholes = append(c.wholes, next)
	}
	return c.wholes[n]
}

func (c *calculator[E]) twice(a E) E       { return c.d.Add(a, a) }
func (c *calculator[E]) plus(a E, n int) E { return c.d.Add(a, c.whole(n)) }

func (c *calculator[E]) div(a, b E) E {
	switch {
	case c.d.Equal(b, c.d.One()):
		return a
	case c.divider == nil:
		return c.keep(a, domain.Lacks(c.d, domain.AbilityDivider))
	}
	return c.keep(c.divider.Div(a, b))
}

// recur runs below·p(k+1) = ahead·p(k) − behind·p(k−1), from p(−1) = 0 and p(0) = 1.
func (c *calculator[E]) recur(p polynomial, parameters []E, x E) E {
	previous, current := c.d.Zero(), c.d.One()
	for k := 0; k < p.degree && c.going(); k++ {
		ahead, behind, below := c.step(p.family, k, parameters, x)
		previous, current = current, c.div(c.d.Sub(c.d.Mul(ahead, current), c.d.Mul(behind, previous)), below)
	}
	return current
}

func (c *calculator[E]) step(f Family, k int, parameters []E, x E) (ahead, behind, below E) {
	one := c.d.One()
	switch f {
	case Legendre:
		return c.d.Mul(c.whole(2*k+1), x), c.whole(k), c.whole(k + 1)
	case ChebyshevT, ChebyshevU:
		if k == 0 && f == ChebyshevT {
			return x, one, one
		}
		return c.twice(x), one, one
	case Hermite:
		return c.twice(x), c.whole(2 * k), one
	case Laguerre:
		return c.d.Sub(c.plus(parameters[0], 2*k+1), x), c.plus(parameters[0], k), c.whole(k + 1)
	case Gegenbauer:
		return c.twice(c.d.Mul(c.plus(parameters[0], k), x)), c.d.Sub(c.plus(c.twice(parameters[0]), k), one), c.whole(k + 1)
	case Binomial:
		return c.d.Sub(x, c.whole(k)), c.d.Zero(), c.whole(k + 1)
	case RisingFactorial:
		return c.plus(x, k), c.d.Zero(), one
	}
	a, b := parameters[0], parameters[1]
	sum, gap := c.d.Add(a, b), c.d.Sub(a, b)
	low, high := c.plus(sum, 2*k), c.plus(sum, 2*k+2)
	if k == 0 {
		return c.d.Add(c.d.Mul(high, x), gap), c.d.Zero(), c.whole(2)
	}
	return c.d.Mul(c.plus(sum, 2*k+1), c.d.Add(c.d.Mul(c.d.Mul(low, high), x), c.d.Mul(sum, gap))),
		c.twice(c.d.Mul(c.d.Mul(c.plus(a, k), c.plus(b, k)), high)),
		c.d.Mul(c.d.Mul(c.whole(2*k+2), c.plus(sum, k+1)), low)
}

// jacobiSum serves where a + b is a negative integer, at which the recurrence divides by
// zero. It is Σ (n + a + b + 1)ₖ (a + k + 1)ₙ₋ₖ zᵏ/(k! (n − k)!) for z = (x − 1)/2, by Horner's rule.
func (c *calculator[E]) jacobiSum(n int, a, b, x E) E {
	z, base := c.div(c.d.Sub(x, c.d.One()), c.whole(2)), c.plus(c.d.Add(a, b), n)
	sum, binomial := c.d.One(), c.d.One()
	for k := n; k > 0 && c.going(); k-- {
		binomial = c.div(c.d.Mul(binomial, c.plus(a, k)), c.whole(n-k+1))
		sum = c.d.Add(binomial, c.div(c.d.Mul(c.d.Mul(sum, z), c.plus(base, k)), c.whole(k)))
	}
	return sum
}

func (c *calculator[E]) hypergeometric(n int, upper, lower []E, x E) E {
	sum, term := c.d.One(), c.d.One()
	for k := 0; k < n && c.going(); k++ {
		above, below := c.d.Neg(c.whole(n-k)), c.whole(k+1)
		for _, a := range upper {
			above = c.d.Mul(above, c.plus(a, k))
		}
		if c.d.IsZero(above) {
			break
		}
		for _, b := range lower {
			below = c.d.Mul(below, c.plus(b, k))
		}
		term = c.div(c.d.Mul(c.d.Mul(term, above), x), below)
		sum = c.d.Add(sum, term)
	}
	return sum
}

// bernoulli is Σ (n over k) Bₖ xⁿ⁻ᵏ, by Horner's rule.
func (c *calculator[E]) bernoulli(n int, x E) E {
	if c.embedding == nil {
		return c.keep(x, domain.Lacks(c.d, domain.AbilityEmbedding))
	}
	sum, binomial := c.d.One(), big.NewInt(1)
	for k := 1; k <= n && c.going(); k++ {
		binomial.Quo(binomial.Mul(binomial, big.NewInt(int64(n-k+1))), big.NewInt(int64(k)))
		if sum = c.d.Mul(sum, x); k > 1 && k%2 == 1 {
			continue
		}
		b, err := bernoulliNumber(k)
		if err != nil {
			return c.keep(x, err)
		}
		sum = c.d.Add(sum, c.keep(c.embedding.FromRat(b.Mul(b, new(big.Rat).SetInt(binomial)))))
	}
	return sum
}
