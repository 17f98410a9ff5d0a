package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/conformance/precision"
)

// A frame places values in the plot, and exact runs on a band above it.
type frame struct {
	*chart
	plot, band box
}

func (f frame) at(value, digits float64) point {
	x := f.plot.left + f.x.share(value)*(f.plot.right-f.plot.left)
	if math.IsInf(digits, 1) {
		return point{x, (f.band.top + f.band.bottom) / 2}
	}
	return point{x, f.plot.bottom - f.y.share(digits)*(f.plot.bottom-f.plot.top)}
}

func (f frame) place(run precision.Run) point { return f.at(f.figure(run), float64(run.Digits)) }

// draw fills the area, adds the legend below it, and returns where that ends.
func (c *chart) draw(out *canvas, area box) float64 {
	margin := max(textWidth("exact"), textWidth(c.y.ticks[len(c.y.ticks)-1].label)) + lineHeight + 6
	f := frame{chart: c, plot: box{area.left + margin, area.top + 10, area.right - 24, area.bottom - 44}}
	if slices.ContainsFunc(c.runs(), func(run precision.Run) bool { return run.Digits.IsExact() }) {
		f.band = box{f.plot.left, area.top, f.plot.right, area.top + 24}
		f.plot.top = f.band.bottom + 14
		out.rect(f.band, `fill="#f0f0f0"`)
		out.text(point{f.band.left - 7, area.top + 12}, "end", "", "exact")
	}
	f.drawAxes(out, area)
	guides := f.drawGuides(out)
	for _, s := range c.series {
		var line []point
		for _, run := range s.runs {
			if !run.Digits.IsExact() {
				line = append(line, f.place(run))
			}
		}
		if c.againstPrecision && len(line) > 1 {
			out.line(s.style, line...)
		}
		for _, run := range s.runs {
			out.marker(s.style, f.place(run), fmt.Sprintf("%s: %s in %s", c.name(run), outcome(run), duration(run.Elapsed)))
		}
	}
	if !c.againstPrecision {
		f.drawLabels(out)
	}
	return c.drawLegend(out, append(slices.Clone(c.series), guides...), area)
}

func (f frame) drawAxes(out *canvas, area box) {
	p := f.plot
	for _, t := range f.x.ticks {
		x := f.at(t.value, 0).x
		out.line(rule(grid), point{x, p.top}, point{x, p.bottom})
		out.text(point{x, p.bottom + 14}, "middle", "", t.label)
	}
	for _, t := range f.y.ticks {
		y := f.at(f.x.lo, t.value).y
		out.line(rule(grid), point{p.left, y}, point{p.right, y})
		out.text(point{p.left - 7, y}, "end", "", t.label)
	}
	out.line(rule(faint), point{p.left, p.top}, point{p.left, p.bottom}, point{p.right, p.bottom})
	out.text(point{(p.left + p.right) / 2, p.bottom + 34}, "middle", "", f.x.title)
	out.text(point{-(p.top + p.bottom) / 2, area.left + fontSize/2 + 2}, "middle", `transform="rotate(-90)"`, f.y.title)
}

// drawGuides draws the ideal line and the needed digits, and returns them for the legend.
func (f frame) drawGuides(out *canvas) (guides []series) {
	if f.againstPrecision {
		const steps = 48
		var line []point
		last := min(f.x.hi, f.y.hi/digitsPerBit)
		for i := 0; i <= steps; i++ {
			// Short steps at first, where a logarithmic axis bends the line.
			bits := f.x.lo + (last-f.x.lo)*math.Pow(float64(i)/steps, 4)
			line = append(line, f.at(bits, bits*digitsPerBit))
		}
		guides = append(guides, series{label: "no digit lost", style: style{colour: "#c4c4c4", dashes: "none", weight: 3}})
		out.line(guides[0].style, line...)
	}
	if f.need != nil {
		level, s := float64(f.need.Digits), style{colour: ink, dashes: "4 4", weight: 1}
		out.line(s, f.at(f.x.lo, level), f.at(f.x.hi, level))
		guides = append(guides, series{label: counted(f.need.Digits, "digit") + " needed", style: s})
	}
	return guides
}

// drawLabels names the runs if they are few, each where it covers no marker, guide or other name.
func (f frame) drawLabels(out *canvas) {
	const most, reach, half = 12, 6, fontSize/2 + 1
	runs := f.runs()
	if len(runs) > most {
		return
	}
	var taken []box
	if f.need != nil {
		y := f.at(f.x.lo, float64(f.need.Digits)).y
		taken = append(taken, box{f.plot.left, y, f.plot.right, y})
	}
	for _, run := range runs {
		p := f.place(run)
		taken = append(taken, box{p.x - reach, p.y - reach, p.x + reach, p.y + reach})
	}
	for _, run := range runs {
		p, label := f.place(run), cut(f.name(run), 28)
		long := textWidth(label)
		for _, side := range []struct {
			anchor   string
			dx, dy   float64
			leftward float64
		}{{"start", 8, 0, 0}, {"end", -8, 0, 1}, {"start", 5, -14, 0}, {"end", -5, -14, 1}, {"start", 5, 14, 0}, {"end", -5, 14, 1}} {
			at := point{p.x + side.dx, p.y + side.dy}
			left := at.x - side.leftward*long
			b := box{left, at.y - half, left + long, at.y + half}
			inside := b.left > f.plot.left && b.right < f.plot.right+24 && b.bottom < f.plot.bottom && (side.dy >= 0 || b.top > f.plot.top-10)
			if inside && !slices.ContainsFunc(taken, b.meets) {
				out.text(at, side.anchor, `font-size="12" fill="#444"`, label)
				taken = append(taken, b)
				break
			}
		}
	}
}

func (c *chart) drawLegend(out *canvas, entries []series, area box) float64 {
	const gap, room = 14, 48
	at := point{area.left, area.bottom + lineHeight/2 + 4}
	for _, s := range entries {
		label, sample := cut(s.label, room), 12.0
		hasLine := s.runs == nil || c.againstPrecision && len(s.runs) > 1
		if hasLine {
			sample = 36
		}
		long := sample + 6 + textWidth(label)
		if at.x > area.left && at.x+long > area.right {
			at = point{area.left, at.y + lineHeight}
		}
		if hasLine {
			out.line(s.style, at, point{at.x + sample, at.y})
		}
		if s.runs != nil {
			out.marker(s.style, point{at.x + sample/2, at.y}, s.label)
		}
		out.text(point{at.x + sample + 6, at.y}, "start", "", label)
		at.x += long + gap
	}
	return at.y + lineHeight/2
}
