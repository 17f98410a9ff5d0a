// Package svg draws the charts of reports and of plots: shapes, text, axes and legends
// that can be read in print and without colour.
package svg

import (
	"fmt"
	"html"
	"strings"

	"github.com/rivo/uniseg"
)

// The measures of text, and the colours of what is not data.
const (
	FontSize   = 13
	LineHeight = 19
	// charWidth is generous for the usual sans-serif fonts, since text cannot be measured here.
	charWidth = 7.6

	Ink   = "#1a1a1a"
	Faint = "#666"
	grid  = "#e4e4e4"
)

// Canvas collects SVG elements. They have no style attributes, which the security
// policy of a report's page would refuse.
type Canvas struct{ strings.Builder }

// Point is a place in pixels, from the top left.
type Point struct{ X, Y float64 }

// At returns a point.
func At(x, y float64) Point { return Point{x, y} }

// Box is an upright rectangle.
type Box struct{ Left, Top, Right, Bottom float64 }

// Rect returns a box.
func Rect(left, top, right, bottom float64) Box { return Box{left, top, right, bottom} }

// Meets reports whether the boxes overlap.
func (b Box) Meets(c Box) bool {
	return b.Left < c.Right && c.Left < b.Right && b.Top < c.Bottom && c.Top < b.Bottom
}

// TextWidth returns the room that a line needs.
func TextWidth(text string) float64 { return charWidth * float64(uniseg.StringWidth(text)) }

// Cut shortens text to that many terminal columns.
func Cut(text string, room int) string {
	if uniseg.StringWidth(text) <= room {
		return text
	}
	end := 0
	for clusters := uniseg.NewGraphemes(text); clusters.Next() && clusters.Width() < room; {
		room -= clusters.Width()
		_, end = clusters.Positions()
	}
	return text[:end] + "…"
}

// Text centres a line vertically on the point.
func (c *Canvas) Text(at Point, anchor, attributes, text string) {
	fmt.Fprintf(&c.Builder, `<text x="%.1f" y="%.1f" text-anchor="%s" %s>%s</text>`+"\n", at.X, at.Y+0.35*FontSize, anchor, attributes, html.EscapeString(text))
}

// Rect draws a box.
func (c *Canvas) Rect(b Box, attributes string) {
	fmt.Fprintf(&c.Builder, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" %s/>`+"\n", b.Left, b.Top, b.Right-b.Left, b.Bottom-b.Top, attributes)
}

// Line joins the points.
func (c *Canvas) Line(s Style, points ...Point) {
	c.WriteString(`<polyline points="`)
	for _, p := range points {
		fmt.Fprintf(&c.Builder, "%.1f,%.1f ", p.X, p.Y)
	}
	fmt.Fprintf(&c.Builder, `" fill="none" stroke="%s" stroke-width="%g" stroke-dasharray="%s"/>`+"\n", s.Colour, s.Weight, s.Dashes)
}

// Marker draws the shape of a style, which shows the tip when pointed at.
func (c *Canvas) Marker(s Style, at Point, tip string) {
	fill := s.Colour
	if s.hollow {
		fill = "none"
	}
	fmt.Fprintf(&c.Builder, `<path transform="translate(%.1f %.1f)" d="%s" fill="%s" stroke="%s" stroke-width="1.3"><title>%s</title></path>`+"\n",
		at.X, at.Y, s.shape, fill, s.Colour, html.EscapeString(tip))
}

// SVG returns the drawing on its own white ground.
func (c *Canvas) SVG(size Point, label string) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" aria-label="%[3]s" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%d" fill="%s">`+"\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n",
		size.X, size.Y, html.EscapeString(label), FontSize, Ink, c.String())
}

// Style is that of a line and its markers.
type Style struct {
	Colour, Dashes string
	Weight         float64
	shape          string
	hollow         bool
}

// Rule is a thin solid line.
func Rule(colour string) Style { return Style{Colour: colour, Dashes: "none", Weight: 1} }

// SeriesStyle tells 60 series apart without Colour: the lists' lengths share no factor.
func SeriesStyle(i int) Style {
	colours := []string{"#0060a8", "#c84b00", "#00785a", "#a3407f", "#1a1a1a", "#946200", "#5a4fcf"}
	dashes := []string{"none", "7 3", "2 3", "9 3 2 3", "13 4"}
	shapes := []string{
		"M-3.3 0a3.3 3.3 0 1 0 6.6 0a3.3 3.3 0 1 0-6.6 0z", "M-4-4h8v8h-8z", "M0-4.4L4 3H-4z",
		"M0-5.4L5.4 0L0 5.4L-5.4 0z", "M0 4.4L4-3H-4z", "M-4-4L4 4M-4 4L4-4",
		"M-4.4 0a4.4 4.4 0 1 0 8.8 0a4.4 4.4 0 1 0-8.8 0z", "M-3-3h6v6h-6z", "M0-5.6L5 3.6H-5z",
		"M0-4.4L4.4 0L0 4.4L-4.4 0z", "M0 5.6L5-3.6H-5z", "M-5 0H5M0-5V5",
	}
	k := i % len(shapes)
	return Style{colours[i%len(colours)], dashes[i%len(dashes)], 1.4, shapes[k], (k+k/6)%2 == 1}
}
