package render

import (
	"cmp"
	"fmt"
	"io"
	"math"

	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/svg"
)

// The measures of a plot in pixels, and the room for its texts in characters.
const (
	plotWidth, plotHeight, plotMargin = 720, 460, 14
	titleRoom, axisRoom, mostKeys     = 76, 28, 24
)

// Plot writes a figure as SVG, on a white ground. Traces differ in their dashes and
// markers as well as in colour. One without a label has no entry in the legend.
func Plot(w io.Writer, f problem.Figure) error {
	if f.Bars != nil {
		return gantt(w, f)
	}
	var c svg.Canvas
	title := svg.Cut(Plain(f.Title), titleRoom)
	c.Text(svg.At(plotMargin, plotMargin+svg.LineHeight/2), "start", `font-weight="bold" font-size="15"`, title)
	area := svg.Rect(plotMargin, plotMargin+svg.LineHeight, plotWidth-plotMargin, plotHeight)
	p, drawable := newPlotFrame(f, area)
	c.Axes(p.box, p.x, p.y, area.Left)
	if !drawable {
		c.Text(svg.At(plotWidth/2, plotHeight/2), "middle", "", "There is nothing to draw: no point is within the range of float64.")
	}
	var keys []svg.Key
	var lines, marks int
	for i, trace := range f.Traces {
		// The first line is solid and the first marker round, wherever they stand.
		count := &lines
		if trace.Marks {
			count = &marks
		}
		style := svg.SeriesStyle(*count)
		style.Colour = svg.SeriesStyle(i).Colour
		*count++
		if p.draw(&c, trace, style); trace.Label != "" {
			keys = append(keys, svg.Key{Label: Plain(trace.Label), Style: style, Line: !trace.Marks, Marker: trace.Marks})
		}
	}
	if len(keys) > mostKeys {
		keys = append(keys[:mostKeys], svg.Key{Label: fmt.Sprintf("and %d more", len(keys)-mostKeys)})
	}
	_, err := io.WriteString(w, c.SVG(svg.At(plotWidth, c.Legend(keys, area)+plotMargin), cmp.Or(title, "A plot")))
	return err
}

// A plotFrame places values in a box.
type plotFrame struct {
	box  svg.Box
	x, y svg.Axis
}

// newPlotFrame fits every finite point, and reports whether there is one.
func newPlotFrame(f problem.Figure, area svg.Box) (p plotFrame, drawable bool) {
	left, right, low, high := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, trace := range f.Traces {
		for i := range min(len(trace.X), len(trace.Y)) {
			if x, y := trace.X[i], trace.Y[i]; isFinite(x, y) {
				left, right, low, high, drawable = min(left, x), max(right, x), min(low, y), max(high, y), true
			}
		}
	}
	if !drawable {
		left, right, low, high = 0, 0, 0, 0
	}
	// The left margin holds the longest label of a tick, such as -1.25e-300.
	p.box = svg.Rect(area.Left+svg.LineHeight+svg.TextWidth("-1.25e-300"), area.Top+10, area.Right-28, area.Bottom-44)
	x, y := svg.Around(left, right), svg.Around(low, high)
	if f.Square {
		// A side without extent takes the scale of the other.
		if left == right && low != high {
			x.Radius = min(x.Radius, max(y.Radius, math.Abs(x.Middle)*1e-12))
		} else if low == high && left != right {
			y.Radius = min(y.Radius, max(x.Radius/2, math.Abs(y.Middle)*1e-12))
		}
		aspect := (p.box.Right - p.box.Left) / (p.box.Bottom - p.box.Top)
		x.Radius, y.Radius = min(max(x.Radius, y.Radius*aspect), math.MaxFloat64), max(y.Radius, x.Radius/aspect)
	}
	p.x, p.y = x.Axis(svg.Cut(Plain(f.XLabel), axisRoom)), y.Axis(svg.Cut(Plain(f.YLabel), axisRoom))
	return p, drawable
}

func isFinite(x, y float64) bool {
	return math.Abs(x) <= math.MaxFloat64 && math.Abs(y) <= math.MaxFloat64
}

// draw leaves out the points that would add nothing to see. A point of a line that has no
// neighbour gets a marker.
func (p plotFrame) draw(c *svg.Canvas, trace problem.Trace, style svg.Style) {
	const lineGrain, markGrain = 0.25, 2
	var line []svg.Point
	endLine := func() {
		if len(line) == 1 {
			c.Marker(style, line[0], Plain(trace.Label))
		} else if len(line) > 1 {
			c.Line(style, line...)
		}
		line = line[:0]
	}
	marked := map[svg.Point]bool{}
	for i := range min(len(trace.X), len(trace.Y)) {
		x, y := trace.X[i], trace.Y[i]
		if !isFinite(x, y) {
			endLine()
			continue
		}
		at := svg.Place(p.box, p.x, p.y, x, y)
		if cell := svg.At(math.Round(at.X/markGrain), math.Round(at.Y/markGrain)); trace.Marks && !marked[cell] {
			marked[cell] = true
			c.Marker(style, at, fmt.Sprintf("%.10g, %.10g", x, y))
		} else if last := len(line) - 1; !trace.Marks && (last < 0 || math.Hypot(at.X-line[last].X, at.Y-line[last].Y) > lineGrain) {
			line = append(line, at)
		}
	}
	endLine()
}
