package draw

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"time"
)

// graphvizPatience is how long Graphviz may take before the built-in layout takes over.
const graphvizPatience = 15 * time.Second

// SVG writes a picture, laid out by Graphviz if dot is on PATH and otherwise by a
// built-in method. That also steps in if Graphviz fails, and the caption says so.
//
// Past [MaxNodes] or [MaxEdges], it shows the marked part with as much of its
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
		if svg, err = s.runGraphviz(ctx, dot); err != nil {
			s.caption = strings.TrimPrefix(fmt.Sprintf("%s. Laid out without Graphviz, which failed (%v)", s.caption, err), ". ")
		}
	}
	if svg == nil && ctx.Err() == nil {
		svg = s.paint(s.layOut())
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

func (s *scene) runGraphviz(ctx context.Context, dot string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, graphvizPatience)
	defer cancel()
	var source bytes.Buffer
	if err := s.writeDOT(&source); err != nil {
		return nil, err
	}
	command := exec.CommandContext(ctx, dot, "-Tsvg")
	command.Stdin, command.WaitDelay = &source, time.Second
	svg, err := command.Output()
	switch {
	case ctx.Err() != nil:
		return nil, fmt.Errorf("no answer in %v", graphvizPatience)
	case err != nil:
		return nil, err
	case !bytes.Contains(svg, []byte("</svg>")):
		return nil, io.ErrUnexpectedEOF
	}
	return svg, nil
}

// fontSizes are in points.
type fontSizes struct{ heading, terminal, node, markedLabel, label float64 }

func (s *scene) sizes() fontSizes {
	if s.isSmall() {
		return fontSizes{heading: 16, terminal: 14, node: 13, markedLabel: 13, label: 11}
	}
	return fontSizes{heading: 26, terminal: 20, node: 11, markedLabel: 12, label: 9}
}

func (f fontSizes) nodeHeight() float64 { return 1.7 * f.node }
