package draw

import (
	"bytes"
	"fmt"
	"html"
	"slices"
)

// A curve is the quadratic Bézier curve along which a link runs.
type curve struct {
	link
	start, control, end point
}

func (c curve) at(t float64) point {
	return scale(c.start, (1-t)*(1-t)) + scale(c.control, 2*t*(1-t)) + scale(c.end, t*t)
}

func direction(p point) point { return scale(p, 1/max(length(p), 1e-9)) }

// route returns the links' curves, the marked ones first. The first link between
// two nodes is straight, and the others bend to either side in turn.
func (s *scene) route(nodes []box) []curve {
	var curves []curve
	bend := 16.0
	if s.isSmall() {
		bend = 44
	}
	earlier := map[[2]int]int{}
	for _, marked := range []bool{true, false} {
		for _, l := range s.links {
			if l.Marked != marked {
				continue
			}
			ends := [2]int{min(l.From, l.To), max(l.From, l.To)}
			rank := earlier[ends]
			earlier[ends]++
			from, to := nodes[l.From].grown(1.5), nodes[l.To].grown(1.5)
			if l.From == l.To {
				top, foot := from.centre-complex(0, imag(from.half)), complex(min(real(from.half)-2, 14), 0)
				curves = append(curves, curve{l, top - foot, top - complex(0, 30+bend*float64(rank+1)/2), top + foot})
				continue
			}
			side := direction(nodes[ends[1]].centre-nodes[ends[0]].centre) * 1i
			control := (from.exit(to.centre)+to.exit(from.centre))/2 + scale(side, bend*float64((rank+1)/2*(1-rank%2*2)))
			curves = append(curves, curve{l, from.exit(control), control, to.exit(control)})
		}
	}
	return curves
}

// placeLabels returns a box for each curve's label, on or beside the curve and,
// if it can be, clear of the nodes, the curves' middles and the earlier labels.
func (s *scene) placeLabels(curves []curve, nodes []box) []box {
	taken := slices.Clone(nodes)
	for _, c := range curves {
		taken = append(taken, box{centre: c.at(0.5)}.grown(1))
	}
	obstacles := len(taken)
	for _, c := range curves {
		size := s.labelSize(c)
		label := box{centre: c.at(0.5)}
		if c.Label != "" {
			label.half = complex(textWidth(c.Label, size)/2+1, size/2+1)
			// A label on a thick line would hide it, so each stands just clear of its line.
			side := direction(c.end-c.start) * -1i
			if imag(side) > 0 {
				side = -side
			}
			clearance := max(real(side), -real(side))*real(label.half) - imag(side)*imag(label.half) + 3
			label.centre += scale(side, clearance)
			for _, spot := range [][2]float64{{0.5, 1}, {0.5, -1}, {0.35, 1}, {0.65, -1}, {0.65, 1}, {0.35, -1}, {0.5, 1.7}, {0.5, -1.7}} {
				if try := (box{c.at(spot[0]) + scale(side, spot[1]*clearance), label.half}); !slices.ContainsFunc(taken, try.meets) {
					label = try
					break
				}
			}
		}
		taken = append(taken, label)
	}
	return taken[obstacles:]
}

func (s *scene) labelSize(c curve) float64 {
	if c.Marked {
		return s.sizes().markedLabel
	}
	return s.sizes().label
}

// A canvas collects the elements of an SVG file.
type canvas struct{ bytes.Buffer }

func (c *canvas) printf(format string, args ...any) { _, _ = fmt.Fprintf(c, format+"\n", args...) }

func xy(p point) string { return fmt.Sprintf("%.1f,%.1f", real(p), imag(p)) }

// text writes a line whose height is centred on p.
func (c *canvas) text(p point, size float64, attributes, text string) {
	if text != "" {
		c.printf(`<text x="%.1f" y="%.1f" font-size="%g" %s>%s</text>`, real(p), imag(p)+0.35*size, size, attributes, html.EscapeString(visible(text)))
	}
}

func (c *canvas) rectangle(b box, attributes string) {
	corner := b.centre - b.half
	c.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" %s/>`, real(corner), imag(corner), 2*real(b.half), 2*imag(b.half), attributes)
}

// arrow draws a head at tip, and returns where the line should end so as not to blunt it.
func (c *canvas) arrow(tip, from point, size float64, colour string) point {
	back := scale(direction(from-tip), min(size, length(from-tip)))
	c.printf(`<polygon points="%s %s %s" fill="%s"/>`, xy(tip), xy(tip+back*(1+0.42i)), xy(tip+back*(1-0.42i)), colour)
	return tip + back*0.9
}

func (c *canvas) curve(line curve, arrows bool) {
	colour, pen, head := lineColour, 1, 7.0
	if line.Marked {
		colour, pen, head = markColour, markedPen, 13
	}
	if arrows {
		line.end = c.arrow(line.end, line.control, head, colour)
		if line.twoWay {
			line.start = c.arrow(line.start, line.control, head, colour)
		}
	}
	c.printf(`<path d="M%s Q%s %s" fill="none" stroke="%s" stroke-width="%d"/>`, xy(line.start), xy(line.control), xy(line.end), colour, pen)
}

// paint returns the SVG file of a scene whose nodes have been placed.
func (s *scene) paint(nodes []box) []byte {
	const margin = 18
	curves := s.route(nodes)
	labels := s.placeLabels(curves, nodes)
	frame := around(slices.Concat(nodes, labels))
	// The heading grows with the picture, to stay legible when that is shrunk to a screen.
	size := float64(int(max(16, real(frame.half)/36)))
	lines := slices.DeleteFunc([]string{s.title, s.caption}, func(line string) bool { return line == "" })
	corner := frame.centre - frame.half - complex(0, 1.5*size*float64(len(lines))+margin/2)
	heading := complex(max(textWidth(s.title, size), textWidth(s.caption, size))/2, 0)
	frame = around([]box{frame, {corner + heading, heading}}).grown(margin)

	var c canvas
	c.printf(`<?xml version="1.0" encoding="UTF-8"?>`)
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="%s %.0[1]f %.0[2]f" font-family="%[4]s" text-anchor="middle">`,
		2*real(frame.half), 2*imag(frame.half), xy(frame.centre-frame.half), fontFamily)
	c.rectangle(frame.grown(1), `fill="white"`)
	for k, line := range lines {
		c.text(corner+complex(0, (1.5*float64(k)+0.5)*size), size, `text-anchor="start" fill="`+textColour+`"`, line)
	}
	for _, line := range slices.Backward(curves) {
		c.curve(line, !s.undirected)
	}
	for i, b := range nodes {
		style := nodeStyles[s.roles[i]]
		c.rectangle(b, fmt.Sprintf(`rx="6" fill="%s" stroke="%s" stroke-width="%g"`, style.fill, style.outline, style.pen))
		c.text(b.centre, s.fontSize(i), `fill="`+style.text+`"`, s.names[i])
	}
	for k, line := range curves {
		attributes := `fill="` + faintColour + `"`
		if line.Marked {
			attributes = `font-weight="bold" fill="` + markColour + `"`
		}
		c.text(labels[k].centre, s.labelSize(line), attributes, line.Label)
	}
	c.printf(`</svg>`)
	return c.Bytes()
}
