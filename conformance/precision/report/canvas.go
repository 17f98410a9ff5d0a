package report

import (
	"fmt"
	"html"
	"strings"
)

const (
	fontSize   = 13
	lineHeight = 19
	// charWidth is generous for the usual sans-serif fonts, since text cannot be measured here.
	charWidth = 7.6

	ink, faint, grid = "#1a1a1a", "#666", "#e4e4e4"
)

// A canvas collects SVG elements. They have no style attributes, which the page's
// security policy would refuse.
type canvas struct{ strings.Builder }

type point struct{ x, y float64 }

type box struct{ left, top, right, bottom float64 }

func (b box) meets(c box) bool {
	return b.left < c.right && c.left < b.right && b.top < c.bottom && c.top < b.bottom
}

func textWidth(text string) float64 { return charWidth * float64(width(text)) }

// text centres a line vertically on the point.
func (c *canvas) text(at point, anchor, attributes, text string) {
	fmt.Fprintf(&c.Builder, `<text x="%.1f" y="%.1f" text-anchor="%s" %s>%s</text>`+"\n", at.x, at.y+0.35*fontSize, anchor, attributes, html.EscapeString(text))
}

func (c *canvas) rect(b box, attributes string) {
	fmt.Fprintf(&c.Builder, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" %s/>`+"\n", b.left, b.top, b.right-b.left, b.bottom-b.top, attributes)
}

func (c *canvas) line(s style, points ...point) {
	c.WriteString(`<polyline points="`)
	for _, p := range points {
		fmt.Fprintf(&c.Builder, "%.1f,%.1f ", p.x, p.y)
	}
	fmt.Fprintf(&c.Builder, `" fill="none" stroke="%s" stroke-width="%g" stroke-dasharray="%s"/>`+"\n", s.colour, s.weight, s.dashes)
}

func (c *canvas) marker(s style, at point, tip string) {
	fill := s.colour
	if s.hollow {
		fill = "none"
	}
	fmt.Fprintf(&c.Builder, `<path transform="translate(%.1f %.1f)" d="%s" fill="%s" stroke="%s" stroke-width="1.3"><title>%s</title></path>`+"\n",
		at.x, at.y, s.shape, fill, s.colour, html.EscapeString(tip))
}

// svg returns the drawing on its own white ground.
func (c *canvas) svg(size point, label string) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" aria-label="%[3]s" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%d" fill="%s">`+"\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n",
		size.x, size.y, html.EscapeString(label), fontSize, ink, c.String())
}

type style struct {
	colour, dashes, shape string
	weight                float64
	hollow                bool
}

func rule(colour string) style { return style{colour: colour, dashes: "none", weight: 1} }

// seriesStyle tells 60 series apart without colour: the lists' lengths share no factor.
func seriesStyle(i int) style {
	colours := []string{"#0060a8", "#c84b00", "#00785a", "#a3407f", "#1a1a1a", "#946200", "#5a4fcf"}
	dashes := []string{"none", "7 3", "2 3", "9 3 2 3", "13 4"}
	shapes := []string{
		"M-3.3 0a3.3 3.3 0 1 0 6.6 0a3.3 3.3 0 1 0-6.6 0z", "M-4-4h8v8h-8z", "M0-4.4L4 3H-4z",
		"M0-5.4L5.4 0L0 5.4L-5.4 0z", "M0 4.4L4-3H-4z", "M-4-4L4 4M-4 4L4-4",
		"M-4.4 0a4.4 4.4 0 1 0 8.8 0a4.4 4.4 0 1 0-8.8 0z", "M-3-3h6v6h-6z", "M0-5.6L5 3.6H-5z",
		"M0-4.4L4.4 0L0 4.4L-4.4 0z", "M0 5.6L5-3.6H-5z", "M-5 0H5M0-5V5",
	}
	k := i % len(shapes)
	return style{colours[i%len(colours)], dashes[i%len(dashes)], shapes[k], 1.4, (k+k/6)%2 == 1}
}
