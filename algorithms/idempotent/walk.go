package idempotent

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
)

// A walk is the exact weight and the length of a walk in the graph. Beside a mean λ it stands
// for weight ⊘ λ^hops, so that no root is ever taken. Greater is better: min-plus is negated.
type walk struct {
	weight rational.Rat
	hops   int
	// near is the weight, or in max-times its logarithm. It misses by less than slack, which
	// also covers the roundings of one comparison.
	near, slack float64
}

const (
	// walkRounding is sixteen roundings, and walkUnderflow more than any that is absolute.
	walkRounding  = 0x1p-49
	walkUnderflow = 0x1p-1000
	// maxWalkBits bounds the memory of the weights in one vector.
	maxWalkBits = 1 << 31
)

// walkAlgebra joins and compares walks. It keeps its first failure, after which its answers mean nothing.
type walkAlgebra struct {
	ctx     context.Context
	op      domain.PathOp
	exact   rational.Domain
	err     error
	scratch big.Rat
}

func (g *walkAlgebra) failed() error { return cmp.Or(g.err, g.ctx.Err()) }

func (g *walkAlgebra) empty() walk {
	if g.op == domain.MaxTimes {
		return walk{weight: g.exact.One()}
	}
	return walk{}
}

// unit is the mean that is the semiring's one.
func (g *walkAlgebra) unit() walk { return walk{weight: g.empty().weight, hops: 1} }

// of returns a walk whose weight is the nonzero element x. It may change x.
func (g *walkAlgebra) of(x *big.Rat, hops int) walk {
	if g.op == domain.MaxTimes {
		mantissa := new(big.Float).SetPrec(64).SetRat(x)
		exponent := mantissa.MantExp(mantissa)
		fraction, _ := mantissa.Float64()
		near := math.Log(fraction) + float64(exponent)*math.Ln2
		return walk{rational.FromBig(x), hops, near, 2 * walkRounding * (math.Abs(near) + 1)}
	}
	if g.op == domain.MinPlus {
		x.Neg(x)
	}
	near, _ := x.Float64()
	return walk{rational.FromBig(x), hops, near, walkRounding*math.Abs(near) + walkUnderflow}
}

func (g *walkAlgebra) join(a, b walk) walk {
	near := a.near + b.near
	joined := walk{hops: a.hops + b.hops, near: near, slack: a.slack + b.slack + walkRounding*math.Abs(near)}
	if g.op == domain.MaxTimes {
		joined.weight = g.exact.Mul(a.weight, b.weight)
	} else {
		joined.weight = g.exact.Add(a.weight, b.weight)
	}
	return joined
}

// without undoes join.
func (g *walkAlgebra) without(a, b walk) walk {
	inverse := walk{g.exact.Neg(b.weight), -b.hops, -b.near, b.slack}
	if g.op == domain.MaxTimes {
		inverse.weight, _ = g.exact.Inv(b.weight) // no weight is 0
	}
	return g.join(a, inverse)
}

// compare orders first and rest, joined, against rival, with each hop divided by the mean.
// Floats decide where they can, and fractions otherwise.
func (g *walkAlgebra) compare(first, rest, rival, mean *walk) domain.Order {
	hops := first.hops + rest.hops - rival.hops
	turns := float64(hops) / float64(mean.hops)
	lead := first.near + rest.near - rival.near - turns*mean.near
	switch doubt := first.slack + rest.slack + rival.slack + math.Abs(turns)*mean.slack; {
	case math.IsInf(lead, 0):
	case lead > doubt:
		return domain.Greater
	case lead < -doubt:
		return domain.Less
	}
	joined := g.join(*first, *rest)
	if hops == 0 {
		return g.exact.Cmp(joined.weight, rival.weight)
	}
	common := gcdOfLengths(hops, mean.hops)
	return g.exact.Cmp(g.power(g.without(joined, *rival).weight, mean.hops/common), g.power(mean.weight, hops/common))
}

// compareMeans orders two closed walks by their weight for each hop.
func (g *walkAlgebra) compareMeans(a, b walk) domain.Order {
	none := g.empty()
	return g.compare(&a, &none, &none, &b)
}

func (g *walkAlgebra) power(weight rational.Rat, n int) rational.Rat {
	if g.op != domain.MaxTimes {
		return g.exact.Mul(weight, rational.FromInt64(int64(n)))
	}
	if n == 1 || g.failed() != nil {
		return weight
	}
	power, err := domain.Power(g.exact, weight, big.NewInt(int64(n)))
	g.err = err
	return power
}

// charge adds the size of a weight to a total, which must stay within [maxWalkBits].
func (g *walkAlgebra) charge(total *int64, w walk) {
	if _, _, short := g.exact.Fraction(w.weight); short {
		return
	}
	long := w.weight.Big(&g.scratch)
	if *total += int64(long.Num().BitLen() + long.Denom().BitLen()); *total > maxWalkBits && g.err == nil {
		g.err = fmt.Errorf("the exact weights of the walks in this graph are %w of %d MiB\nfor max-times, give the logarithms in max-plus", domain.ErrLimit, maxWalkBits>>23)
	}
}

func gcdOfLengths(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
