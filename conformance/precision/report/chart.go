package report

import (
	"cmp"
	"io"
	"math"
	"slices"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/internal/svg"
)

// SVG draws correct digits against precision, on a white ground, under the report's
// title and finding. There is a line for each family of domains and each method.
func SVG(w io.Writer, r precision.Report) error {
	const wide, margin, room = 720, 14, 100
	var c svg.Canvas
	y := float64(margin + svg.LineHeight/2)
	c.Text(svg.At(margin, y), "start", `font-weight="bold" font-size="15"`, svg.Cut(title(r), room*3/4))
	y += 4
	for _, line := range wrap(Summary(r), room) {
		y += svg.LineHeight
		c.Text(svg.At(margin, y), "start", "", svg.Cut(line, room))
	}
	if plot := precisionChart(r); plot != nil {
		y = plot.draw(&c, svg.Rect(margin, y+svg.LineHeight, wide-margin, y+380))
	} else {
		y += 2 * svg.LineHeight
		c.Text(svg.At(margin, y), "start", "", "There is nothing to draw: no run of limited precision gave an answer.")
	}
	y += svg.LineHeight
	c.Text(svg.At(margin, y), "start", `fill="`+svg.Faint+`"`, svg.Cut("Digits are counted against "+referenceName(r.Reference)+".", room))
	_, err := io.WriteString(w, c.SVG(svg.At(wide, y+margin+svg.LineHeight/2), "Correct digits against precision. "+Summary(r)))
	return err
}

// A chart shows the digits of runs against another of their figures.
type chart struct {
	x, y   svg.Axis
	figure func(precision.Run) float64
	series []series
	// A chart against precision joins its runs, and has the ideal line.
	againstPrecision bool
	need             *precision.Need
	name             func(precision.Run) string
}

type series struct {
	label string
	style svg.Style
	runs  []precision.Run
}

// newChart returns nil if no run is left to draw. A series has the same style in every chart.
func newChart(r precision.Report, figure func(precision.Run) float64) (c *chart, lo, hi, digits float64) {
	c = &chart{figure: figure, need: r.Need, name: func(run precision.Run) string { return withMethod(r, run.Domain, run.Method) }}
	lo = math.Inf(1)
	for i, runs := range groupBy(filter(r.Runs, answered), familyAndMethod) {
		label := withMethod(r, family(runs[0]), runs[0].Method)
		if len(runs) == 1 {
			label = c.name(runs[0])
		}
		runs = filter(runs, func(run precision.Run) bool { return figure(run) > 0 && figure(run) <= maxFigure && run.Digits >= 0 })
		slices.SortStableFunc(runs, func(a, b precision.Run) int { return cmp.Compare(a.Bits, b.Bits) })
		for _, run := range runs {
			if lo, hi = min(lo, figure(run)), max(hi, figure(run)); !run.Digits.IsExact() {
				digits = max(digits, float64(run.Digits))
			}
		}
		if len(runs) > 0 {
			c.series = append(c.series, series{label, svg.SeriesStyle(i), runs})
		}
	}
	if len(c.series) == 0 {
		return nil, 0, 0, 0
	}
	if r.Need != nil {
		digits = max(digits, float64(r.Need.Digits))
	}
	return c, lo, hi, min(digits, maxFigure)
}

// Over this many digits, a linear axis would crowd the machine's floats into a corner.
const linearDigits = 400

func digitsAxis(top float64) svg.Axis {
	if top > linearDigits {
		return countAxis("correct digits (log scale)", top)
	}
	return linearAxis("correct digits", top)
}

func precisionChart(r precision.Report) *chart {
	c, lo, hi, digits := newChart(r, func(run precision.Run) float64 { return run.Bits })
	if c == nil {
		return nil
	}
	top := max(digits, hi*digitsPerBit)
	c.againstPrecision, c.x, c.y = true, linearAxis("precision in bits", hi), digitsAxis(top)
	if top > linearDigits {
		c.x = bitsAxis(max(lo, 1), max(hi, 1))
	}
	return c
}

func timeChart(r precision.Report) *chart {
	c, lo, hi, digits := newChart(r, func(run precision.Run) float64 { return max(run.Elapsed.Seconds(), 1e-9) })
	if c != nil {
		c.x, c.y = timeAxis(lo, hi), digitsAxis(digits)
	}
	return c
}

func (c *chart) runs() (all []precision.Run) {
	for _, s := range c.series {
		all = append(all, s.runs...)
	}
	return all
}
