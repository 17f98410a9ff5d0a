package report

import (
	"fmt"
	"math"
	"strconv"

	"github.com/uninum/uninum/internal/svg"
)

func numberTick(value float64) svg.Tick {
	return svg.Tick{Value: value, Label: strconv.FormatFloat(value, 'g', 6, 64)}
}

// linearAxis runs from 0 past top, which is at most maxFigure, in round steps.
func linearAxis(title string, top float64) svg.Axis {
	const mostSteps = 7
	top = max(top, 1)
	step := 1.0
	for i := 0; top/step > mostSteps; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	a := svg.Axis{Title: title, Hi: step * math.Ceil(top/step), Warp: func(v float64) float64 { return v }}
	for value := 0.0; value <= a.Hi; value += step {
		a.Ticks = append(a.Ticks, numberTick(value))
	}
	return a
}

// countAxis is logarithmic but for its start at 0.
func countAxis(title string, top float64) svg.Axis {
	a := svg.Axis{Title: title, Warp: math.Log1p, Ticks: []svg.Tick{numberTick(0)}}
	factors := []float64{3, 10.0 / 3}
	if top > 3000 {
		factors = []float64{10}
	}
	for i, value := 0, 1.0; a.Hi < max(top, 1); i++ {
		a.Hi, a.Ticks = value, append(a.Ticks, numberTick(value))
		value = math.Round(value * factors[i%len(factors)])
	}
	return a
}

// logAxis spans the positive values lo and hi with powers of base.
func logAxis(title string, lo, hi, base float64, label func(exponent int) string) svg.Axis {
	const mostSteps = 7
	first := int(math.Floor(math.Log2(lo) / math.Log2(base)))
	last := max(first+1, int(math.Ceil(math.Log2(hi)/math.Log2(base))))
	a := svg.Axis{Title: title, Lo: math.Pow(base, float64(first)), Hi: math.Pow(base, float64(last)), Warp: math.Log}
	for exponent := first; exponent <= last; exponent += (last - first + mostSteps - 1) / mostSteps {
		a.Ticks = append(a.Ticks, svg.Tick{Value: math.Pow(base, float64(exponent)), Label: label(exponent)})
	}
	return a
}

// timeAxis takes seconds, from a nanosecond up.
func timeAxis(lo, hi float64) svg.Axis {
	return logAxis("time (log scale)", lo, hi, 10, func(exponent int) string {
		unit := min(max(exponent+9, 0)/3, 3)
		return fmt.Sprintf("%.6g %s", math.Pow10(exponent+9-3*unit), []string{"ns", "µs", "ms", "s"}[unit])
	})
}

func bitsAxis(lo, hi float64) svg.Axis {
	return logAxis("precision in bits (log scale)", lo, hi, 2, func(exponent int) string {
		if exponent > 19 {
			return fmt.Sprintf("2^%d", exponent)
		}
		return numberTick(math.Ldexp(1, exponent)).Label
	})
}
