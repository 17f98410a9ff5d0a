package draw

import (
	"context"
	"fmt"
	"io"
	"os/exec"
	"strings"
)

// SVG writes a picture, laid out by Graphviz if dot is on PATH and otherwise by a
// built-in method. That also steps in if Graphviz fails, and the caption says so.
//
// Past maxNodes or maxEdges, it shows the marked part with as much of its
// surroundings as fits. If the marked part alone does not, the error matches
// domain.ErrLimit. A large picture labels only its marked edges. Nothing is
// written before the whole picture is ready.
func SVG(ctx context.Context, w io.Writer, p Picture) error {
	if err := p.check(); err != nil {
		return err
	}
	p, caption, err := fit(p)
	if err != nil {
		return err
	}
	s := newScene(p, true)
	s.caption = caption
	s.abridge()
	var svg []byte
	if dot, err := exec.LookPath("dot"); err == nil {
		if svg, err = s.byGraphviz(ctx, dot); err != nil {
			s.caption = strings.TrimPrefix(fmt.Sprintf("%s. Laid out without Graphviz, which failed (%v)", s.caption, err), ". ")
		}
	}
	if svg == nil && ctx.Err() == nil {
		svg = s.paint(s.layOut(stressLayout))
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	_, err = w.Write(svg)
	return err
}

// abridge drops the text for which there is no room.
func (s *scene) abridge() {
	const longestTitle, longestName, longestLabel = 160, 40, 24
	s.title = shorten(s.title, longestTitle)
	names := make([]string, len(s.names))
	for i, name := range s.names {
		names[i] = shorten(name, longestName)
	}
	s.names = names
	for k := range s.links {
		l := &s.links[k]
		if l.Label = shorten(l.Label, longestLabel); !l.Marked && !s.isSmall() {
			l.Label = ""
		}
	}
}

// fontSizes are in points.
type fontSizes struct{ heading, terminal, node, markedLabel, label float64 }

func (s *scene) sizes() fontSizes {
	if s.isSmall() {
		return fontSizes{heading: 16, terminal: 14, node: 13, markedLabel: 13, label: 11}
	}
	return fontSizes{heading: 26, terminal: 20, node: 11, markedLabel: 12, label: 9}
}

// nodeHeight is in units of the font's size.
const nodeHeight = 1.7
