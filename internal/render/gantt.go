package render

import (
	"fmt"
	"io"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/svg"
)

// gantt draws a row for each bar. Critical ones are dark, and slack is a line, so that the
// chart needs no colour.
func gantt(w io.Writer, f problem.Figure) error {
	const rowHeight, barHeight, labelRoom, mostBars = 22, 13, 30, 10_000
	const dark, light = `fill="#9c2a1c"`, `fill="#cfe0f0" stroke="#35618f"`
	if len(f.Bars) > mostBars {
		return fmt.Errorf("a chart of %d tasks is %w of %d", len(f.Bars), domain.ErrLimit, mostBars)
	}
	left, end := 0.0, 0.0
	for _, b := range f.Bars {
		if left, end = max(left, svg.TextWidth(svg.Cut(Plain(b.Label), labelRoom))), max(end, b.Latest); !isFinite(b.Start, b.Latest) {
			return fmt.Errorf("%w: the times are too long to draw", domain.ErrOverflow)
		}
	}
	var c svg.Canvas
	c.Text(svg.At(plotMargin, plotMargin+svg.LineHeight/2), "start", `font-weight="bold" font-size="15"`, f.Title)
	top := float64(plotMargin + 2*svg.LineHeight)
	box := svg.Rect(left+2*plotMargin, top, left+plotWidth-2*plotMargin, top+float64(rowHeight*len(f.Bars)))
	time, rows := svg.Around(0, end).Axis(f.XLabel), svg.Around(0, 1).Axis("")
	rows.Ticks = nil
	c.Axes(box, time, rows, 0)
	x := func(t float64) float64 { return svg.Place(box, time, rows, t, 0).X }
	bar := func(from, to, y float64, paint string) {
		c.Rect(svg.Rect(from, y-barHeight/2, max(to, from+2), y+barHeight/2), paint)
	}
	for i, b := range f.Bars {
		y, paint := top+rowHeight*(float64(i)+0.5), light
		if b.Critical {
			paint = dark
		} else {
			c.Line(svg.Rule(svg.Ink), svg.At(x(b.Finish), y), svg.At(x(b.Latest), y), svg.At(x(b.Latest), y-4), svg.At(x(b.Latest), y+4))
		}
		c.Text(svg.At(box.Left-7, y), "end", "", svg.Cut(Plain(b.Label), labelRoom))
		bar(x(b.Start), x(b.Finish), y, paint)
	}
	y := box.Bottom + 3*svg.LineHeight
	for k, key := range [][2]string{{"critical", dark}, {"earliest times; the line runs to the latest finish", light}} {
		at := box.Left + float64(110*k)
		bar(at, at+24, y, key[1])
		c.Text(svg.At(at+30, y), "start", "", key[0])
	}
	_, err := io.WriteString(w, c.SVG(svg.At(box.Right+2*plotMargin, y+plotMargin+4), f.Title))
	return err
}
