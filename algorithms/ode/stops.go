package ode

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/internal/magnitude"
)

var errStops = errors.New("the stops must ascend between 0 and 1")

func ascending(stops []*big.Rat) bool {
	return !slices.Contains(stops, nil) && !slices.ContainsFunc(gaps(stops), func(gap *big.Rat) bool { return gap.Sign() <= 0 })
}

// gaps returns the shares from 0 to the first stop, on to the next, and from the last to 1.
func gaps(stops []*big.Rat) []*big.Rat {
	all, before := make([]*big.Rat, 0, len(stops)+1), new(big.Rat)
	for _, stop := range append(slices.Clone(stops), big.NewRat(1, 1)) {
		all, before = append(all, new(big.Rat).Sub(stop, before)), stop
	}
	return all
}

// narrowest returns the size of the least gap.
func narrowest(stops []*big.Rat) float64 {
	return magnitude.Log2(slices.MinFunc(gaps(stops), (*big.Rat).Cmp))
}

// nextStop returns the first stop ahead, or the end.
func (c *control[E]) nextStop() E {
	for len(c.stops) > 0 && c.c.Equal(c.stops[0], c.t) {
		c.stops = c.stops[1:]
	}
	if len(c.stops) == 0 {
		return c.To
	}
	return c.stops[0]
}

// tooLong asks the problem about a step, unless that could hardly be shorter.
func (c *control[E]) tooLong(t E, y []E) bool {
	const room = 8
	return c.TooLong != nil && c.c.Size(c.c.Sub(t, c.t)) > c.shortest()+room && c.TooLong(Point[E]{c.t, c.y}, Point[E]{t, y})
}

// addStops makes a joint of each stop that does not crowd one that was asked for. If all gaps
// are broad the grid stays even, which is cheaper and rounds less, and must become as fine as they.
func (g *grid[E]) addStops() {
	const crowded, broad = 2, -7
	least := narrowest(g.Stops)
	if least >= broad {
		g.fewest = int(math.Exp2(-least))
		return
	}
	g.least = least
	asked, widths := g.joints, gaps(g.Stops)
	for i, stop := range g.Stops {
		room := math.Min(magnitude.Log2(widths[i]), magnitude.Log2(widths[i+1])) - crowded
		if !slices.ContainsFunc(asked, func(j joint[E]) bool { return magnitude.Log2(new(big.Rat).Sub(j.share, stop)) < room }) {
			g.joints = append(g.joints, joint[E]{g.Add(g.From, g.Mul(g.Rat(stop), g.Sub(g.To, g.From))), stop})
		}
	}
}
