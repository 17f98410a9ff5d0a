package report

import (
	"fmt"
	"math"
	"strconv"
)

// An axis maps the values from lo to hi onto 0 to 1, evenly after warp.
type axis struct {
	title  string
	lo, hi float64
	warp   func(float64) float64
	ticks  []tick
}

type tick struct {
	value float64
	label string
}

func (a axis) share(value float64) float64 {
	return (a.warp(min(max(value, a.lo), a.hi)) - a.warp(a.lo)) / (a.warp(a.hi) - a.warp(a.lo))
}

func numberTick(value float64) tick {
	return tick{value, strconv.FormatFloat(value, 'g', 6, 64)}
}

// linearAxis runs from 0 past top, which is at most maxFigure, in round steps.
func linearAxis(title string, top float64) axis {
	const mostSteps = 7
	top = max(top, 1)
	step := 1.0
	for i := 0; top/step > mostSteps; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	a := axis{title: title, hi: step * math.Ceil(top/step), warp: func(v float64) float64 { return v }}
	for value := 0.0; value <= a.hi; value += step {
		a.ticks = append(a.ticks, numberTick(value))
	}
	return a
}

// countAxis is logarithmic but for its start at 0.
func countAxis(title string, top float64) axis {
	a := axis{title: title, warp: math.Log1p, ticks: []tick{numberTick(0)}}
	factors := []float64{3, 10.0 / 3}
	if top > 3000 {
		factors = []float64{10}
	}
	for i, value := 0, 1.0; a.hi < max(top, 1); i++ {
		a.hi, a.ticks = value, append(a.ticks, numberTick(value))
		value = math.Round(value * factors[i%len(factors)])
	}
	return a
}

// logAxis spans the positive values lo and hi with powers of base.
func logAxis(title string, lo, hi, base float64, label func(exponent int) string) axis {
	const mostSteps = 7
	first := int(math.Floor(math.Log2(lo) / math.Log2(base)))
	last := max(first+1, int(math.Ceil(math.Log2(hi)/math.Log2(base))))
	a := axis{title: title, lo: math.Pow(base, float64(first)), hi: math.Pow(base, float64(last)), warp: math.Log}
	for exponent := first; exponent <= last; exponent += (last - first + mostSteps - 1) / mostSteps {
		a.ticks = append(a.ticks, tick{math.Pow(base, float64(exponent)), label(exponent)})
	}
	return a
}

// timeAxis takes seconds, from a nanosecond up.
func timeAxis(lo, hi float64) axis {
	return logAxis("time (log scale)", lo, hi, 10, func(exponent int) string {
		unit := min(max(exponent+9, 0)/3, 3)
		return fmt.Sprintf("%.6g %s", math.Pow10(exponent+9-3*unit), []string{"ns", "µs", "ms", "s"}[unit])
	})
}

func bitsAxis(lo, hi float64) axis {
	return logAxis("precision in bits (log scale)", lo, hi, 2, func(exponent int) string {
		if exponent > 19 {
			return fmt.Sprintf("2^%d", exponent)
		}
		return numberTick(math.Ldexp(1, exponent)).label
	})
}
