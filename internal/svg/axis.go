package svg

import (
	"fmt"
	"math"
	"strconv"
)

// Axis maps the values from Lo to Hi onto 0 to 1, evenly after Warp.
type Axis struct {
	Title  string
	Lo, Hi float64
	Warp   func(float64) float64
	Ticks  []Tick
}

// Tick is a labelled value.
type Tick struct {
	Value float64
	Label string
}

// Share returns the place of a value, from 0 to 1.
func (a Axis) Share(value float64) float64 {
	return (a.Warp(min(max(value, a.Lo), a.Hi)) - a.Warp(a.Lo)) / (a.Warp(a.Hi) - a.Warp(a.Lo))
}

// Span is the values within Radius of Middle. Unlike a difference of its ends, that cannot overflow.
type Span struct{ Middle, Radius float64 }

// Around returns a span with some room beyond the finite values lo ≤ hi. Values that
// float64 can hardly tell apart are shown as one.
func Around(lo, hi float64) Span {
	const room, resolution, least = 1.06, 1e-14, 1e-305
	s := Span{lo/2 + hi/2, min((hi/2-lo/2)*room, math.MaxFloat64)}
	if s.Radius <= math.Abs(s.Middle)*resolution {
		s.Radius = math.Abs(s.Middle) / 10
	}
	if s.Radius < least {
		return Span{0, 1}
	}
	return s
}

// Axis returns an even axis with ticks at round values. Leading digits that they all
// share move into the title, if they are many.
func (s Span) Axis(title string) Axis {
	const leastSteps, mostDigits = 4, 6
	a := Axis{Title: title, Lo: max(s.Middle-s.Radius, -math.MaxFloat64), Hi: min(s.Middle+s.Radius, math.MaxFloat64), Warp: func(v float64) float64 { return v / 2 }}
	longest := (a.Hi/2 - a.Lo/2) / (leastSteps / 2)
	exponent, factor := int(math.Floor(math.Log10(longest))), 1.0
	for _, f := range []float64{2, 5} {
		if f*math.Pow10(exponent) <= longest {
			factor = f
		}
	}
	// A value is a whole number of units. Reading it as a numeral keeps its label short.
	unit := math.Pow10(exponent)
	value := func(units float64) float64 {
		v, _ := strconv.ParseFloat(fmt.Sprintf("%de%d", int64(units), exponent), 64)
		return v
	}
	first, offset := math.Ceil(a.Lo/unit/factor)*factor, 0.0
	if math.Abs(first) >= math.Pow10(mostDigits) {
		const round = 100
		offset = math.Round(first/round) * round
		sign := " − "
		if offset < 0 {
			sign = " + "
		}
		a.Title += sign + strconv.FormatFloat(value(math.Abs(offset)), 'g', -1, 64)
	}
	for units := first; value(units) <= a.Hi; units += factor {
		a.Ticks = append(a.Ticks, Tick{value(units), strconv.FormatFloat(value(units-offset), 'g', mostDigits+1, 64)})
	}
	return a
}

// Place returns the point of a plot with those values.
func Place(plot Box, x, y Axis, u, v float64) Point {
	return Point{plot.Left + x.Share(u)*(plot.Right-plot.Left), plot.Bottom - y.Share(v)*(plot.Bottom-plot.Top)}
}

// Axes draws the grid of a plot, its labels, and its titles, of which that of y begins at left.
func (c *Canvas) Axes(plot Box, x, y Axis, left float64) {
	for _, t := range x.Ticks {
		at := Place(plot, x, y, t.Value, y.Lo).X
		c.Line(Rule(grid), At(at, plot.Top), At(at, plot.Bottom))
		c.Text(At(at, plot.Bottom+14), "middle", "", t.Label)
	}
	for _, t := range y.Ticks {
		at := Place(plot, x, y, x.Lo, t.Value).Y
		c.Line(Rule(grid), At(plot.Left, at), At(plot.Right, at))
		c.Text(At(plot.Left-7, at), "end", "", t.Label)
	}
	c.Line(Rule(Faint), At(plot.Left, plot.Top), At(plot.Left, plot.Bottom), At(plot.Right, plot.Bottom))
	c.Text(At((plot.Left+plot.Right)/2, plot.Bottom+34), "middle", "", x.Title)
	c.Text(At(-(plot.Top+plot.Bottom)/2, left+FontSize/2+2), "middle", `transform="rotate(-90)"`, y.Title)
}
