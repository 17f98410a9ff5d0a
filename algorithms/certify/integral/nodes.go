package integral

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/internal/legendre"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// A node encloses a positive node of Gauss's rule, and its weight.
type node struct{ x, weight ball }

// roundPoints returns the least of 2, 4, 6, 8, 12, 16, 24… from n up, so that rules serve again.
func roundPoints(n int) int {
	step := max(2, 1<<bits.Len(uint(n-1))/4)
	return max(2, (n+step-1)/step*step)
}

// rules keeps the rules found so far, by points and bits, up to about this many bytes.
var rules = struct {
	sync.Mutex
	known map[[2]int][]node
	bytes int
}{known: map[[2]int][]node{}}

const mostRuleBytes = 1 << 25

// gauss returns half of the rule of n points, for an even n.
func gauss(ctx context.Context, n, precision int) ([]node, error) {
	rules.Lock()
	nodes, known := rules.known[[2]int{n, precision}]
	rules.Unlock()
	if known {
		return nodes, nil
	}
	nodes, err := proveGauss(ctx, n, precision)
	if err != nil {
		return nil, err
	}
	rules.Lock()
	defer rules.Unlock()
	size := n * (precision/4 + 64)
	if rules.bytes += size; rules.bytes > mostRuleBytes {
		clear(rules.known)
		rules.bytes = size
	}
	rules.known[[2]int{n, precision}] = nodes
	return nodes, nil
}

// proveGauss finds each root of Pₙ at rising precision. Then |P″| ≤ (n + 1)⁴/8 bounds P′ within
// δ of it, and where |P| ≤ δ|P′| there is a true root. Disjoint ones are all the roots.
func proveGauss(ctx context.Context, n, precision int) ([]node, error) {
	length := bits.Len(uint(n + 2))
	near := precision + 4*length
	ladder := []int{near + 2*length + 8}
	for ladder[0] > 16*length {
		ladder = slices.Insert(ladder, 0, ladder[0]/3+2*length+4)
	}
	polynomials := make([]legendre.Polynomial[bigfloat.Float], len(ladder))
	calculate := func(rung int) *calc.Calc[bigfloat.Float] {
		return calc.New(ctx, bigfloat.New(ladder[rung]), budget.Limits{})
	}
	for rung := range ladder {
		polynomials[rung] = legendre.New(calculate(rung), n)
	}
	top := len(ladder) - 1
	l, short := newLevel(ladder[top]), balls{newLevel(precision)}
	shorten := func(x certify.Interval) ball { return short.rounded(short.floats.Round(x.Lo()), balls{l}.of(x).radius) }
	line, nodes := l.line, make([]node, n/2)
	noise, delta := l.within(float64(2+2*length-ladder[top])), l.within(float64(-near))
	var failed atomic.Bool
	parallel.For(ctx, len(nodes), n*(1000+precision), func(lo, hi int) {
		for k := lo; k < hi; k++ {
			c := calculate(0)
			root := c.Float(legendre.Guess(n, 0, k))
			for rung, p := range polynomials {
				c = calculate(rung)
				root = p.Root(c, 0, root)
			}
			p, q := polynomials[top].Values(c, root)
			x, value, before := l.point(root), line.Add(l.point(p), noise), line.Add(l.point(q), noise)
			slope, err := line.Div(line.Mul(l.point(c.Int(n)), line.Sub(before, line.Mul(x, value))), line.Sub(line.One(), line.Sqr(x)))
			slope, x = line.Add(slope, l.within(float64(4*length-3-near))), line.Add(x, delta)
			step, stepErr := line.Div(value, slope)
			weight, weightErr := line.Div(l.point(c.Int(2)), line.Mul(line.Sub(line.One(), line.Sqr(x)), line.Sqr(slope)))
			if cmp.Or(c.Err(), err, stepErr, weightErr) != nil || !line.Subset(step, delta) {
				failed.Store(true)
				return
			}
			nodes[k] = node{shorten(x), shorten(weight)}
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	above := line.One()
	for k := 0; k < len(nodes) && !failed.Load(); k++ {
		x := short.interval(nodes[k].x)
		failed.Store(line.Cmp(x, above) != domain.Less || x.Lo().Sign() <= 0)
		above = x
	}
	if failed.Load() {
		return nil, fmt.Errorf("the nodes of %d points are %w", n, domain.ErrUndecidable)
	}
	return nodes, nil
}
