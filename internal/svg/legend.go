package svg

// Key is an entry of a legend, with a sample of its line, its marker or both.
type Key struct {
	Label        string
	Style        Style
	Line, Marker bool
}

// Legend draws the keys below an area, and returns where they end.
func (c *Canvas) Legend(keys []Key, area Box) float64 {
	const gap, room = 14, 48
	at := At(area.Left, area.Bottom+LineHeight/2+4)
	for _, k := range keys {
		label, sample := Cut(k.Label, room), 12.0
		if k.Line {
			sample = 36
		}
		long := sample + 6 + TextWidth(label)
		if at.X > area.Left && at.X+long > area.Right {
			at = At(area.Left, at.Y+LineHeight)
		}
		if k.Line {
			c.Line(k.Style, at, At(at.X+sample, at.Y))
		}
		if k.Marker {
			c.Marker(k.Style, At(at.X+sample/2, at.Y), k.Label)
		}
		c.Text(At(at.X+sample+6, at.Y), "start", "", label)
		at.X += long + gap
	}
	return at.Y + LineHeight/2
}
