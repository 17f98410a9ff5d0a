package problem

import (
	"math"

	"github.com/uninum/uninum/domain"
)

// Figure is what --plot draws.
type Figure struct {
	Title, XLabel, YLabel string
	// Square asks for the same scale on both axes, as the complex plane needs.
	Square bool
	Traces []Trace
	// Bars, in place of traces, make a Gantt chart.
	Bars []Bar
}

// Bar is a task that runs from Start to Finish, and may finish as late as Latest.
type Bar struct {
	Label                 string
	Start, Finish, Latest float64
	Critical              bool
}

// Trace is a line through points, which breaks at any that is not finite, or the points alone.
type Trace struct {
	Label string
	Marks bool
	X, Y  []float64
}

// PlotsIn returns the function that gives the nearest float64 to the real part of an
// element, or to the middle of an interval. That is NaN if there is none.
func PlotsIn[E any](d domain.Semiring[E]) func(E) float64 {
	coordinates := domain.CoordinatesIn(d)
	return func(a E) float64 {
		if coordinates == nil || domain.Check(d, a) != nil {
			return math.NaN()
		}
		for _, c := range coordinates(a) {
			if c.Lo == nil || c.Hi == nil {
				return math.NaN()
			} else if !c.Imaginary {
				lo, _ := c.Lo.Float64()
				hi, _ := c.Hi.Float64()
				return lo/2 + hi/2
			}
		}
		return 0
	}
}
