package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/internal/svg"
)

// A frame places values in the plot, and exact runs on a band above it.
type frame struct {
	*chart
	plot, band svg.Box
}

func (f frame) at(value, digits float64) svg.Point {
	x := f.plot.Left + f.x.Share(value)*(f.plot.Right-f.plot.Left)
	if math.IsInf(digits, 1) {
		return svg.At(x, (f.band.Top+f.band.Bottom)/2)
	}
	return svg.At(x, f.plot.Bottom-f.y.Share(digits)*(f.plot.Bottom-f.plot.Top))
}

func (f frame) place(run precision.Run) svg.Point { return f.at(f.figure(run), float64(run.Digits)) }

// draw fills the area, adds the legend below it, and returns where that ends.
func (c *chart) draw(out *svg.Canvas, area svg.Box) float64 {
	margin := max(svg.TextWidth("exact"), svg.TextWidth(c.y.Ticks[len(c.y.Ticks)-1].Label)) + svg.LineHeight + 6
	f := frame{chart: c, plot: svg.Rect(area.Left+margin, area.Top+10, area.Right-24, area.Bottom-44)}
	if slices.ContainsFunc(c.runs(), func(run precision.Run) bool { return run.Digits.IsExact() }) {
		f.band = svg.Rect(f.plot.Left, area.Top, f.plot.Right, area.Top+24)
		f.plot.Top = f.band.Bottom + 14
		out.Rect(f.band, `fill="#f0f0f0"`)
		out.Text(svg.At(f.band.Left-7, area.Top+12), "end", "", "exact")
	}
	out.Axes(f.plot, c.x, c.y, area.Left)
	guides := f.drawGuides(out)
	var legend []svg.Key
	for _, s := range c.series {
		legend = append(legend, svg.Key{Label: s.label, Style: s.style, Line: c.againstPrecision && len(s.runs) > 1, Marker: true})
		var line []svg.Point
		for _, run := range s.runs {
			if !run.Digits.IsExact() {
				line = append(line, f.place(run))
			}
		}
		if c.againstPrecision && len(line) > 1 {
			out.Line(s.style, line...)
		}
		for _, run := range s.runs {
			out.Marker(s.style, f.place(run), fmt.Sprintf("%s: %s in %s", c.name(run), outcome(run), duration(run.Elapsed)))
		}
	}
	if !c.againstPrecision {
		f.drawLabels(out)
	}
	return out.Legend(append(legend, guides...), area)
}

// drawGuides draws the ideal line and the needed digits, and returns them for the legend.
func (f frame) drawGuides(out *svg.Canvas) (guides []svg.Key) {
	if f.againstPrecision {
		const steps = 48
		var line []svg.Point
		last := min(f.x.Hi, f.y.Hi/digitsPerBit)
		for i := 0; i <= steps; i++ {
			// Short steps at first, where a logarithmic axis bends the line.
			bits := f.x.Lo + (last-f.x.Lo)*math.Pow(float64(i)/steps, 4)
			line = append(line, f.at(bits, bits*digitsPerBit))
		}
		guides = append(guides, svg.Key{Line: true, Label: "no digit lost", Style: svg.Style{Colour: "#c4c4c4", Dashes: "none", Weight: 3}})
		out.Line(guides[0].Style, line...)
	}
	if f.need != nil {
		level, s := float64(f.need.Digits), svg.Style{Colour: svg.Ink, Dashes: "4 4", Weight: 1}
		out.Line(s, f.at(f.x.Lo, level), f.at(f.x.Hi, level))
		guides = append(guides, svg.Key{Line: true, Label: counted(f.need.Digits, "digit") + " needed", Style: s})
	}
	return guides
}

// drawLabels names the runs if they are few, each where it covers no marker, guide or other name.
func (f frame) drawLabels(out *svg.Canvas) {
	const most, reach, half = 12, 6, svg.FontSize/2 + 1
	runs := f.runs()
	if len(runs) > most {
		return
	}
	var taken []svg.Box
	if f.need != nil {
		y := f.at(f.x.Lo, float64(f.need.Digits)).Y
		taken = append(taken, svg.Rect(f.plot.Left, y, f.plot.Right, y))
	}
	for _, run := range runs {
		p := f.place(run)
		taken = append(taken, svg.Rect(p.X-reach, p.Y-reach, p.X+reach, p.Y+reach))
	}
	for _, run := range runs {
		p, label := f.place(run), svg.Cut(f.name(run), 28)
		long := svg.TextWidth(label)
		for _, side := range []struct {
			anchor   string
			dx, dy   float64
			leftward float64
		}{{"start", 8, 0, 0}, {"end", -8, 0, 1}, {"start", 5, -14, 0}, {"end", -5, -14, 1}, {"start", 5, 14, 0}, {"end", -5, 14, 1}} {
			at := svg.At(p.X+side.dx, p.Y+side.dy)
			left := at.X - side.leftward*long
			b := svg.Rect(left, at.Y-half, left+long, at.Y+half)
			inside := b.Left > f.plot.Left && b.Right < f.plot.Right+24 && b.Bottom < f.plot.Bottom && (side.dy >= 0 || b.Top > f.plot.Top-10)
			if inside && !slices.ContainsFunc(taken, b.Meets) {
				out.Text(at, side.anchor, `font-size="12" fill="#444"`, label)
				taken = append(taken, b)
				break
			}
		}
	}
}
