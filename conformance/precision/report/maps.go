package report

import (
	"fmt"
	"html/template"
	"math"
	"slices"
	"strings"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/internal/svg"
)

// errorMaps show the error of each entry, on one scale for all runs.
type errorMaps struct {
	Legend template.HTML
	Maps   []errorMap
	// Lost is true if the scale counts the digits that were lost.
	Lost bool
	// Strips is true if the answer is one row or column. Each map then lies on its side.
	Strips bool
	// Blocks is true if some map has a cell for several entries.
	Blocks bool
}

type errorMap struct {
	Name, Range string
	Picture     template.HTML
}

// The steps of a map's scale go from the best to the worst.
const (
	exactStep = 0
	shades    = 40
	wrongStep = shades + 1 // no correct digit
)

// shade grows darker with the step, so that the order holds without colour.
func shade(step int) string {
	switch step {
	case exactStep:
		return "#fff"
	case wrongStep:
		return "#000"
	}
	stops := [][3]float64{{248, 232, 176}, {240, 172, 92}, {212, 96, 70}, {150, 44, 100}, {72, 28, 104}}
	at := float64(step-1) / shades * float64(len(stops)-1)
	from, to, share := stops[int(at)], stops[int(at)+1], at-math.Floor(at)
	mix := func(k int) int { return int(from[k] + share*(to[k]-from[k])) }
	return fmt.Sprintf("#%02x%02x%02x", mix(0), mix(1), mix(2))
}

// A mapScale counts lost digits if it can. Those differ little between precisions, so
// one scale still shows the pattern within each run.
type mapScale struct {
	svg.Axis
	lost bool
}

func newMapScale(runs []precision.Run) mapScale {
	s := mapScale{lost: !slices.ContainsFunc(runs, func(run precision.Run) bool { return !(run.Bits > 0 && run.Bits <= maxFigure) })}
	top := 0.0
	for _, run := range runs {
		for _, d := range slices.Concat(run.Map...) {
			if d >= 1 && d <= maxFigure {
				top = max(top, s.value(run, d))
			}
		}
	}
	title := "correct digits"
	if s.lost {
		title = "digits lost"
	}
	if s.Axis = linearAxis(title, top); top > 60 {
		s.Axis = countAxis(title+" (log scale)", top)
	}
	return s
}

func (s mapScale) value(run precision.Run, d precision.Digits) float64 {
	if s.lost {
		return carried(run) - float64(d)
	}
	return float64(d)
}

// badness goes from 0 to 1.
func (s mapScale) badness(value float64) float64 {
	if s.lost {
		return s.Share(value)
	}
	return 1 - s.Share(value)
}

func (s mapScale) step(run precision.Run, d precision.Digits) int {
	switch {
	case d.IsExact():
		return exactStep
	case d >= 1:
		return min(shades, 1+int(shades*s.badness(s.value(run, d))))
	}
	return wrongStep
}

func newErrorMaps(r precision.Report) *errorMaps {
	runs := filter(r.Runs, func(run precision.Run) bool { return answered(run) && len(slices.Concat(run.Map...)) > 0 })
	if len(runs) == 0 {
		return nil
	}
	scale := newMapScale(runs)
	m := &errorMaps{Legend: mapLegend(scale), Lost: scale.lost, Strips: r.Problem.Rows == 1 || r.Problem.Cols == 1}
	for _, run := range runs {
		cells, all := run.Map, slices.Concat(run.Map...)
		if m.Blocks = m.Blocks || len(cells) < r.Problem.Rows || len(cells[0]) < r.Problem.Cols; m.Strips {
			cells = [][]precision.Digits{all}
		}
		extent := slices.Min(all).String()
		if most := slices.Max(all).String(); most != extent {
			extent += " to " + most
		}
		picture := mapPicture(cells, extent, func(d precision.Digits) int { return scale.step(run, d) })
		m.Maps = append(m.Maps, errorMap{withMethod(r, run.Domain, run.Method), extent, picture})
	}
	return m
}

// mapPicture has one path for each shade, which keeps a hundred maps small.
func mapPicture(cells [][]precision.Digits, extent string, step func(precision.Digits) int) template.HTML {
	var paths [wrongStep + 1]strings.Builder
	cols := 0
	for i, row := range cells {
		cols = max(cols, len(row))
		for j, end := 0, 0; j < len(row); j = end {
			for end < len(row) && step(row[end]) == step(row[j]) {
				end++
			}
			fmt.Fprintf(&paths[step(row[j])], "M%d %dh%dv1H%[1]dz", j, i, end-j)
		}
	}
	var out strings.Builder
	fmt.Fprintf(&out, `<svg viewBox="0 0 %d %d" preserveAspectRatio="none" shape-rendering="crispEdges" role="img" aria-label="Correct digits: %s">`, cols, len(cells), extent)
	for i := range paths {
		if paths[i].Len() > 0 {
			fmt.Fprintf(&out, `<path fill="%s" d="%s"/>`, shade(i), paths[i].String())
		}
	}
	return template.HTML(out.String() + "</svg>")
}

func mapLegend(scale mapScale) template.HTML {
	const left, cell, top, bottom = 68, 7, 22, 36
	const right = left + shades*cell
	var c svg.Canvas
	c.Text(svg.At((left+right)/2, 9), "middle", "", scale.Title)
	for i := range shades {
		x := float64(left + i*cell)
		c.Rect(svg.Rect(x, top, x+cell, bottom), `shape-rendering="crispEdges" fill="`+shade(i+1)+`"`)
	}
	var taken svg.Box
	for _, t := range scale.Ticks {
		x, half := left+scale.badness(t.Value)*shades*cell, svg.TextWidth(t.Label)/2+2
		if b := (svg.Rect(x-half, top, x+half, bottom)); !b.Meets(taken) {
			c.Line(svg.Rule(svg.Faint), svg.At(x, bottom), svg.At(x, bottom+4))
			c.Text(svg.At(x, bottom+13), "middle", "", t.Label)
			taken = b
		}
	}
	swatch := func(x float64, step int, label string) {
		c.Rect(svg.Rect(x-14, top, x+14, bottom), `fill="`+shade(step)+`" stroke="`+svg.Faint+`"`)
		c.Text(svg.At(x, bottom+13), "middle", "", label)
	}
	swatch(left-48, exactStep, "exact")
	swatch(right+64, wrongStep, "none right")
	return template.HTML(c.SVG(svg.At(right+102, bottom+24), "The scale of the maps: darker is worse"))
}
