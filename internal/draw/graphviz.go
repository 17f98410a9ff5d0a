package draw

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// graphvizPatience is how long Graphviz may take before the built-in layout takes over.
const graphvizPatience = 15 * time.Second

var errIncomplete = errors.New("its answer is incomplete")

// byGraphviz has a small scene drawn by dot. Of a large one, neato only places
// the nodes: it would draw labels across lines, and nodes on top of the route.
func (s *scene) byGraphviz(ctx context.Context, dot string) ([]byte, error) {
	if !s.isSmall() {
		place, err := s.neatoPlacer(ctx, dot)
		if err != nil {
			return nil, err
		}
		return s.paint(s.layOut(place)), nil
	}
	var source bytes.Buffer
	if err := s.writeDOT(&source); err != nil {
		return nil, err
	}
	svg, err := runGraphviz(ctx, dot, "-Tsvg", &source)
	if err == nil && !bytes.Contains(svg, []byte("</svg>")) {
		return nil, errIncomplete
	}
	return svg, err
}

func (s *scene) neatoPlacer(ctx context.Context, dot string) (placer, error) {
	source := []byte("strict graph { layout=neato; node [shape=point];\n")
	for i := range s.names {
		source = fmt.Appendf(source, "%d;\n", i)
	}
	for _, l := range s.links {
		source = fmt.Appendf(source, "%d -- %d;\n", l.From, l.To)
	}
	plain, err := runGraphviz(ctx, dot, "-Tplain", bytes.NewBuffer(append(source, "}\n"...)))
	if err != nil {
		return nil, err
	}
	// The unit is the inch, which is also the length that neato gives an edge.
	pointOf := map[int]point{}
	for line := range strings.Lines(string(plain)) {
		var node int
		var x, y float64
		if _, err := fmt.Sscanf(line, "node %d %g %g", &node, &x, &y); err == nil {
			pointOf[node] = complex(x, y)
		}
	}
	if len(pointOf) != len(s.names) {
		return nil, errIncomplete
	}
	return func(_ [][]int, nodes []int) (points []point) {
		for _, node := range nodes {
			points = append(points, pointOf[node])
		}
		return points
	}, nil
}

func runGraphviz(ctx context.Context, dot, format string, source *bytes.Buffer) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, graphvizPatience)
	defer cancel()
	command := exec.CommandContext(ctx, dot, format)
	command.Stdin, command.WaitDelay = source, time.Second
	output, err := command.Output()
	switch {
	case ctx.Err() != nil:
		return nil, fmt.Errorf("no answer in %v", graphvizPatience)
	case err != nil:
		return nil, err
	}
	return output, nil
}
