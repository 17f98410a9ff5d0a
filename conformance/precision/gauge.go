package precision

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/magnitude"
)

// A gauge measures single entries. It is one goroutine's scratch space.
type gauge struct {
	got, want   big.Rat
	left, right big.Int
}

// wrong is an entry without a correct digit.
var wrong = extremes{math.Inf(1), none, math.Inf(1), none, false, false}

// entry measures one entry. What has no distance from the reference, such as a
// residue or an infinity, is either right or wholly wrong.
func (g *gauge) entry(x, truth Answer, i, j int) extremes {
	var got, want *big.Rat
	if truth.value != nil {
		want = truth.value(i, j, &g.want)
	}
	if x.value != nil {
		got = x.value(i, j, &g.got)
	}
	var right bool
	switch {
	case got != nil && want != nil:
		return newExtremes(g.distance(got, want), magnitude.Log10(want), true)
	case x.infSign != nil && truth.infSign != nil && truth.value != nil:
		right = want == nil && x.infSign(i, j) == truth.infSign(i, j)
	case x.coordinates != nil && truth.coordinates != nil:
		if x.text != nil && truth.text != nil && isInfinite(truth.coordinates(i, j)) {
			right = infinitySign(x.text(i, j)) == infinitySign(truth.text(i, j))
			break
		}
		return g.composite(x.coordinates(i, j), truth.coordinates(i, j), truth.accuracy == domain.Exact)
	case want != nil && x.isResidueOf(truth):
		return residue(x, i, j, want)
	case x.text != nil && truth.text != nil:
		right = x.text(i, j) == truth.text(i, j)
	default:
		equal := x.equal(truth)
		right = equal != nil && equal(i, j)
	}
	if right {
		return nothing
	}
	return wrong
}

// residue counts a residue as exact if it agrees. Agreeing so far is not yet exact for
// a p-adic number, from which the reference must also be recovered.
func residue(x Answer, i, j int, want *big.Rat) extremes {
	agrees := x.contains != nil && x.contains(i, j, want) || x.contains == nil && x.isImage(i, j, want)
	recovered := false
	if agrees && x.recovered != nil {
		fraction := x.recovered(i, j)
		recovered = fraction != nil && fraction.Cmp(want) == 0
	}
	e := wrong
	if recovered || agrees && x.contains == nil {
		e = nothing
	}
	e.contains, e.recovered = agrees, recovered
	return e
}

// composite measures in the Euclidean norm of the coordinates. Against an enclosure
// it takes the worst case, and against exact bounds it compares like with like.
func (g *gauge) composite(got, want []domain.Coordinate, exact bool) extremes {
	zero := domain.Coordinate{Lo: new(big.Rat), Hi: new(big.Rat)}
	places, pairs := map[string]int{}, [][2]domain.Coordinate{}
	for side, coordinates := range [2][]domain.Coordinate{got, want} {
		for _, c := range coordinates {
			powers := c.Powers
			for len(powers) > 0 && powers[len(powers)-1] == 0 {
				powers = powers[:len(powers)-1]
			}
			key := fmt.Sprint(c.Imaginary, powers)
			if _, known := places[key]; !known {
				places[key], pairs = len(pairs), append(pairs, [2]domain.Coordinate{zero, zero})
			}
			pairs[places[key]][side] = c
		}
	}
	err, size, contains := none, none, true
	for _, pair := range pairs {
		x, r := pair[0], pair[1]
		contains = contains && atMost(x.Lo, r.Hi) && atMost(r.Lo, x.Hi)
		if exact {
			err = magnitude.Hypot10(err, max(g.gap(x.Lo, r.Lo, true), g.gap(x.Hi, r.Hi, true)))
		} else {
			err = magnitude.Hypot10(err, max(g.gap(x.Lo, r.Hi, false), g.gap(x.Hi, r.Lo, false)))
		}
		if r.Lo != nil && r.Hi != nil && r.Lo.Sign() == r.Hi.Sign() {
			size = magnitude.Hypot10(size, min(magnitude.Log10(r.Lo), magnitude.Log10(r.Hi)))
		}
	}
	return newExtremes(err, size, contains)
}

// gap is distance for bounds that may be missing. Two such agree if they are on the same side.
func (g *gauge) gap(a, b *big.Rat, sameSide bool) float64 {
	switch {
	case a != nil && b != nil:
		return g.distance(a, b)
	case a == b && sameSide:
		return none
	}
	return math.Inf(1)
}

func isInfinite(c []domain.Coordinate) bool { return len(c) == 1 && c[0].Lo == nil && c[0].Hi == nil }

// infinitySign is not 0 for an infinity, or an interval of just one.
func infinitySign(text string) int {
	lo, hi, isInterval := strings.Cut(strings.Trim(text, "[]"), ",")
	if isInterval && lo != hi {
		return 0
	}
	return domain.InfinitySign(lo)
}

// atMost compares a lower bound with an upper one. A missing bound is infinite.
func atMost(lo, hi *big.Rat) bool { return lo == nil || hi == nil || lo.Cmp(hi) <= 0 }

// distance returns log₁₀|a − b|. It cross-multiplies, since reducing a difference
// of long fractions is slow.
func (g *gauge) distance(a, b *big.Rat) float64 {
	g.left.Sub(g.left.Mul(a.Num(), b.Denom()), g.right.Mul(b.Num(), a.Denom()))
	return magnitude.Log10Int(&g.left) - magnitude.Log10Int(a.Denom()) - magnitude.Log10Int(b.Denom())
}
